/*
 * In a rush of varied carts, a batch of 40 orders adds to 200 sums, and so does each of the other publishers. A batch
 * therefore stores its additions with its marks, as a few tallies. The stream brings all the tallies of one list to one
 * publisher, which adds up those of many batches, and deletes them in the transaction that writes the sums.
 */
import { randomUUID } from 'node:crypto';
import { chunks } from '../../base/chunks.ts';
import { shardOf } from '../../platform/hash.ts';
import { assertReadable, itemKind } from '../../platform/table/items.ts';
import { pack, unpack } from '../../platform/table/packing.ts';
import { MAX_TRANSACTION_WRITES, type Item, type Key, type Write } from '../../platform/table/table.ts';
import { isShared } from '../limits/keys.ts';
import { fromTexts, targetOf, toTexts, type Addition } from './tally.ts';

export const TALLY_LISTS = Array.from({ length: 8 }, (_, list) => `TALLIES#${list}`);
/** Beside an order's mark, or a tally. */
export const MAX_ADDITIONS = MAX_TRANSACTION_WRITES - 1;
/** The marks of so many orders fit one transaction with their tallies, however many additions each has. */
export const ORDERS_A_TALLY = 45;

export const TALLY = itemKind<null, Key>({ type: 'tally', key: (key) => key });

/** A tally is written and deleted, so it pays only for more sums than that. An erasure would not find a customer in one. */
export const suitsTallies = (additions: readonly Addition[]): boolean =>
  additions.length > 2 * TALLY_LISTS.length &&
  additions.every((each) => !('counter' in each) || isShared(each.counter));

export function tallyWrites(additions: readonly Addition[]): Write[] {
  const lists = additions.map((each) => shardOf(targetOf(each), TALLY_LISTS.length));
  return TALLY_LISTS.flatMap((pk, list) => {
    const own = additions.filter((_, position) => lists[position] === list);
    return chunks(own, MAX_ADDITIONS).map((some) => {
      const [bytes = ''] = pack(toTexts(some), Number.MAX_SAFE_INTEGER);
      return { put: TALLY.item({ pk, sk: randomUUID() }, null, { bytes }) };
    });
  });
}

export function additionsIn(item: Item): Addition[] {
  assertReadable(item);
  return fromTexts(unpack([item]));
}
