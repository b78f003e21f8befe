import type { App } from './container.ts';
import { assertAnswerFits } from '../platform/lambda/answer-size.ts';
import { scoped, type LambdaHandler, type ScopedContext } from '../platform/lambda/scoped.ts';
import { once } from '../base/remember.ts';
import { parse } from '../base/parse.ts';
import { authentication } from '../features/access/authentication.ts';
import { logOrder } from '../features/orders/log-order.ts';
import { jsonBody } from '../platform/http/middleware/json-body.ts';
import { problemAnswers } from '../platform/http/middleware/problem-answers.ts';
import { requestLog } from '../platform/http/middleware/request-log.ts';
import { routing } from '../platform/http/middleware/routing.ts';
import type { HttpEvent, HttpResult, Routed } from '../platform/http/middleware/types.ts';
import { toResult } from '../platform/http/to-result.ts';
import { plainQuoteRoute, pricesRoute } from '../features/quotes/pricing-routes.ts';
import type { Route } from '../platform/http/route.ts';
// Registers itself, for a quote with an `orderId`.
import '../features/orders/quoted-amendments.ts';

const PRICING_PATH = /^(\/[\w-]+)?\/v1\/(quotes|prices)$/;

/** The `api` function. */
export function apiHandler(app: App): LambdaHandler<HttpEvent, HttpResult> {
  const everyRoute = once(async () => (await import('./routes.ts')).routesOf(app.features));
  // Most functions start for a quote, which need not wait for the other routes' schemas to be built.
  const routesFor = async (event: HttpEvent): Promise<readonly Route[]> => {
    if (!PRICING_PATH.test(event.rawPath)) return everyRoute();
    const hasQuery = Object.keys(queryOf(event)).length > 0;
    return hasQuery ? (await import('../features/quotes/routes.ts')).quoteRoutes : [plainQuoteRoute, pricesRoute];
  };
  return scoped<HttpEvent, HttpResult>(app)
    .use(requestLog())
    .use(problemAnswers())
    .use(routing(routesFor))
    .use(logOrder())
    .use(authentication())
    .use(jsonBody())
    .handler(answer);
}

async function answer(
  event: HttpEvent,
  { match, body, scope, awsRequestId }: ScopedContext & Routed & { body: unknown },
): Promise<HttpResult> {
  const { route, params } = match;
  const query = route.query && parse(route.query, queryOf(event));
  const request = { params, query, headers: event.headers ?? {}, body };
  const result = toResult(await route.handle(request, scope), awsRequestId);
  assertAnswerFits(result.body);
  return result;
}

function queryOf({ rawQueryString, queryStringParameters }: HttpEvent): object {
  return rawQueryString ? Object.fromEntries(new URLSearchParams(rawQueryString)) : (queryStringParameters ?? {});
}
