/* Reads the lists and reports across their partitions, as far as the caller asks on. */
import { inChunks, mergeSorted, readRange } from '../../platform/table/ranges.ts';
import type { Between, Item, Range, Table } from '../../platform/table/table.ts';
import { spentName } from '../limits/counts.ts';
import { ORDER } from '../orders/items.ts';
import { ORDER_LISTS, TEST_ORDER_LIST } from '../orders/keys.ts';
import { readFrozen } from '../orders/order-parts.ts';
import { isTestOrder, orderSortKey, type OrderHead, type OrderPlace } from '../orders/stored-order.ts';
import { countedOnce, ReportBuffer } from './buffer.ts';
import {
  DAY,
  dayList,
  daySortKey,
  daysOf,
  STRIPES,
  TOTALS,
  totalsList,
  totalsSortKey,
  type DayPlace,
  type TotalsPlace,
} from './keys.ts';
import { listsOf, readList } from './order-lists.ts';

// Below and above every sort key that starts with a date.
const EARLIEST = '0';
const LATEST = '~';

export interface Span<Place> {
  readonly from?: string | undefined;
  readonly to?: string | undefined;
  /** How many the caller expects to want. More are read if it asks on. */
  readonly limit: number;
  readonly after?: Place | undefined;
}

export interface OrderSpan extends Span<OrderPlace> {
  /** One of `ordersBy`. It holds test orders too. */
  readonly list?: string | undefined;
  /** Without a list, test orders are read in place of the others. */
  readonly currency?: string | undefined;
}

export type DaySpan = Span<DayPlace> & { readonly promotionId?: string | undefined };

const TOTAL_SUMS = ['orders', 'discountedOrders', 'revenue', 'discount', 'refunded'] as const;

export type DayUsage = DayPlace & {
  readonly uses: number;
  readonly spent: bigint;
  readonly revenue?: bigint;
  readonly netSales?: bigint;
};
export type DayTotals = TotalsPlace & Record<(typeof TOTAL_SUMS)[number], bigint>;

/** Newest first. `from` and `to` are instants as `toISOString` writes them, and `to` is not included. */
export async function* readOrders(table: Table, span: OrderSpan): AsyncGenerator<OrderHead> {
  const { list, currency = '', from = EARLIEST, to = LATEST, limit, after } = span;
  // A bare instant sorts before every key that starts with it. The range includes the cursor's own order.
  const resume = after && orderSortKey(after);
  const between = [from, resume && resume < to ? resume : to] as const;
  const heads =
    list === undefined
      ? allOrders(table, isTestOrder({ currency }), between, limit)
      : ordersIn(table, list, between, limit);
  for await (const head of heads) if (orderSortKey(head) !== resume) yield head;
}

/** By day, promotion and currency, with both dates included. A day whose orders were all released has no uses. */
export async function* readDays(table: Table, { promotionId, after, ...span }: DaySpan): AsyncGenerator<DayUsage> {
  const partitionOf = (stripe: number): Range =>
    promotionId === undefined ? { index: 'gsi1', pk: dayList(stripe) } : { pk: daysOf(promotionId, stripe) };
  const rows = readRows(table, DAY, partitionOf, { ...span, after: after && daySortKey(after) });
  for await (const { place, items } of rows) {
    const spent = sum(items, spentName(place.currency, false));
    yield { ...place, uses: Number(sum(items, 'uses')), spent, ...sums(items, ['revenue', 'netSales']) };
  }
}

/** By day and currency, likewise. */
export async function* readTotals(table: Table, { after, ...span }: Span<TotalsPlace>): AsyncGenerator<DayTotals> {
  const partitionOf = (stripe: number): Range => ({ pk: totalsList(stripe) });
  const rows = readRows(table, TOTALS, partitionOf, { ...span, after: after && totalsSortKey(after) });
  for await (const { place, items } of rows) yield { ...place, ...sums(items, TOTAL_SUMS) };
}

async function* allOrders(table: Table, ofTests: boolean, between: Between, limit: number): AsyncGenerator<OrderHead> {
  // Orders lie evenly in 8 partitions or more, so a quarter of a page from each is nearly always enough.
  const pageSize = Math.ceil(limit / 4) + 5;
  const lists = (ofTests ? [TEST_ORDER_LIST] : ORDER_LISTS).map((pk) =>
    readRange(table, { index: 'gsi1', pk, between, descending: true }, pageSize),
  );
  for await (const { value } of mergeSorted(lists, 'descending')) yield ORDER.read(value[0]);
}

async function* ordersIn(table: Table, list: string, between: Between, limit: number): AsyncGenerator<OrderHead> {
  const count = Math.max(limit, 20) + 2;
  for await (const ids of inChunks(readList(table, list, between, count), count)) {
    for (const head of await ORDER.getAll(table, ids)) {
      // An amendment may have taken the order out of the list. It also gave it format 2.
      if (!head.format || listsOf({ head, frozen: await readFrozen(table, head) }).includes(list)) yield head;
    }
  }
}

/** Each row's items, from all stripes and the buffer. */
async function* readRows<Place>(
  table: Table,
  kind: { read(item: Item): Place },
  partitionOf: (stripe: number) => Range,
  { from = EARLIEST, to = LATEST, limit, after }: Span<string>,
): AsyncGenerator<{ place: Place; items: Item[] }> {
  // "!" comes before every character of a key, and "$" follows the "#" after its day.
  const resume = after && `${after}!`;
  const between = [resume && resume > from ? resume : from, `${to}$`] as const;
  const stripes = STRIPES.map((stripe) => readRange(table, { ...partitionOf(stripe), between }, Math.max(limit, 20)));
  const waiting = (await ReportBuffer.read(table)).rows({ ...partitionOf(0), between });
  for await (const { value: items } of mergeSorted([...stripes, waiting], 'ascending')) {
    yield { place: kind.read(items[0]), items: countedOnce(items) };
  }
}

function sum(items: readonly Item[], name: string): bigint {
  return items.reduce((total, item) => total + BigInt((item[name] ?? 0) as number), 0n);
}

function sums<Name extends string>(items: readonly Item[], names: readonly Name[]): Record<Name, bigint> {
  return Object.fromEntries(names.map((name) => [name, sum(items, name)])) as Record<Name, bigint>;
}
