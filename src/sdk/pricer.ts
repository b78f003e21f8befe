import { systemClock } from '../base/clock.ts';
import type { QuoteRequest } from '../engine/cart/cart-schema.ts';
import { parseQuoteRequest } from '../engine/cart/parse-quote.ts';
import { parsePricesRequest, type PricesRequest } from '../engine/cart/prices-schema.ts';
import type { Extensions } from '../engine/context/extensions.ts';
import type { CatalogInput } from '../engine/promotions/catalog-schema.ts';
import { walletOf, type BalancesInput } from '../engine/quote/given-balances.ts';
import { LocalShop } from '../engine/quote/local-shop.ts';
import type { Prices } from '../engine/quote/prices/answer-schema.ts';
import { productPrices } from '../engine/quote/prices/product-prices.ts';
import type { Quote } from '../engine/quote/quote-schema.ts';
import { toQuote } from '../engine/quote/to-quote.ts';

export interface Pricer {
  /** Rejects with `InvalidRequest` for a faulty cart. */
  quote(cart: QuoteRequest, options?: { explain?: boolean; balances?: BalancesInput }): Promise<Quote>;
  /** The prices of products for a listing. Rejects with `InvalidRequest` for a faulty request. */
  prices(request: PricesRequest): Promise<Prices>;
}

/**
 * Prices carts as the API does, without AWS. It stores nothing, so no limit is ever used up, and a known customer's
 * order is a first one unless the cart says otherwise. Throws `InvalidRequest` for a faulty catalog.
 */
export function createPricer(catalog: CatalogInput = {}, extensions: Extensions = {}): Pricer {
  const shop = new LocalShop(systemClock, catalog, extensions);
  return {
    async quote(request, { explain, balances } = {}) {
      const { cart, at } = parseQuoteRequest(request);
      const data = balances && { wallet: walletOf(balances, cart) };
      return toQuote(await shop.price(cart, { now: at ?? systemClock.now(), explain, data }));
    },
    async prices(request) {
      const parsed = parsePricesRequest(request);
      return (await productPrices(shop.pricer, parsed, shop.catalog, { now: parsed.at ?? systemClock.now() })).prices;
    },
  };
}
