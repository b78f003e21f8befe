import { sumBy } from '../../base/sum.ts';
import { DAY_MS, daysAfter, localTime } from '../../base/time.ts';
import { thresholdsOf, wantedFor, waysOf } from '../../engine/checks/variants.ts';
import { currencyOf } from '../../engine/pricing/currencies.ts';
import { formatMoney, readAmount } from '../../engine/pricing/money.ts';
import { earns } from '../../engine/promotions/benefits/index.ts';
import { requestFor, type Demand, type Example, type Threshold } from '../../engine/promotions/examples.ts';
import type { Part } from '../../engine/promotions/parts.ts';
import { compileSelector, matches, type SelectorData } from '../../engine/promotions/selector.ts';
import type { RecentValues } from '../../features/recent-values/answers.ts';
import { fromWallTime } from '../format/dates.ts';
import { examplesIn } from '../format/text.ts';
import { isSame, withoutMistyped } from '../forms/data.ts';
import type { Draft } from '../promotions/draft.ts';
import type { TrialCart, TrialLine } from './trial-cart.ts';

const USUAL_SHIPPING = 5;
const WEEK = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
/** Two days after a start, it has started in every time zone. */
const PAST_ANY_OFFSET_MS = 2 * DAY_MS;

interface Surroundings {
  readonly currency: string;
  readonly timeZone: string;
  readonly now: Date;
  /** Of recent orders. */
  readonly products?: readonly Product[];
}

/**
 * A cart that the draft is likely to apply to, so that there is something to see from the start. It makes no attempt
 * at a condition that it does not know: the live cart then says what is missing.
 */
export function sampleCart(typed: Draft, { currency: usual, timeZone, now, products = [] }: Surroundings): TrialCart {
  const draft = withoutMistyped(typed);
  const currency = draft.currency ?? draft.currencies?.[0] ?? usual;
  const [demands = []] = waysOf({ type: 'all', of: draft.when });
  const asked: Demand = Object.assign({}, ...demands);
  const at = asked.timing && nextOpening(asked.timing, timeZone, now, draft.startsAt);
  const attributesOf = (owner: string): TrialCart['attributes'] => {
    const entries = demands.flatMap(({ attribute }) =>
      attribute?.of === owner ? [[attribute.key, attribute.values.slice(0, 1)]] : [],
    );
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  };
  return {
    currency,
    lines: linesFor([...needsFor(draft.benefit), ...thresholdsOf({ demands })], currency, products),
    shipping: examplesIn(currency)(USUAL_SHIPPING),
    customer: {
      ...(earns(draft.benefit) && { id: 'sample-shopper' }),
      email: 'shopper@example.com',
      firstOrder: asked.firstOrder ?? false,
      birthday: asked.birthday && `2000-${localTime(at ? new Date(at) : now, timeZone).date.slice(5)}`,
      groups: asked.groups?.slice(0, 1),
      attributes: attributesOf('customer'),
    },
    attributes: attributesOf('cart'),
    at,
    ...requestFor(demands),
  };
}

function nextOpening(schedule: Part, timeZone: string, now: Date, startsAt: string | undefined): string {
  const { days = WEEK, from = '00:00' } = schedule as { days?: string[]; from?: string };
  const afterStart = startsAt ? Date.parse(startsAt) + PAST_ANY_OFFSET_MS : 0;
  const { date, weekday } = localTime(new Date(Math.max(now.getTime(), afterStart || 0)), timeZone);
  const wait = WEEK.findIndex((_, ahead) => days.includes(WEEK[(weekday + ahead) % 7] ?? ''));
  return fromWallTime({ date: daysAfter(date, wait), time: from }, timeZone);
}

const USUAL_PRICE = 12;

type Product = RecentValues['products'][number];

/** Products that the cart should hold: so many, or for so much in all. */
interface Need extends Threshold {
  /** An offer's price for so many units, which must be less than they would cost without it. */
  readonly beats?: Example['price'];
  /** One part of a set, which has a line of its own. */
  readonly isPart?: boolean;
}

