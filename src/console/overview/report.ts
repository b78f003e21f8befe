import { dayOf, daysAfter } from '../../base/time.ts';
import type { DailyTotals, DailyUsage } from '../../features/reports/answers.ts';
import { minorOf } from '../format/text.ts';

export interface Days {
  readonly from: string;
  readonly to: string;
}

/** Orders in one currency, added up. Amounts are in minor units. */
export interface Sum {
  readonly orders: number;
  readonly revenue: bigint;
  readonly discount: bigint;
}

export interface Compared {
  readonly now: Sum;
  readonly before: Sum;
}

/** The rows of a period and of the one before it. */
export interface Rows {
  readonly days: Days;
  readonly totals: readonly DailyTotals[];
  readonly usage: readonly DailyUsage[];
}

export interface Report extends Compared {
  readonly currency: string;
  readonly days: Days;
  readonly discountedOrders: number;
  readonly refunded: bigint;
  /** By day, or in a long period by several days. */
  readonly overTime: readonly (Compared & { readonly days: Days; readonly daysBefore: Days })[];
  /** The dearest first. */
  readonly byPromotion: readonly (Compared & { readonly id: string })[];
}

const MOST_COLUMNS = 105;
const NOTHING: Sum = { orders: 0, revenue: 0n, discount: 0n };

const lengthOf = ({ from, to }: Days): number => dayOf(to) - dayOf(from) + 1;
const shifted = ({ from, to }: Days, by: number): Days => ({ from: daysAfter(from, by), to: daysAfter(to, by) });

export function periodBefore(days: Days): Days {
  return shifted(days, -lengthOf(days));
}

/** The most used first. */
export function currenciesIn({ totals, usage }: Rows): string[] {
  const orders = new Map(usage.filter(({ uses }) => uses > 0).map(({ currency }) => [currency, 0]));
  for (const row of totals) if (row.orders > 0) orders.set(row.currency, (orders.get(row.currency) ?? 0) + row.orders);
  return [...orders].sort(([, a], [, b]) => b - a).map(([currency]) => currency);
}

/** Amounts in different currencies never meet. */
export function reportOf({ days, ...rows }: Rows, currency: string): Report {
  const length = lengthOf(days);
  const step = length <= MOST_COLUMNS ? 1 : 7 * Math.ceil(length / 7 / MOST_COLUMNS);
  const add = (sums: Compared | undefined, day: string, row: Sum): Compared => {
    const both = sums ?? { now: NOTHING, before: NOTHING };
    const side = day < days.from ? 'before' : 'now';
    const { orders, revenue, discount } = both[side];
    return {
      ...both,
      [side]: { orders: orders + row.orders, revenue: revenue + row.revenue, discount: discount + row.discount },
    };
  };

  const totals = rows.totals.filter((row) => row.currency === currency);
  let whole: Compared = { now: NOTHING, before: NOTHING };
  const columns = Array.from({ length: Math.ceil(length / step) }, () => whole);
  for (const { day, orders, revenue, discount } of totals) {
    const row = { orders, revenue: minorOf(revenue), discount: minorOf(discount) };
    const column = Math.floor(((dayOf(day) - dayOf(days.from) + length) % length) / step);
    columns[column] = add(columns[column], day, row);
    whole = add(whole, day, row);
  }

  const promotions = new Map<string, Compared>();
  for (const { day, promotionId, uses, revenue, spent } of rows.usage.filter((row) => row.currency === currency)) {
    const row = { orders: uses, revenue: minorOf(revenue), discount: minorOf(spent) };
    if (uses > 0) promotions.set(promotionId, add(promotions.get(promotionId), day, row));
  }

  const current = totals.filter(({ day }) => day >= days.from);
  return {
    currency,
    days,
    ...whole,
    discountedOrders: current.reduce((sum, row) => sum + row.discountedOrders, 0),
    refunded: current.reduce((sum, row) => sum + minorOf(row.refunded), 0n),
    overTime: columns.map((sums, index) => {
      const own = {
        from: daysAfter(days.from, index * step),
        to: daysAfter(days.from, Math.min(length, (index + 1) * step) - 1),
      };
      return { ...sums, days: own, daysBefore: shifted(own, -length) };
    }),
    byPromotion: Array.from(promotions, ([id, sums]) => ({ id, ...sums })).sort((a, b) =>
      Number(b.now.discount - a.now.discount),
    ),
  };
}
