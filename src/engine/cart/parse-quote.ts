import { compileWhenHot } from '../../base/compile-when-hot.ts';
import { faults } from '../../base/faults.ts';
import { formatPath, parse } from '../../base/parse.ts';
import { invalidField } from '../../base/problems.ts';
import { quoteRequestSchema, type ParsedQuoteRequest } from './cart-schema.ts';
import { perCurrency } from './fields.ts';
import { readPlainQuote } from './plain-cart.ts';
import { toCart } from './to-cart.ts';

const hotQuoteRequestSchema = perCurrency((currency) =>
  compileWhenHot(quoteRequestSchema({ currency: currency?.code })),
);

export function parseQuoteRequest(body: unknown): ParsedQuoteRequest {
  return readPlainQuote(body) ?? parseBySchema(body);
}

export function parseBySchema(body: unknown, at: readonly PropertyKey[] = []): ParsedQuoteRequest {
  const request = parse(hotQuoteRequestSchema(body)(), body, at);
  const { terms, keep, ifReturns } = request;
  const orderId = request.orderId ?? undefined;
  const stray = !orderId && (terms ? 'terms' : keep ? 'keep' : ifReturns != null && 'ifReturns');
  if (stray) throw invalidField(formatPath([...at, stray]), faults.needs_field({ other: 'orderId' }));
  const cart = request.history ? { ...toCart(request), history: request.history } : toCart(request);
  return { cart, at: request.at ? new Date(request.at) : undefined, orderId, terms, keep, ifReturns };
}
