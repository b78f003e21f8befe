import { sumBy } from '../../base/sum.ts';
import { localTime, startOfDay, type Moment } from '../../base/time.ts';
import type { Cart } from '../pricing/cart.ts';
import type { Minor } from '../pricing/money.ts';

export const MAX_WITHIN_DAYS = 1_095;
/** Beyond the longest window, whatever the time zone. */
const DAYS_KEPT = MAX_WITHIN_DAYS + 3;
/** Some 300 KB. It takes orders in eight currencies, every day for three years, to reach it. */
const MAX_ROWS = 8_000;
const LATEST_KEPT = 20;

/** An order, as history counts it. */
export interface Purchase {
  /** When it was placed, in milliseconds since 1970. */
  readonly at: number;
  /** The shop's day then, since 1970. */
  readonly day: number;
  readonly currency: string;
  /** Its total less its refunds. */
  readonly spent: Minor;
}

/** A purchase, and how often it is added. -1 takes it out again. */
export type HistoryChange = readonly [Purchase, times: number];

/** `spent` is text, since a sum can pass 2^53. */
type Row = readonly [day: number, currency: string, count: number, spent: string, lastAt: number];

/** The orders of one id or one email. Its size follows the days, and not the orders. */
export interface History {
  /** Oldest first. */
  readonly rows: readonly Row[];
  /** The rows of this day also hold all earlier ones, which no window reaches. */
  readonly firstDay?: number;
  /** When the latest orders were placed, newest first, so that a cancellation uncovers the one before. */
  readonly latest: readonly number[];
}

export const NO_HISTORY: History = { rows: [], latest: [] };

export function changed(history: History, changes: readonly HistoryChange[]): History {
  const added = changes.map(([{ at, day, currency, spent }, times]): Row => {
    return [day, currency, times, String(BigInt(spent) * BigInt(times)), at];
  });
  const days = [...history.rows, ...added].map(([day]) => day).sort((a, b) => b - a);
  const firstDay = Math.max(history.firstDay ?? -Infinity, (days[0] ?? 0) - DAYS_KEPT, days[MAX_ROWS] ?? -Infinity);
  const rows = new Map<string, Row>();
  for (const [ownDay, currency, count, spent, at] of [...history.rows, ...added]) {
    const day = Math.max(ownDay, firstDay);
    const key = `${day}${currency}`;
    const [, , countSoFar = 0, spentSoFar = 0, lastAt = at] = rows.get(key) ?? [];
    const sum = String(BigInt(spentSoFar) + BigInt(spent));
    if (countSoFar + count > 0) rows.set(key, [day, currency, countSoFar + count, sum, Math.max(lastAt, at)]);
    else rows.delete(key);
  }
  const latest = [...history.latest];
  for (const [{ at }, times] of changes) {
    if (times < 0) latest.splice(latest.indexOf(at), latest.includes(at) ? 1 : 0);
    // Behind the last that is kept, others may lie between.
    else if (at >= Math.min(...history.latest) || history.latest.length === countOf(history.rows)) latest.push(at);
  }
  return {
    rows: [...rows.values()].sort(([a], [b]) => a - b),
    firstDay,
    latest: latest.sort((a, b) => b - a).slice(0, LATEST_KEPT),
  };
}

/** Without what was ordered up to this instant. */
export function historyAfter({ rows, firstDay, latest }: History, instant: number): History {
  return { rows: rows.filter((row) => row[4] > instant), firstDay, latest: latest.filter((at) => at > instant) };
}

const countOf = (rows: readonly Row[]): number => sumBy(rows, ([, , count]) => count);

/** A customer's figures at one moment. Each is kept under their id and their email, and the larger, or later, holds. */
export class HistoryFigures {
  constructor(
    private readonly histories: readonly History[],
    private readonly moment: Moment,
  ) {}

  orderCount(withinDays?: number): number {
    return Math.max(0, ...this.within(withinDays).map(countOf));
  }

  totalSpent(currency: string, withinDays?: number): bigint {
    return this.within(withinDays)
      .map((rows) => rows.reduce((sum, row) => (row[1] === currency ? sum + BigInt(row[3]) : sum), 0n))
      .reduce((most, spent) => (spent > most ? spent : most), 0n);
  }

  get currencies(): string[] {
    return [...new Set(this.histories.flatMap(({ rows }) => rows.map(([, currency]) => currency)))].sort();
  }

  get lastOrderAt(): Date | undefined {
    const instants = this.histories.flatMap(({ rows, latest }) => latest[0] ?? rows.map((row) => row[4]));
    return instants.length > 0 ? new Date(Math.max(...instants)) : undefined;
  }

  get daysSinceLastOrder(): number | undefined {
    const { lastOrderAt, moment } = this;
    return lastOrderAt && Math.max(0, moment.local.day - localTime(lastOrderAt, moment.timeZone).day);
  }

  /** By instants, and not by the rows' days, so that it follows a change of the shop's time zone. */
  private within(days: number | undefined): (readonly Row[])[] {
    const start = days === undefined ? -Infinity : startOfDay(this.moment.local.day - days, this.moment.timeZone);
    return this.histories.map(({ rows }) => rows.filter((row) => row[4] >= start));
  }
}

type Stored = { readonly history?: readonly History[]; readonly groups?: readonly string[] };

/** Undefined if the cart names no customer, and makes up no history. */
export function figuresOf(cart: Cart, stored: Stored['history'], moment: Moment): HistoryFigures | undefined {
  const { customer, currency, history: madeUp } = cart;
  if (!madeUp) return customer.id || customer.email ? new HistoryFigures(stored ?? [], moment) : undefined;
  const { orderCount = 1, totalSpent = 0, daysSinceLastOrder = 0 } = madeUp;
  const day = moment.local.day - daysSinceLastOrder;
  const row: Row = [day, currency.code, orderCount, String(totalSpent), startOfDay(day, moment.timeZone)];
  return new HistoryFigures([{ rows: orderCount > 0 ? [row] : [], latest: [] }], moment);
}

/** What a shop's rule is told. `withinDays` means today and that many calendar days before it, up to 1,095. */
export interface StoredCustomer {
  /** The stored ones alone. Those that the cart names are in its `customer`. */
  readonly groups: readonly string[];
  /** Undefined without an order. */
  readonly daysSinceLastOrder: number | undefined;
  orderCount(withinDays?: number): number;
  /** In minor units of the cart's currency. */
  totalSpent(withinDays?: number): number;
}

export function storedCustomerOf(cart: Cart, stored: Stored, moment: Moment): StoredCustomer | undefined {
  const figures = figuresOf(cart, stored.history, moment);
  if (!figures) return undefined;
  return {
    groups: stored.groups ?? [],
    daysSinceLastOrder: figures.daysSinceLastOrder,
    orderCount: (withinDays) => figures.orderCount(withinDays),
    totalSpent: (withinDays) => Number(figures.totalSpent(cart.currency.code, withinDays)),
  };
}
