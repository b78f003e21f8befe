import { InvalidRequest } from '../../base/problems.ts';
import { remember } from '../../base/remember.ts';
import type { QuoteRequest } from '../cart/cart-schema.ts';
import { parseQuoteRequest } from '../cart/parse-quote.ts';
import type { Cart } from '../pricing/cart.ts';
import { BUILT_IN_NAMES, BUILT_IN_OFFERS } from '../promotions/built-in-offers.ts';
import { Catalog, entriesOf } from '../promotions/catalog.ts';
import { EXPERIMENT } from '../promotions/experiment.ts';
import type { Settings } from '../promotions/settings.ts';
import { LocalShop } from '../quote/local-shop.ts';
import type { PricedCart } from '../quote/priced-cart.ts';
import { STEPS } from '../quote/request-work.ts';
import { Codes, standInCoupon } from './codes.ts';
import { depthOfDeal, hasApplied } from './deal-depth.ts';
import { percentagesOnly } from './depth.ts';
import { contentsFor, toLines, type Contents } from './example-lines.ts';
import { EXAMPLE_CUSTOMER, Occasions } from './occasion.ts';
import type { Product, Products } from './products.ts';
import type { CheckedShop } from './shop.ts';
import { thresholdsOf, type Stack, type Variant } from './variants.ts';

/** A cart that was built for some offers, and priced under those alone. It has no codes yet. */
export interface Trial {
  readonly stack: Stack;
  readonly request: QuoteRequest;
  readonly priced: PricedCart;
  readonly depth: number;
}

/** A trial's cart, priced as a preview would price it. */
export interface Preview {
  readonly priced: PricedCart;
  /** Absent if a preview could not repeat it: the promotion is paused, or needs a code that cannot be given. */
  readonly cart: QuoteRequest | undefined;
}

interface Options {
  /** Lets amounts off count on made-up prices. */
  readonly withAmounts?: boolean;
  readonly notBefore?: number;
  /** Offers that are priced too, though the cart is not built for them. */
  readonly rivals?: readonly Variant[];
  readonly shipping?: Pick<QuoteRequest, 'shipping' | 'shipments'>;
}

const MARGINS = [1, 1.12, 1.25, 1.45, 1.7, 2, 2.5, 5];
/** Enough sets to outweigh a product that only meets a condition. */
const MANY_SETS = 10;

/** Builds carts for offers, and prices them. Trying one reads nothing and runs none of the shop's own rules. */
export class Trials {
  readonly occasions: Occasions;
  readonly codes: Codes;
  /** How many carts have been tried, for a search to limit itself by. */
  count = 0;
  private readonly local: LocalShop;
  private readonly empty: Catalog;

  constructor(private readonly shop: CheckedShop) {
    this.occasions = new Occasions(shop.catalog, shop.now);
    this.codes = new Codes(shop, this.occasions);
    const experiments = shop.catalog.definitionsOf(EXPERIMENT);
    this.empty = Catalog.empty(shop.catalog.promotionTypes).with(
      experiments.map((record) => ({ kind: 'definition', of: EXPERIMENT.name, record })),
    );
    this.local = new LocalShop({ now: () => shop.now }, {});
  }

  /** The deepest of a few carts round `main` on which all of `stack` applies. */
  async deepest(stack: Stack, main: Product, products: Products, options: Options = {}): Promise<Trial | undefined> {
    const occasion = this.occasions.find(stack, options.notBefore);
    if (!occasion) return undefined;
    const { currency } = products;
    const tried = new Map<string, Promise<Trial | undefined>>();
    const tryCart = async (contents: Contents): Promise<Trial | undefined> => {
      const lines = toLines(contents, currency);
      const key = JSON.stringify(lines);
      const withAmounts = options.withAmounts || [...contents.keys()].every(({ isMadeUp }) => !isMadeUp);
      const request = { currency: currency.code, lines, ...options.shipping, ...occasion };
      const trial = await remember(tried, key, () => this.price(stack, request, { ...options, withAmounts }));
      return trial && stack.every(({ id }) => hasApplied(trial.priced, id)) ? trial : undefined;
    };

    let best: Trial | undefined;
    const fill = async (thrifty: boolean, sets: number): Promise<void> => {
      for (const margin of MARGINS) {
        const contents = contentsFor(stack, main, products, { thrifty, sets, margin });
        const trial = contents && (await tryCart(contents));
        if (trial) best = deeper(best, trial);
        if (trial || !contents || !stack.some(hasMinimumSpend)) return;
      }
    };
    await fill(false, 1);
    await fill(true, 1);
    if (best && best.request.lines.length > 1) await fill(false, MANY_SETS);
    return best;
  }

