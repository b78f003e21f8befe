import { Token } from 'typedi';
import { peek } from '../../base/parse.ts';
import { once } from '../../base/remember.ts';
import type { Scope } from '../../base/scope.ts';
import { ID } from '../../engine/cart/bounds.ts';
import type { ParsedQuoteRequest } from '../../engine/cart/cart-schema.ts';
import { readPlainQuote } from '../../engine/cart/plain-cart.ts';
import type { DataOptions } from '../../engine/context/data-readers.ts';
import type { Catalog } from '../../engine/promotions/catalog.ts';

/** For an amendment, `catalog` is the latest, with the order's archived promotions. */
type PreparedQuote = ParsedQuoteRequest & Pick<DataOptions, 'amendment' | 'data'> & { readonly catalog?: Catalog };

/** What a quote with an `orderId` needs of the orders, which are a layer above. */
export interface AmendedOrders {
  /** For an unknown or cancelled order it is an ordinary quote. It throws what the amendment would be refused with. */
  prepare(orderId: string, body: unknown, at: readonly PropertyKey[]): Promise<PreparedQuote>;
}

export const AMENDED_ORDERS = new Token<AmendedOrders>('AMENDED_ORDERS');

const quoteParser = once(() => import('../../engine/cart/parse-quote.ts'));

/** As `parseQuoteRequest`, but it loads the schema only for a cart that needs it. */
export async function readQuoteRequest(body: unknown, at: readonly PropertyKey[]): Promise<ParsedQuoteRequest> {
  return readPlainQuote(body) ?? (await quoteParser()).parseBySchema(body, at);
}

export async function prepareQuote(
  body: unknown,
  scope: Scope,
  at: readonly PropertyKey[] = [],
): Promise<PreparedQuote> {
  const orderId = peek(body, 'orderId');
  if (typeof orderId !== 'string' || !ID.test(orderId)) return readQuoteRequest(body, at);
  // Looked up only now, so that an ordinary quote makes none of the orders' services.
  return scope.get(AMENDED_ORDERS).prepare(orderId, body, at);
}
