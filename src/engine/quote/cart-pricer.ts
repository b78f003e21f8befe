import { Inject, Service } from 'typedi';
import { withArms } from '../experiments/arms.ts';
import { once } from '../../base/remember.ts';
import { Scope } from '../../base/scope.ts';
import { Moment } from '../../base/time.ts';
import { foldEmail } from '../cart/email.ts';
import { RuleChain, type BuiltChain } from '../chain/rule-chain.ts';
import type { CheckoutTerms } from '../context/amendment.ts';
import type { DataOptions } from '../context/data-readers.ts';
import { EXTENSIONS, type Extensions } from '../context/extensions.ts';
import { couponLimits, promotionLimits } from '../context/limits.ts';
import { PricingContext, type Shopper } from '../context/pricing-context.ts';
import { SALES_READER, type CounterReader, type SalesReader } from '../context/sales-reader.ts';
import { UsageReader } from '../context/usage-reader.ts';
import type { Cart } from '../pricing/cart.ts';
import { TEST_CURRENCY } from '../cart/test-currency.ts';
import { Catalog, type CatalogEntry } from '../promotions/catalog.ts';
import type { Coupon } from '../promotions/coupon.ts';
import type { Settings } from '../promotions/settings.ts';
import { rulesOf } from '../rules/index.ts';
import { lookUpCodes } from './look-up-codes.ts';
import { messagesIn, type Messages } from './messages/index.ts';
import { toPricedCart, type PricedCart } from './priced-cart.ts';
import type { RuleClass } from '../chain/rule.ts';
import { hasEarningOffers, settle } from './settle.ts';
import { campaignIn, withinCampaigns } from './campaign-overrun.ts';

/** Gives the price that a cart with a `session` may be told. */
export type Guard = (
  priced: PricedCart,
  settings: Settings,
  price: (cart: Cart) => Promise<PricedCart>,
  scope: Scope,
) => Promise<PricedCart>;

export interface PriceOptions extends DataOptions {
  readonly now: Date;
  readonly explain?: boolean | undefined;
  readonly draftCoupons?: readonly Coupon[];
}

interface Chain {
  readonly ruleNames: readonly string[];
  readonly built: BuiltChain<PricingContext>;
}

// It needs the schemas of all benefits, which a shop without rules of its own never loads for a quote.
const offerReader = once(async () => (await import('../context/read-offer.ts')).readOffer);

/** Runs a cart through the chain. Quotes, orders, product prices, the library and the backtest all price through here. */
@Service()
export class CartPricer {
  private readonly chains: Record<'real' | 'test', { cart?: Chain; product?: Chain }> = { real: {}, test: {} };

  constructor(
    @Inject(SALES_READER) private readonly sales: SalesReader & { readonly guard?: Guard },
    @Inject(EXTENSIONS) private readonly extensions: Extensions,
    private readonly scope: Scope,
  ) {
    // At once, so that a rule that cannot be built fails before anything is priced.
    this.chainFor('real', 'cart');
  }

  get hasShopRules(): boolean {
    return Boolean(this.extensions.rules?.length || this.extensions.rulesBefore?.length);
  }

  async price(cart: Cart, catalog: Catalog, options: PriceOptions): Promise<PricedCart> {
    const priced = await this.run(await this.lookUp(cart, catalog, options), 'cart', catalog, options);
    if (!cart.session || !this.sales.guard) return priced;
    const again = (bare: Cart): Promise<PricedCart> => this.price({ ...bare, session: undefined }, catalog, options);
    return this.sales.guard(priced, catalog.settings, again, this.scope);
  }

