import type { Clock } from '../../base/clock.ts';
import { createLogger } from '../../base/logger.ts';
import { Scope } from '../../base/scope.ts';
import { sumBy } from '../../base/sum.ts';
import { CLOCK, LOGGER } from '../../base/tokens.ts';
import { withoutSeparators } from '../cart/code.ts';
import { counterName, UNUSED, type Claim, type Counter, type Usage } from '../context/counters.ts';
import type { DataReader } from '../context/data-readers.ts';
import { EXTENSIONS, type Extensions } from '../context/extensions.ts';
import { SALES_READER, type CounterReader, type CouponReader, type SalesReader } from '../context/sales-reader.ts';
import { changed, NO_HISTORY, type History } from '../customers/history.ts';
import { identitiesOf, type Cart } from '../pricing/cart.ts';
import { parseCatalog } from '../promotions/catalog-schema.ts';
import { Catalog, entriesOf } from '../promotions/catalog.ts';
import type { Coupon } from '../promotions/coupon.ts';
import { PromotionTypes } from '../promotions/promotion-types.ts';
import { needsOf } from '../promotions/walk.ts';
import { CartPricer, type PriceOptions } from './cart-pricer.ts';
import { claimsOf } from './claims.ts';
import type { PricedCart } from './priced-cart.ts';

/** The real chain on a fixed catalog and counters in memory: no AWS, and no Node API. */
export class LocalShop {
  readonly catalog: Catalog;
  readonly counters = new UsageTally();
  readonly pricer: CartPricer;
  /** By identity. Absent where nothing could read it. */
  private readonly histories: Map<string, History> | undefined;

  /** Throws `InvalidRequest` for a faulty catalog. */
  constructor(clock: Clock, catalog: unknown, extensions: Extensions = {}, data: readonly DataReader[] = []) {
    const promotionTypes = new PromotionTypes(extensions.conditions);
    const content = parseCatalog(catalog, promotionTypes);
    this.catalog = Catalog.empty(promotionTypes).with(entriesOf(content, clock.now()));

    const readsHistory = this.catalog.records().some(({ promotion }) => needsOf(promotion).includes('history'));
    if (readsHistory || extensions.rules || extensions.rulesBefore) {
      this.histories = new Map();
      const read: DataReader['read'] = ({ cart }) => ({
        history: identitiesOf(cart.customer).flatMap((identity) => this.histories?.get(identity) ?? []),
      });
      data = [...data, { name: 'history', read }];
    }
    const sales: SalesReader = { coupons: fixedCoupons(content.coupons), counters: this.counters, data };
    this.pricer = new Scope('local', [
      [CLOCK, clock],
      [LOGGER, createLogger((line) => console.error(line), 'warn')],
      [EXTENSIONS, extensions],
      [SALES_READER, sales],
      ...(extensions.services ?? []).map(({ token, create }) => [token, create()] as const),
    ]).get(CartPricer);
  }

  price(cart: Cart, options: PriceOptions): Promise<PricedCart> {
    return this.pricer.price(cart, this.catalog, options);
  }

  /** Takes the limited uses, the budgets and a place in history, as an order at this price would. Nothing reads the rest. */
  spend(priced: PricedCart): void {
    this.counters.add(claimsOf(priced).now);
    const { cart, deal, moment } = priced;
    const spent = cart.subtotal + cart.shipping - sumBy(deal.applied, ({ amount }) => amount);
    const purchase = { at: moment.instant.getTime(), day: moment.local.day, currency: cart.currency.code, spent };
    for (const identity of identitiesOf(cart.customer))
      this.histories?.set(identity, changed(this.histories.get(identity) ?? NO_HISTORY, [[purchase, 1]]));
  }
}

function fixedCoupons(coupons: readonly Coupon[]): CouponReader {
  const bySpelling = new Map<string, Coupon | undefined>();
  for (const coupon of coupons) {
    const spelling = withoutSeparators(coupon.code);
    bySpelling.set(spelling, bySpelling.has(spelling) ? undefined : coupon);
  }
  const byCode = new Map([...bySpelling, ...coupons.map((coupon) => [coupon.code, coupon] as const)]);
  return {
    find: async (codes) =>
      new Map(codes.flatMap((code) => [byCode.get(code) ?? []].flat().map((coupon) => [code, coupon] as const))),
  };
}

/** What the carts of a replay have used up. */
class UsageTally implements CounterReader {
  private readonly usages = new Map<string, Usage>();

  async read(counters: readonly Counter[]): Promise<Usage[]> {
    return counters.map((counter) => this.usageOf(counter));
  }

  usageOf(counter: Counter): Usage {
    return this.usages.get(counterName(counter)) ?? UNUSED;
  }

  /** It does not look at the claims' limits. */
  add(claims: readonly Claim[]): void {
    for (const { counter, spend } of claims) {
      const { uses, spent } = this.usageOf(counter);
      this.usages.set(counterName(counter), {
        uses: uses + 1,
        spent: spend ? { ...spent, [spend.currency]: (spent[spend.currency] ?? 0n) + BigInt(spend.amount) } : spent,
      });
    }
  }
}
