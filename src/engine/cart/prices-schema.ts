import * as z from 'zod';
import { compileWhenHot } from '../../base/compile-when-hot.ts';
import { parse } from '../../base/parse.ts';
import type { Cart } from '../pricing/cart.ts';
import { MAX_AMOUNT } from '../pricing/money.ts';
import { quoteRequestSchema } from './cart-schema.ts';
import * as field from './fields.ts';
import { lineSchema } from './line-schema.ts';
import { toLine, type CartLine } from './line.ts';
import { assertDistinctIds, toCart, tooLarge } from './to-cart.ts';

const MAX_ITEMS = 1_000;

export const pricesRequestSchema = field.perCurrency((currency) => {
  const quote = quoteRequestSchema({ currency: currency?.code });
  const { customer, attributes, coupons, locale, at, experimentKey, arms } = quote.shape;
  const items = field.list(lineSchema(currency, {}), MAX_ITEMS);
  const shopper = { customer, attributes, coupons, locale, experimentKey, arms };
  return z.strictObject({ currency: field.currencyCode, items, ...shopper, at });
});

const hotSchema = field.perCurrency((currency) => compileWhenHot(pricesRequestSchema({ currency: currency?.code })));

export type PricesRequest = z.input<ReturnType<typeof pricesRequestSchema>>;

export interface ParsedPricesRequest {
  /** The shopper's cart, without lines. */
  readonly cart: Cart;
  readonly items: readonly CartLine[];
  readonly at: Date | undefined;
}

export function parsePricesRequest(body: unknown): ParsedPricesRequest {
  const request = parse(hotSchema(body)(), body);
  const cart = toCart({ ...request, lines: [] });
  const items = request.items.map((item, position) => toLine(item, position, cart.currency));
  assertDistinctIds(items, 'items');
  const tooDear = items.findIndex(({ unitPrice }) => unitPrice > MAX_AMOUNT);
  if (tooDear >= 0) throw tooLarge(`items[${tooDear}]`, cart.currency);
  return { cart, items, at: request.at ? new Date(request.at) : undefined };
}