/** For the first tier, and for each of several benefits. */
function needsFor(benefit: Part): Need[] {
  const wanted = wantedFor(benefit).filter(
    (each, index, all) => index === 0 || (each.hasSiblings && each.benefit !== all[index - 1]?.benefit),
  );
  return wanted.flatMap(({ units, price, demands }) => {
    const [{ items }] = units;
    const isOneLine = units.some(({ areBought }) => areBought) && units.every((each) => isSame(each.items, items));
    const parts = isOneLine ? [{ items, quantity: sumBy(units, ({ quantity }) => quantity) }] : units;
    return [
      ...parts.map((part) => ({ ...part, beats: price, isPart: parts.length > 1 })),
      ...thresholdsOf({ demands }),
    ];
  });
}

export function lineOf({ sku, name, prices, categories, attributes }: Product, currency: string): TrialLine {
  return { sku, name, categories, attributes, ...(prices[currency] && { unitPrice: prices[currency] }) };
}

/** Lines that meet the needs: products of recent orders where some fit, and else invented ones. */
function linesFor(needs: readonly Need[], code: string, products: readonly Product[]): TrialLine[] {
  const currency = currencyOf(code);
  const minorIn = (amount: unknown): number => {
    const own = typeof amount === 'object' ? (amount as Record<string, unknown>)[code] : amount;
    const minor = typeof own === 'string' ? readAmount(own, currency) : 0;
    return typeof minor === 'number' ? minor : 0;
  };
  const usualPrice = minorIn(examplesIn(code)(USUAL_PRICE));
  const lines: { items: SelectorData | undefined; line: TrialLine; price: number; quantity: number }[] = [];
  for (const need of needs) {
    // A minimum on the whole cart is met with more of what is in it already.
    let entry = lines.find(({ items }) => !need.isPart && (!need.items || isSame(items, need.items)));
    if (!entry) {
      const offered = need.beats ? minorIn(need.beats.amount) / (need.beats.units || 1) : 0;
      const product = products.find(
        (each) =>
          lines.every(({ line }) => line.sku !== each.sku) &&
          minorIn(each.prices) > offered &&
          isSelected(each, need.items),
      );
      entry = product
        ? { items: need.items, line: lineOf(product, code), price: minorIn(product.prices), quantity: 1 }
        : {
            items: need.items,
            line: { sku: `SAMPLE-${lines.length + 1}`, ...invented(need.items) },
            price: (Math.floor(offered / usualPrice) + 1) * usualPrice,
            quantity: 1,
          };
      lines.push(entry);
    }
    entry.quantity = Math.max(entry.quantity, need.quantity ?? 1, Math.ceil(minorIn(need.amount) / entry.price));
  }
  return lines.map(({ items, line, price, quantity }) => ({
    ...line,
    unitPrice: formatMoney(price, currency),
    quantity,
    ...(items?.onSale && { compareAtPrice: formatMoney(2 * price, currency) }),
  }));
}

function isSelected({ sku, name, categories, attributes }: Product, items: SelectorData = {}): boolean {
  const line = { id: sku, sku, name, categories, attributes, unitPrice: 0, quantity: 1, subtotal: 0 };
  return matches(compileSelector(items), { ...line, onSale: items.onSale ?? false });
}

function invented({ skus, categories, attributes, anyOf = [], allOf = [] }: SelectorData = {}): TrialLine {
  const own: TrialLine = {
    sku: skus?.[0],
    categories: categories?.slice(0, 1),
    attributes:
      attributes && Object.fromEntries(Object.entries(attributes).map(([key, values]) => [key, values.slice(0, 1)])),
  };
  const all = [own, ...[...anyOf.slice(0, 1), ...allOf].map(invented)];
  const sku = all.find((each) => each.sku)?.sku;
  return {
    ...(sku && { sku }),
    categories: all.flatMap((each) => each.categories ?? []),
    attributes: Object.fromEntries(all.flatMap((each) => Object.entries(each.attributes ?? {}))),
  };
}