  /** Prices a cart under the offers of `stack` alone. Undefined if it is too large to be a cart, or the work has run out. */
  async price(stack: Stack, request: QuoteRequest, options: Options = {}): Promise<Trial | undefined> {
    const { withAmounts = true, rivals = [] } = options;
    this.count++;
    const draftCoupons = idsWithCodes(stack).map(standInCoupon);
    const parsed = this.parse({ ...request, coupons: draftCoupons.map(({ code }) => code) });
    if (!parsed) return undefined;
    const catalog = this.catalogOf([...stack, ...rivals], withAmounts);
    const priced = await this.local.pricer.price(parsed.cart, catalog, { now: parsed.now, draftCoupons });
    this.shop.work.spendOn(priced);
    return { stack, request, priced, depth: depthOfDeal(priced) };
  }

  /** Prices a trial's cart beside everything else, or under `catalog`, with real codes where there are any. */
  async preview({ stack, request }: Trial, catalog?: Catalog): Promise<Preview | undefined> {
    const { shop } = this;
    const at = request.at ? Date.parse(request.at) : shop.now.getTime();
    const ids = idsWithCodes(stack);
    const shown = await Promise.all(ids.map((id) => this.codes.toShow(id, at)));
    const coupons = ids.map((id, position) => shown[position] ?? standInCoupon(id, position));
    const needsCustomer = coupons.some(({ maxUsesPerCustomer }) => maxUsesPerCustomer !== undefined);
    const cart: QuoteRequest = {
      ...request,
      ...(coupons.length > 0 && { coupons: coupons.map(({ code }) => code) }),
      ...(needsCustomer && { customer: { id: EXAMPLE_CUSTOMER, firstOrder: false, ...request.customer } }),
    };
    const parsed = this.parse(cart);
    if (!parsed) return undefined;

    const record = shop.catalog.promotions.get(stack[0]!.id);
    const isPaused = record?.promotion.enabled === false;
    const switchedOn = isPaused
      ? [{ kind: 'promotion', record: { ...record, promotion: { ...record.promotion, enabled: true } } } as const]
      : [];
    const options = { now: parsed.now, draftCoupons: coupons };
    const priced = await shop.pricer.price(parsed.cart, catalog ?? shop.catalog.with(switchedOn), options);
    shop.work.spendOn(priced);
    if (isPaused) shop.work.spend(STEPS.offer * shop.catalog.promotions.size);
    return { priced, cart: isPaused || shown.includes(undefined) ? undefined : cart };
  }

  /** The trial's cart, if a preview of it `shows` the mistake too. */
  async cartThat(shows: (priced: PricedCart) => boolean, trial: Trial): Promise<QuoteRequest | undefined> {
    const preview = await this.preview(trial);
    return preview && shows(preview.priced) ? preview.cart : undefined;
  }

  /** The shop with these offers and no others. */
  catalogOf(stack: Stack, withAmounts = true): Catalog {
    const { settings } = this.shop.catalog;
    const rules = Object.entries(settings.rules).map(([name, rule]) => {
      const enabled = stack.some(({ id }) => id === BUILT_IN_OFFERS[name as keyof Settings['rules']]);
      return [name, { ...rule, enabled }];
    });
    const promotions = stack
      .filter(({ id }) => !BUILT_IN_NAMES.has(id))
      .map(({ id, promotion }) => [id, withAmounts ? promotion : percentagesOnly(promotion)] as const);
    const content = { settings: { ...settings, rules: Object.fromEntries(rules) }, promotions: new Map(promotions) };
    return this.empty.with(entriesOf(content, this.shop.now));
  }

  private parse(request: QuoteRequest): { cart: Cart; now: Date } | undefined {
    if (this.shop.work.exhausted) return undefined;
    try {
      const { cart, at } = parseQuoteRequest(request);
      return { cart, now: at ?? this.shop.now };
    } catch (error) {
      if (error instanceof InvalidRequest) return undefined;
      throw error;
    }
  }
}

/** A difference that rounding could explain keeps the first, which is the simpler cart. */
export function deeper(first: Trial | undefined, second: Trial | undefined): Trial | undefined {
  return !first || (second && second.depth > first.depth + 0.001) ? second : first;
}

function hasMinimumSpend(variant: Variant): boolean {
  return thresholdsOf(variant).some(({ amount }) => amount !== undefined);
}

function idsWithCodes(stack: Stack): string[] {
  return [...new Set(stack.filter(({ promotion }) => promotion.requiresCoupon).map(({ id }) => id))];
}
