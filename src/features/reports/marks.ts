/*
 * An order's mark says what of it the reports hold. It is written in the same transaction as the numbers, on the
 * condition that it has not changed, so each order counts once however often and in whatever batches its records come.
 *
 * The first release wrote empty marks instead: COUNTED#n for the nth transaction that added an order's usage, and
 * UNCOUNTED#n for the nth that took it off. Those are still read. Today's mark has the key of its COUNTED#0.
 */
import { chunks } from '../../base/chunks.ts';
import { itemKind } from '../../platform/table/items.ts';
import { putNew, unchanged, type Item, type Key, type Write } from '../../platform/table/table.ts';
import { isReleased, type Frozen, type OrderHead } from '../orders/stored-order.ts';
import { markKey } from './keys.ts';
import { revenueOf, reversed, usageOf, type Addition, type Sums } from './tally.ts';

const WRITES_AN_EMPTY_MARK = 99;

/** An order at one revision, as far as the reports care. */
export interface Counted extends Sums {
  readonly revision: number;
  readonly attempt: string;
  readonly isLive: boolean;
  /** False for an order from before revenue was reported, until a rebuild. */
  readonly withRevenue: boolean;
}

export interface Mark {
  readonly counted: Counted;
  /** The empty marks that `counted` has taken account of. */
  readonly absorbed: readonly string[];
  /** While a change that needs several transactions is under way: what it started from, and the additions made. */
  readonly unfinished?: { readonly from: Start; readonly done: number } | undefined;
}

/** All that the reports hold of an order: its last counted state, and what the first release did on top. */
export interface Start {
  readonly counted?: Counted | undefined;
  readonly emptyMarks: readonly string[];
}

export const ownMarkKey = (orderId: string): Key => markKey(orderId, 'COUNTED', 0);

const MARK = itemKind<Mark>({ type: 'mark', key: ownMarkKey, formats: { 1: true } });

/** Undefined for no mark, and for an empty one. */
export function markOf(item: Item | undefined): Mark | undefined {
  return item?.turn === undefined ? undefined : MARK.read(item);
}

/** `turn` is that of the mark which it replaces. */
export function putMark(orderId: string, mark: Mark, turn: number | undefined, isNew: boolean): Write {
  const item = MARK.item(orderId, mark, { turn: (turn ?? 0) + 1 });
  return isNew ? putNew(item) : { put: item, when: [unchanged('turn', turn)] };
}

/** The later of what is counted and what the head says. */
export function nextCounted(head: OrderHead, before: Counted | undefined, isRebuild: boolean): Counted {
  const { revision, attempt, total, discount, refunded } = head;
  const withRevenue = isRebuild || head.day !== undefined || before?.withRevenue === true;
  if (before && before.revision >= revision) return { ...before, withRevenue };
  return { revision, attempt, isLive: !isReleased(head), total, discount, refunded, withRevenue };
}

/** A confirmation, say, changes nothing that is counted. */
export function countsTheSame(a: Counted, b: Counted): boolean {
  return (['attempt', 'isLive', 'refunded', 'withRevenue'] as const).every((field) => a[field] === b[field]);
}

/** The other marks that the first release could have written for an order with this first content. */
export function emptyMarkKeys(orderId: string, first: Frozen): Key[] {
  const count = Math.ceil((first.uses.later.length + first.sale.offers.length) / WRITES_AN_EMPTY_MARK);
  return Array.from({ length: count }, (_, chunk) => [
    ...(chunk > 0 ? [markKey(orderId, 'COUNTED', chunk)] : []),
    markKey(orderId, 'UNCOUNTED', chunk),
  ]).flat();
}

export function additionsOf(
  counted: Counted | undefined,
  currency: string,
  frozenAt: (attempt: string) => Frozen,
): Addition[] {
  if (!counted?.isLive) return [];
  const frozen = frozenAt(counted.attempt);
  return [...usageOf(frozen, currency), ...(counted.withRevenue ? revenueOf(frozen, currency, counted) : [])];
}

/** What the first release did when it wrote the marks with these sort keys. */
export function additionsOfEmptyMarks(sortKeys: readonly string[], first: Frozen, currency: string): Addition[] {
  const parts = sortKeys.length > 0 ? chunks(usageOf(first, currency), WRITES_AN_EMPTY_MARK) : [];
  return sortKeys.flatMap((sortKey) => {
    const [step, number] = sortKey.split('#');
    const part = parts[Number(number)] ?? [];
    return step === 'COUNTED' ? part : reversed(part);
  });
}
