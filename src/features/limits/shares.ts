import { chunks } from '../../base/chunks.ts';
import { StoreUnavailable } from '../../base/problems.ts';
import { attempts, type RetryPolicy } from '../../base/retry.ts';
import { DAY_MS } from '../../base/time.ts';
import { assertReadable, expiring } from '../../platform/table/items.ts';
import type { Attributes, Cancellation, Item, Key, Table, Write } from '../../platform/table/table.ts';
import { countsOf, exceeded, negated, staysWithin, sumOf, type Counts } from './counts.ts';
import { maximaOf, shareCount, type Spread } from './spread.ts';

/** As many requests as the SDK sends at once. Each is small, since an order on any one of its shares cancels it. */
const CLOSING_AT_ONCE = 50;
const CLOSING: RetryPolicy = { attempts: 30, firstPauseMs: 4, longestPauseMs: 100 };

const NOTICES = 8;
/** Far longer than any function runs, and so can still know of a spread that has ended. */
export const KEPT_MS = DAY_MS;

const LABELS = { type: 'share', format: 2 };

/** A share has no item until it is first written. */
export interface Share {
  readonly number: number;
  readonly counts: Counts;
  readonly isClosed: boolean;
  readonly writtenAt: number;
}

function toShare(number: number, item: Item | undefined): Share {
  if (item) assertReadable(item);
  return { number, counts: countsOf(item), isClosed: item?.closed === 1, writtenAt: Number(item?.at ?? 0) };
}

/** Up to `count` of the funded shares' numbers, evenly spaced. `start`, a fraction, picks the place and the spacing. */
export function sampleOf({ funded }: Spread, count: number, start = Math.random()): number[] {
  const [first, length] = [Math.floor(start * funded), Math.min(count, funded)];
  const spacing = 1 + Math.floor(((start * funded) % 1) * Math.floor(funded / length));
  return Array.from({ length }, (_, step) => (first + step * spacing) % funded);
}

/** The shares of one spread of one counter. */
export class Shares {
  constructor(
    private readonly table: Table,
    private readonly counter: Key,
    readonly spread: Spread,
  ) {}

  async read(numbers: readonly number[]): Promise<Share[]> {
    const items = await this.table.getAll(numbers.map((number) => this.keyOf(number)));
    return numbers.map((number, position) => toShare(number, items[position]));
  }

  async counts(): Promise<Counts[]> {
    return (await this.read(sampleOf(this.spread, Infinity, 0))).map(({ counts }) => counts);
  }

  /** What the share may still count. */
  roomIn({ number, counts }: Share): Counts {
    return sumOf([maximaOf(this.spread, number), negated(counts)]);
  }

  hasRoom({ number, counts }: Share, add: Counts): boolean {
    return exceeded(counts, add, maximaOf(this.spread, number)).length === 0;
  }

  add(number: number, add: Counts, now: number): Write {
    const when = [{ absent: 'closed' }, ...staysWithin(add, maximaOf(this.spread, number))];
    return { update: this.keyOf(number), set: { ...LABELS, at: now }, add, when };
  }

  /** Safe to repeat. */
  async close(more: Attributes = {}): Promise<void> {
    const closing = Array.from({ length: shareCount(this.spread) }, (_, number) => ({
      update: this.keyOf(number),
      set: { ...LABELS, closed: 1, ...more },
    }));
    const together = Math.ceil(closing.length / CLOSING_AT_ONCE);
    await Promise.all(chunks(closing, together).map((writes) => this.closeSome(writes)));
  }

  /**
   * Once the shares are merged, tells those who wait for that what follows, so that they need not all read the one item,
   * and lets the shares expire. They read that item where a notice is missing, so a failure here fails no order.
   */
  async retire(next: Item | undefined, now: number): Promise<void> {
    const ttl = expiring(new Date(now + KEPT_MS));
    const copies = Array.from({ length: NOTICES }, (_, copy) => this.keyOf(copy, 'NOTICE'));
    await Promise.allSettled(
      copies.map((key) => this.table.put({ ...next, ...key, ...LABELS, type: 'notice', ...ttl })),
    );
    await Promise.allSettled([this.close(ttl)]);
  }

  readNotice(): Promise<Item | undefined> {
    return this.table.get(this.keyOf(Math.floor(Math.random() * NOTICES), 'NOTICE'));
  }

  /** Each share has a partition of its own, as has each copy of the spread's census and of its notice. */
  keyOf(number: number, kind: 'SHARE' | 'CENSUS' | 'NOTICE' = 'SHARE'): Key {
    return { pk: `${kind}#${number}#${this.counter.pk}`, sk: this.spread.id };
  }

  private async closeSome(writes: readonly Write[]): Promise<void> {
    // Orders wait for all of these, so one that fails is sent once more.
    const send = (): Promise<Cancellation> => this.table.tryTransact(writes);
    for await (const _round of attempts(CLOSING)) {
      if ((await send().catch(send)).busy.length === 0) return;
      if (writes.length > 1) {
        return void (await Promise.all(
          chunks(writes, Math.ceil(writes.length / 2)).map((half) => this.closeSome(half)),
        ));
      }
    }
    throw new StoreUnavailable(new Error('The shares of a counter stayed busy'));
  }
}
