import * as z from 'zod';
import { QuoteService } from './quote-service.ts';
import { routeAnswering } from '../../platform/http/route.ts';
import type { quoteAnswers } from './answers.ts';
import { CALLER } from '../access/caller.ts';
import { plainQuoteRoute, pricesRoute } from './pricing-routes.ts';

const route = routeAnswering<typeof quoteAnswers>();

export const explainQuery = z.strictObject({
  explain: z.enum(['true', 'false']).optional().describe('Adds `explanation`. Not for a checkout key.'),
});

export const quoteRoutes = [
  route({
    ...plainQuoteRoute,
    query: explainQuery,
    handle: async ({ body, query }, scope) => ({
      body: await scope.get(QuoteService).quote(body, scope.get(CALLER), query.explain === 'true'),
    }),
  }),
  pricesRoute,
];