  /** Reads the entered codes. That is done ahead of the chain, since each gets a status even where a rule stops it. */
  async lookUp(
    sent: Cart,
    today: Catalog,
    options: PriceOptions,
    share?: (counters: CounterReader) => CounterReader,
  ): Promise<Shopper> {
    const checkout = options.amendment?.checkout;
    let cart = withFoldedEmail(sent, today.settings);
    // An amendment comes with its order's arms.
    if ((today.definitions.size > 0 || cart.arms) && !options.amendment) cart = withArms(cart, today, options.now);
    const catalog = checkout ? catalogAt(checkout, today) : today;
    const moment = new Moment(checkout && !checkout.isOpen ? checkout.at : options.now, catalog.timeZone);
    const usage = new UsageReader(share?.(this.sales.counters) ?? this.sales.counters, cart, options);
    const { coupons } = this.sales;
    if (!share && coupons.lastSeen && cart.codes.length > 0) {
      const likely = cart.codes.flatMap((code) => coupons.lastSeen?.(code) ?? []);
      usage.readAhead(likely.map(couponLimits), catalog.settings.rules.firstOrder.enabled);
    }
    const codes = cart.codes.length > 0 ? await lookUpCodes(coupons, usage, cart, moment, options, today) : [];
    return { cart, catalog, moment, codes, usage, answers: {} };
  }

  /** `today` has the limits. */
  async run(
    { cart, catalog, moment, codes, usage, answers }: Shopper,
    of: 'cart' | 'product',
    today: Catalog,
    options: PriceOptions,
  ): Promise<PricedCart> {
    const { now, explain = false } = options;
    const checkout = options.amendment?.checkout;
    const { built, ruleNames } = this.chainFor(cart.currency.code === TEST_CURRENCY ? 'test' : 'real', of);
    const context = new PricingContext({
      cart,
      catalog,
      moment,
      codes,
      usage,
      answers,
      readers: this.sales.data ?? [],
      scope: this.scope,
      options,
      ruleNames,
      readOffer: this.hasShopRules ? await offerReader() : undefined,
      explain,
      of,
      formerOffers: checkout && new Map(checkout.offers.map(({ id, at }) => [id, new Moment(at, catalog.timeZone)])),
      limitsOf: (record) => promotionLimits(record, today, cart.currency, now),
    });
    await built.run(context, (position) => (context.turn = position));
    // A rule can have stopped the chain before what the cart itself wants was read.
    const loading = context.load();
    if (loading) await loading;
    // A sale from a later rule can have brought more promotions with limits into play.
    const reading = context.offers.readLimits(usage);
    if (reading) await reading;
    const messages = cart.locale && codes.length > 0 ? await messagesIn(cart.locale) : undefined;
    const priced = finish(context, messages, now);
    if (today.definitions.size === 0 || !priced.deal.applied.some(({ offer }) => campaignIn(priced, offer.id)))
      return priced;
    return withinCampaigns(priced, context, () => finish(context, messages, now));
  }

  private chainFor(kind: 'real' | 'test', of: 'cart' | 'product'): Chain {
    // A test cart must reach none of the shop's real systems.
    return (this.chains[kind][of] ??= this.build(rulesOf(kind === 'real' ? this.extensions : {}, of)));
  }

  private build(rules: readonly RuleClass<PricingContext>[]): Chain {
    const built = rules.reduce((chain, rule) => chain.use(rule), new RuleChain<PricingContext>()).build(this.scope);
    return { built, ruleNames: rules.map(({ name }) => name) };
  }
}

function finish(context: PricingContext, messages: Messages | undefined, now: Date): PricedCart {
  const { of, cart, catalog } = context.input;
  const priced = toPricedCart(context, messages);
  return of === 'cart' && (cart.payment || hasEarningOffers(catalog)) ? settle(priced, now) : priced;
}

/** With the customer under all the names that the shop counts them by. */
function withFoldedEmail(cart: Cart, { foldEmailAliases }: Settings): Cart {
  const { customer } = cart;
  if (!foldEmailAliases || !customer.email) return cart;
  return { ...cart, customer: { ...customer, foldedEmail: customer.foldedEmail ?? foldEmail(customer.email) } };
}

/** The order's promotions ran when it took them, so their dates no longer matter. */
function catalogAt({ settings, promotions, isOpen }: CheckoutTerms, today: Catalog): Catalog {
  const entries = promotions.map((record): CatalogEntry => ({
    kind: 'promotion',
    record: { ...record, archived: false, promotion: { ...record.promotion, startsAt: undefined, endsAt: undefined } },
  }));
  const base = isOpen ? today : Catalog.empty(today.promotionTypes);
  return base.with([{ kind: 'settings', settings }, ...entries], today.version);
}
