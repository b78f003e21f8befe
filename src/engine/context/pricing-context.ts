import type { Moment } from '../../base/time.ts';
import { storedCustomerOf, type StoredCustomer } from '../customers/history.ts';
import type { Cart } from '../pricing/cart.ts';
import { NO_DATA, type CartData, type DataName, type Need } from '../promotions/cart-data.ts';
import type { Catalog, PromotionRecord } from '../promotions/catalog.ts';
import { LineIndex } from '../promotions/line-index.ts';
import { reasons } from '../promotions/offer-reasons.ts';
import type { Facts } from '../promotions/parts.ts';
import type { Settings } from '../promotions/settings.ts';
import type { DataReader, DataRequest } from './data-readers.ts';
import type { DealSummary, DiscountContext, OfferInput } from './discount-context.ts';
import type { EnteredCode } from './entered-code.ts';
import { findDeals, limitedPlaces, type Deals } from './find-deal.ts';
import { refused, type Candidate } from './judgement.ts';
import type { Limits } from './limits.ts';
import { OfferCollector, type Collected } from './offer-collector.ts';
import type { readOffer } from './read-offer.ts';
import type { UsageReader } from './usage-reader.ts';

/** What can be shared between the pricings of one shopper's products. */
export interface Shopper {
  /** With the customer as the shop counts them. */
  readonly cart: Cart;
  readonly catalog: Catalog;
  readonly moment: Moment;
  readonly codes: readonly EnteredCode[];
  readonly usage: UsageReader;
  /** Those of the readers that have been asked so far. */
  readonly answers: Partial<Record<DataName, ReturnType<DataReader['read']>>>;
}

/** All that is known of a pricing before the rules run. */
export interface PricingInput extends Shopper, DataRequest {
  readonly readers: readonly DataReader[];
  readonly ruleNames: readonly string[];
  /** Absent where the shop has no rules of its own. */
  readonly readOffer: typeof readOffer | undefined;
  /** Whether every promotion must have an outcome, and not only those that can touch the cart. */
  readonly explain: boolean;
  /** For a product's price, only sales and item offers count. */
  readonly of: 'cart' | 'product';
  /** On an order's checkout terms, its offers, each with the moment at which it is judged. */
  readonly formerOffers: ReadonlyMap<string, Moment> | undefined;
  /** Always today's limits, also where `catalog` and `moment` are those of an earlier checkout. */
  limitsOf(record: PromotionRecord): Limits;
}

function onCheckoutTerms(candidate: Candidate, { formerOffers, options, codes }: PricingInput): Candidate {
  const { id, code } = candidate;
  const moment = formerOffers?.get(id);
  if (moment) {
    const then = options.amendment?.dataAt?.(moment.instant);
    const asThen = (facts: Facts): Facts => ({ ...facts, moment, data: { ...facts.data, ...then } });
    return { ...candidate, judge: (facts, ...rest) => candidate.judge(asThen(facts), ...rest) };
  }
  if (options.amendment?.checkout?.isOpen) return candidate;
  const hasLiveCode = code || codes.some(({ offerId, refusal }) => offerId === id && refusal === 'no_effect');
  return { ...refused(id, { status: hasLiveCode ? 'no_effect' : 'disabled', reason: reasons.not_in_order }), code };
}

/** What the chain passes from rule to rule. A shop's rules see only its `DiscountContext`. */
export class PricingContext implements DiscountContext {
  readonly cart: Cart;
  readonly now: Date;
  readonly settings: Settings;
  /** At the prices as sent. `firstOrder` and `data` are filled in when a rule needs them. */
  readonly facts: Facts & { firstOrder: boolean | undefined; data: CartData };
  readonly offers: OfferCollector;
  /** The positions in the chain of the rules that have had their say. */
  readonly heardFrom = new Set<number>();
  /** The names of the optional rules that failed. */
  readonly skippedRules: string[] = [];
  /** The position of the rule whose turn it is. */
  turn = 0;
  private found: { readonly among: Collected; readonly deals: Deals } | undefined;

  constructor(readonly input: PricingInput) {
    const { cart, catalog, moment } = input;
    this.cart = cart;
    this.now = moment.instant;
    this.settings = catalog.settings;
    this.facts = {
      cart,
      lines: new LineIndex(cart.lines),
      moment,
      firstOrder: undefined,
      data: input.options.data ?? NO_DATA,
    };
    this.offers = new OfferCollector(this.facts, limitedPlaces(cart));
  }

  offer(offer: OfferInput): void {
    const { readOffer, ruleNames } = this.input;
    if (!readOffer) throw new Error("Only a shop's own rule can make an offer this way");
    this.add(readOffer(offer, this.cart, ruleNames[this.turn]!));
  }

  decline(id: string, reason: string): false {
    this.add(refused(id, { status: 'conditions_not_met', reason: () => reasons.shop_text({ text: String(reason) }) }));
    return false;
  }

  bestDeal(): DealSummary {
    const applied = this.findDeals().deal.applied.map(({ offer: { id, name }, amount }) => ({ id, name, amount }));
    return { discount: applied.reduce((sum, { amount }) => sum + amount, 0), applied };
  }

  async storedCustomer(): Promise<StoredCustomer | undefined> {
    await this.load(new Set(['history', 'groups']));
    return storedCustomerOf(this.cart, this.facts.data, this.facts.moment);
  }

  /** Enters a candidate for the rule whose turn it is. */
  add(candidate: Candidate): void {
    this.offers.add(this.input.formerOffers ? onCheckoutTerms(candidate, this.input) : candidate, this.turn);
    this.heardFrom.add(this.turn);
  }

  async loadFirstOrder(): Promise<void> {
    if (this.facts.firstOrder !== undefined) return;
    this.facts.firstOrder = await this.input.usage.isFirstOrder();
    this.offers.forgetSales();
  }

  /** Reads what is stored of these needs, and what the cart itself wants, side by side. Undefined if none must wait. */
  load(needs?: ReadonlySet<Need>): Promise<unknown> | undefined {
    const { cart, catalog, readers, answers } = this.input;
    let reads = needs?.has('firstOrder') && this.facts.firstOrder === undefined ? [this.loadFirstOrder()] : undefined;
    for (const reader of readers) {
      if (reader.name in this.facts.data || !(needs?.has(reader.name) || reader.isWanted?.(cart, catalog))) continue;
      const read = (answers[reader.name] ??= reader.read(this.input));
      if (read instanceof Promise) (reads ??= []).push(read.then((data) => this.learn(reader, data)));
      else if (read) this.learn(reader, read);
    }
    return reads && Promise.all(reads);
  }

  private learn({ name }: DataReader, data: CartData): void {
    this.facts.data = { ...this.facts.data, [name]: undefined, ...data };
    this.offers.forgetSales();
  }

  /** Runs the search, unless no offer has changed since it last ran. */
  findDeals(): Deals {
    const among = this.offers.collect();
    if (this.found?.among !== among) this.found = { among, deals: findDeals(among, this.input.of === 'product') };
    return this.found.deals;
  }
}
