/*
 * A page holds a list's entries for many orders, at one write unit for some twenty. They all lie in one span of time,
 * which starts its sort key. The pages of one span overlap, so a reader takes them whole.
 */
import { compareText } from '../../base/compare.ts';
import { remember } from '../../base/remember.ts';
import { sha256, shardOf } from '../../platform/hash.ts';
import { itemKind } from '../../platform/table/items.ts';
import { readRange, type Sorted } from '../../platform/table/ranges.ts';
import type { Between, Item, Key, Table } from '../../platform/table/table.ts';

export const PUTS_AT_ONCE = 25;
const PAGES_A_READ = 50;

/** How much of an instant's text names each span. */
const LENGTHS = { second: 19, minute: 16, hour: 13, day: 10 };
type Span = keyof typeof LENGTHS;
const LONG_SPANS = ['minute', 'hour', 'day'] as const;
const STRIPES = [0, 1, 2, 3];

/** An order's sort key, and the lists that it belongs in. */
export type ListEntry = readonly [key: string, lists: readonly string[]];

export const spanOf = (key: string, span: Span): string => key.slice(0, LENGTHS[span]);

/** Version 0.2.0 reads only the pages of a second. */
export const PAGE = itemKind<string[], Key>({ type: 'page', key: (key) => key, formats: { 1: true } });
const LONG_PAGE = itemKind<string[], Key>({ type: 'page', key: (key) => key });

/** Its key follows from its content, so that a page which is written again replaces itself. */
export function pageOf(list: string, span: Span, keys: readonly string[]): Item {
  const entries = keys.map((key) => key.slice(LENGTHS[span]));
  const content = entries.join();
  const sk = `${spanOf(keys[0] ?? '', span)}#${sha256(content).toString('base64url', 1, 13)}`;
  return span === 'second'
    ? PAGE.item({ pk: `PAGES#${shardOf(content, STRIPES.length)}#${list}`, sk }, entries)
    : LONG_PAGE.item({ pk: `PAGES#${span}#${list}`, sk }, entries);
}

/** One page a list and day, of the shortest span that holds it, so that no span has many. */
export function spanPages(entries: readonly ListEntry[]): Item[] {
  const groups = new Map<string, { list: string; keys: string[] }>();
  for (const [key, lists] of entries) {
    for (const list of lists) remember(groups, spanOf(key, 'day') + list, () => ({ list, keys: [] })).keys.push(key);
  }
  return Array.from(groups.values(), ({ list, keys }) => {
    const holdsAll = (span: Span): boolean => new Set(keys.map((key) => spanOf(key, span))).size === 1;
    return pageOf(list, LONG_SPANS.find(holdsAll) ?? 'day', keys);
  });
}

export interface Shelf {
  readonly pk: string;
  readonly span: Span;
}

export const secondsOf = (list: string): Shelf[] => STRIPES.map((n) => ({ pk: `PAGES#${n}#${list}`, span: 'second' }));
export const longSpansOf = (list: string): Shelf[] => LONG_SPANS.map((span) => ({ pk: `PAGES#${span}#${list}`, span }));

export async function* readPages(
  table: Table,
  { pk, span }: Shelf,
  [first, last]: Between,
  descending: boolean,
): AsyncGenerator<Sorted<undefined>> {
  let keys: string[] = [];
  const between = [spanOf(first, span), `${spanOf(last, span)}$`] as const;
  for await (const { key, value } of readRange(table, { pk, between, descending }, PAGES_A_READ)) {
    const start = spanOf(key, span);
    if (keys[0] && spanOf(keys[0], span) !== start) {
      yield* inOrder(keys, [first, last], descending);
      keys = [];
    }
    keys.push(...PAGE.read(value).map((rest) => start + rest));
  }
  yield* inOrder(keys, [first, last], descending);
}

export async function* inOrder(
  keys: readonly string[],
  [first, last]: Between,
  descending: boolean,
): AsyncGenerator<Sorted<undefined>> {
  const inRange = keys.filter((key) => key >= first && key <= last);
  for (const key of inRange.sort((a, b) => compareText(a, b) * (descending ? -1 : 1))) yield { key, value: undefined };
}
