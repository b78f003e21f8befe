import { addLogFields } from '../../lambda/log-fields.ts';
import { matchRoute } from '../match-route.ts';
import type { Route } from '../route.ts';
import type { HttpEvent, HttpMiddleware, Routed } from './types.ts';

export function routing(routesFor: (event: HttpEvent) => Promise<readonly Route[]>): HttpMiddleware<unknown, Routed> {
  return {
    async before(event, { scope }) {
      const { rawPath, requestContext, pathParameters } = event;
      const match = matchRoute(await routesFor(event), requestContext.http.method, rawPath, pathParameters?.proxy);
      // The route and not the URL, whose query can hold a code.
      addLogFields(scope, { route: match.route.path });
      return { match };
    },
  };
}
