/*
 * The lists by which orders are found. An order is an item of its own in each of its lists, unless it shares a page with
 * others of its batch, or of the buffer. Only an erasure takes one out, and an order can be in a list twice, so a reader
 * checks what it finds.
 */
import { remember } from '../../base/remember.ts';
import { mapAtMost } from '../../platform/table/map-at-most.ts';
import { mergeSorted, readRange } from '../../platform/table/ranges.ts';
import type { Between, Table } from '../../platform/table/table.ts';
import { codesOf, customersOf } from '../orders/look-ups.ts';
import { orderSortKey, type FrozenOrder, type OrderPlace } from '../orders/stored-order.ts';
import { ReportBuffer } from './buffer.ts';
import { ordersBy, SALE } from './keys.ts';
import { inOrder, longSpansOf, PAGE, pageOf, PUTS_AT_ONCE, readPages, secondsOf, spanOf, type Shelf } from './pages.ts';

const FEWEST_ON_A_PAGE = { busy: 2, quiet: 20 };

export function listsOf({ head, frozen }: FrozenOrder): string[] {
  return [
    ...frozen.sale.offers.map(({ id }) => ordersBy.promotion(id)),
    ...codesOf(frozen).map(ordersBy.code),
    ...customersOf(frozen).map(ordersBy.customer),
    ...(head.reference ? [ordersBy.reference(head.reference)] : []),
  ];
}

/** Whether its entries may wait in the buffer. A promotion's list names no person, so no erasure looks there. */
export const mayWait = (list: string): boolean => list.startsWith(ordersBy.promotion(''));

/** Safe to repeat, so it needs no transaction, which would cost twice as much. */
export async function listOrders(
  table: Table,
  orders: readonly FrozenOrder[],
  isBusy: boolean,
  isWanted: (list: string) => boolean = () => true,
): Promise<void> {
  const groups = new Map<string, { list: string; places: OrderPlace[] }>();
  for (const order of orders) {
    const second = spanOf(order.head.placedAt, 'second');
    for (const list of listsOf(order).filter(isWanted)) {
      remember(groups, second + list, () => ({ list, places: [] })).places.push(order.head);
    }
  }
  const items = [...groups.values()].flatMap(({ list, places }) =>
    places.length < FEWEST_ON_A_PAGE[isBusy ? 'busy' : 'quiet']
      ? places.map((place) => SALE.item([list, place], { orderId: place.orderId }))
      : pageOf(list, 'second', places.map(orderSortKey)),
  );
  await mapAtMost(PUTS_AT_ONCE, items, (item) => table.put(item));
}

/** Takes these orders out of a list. */
export async function unlistOrders(table: Table, list: string, places: readonly OrderPlace[]): Promise<void> {
  const unwanted = new Set(places.map(orderSortKey));
  const pages = await Promise.all(secondsOf(list).map(({ pk }) => table.query({ pk }, (item) => item)));
  for (const page of pages.flatMap(({ items }) => items)) {
    const entries = PAGE.read(page);
    const kept = entries.filter((rest) => !unwanted.has(spanOf(page.sk, 'second') + rest));
    if (kept.length === 0) await table.delete(page);
    else if (kept.length < entries.length) await table.put({ ...page, ...PAGE.attributes(kept) });
  }
  await mapAtMost(PUTS_AT_ONCE, places, (place) => table.delete(SALE.key([list, place])));
}

/** The ids in a list whose sort keys lie between the two. */
export async function* readList(
  table: Table,
  list: string,
  between: Between,
  pageSize: number,
  descending = true,
): AsyncGenerator<string> {
  const pagesIn = (shelf: Shelf) => readPages(table, shelf, between, descending);
  const sources = [readRange(table, { pk: list, between, descending }, pageSize), ...secondsOf(list).map(pagesIn)];
  if (mayWait(list)) {
    // Before the pages, which a flush writes first.
    const { entries } = (await ReportBuffer.read(table)).waiting;
    const waiting = entries.flatMap(([key, lists]) => (lists.includes(list) ? key : []));
    sources.push(inOrder(waiting, between, descending), ...longSpansOf(list).map(pagesIn));
  }
  for await (const { key } of mergeSorted<unknown>(sources, descending ? 'descending' : 'ascending'))
    yield key.slice(key.indexOf('#') + 1);
}
