// These load no schema until one is needed, so that a function can start for a quote without Zod.
import { routeAnswering } from '../../platform/http/route.ts';
import { CALLER } from '../access/caller.ts';
import { MAY } from '../access/roles.ts';
import type { quoteAnswers } from './answers.ts';
import { QuoteService } from './quote-service.ts';

const route = routeAnswering<typeof quoteAnswers>();

/** For a request without a query. `routes.ts` adds `explain`. */
export const plainQuoteRoute = route({
  method: 'POST',
  path: '/v1/quotes',
  access: MAY.quote,
  operationId: 'quote',
  summary: 'Price a cart. Nothing is stored or used up.',
  body: async () => (await import('../../engine/cart/cart-schema.ts')).quoteRequestSchema(),
  answer: 'Quote',
  failures: { 403: '`at` and `explain` are not for a checkout key.' },
  handle: async ({ body }, scope) => ({ body: await scope.get(QuoteService).quote(body, scope.get(CALLER)) }),
});

export const pricesRoute = route({
  method: 'POST',
  path: '/v1/prices',
  access: MAY.quote,
  operationId: 'prices',
  summary: 'Price products for a listing, each as one unit in a cart of its own.',
  body: async () => (await import('../../engine/cart/prices-schema.ts')).pricesRequestSchema(),
  answer: 'Prices',
  failures: { 403: '`at` is not for a checkout key.' },
  handle: async ({ body }, scope) => ({ body: await scope.get(QuoteService).prices(body, scope.get(CALLER)) }),
});
