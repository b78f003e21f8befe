import { Inject, Service } from 'typedi';
import type { Clock } from '../../base/clock.ts';
import { RequestWork } from '../../engine/quote/request-work.ts';
import { assertInTime } from '../../platform/deadline.ts';
import { Metrics } from '../../platform/metrics.ts';
import { CatalogCache } from '../catalog/catalog-cache.ts';
import type { Quote } from '../../engine/quote/quote-schema.ts';
import { CLOCK } from '../../base/tokens.ts';
import { CartPricer } from '../../engine/quote/cart-pricer.ts';
import { toQuote } from '../../engine/quote/to-quote.ts';
import { assertMay, type Caller } from '../access/caller.ts';
import { MAY } from '../access/roles.ts';
import { once } from '../../base/remember.ts';
import { Scope } from '../../base/scope.ts';
import type { Prices } from '../../engine/quote/prices/answer-schema.ts';
import { FEATURES, type Feature } from '../feature.ts';
import { prepareQuote } from './amended-orders.ts';
import { withReservedActions } from './reserved-actions.ts';

const pricesCode = once(() =>
  Promise.all([import('../../engine/cart/prices-schema.ts'), import('../../engine/quote/prices/product-prices.ts')]),
);

/** Prices carts and products, and stores nothing. */
@Service()
export class QuoteService {
  constructor(
    private readonly catalogs: CatalogCache,
    private readonly pricer: CartPricer,
    private readonly metrics: Metrics,
    @Inject(CLOCK) private readonly clock: Clock,
    @Inject(FEATURES) private readonly features: readonly Feature[],
    private readonly scope: Scope,
  ) {}

  async quote(body: unknown, caller: Caller, explain = false): Promise<Quote> {
    if (explain) assertMay(caller, MAY.read, '"explain"');
    const request = await prepareQuote(body, this.scope);
    if (request.at) assertMay(caller, MAY.read, '"at"');
    if (request.cart.history) assertMay(caller, MAY.read, '"history"');
    const { amendment, data } = request;
    // The price of an amendment is about to be sent back as its `expectedTotal`, so it is read fresh.
    const mayLag = !explain && !amendment;
    const catalog = explain ? await this.catalogs.complete() : (request.catalog ?? (await this.catalogs.recent()));
    const cart = amendment ? request.cart : withReservedActions(request.cart, catalog, this.features);
    const now = request.at ?? this.clock.now();
    const priced = await this.pricer.price(cart, catalog, { now, explain, amendment, data, mayLag });
    this.metrics.quoted(priced.deal.optimal, cart.currency.code);
    this.metrics.rulesSkipped(priced.skippedRules.length, cart.currency.code);
    return toQuote(priced);
  }

  async prices(body: unknown, caller: Caller): Promise<Prices> {
    const [{ parsePricesRequest }, { productPrices }] = await pricesCode();
    const request = parsePricesRequest(body);
    if (request.at) assertMay(caller, MAY.read, '"at"');
    const options = { now: request.at ?? this.clock.now(), mayLag: true };
    const [catalog, work] = [await this.catalogs.recent(), new RequestWork(assertInTime)];
    const { prices, skippedRules } = await productPrices(this.pricer, request, catalog, options, work);
    this.metrics.rulesSkipped(skippedRules.size, prices.currency);
    return prices;
  }
}
