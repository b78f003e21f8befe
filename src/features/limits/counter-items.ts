import type { Clock } from '../../base/clock.ts';
import { StoreUnavailable } from '../../base/problems.ts';
import { attempts, type RetryPolicy } from '../../base/retry.ts';
import { getTogether } from '../../platform/table/get-together.ts';
import { nameOf, type Key, type Table } from '../../platform/table/table.ts';
import { Census, suitsCensus } from './census.ts';
import { sumOf, type Counts } from './counts.ts';
import { Shares } from './shares.ts';
import { nextSpread, type Spread } from './spread.ts';
import { countsIn, lock, toCounter, unlock, type StoredCounter } from './stored-counter.ts';
import type { List } from './tickets.ts';
import { laterOf, type CounterChange, type Need } from './uses.ts';

/** A closed share tells of a new spread at once. This keeps a function from relying on one for long. */
const REMEMBERED_MS = 1_000;
/** About a second and a half in all, after which the function that holds the lock is taken for dead. */
const WAITING: RetryPolicy = { attempts: 14, firstPauseMs: 100, longestPauseMs: 250 };
const AWAITING_NOTICE: RetryPolicy = { attempts: 14, firstPauseMs: 20, longestPauseMs: 30 };
const UNLOCKING: RetryPolicy = { attempts: 20, firstPauseMs: 4, longestPauseMs: 100 };

/** Gives `unread`, or else an empty counter, for a key that was not asked for. */
type CounterAt = (key: Key, unread?: StoredCounter) => StoredCounter;

export function byKey(counters: readonly StoredCounter[]): CounterAt {
  const byName = new Map(counters.map((counter) => [nameOf(counter.key), counter]));
  return (key, unread) => byName.get(nameOf(key)) ?? unread ?? toCounter(key, undefined);
}

/** Reads counters' own items, remembers those that are spread, and takes a counter from one spread to the next. */
export class CounterItems {
  private readonly spread = new Map<string, { counter: StoredCounter; readAt: number }>();
  private readonly lists = new Map<string, List>();
  private readonly redealing = new Map<string, Promise<StoredCounter>>();

  constructor(
    private readonly table: Table,
    private readonly clock: Clock,
    /** A census may be late, and so is off where the caches are. */
    private readonly takesCensus = false,
  ) {}

  /** Never stale. */
  async read(keys: readonly Key[], onThrottled?: () => void): Promise<StoredCounter[]> {
    const readAt = this.now();
    const items = await getTogether(this.table, keys, onThrottled);
    return keys.map((key, position) => this.remember(toCounter(key, items[position]), readAt));
  }

  private async reread(seen: StoredCounter): Promise<StoredCounter> {
    const [counter = seen] = await this.read([seen.key]);
    return counter;
  }

  /** A spread counter may come from memory. It is current for as long as one of its shares is open. */
  async recall(keys: readonly Key[], onThrottled?: () => void): Promise<CounterAt> {
    const known = keys.flatMap((key) => {
      const entry = this.spread.get(nameOf(key));
      return entry && Math.abs(this.now() - entry.readAt) < REMEMBERED_MS ? entry.counter : [];
    });
    const unknown = keys.filter((key) => !known.some((counter) => nameOf(counter.key) === nameOf(key)));
    return byKey([...known, ...(await this.read(unknown, onThrottled))]);
  }

  /** What follows a spread whose shares are being closed. It may be locked still, or have been followed in turn. */
  async after(counter: StoredCounter, spread: Spread): Promise<StoredCounter> {
    for await (const _round of attempts(AWAITING_NOTICE)) {
      const notice = await this.sharesOf(counter, spread).readNotice();
      if (!notice) continue;
      const next = toCounter(counter.key, notice);
      if (next.spread && !next.isLocked) return this.remember(next, this.now());
      break;
    }
    return this.reread(counter);
  }

  sharesOf({ key }: StoredCounter, spread: Spread): Shares {
    return new Shares(this.table, key, spread);
  }

  censusOf(counter: StoredCounter, spread: Spread, need: Need): Census | undefined {
    if (!this.takesCensus || !suitsCensus(spread, need)) return undefined;
    return new Census(this.table, this.clock, this.sharesOf(counter, spread), need, this.lists);
  }

  /** The counter with all that its shares have counted. Closed shares keep their numbers, so none is counted twice. */
  async merged(counter: StoredCounter): Promise<StoredCounter> {
    if (!counter.spread) return counter;
    const counts = sumOf([counter.counts, ...(await this.sharesOf(counter, counter.spread).counts())]);
    return { ...counter, counts, spread: undefined };
  }

  /**
   * Merges the counter's shares and deals its room out again, to suit this change. A `width` of 0 leaves it one item.
   * If another function is at it already, this waits for that one. Gives the counter as it then stands.
   */
  redeal(counter: StoredCounter, change: CounterChange, width: number): Promise<StoredCounter> {
    const name = nameOf(counter.key);
    const running =
      this.redealing.get(name) ?? this.lockAndDeal(counter, change, width).finally(() => this.redealing.delete(name));
    this.redealing.set(name, running);
    return running;
  }

  now(): number {
    return this.clock.now().getTime();
  }

  private remember(counter: StoredCounter, readAt: number): StoredCounter {
    if (counter.spread && !counter.isLocked) this.spread.set(nameOf(counter.key), { counter, readAt });
    else this.spread.delete(nameOf(counter.key));
    return counter;
  }

  private async lockAndDeal(seen: StoredCounter, change: CounterChange, width: number): Promise<StoredCounter> {
    let counter = seen;
    if (seen.isLocked) {
      if (seen.spread) counter = await this.after(seen, seen.spread);
      for await (const round of attempts(WAITING)) {
        if (round > 0) counter = await this.reread(seen);
        if (counter.turn !== seen.turn) return counter;
      }
    }
    for await (const _round of attempts(UNLOCKING)) {
      const { failed, busy } = await this.table.tryTransact([lock(counter)]);
      if (failed.length === 0 && busy.length === 0) {
        const next = await this.deal(counter, change, width);
        if (seen.spread) await this.sharesOf(seen, seen.spread).retire(next.item, this.now());
        return next;
      }
      counter = await this.reread(seen);
      if (counter.turn !== seen.turn) return counter;
    }
    throw new StoreUnavailable(new Error('A counter stayed too busy to be spread'));
  }

  private async deal(locked: StoredCounter, change: CounterChange, width: number): Promise<StoredCounter> {
    const former = locked.spread;
    let shares: Counts[] = [];
    if (former) {
      await this.sharesOf(locked, former).close();
      shares = await this.sharesOf(locked, former).counts();
    }
    // Orders may have added to an item that was not spread, up to the moment of the lock.
    let counter = former ? { ...locked, isLocked: true } : await this.reread(locked);
    for await (const _round of attempts(UNLOCKING)) {
      if (!counter.isLocked || counter.spread?.id !== former?.id) return counter;
      const zeros = Object.fromEntries(Object.keys(change.add).map((name) => [name, 0n]));
      const counts = sumOf([zeros, countsIn(counter, change.period, shares)]);
      const spread = width > 0 ? nextSpread(counts, change, former, { width, since: this.now() }) : undefined;
      const write = unlock(counter, counts, laterOf(counter.period, change.period), spread);
      // Where the item is only busy, the write still holds, and a read would wait behind everyone else's.
      const { failed, busy } = await this.table.tryTransact([write]);
      if (failed.length > 0 || busy.length === 0) counter = await this.reread(locked);
    }
    throw new StoreUnavailable(new Error('A counter stayed too busy to be spread'));
  }
}
