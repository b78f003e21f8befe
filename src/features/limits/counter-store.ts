import { systemClock, type Clock } from '../../base/clock.ts';
import type { Claims, Counter, Usage } from '../../engine/context/counters.ts';
import type { ReadOptions } from '../../engine/context/sales-reader.ts';
import type { Format } from '../../platform/table/items.ts';
import { mapAtMost } from '../../platform/table/map-at-most.ts';
import { nameOf, type Table, type Write } from '../../platform/table/table.ts';
import { commit, type Contribution } from './commit.ts';
import { byKey, CounterItems } from './counter-items.ts';
import { CounterReads } from './counter-reads.ts';
import { toUsage } from './counts.ts';
import { findRoom } from './find-room.ts';
import { counterKey, isShared } from './keys.ts';
import { countsIn, type StoredCounter } from './stored-counter.ts';
import {
  inLatestPeriod,
  periodOf,
  settleSwap,
  swapsOf,
  useOf,
  type CounterChange,
  type Swap,
  type Uses,
} from './uses.ts';

const MERGED_AT_ONCE = 4;
const NOTHING = { now: [], later: [] };

export interface CounterOptions {
  readonly clock?: Clock;
  /** How late a quote may see a busy counter. */
  readonly ttlMs?: number;
}

export interface PlanRequest {
  /** What the order holds, and gives back unless it is wanted again. */
  readonly held?: Uses | undefined;
  readonly wanted?: Claims | undefined;
  /** Takes what is wanted even past a limit. */
  readonly force?: boolean | undefined;
}

/** A change of a counter, and how often the item that it was sent to has been busy. */
interface Step {
  readonly change: CounterChange;
  readonly counter: StoredCounter;
  readonly conflicts?: number;
  readonly listed?: number | undefined;
}

export interface CounterPlan extends Contribution {
  /** What the order then holds. */
  readonly uses: Uses;
  /** The order's format: format 1 knows no periods. */
  readonly format: Format;
  /** Whether one of its counters is spread. */
  readonly isBusy: boolean;
}

/** The counters behind limits and usage. A busy one spreads itself over many items, and stays exact: see spread.ts. */
export class CounterStore {
  private readonly items: CounterItems;
  private readonly reads: CounterReads;

  constructor(
    private readonly table: Table,
    { clock = systemClock, ttlMs = 0 }: CounterOptions = {},
  ) {
    this.items = new CounterItems(table, clock, ttlMs > 0);
    this.reads = new CounterReads(this.items, clock, ttlMs);
  }

  /** For pricing. Where a counter is spread and its `limit` has room, the usage may be less than the truth. */
  read(counters: readonly Counter[], options: ReadOptions = {}): Promise<Usage[]> {
    return this.reads.read(counters, options);
  }

  /** One usage a counter, in the same order, exact and never stale. */
  async totals(counters: readonly Counter[]): Promise<Usage[]> {
    // A view asks for one counter twice: for its whole life, and for its period.
    const keys = new Map(counters.map(counterKey).map((key) => [nameOf(key), key]));
    const stored = await this.items.read([...keys.values()]);
    const merged = byKey(await mapAtMost(MERGED_AT_ONCE, stored, (counter) => this.items.merged(counter)));
    return counters.map((counter) => {
      const period = periodOf(counter);
      return toUsage(countsIn(merged(counterKey(counter)), period), period !== undefined);
    });
  }

  /** Works out how an order takes, gives back or swaps its uses. Undefined if a limit has no room for them now. */
  async plan(request: PlanRequest): Promise<CounterPlan | undefined> {
    const { held = NOTHING, wanted = NOTHING, force = false } = request;
    const swaps = swapsOf(held, wanted.now);
    // Each goes on by itself, so that a spread counter's shares are read while a customer's counters are.
    // The counters' reads still share one request, since they all begin before anything is awaited.
    const steps = swaps.map(async (swap) => {
      const stored = await this.items.recall(mustBeRead(swap) ? [swap.key] : []);
      const counter = stored(swap.key);
      const { uses, change } = settleSwap(swap, counter.period);
      return { counter, uses, change: force ? { ...change, limits: {} } : change };
    });
    const found = await this.place(steps);
    if (found === 'outdated') return this.plan(request);
    if (found === 'full') return undefined;
    const now = (await Promise.all(steps)).flatMap(({ uses }) => uses);
    const format = now.some(({ period, uses }) => period !== undefined || uses === 0) ? 2 : 1;
    return { ...found, uses: { now, later: wanted.later.map(useOf) }, format };
  }

  /** The same for changes that no limit holds back. What they add to a period that is over counts for the life alone. */
  async planUnlimited(additions: readonly Pick<CounterChange, 'key' | 'add'>[]): Promise<Contribution> {
    const stored = await this.items.recall(additions.map(({ key }) => key));
    const steps = additions.map(({ key, add }) => {
      const counter = stored(key);
      return { counter, change: { key, limits: {}, ...inLatestPeriod(add, counter.period) } };
    });
    const found = await this.place(steps);
    return typeof found === 'object' ? found : this.planUnlimited(additions);
  }

  /**
   * Stores the counters' changes and the other writes in one transaction. False, with nothing stored, if a condition of
   * the other writes fails or a limit's room has gone. A function that gives them is told when one of them was busy.
   */
  commit(
    counters: Contribution,
    others: readonly Write[] | ((wereBusy: boolean) => readonly Write[]),
  ): Promise<boolean> {
    const own = (wereBusy: boolean): Contribution => ({
      writes: typeof others === 'function' ? others(wereBusy) : others,
      again: async ({ failed, busy }) => (failed.length > 0 ? undefined : own(busy.length > 0)),
    });
    return commit(this.table, [own(false), counters]);
  }

  /** Finds each change an item that has room for it now. Where the transaction meets another, it turns to others. */
  private async place(
    steps: readonly (Step | Promise<Step>)[],
  ): Promise<(Contribution & { isBusy: boolean }) | 'full' | 'outdated'> {
    const start = Math.random();
    const all = await Promise.all(
      steps.map(async (step) => {
        const { change, counter, conflicts = 0, listed } = await step;
        if (Object.keys(change.add).length === 0) return [];
        const room = await findRoom(this.items, counter, change, { conflicts, start, listed });
        if (room === 'full') this.reads.foundFull(change);
        if (typeof room === 'string') return room;
        return { ...room, change, conflicts: room.counter.turn === counter.turn ? conflicts : 0 };
      }),
    );
    const placed = all.flat();
    if (!placed.every((each) => typeof each === 'object')) return placed.includes('outdated') ? 'outdated' : 'full';
    return {
      writes: placed.map(({ write }) => write),
      isBusy: placed.some(({ counter }) => counter.spread !== undefined),
      stored: () => placed.forEach(({ change }) => this.reads.changed(change.key)),
      again: async ({ busy }) => {
        const next = placed.map(async ({ change, counter: before, conflicts, listed }, position) => {
          const stored = await this.items.recall(isReadAgain(change) ? [change.key] : []);
          const counter = stored(change.key, before);
          const met = conflicts + Number(busy.includes(position));
          return { change, counter, listed, conflicts: counter.turn === before.turn ? met : 0 };
        });
        const found = await this.place(next);
        return typeof found === 'object' ? found : undefined;
      },
    };
  }
}

/** Only a counter that was read before is read again. */
function isReadAgain({ key, limits, period }: CounterChange): boolean {
  return isShared(key) || period !== undefined || Object.keys(limits).length > 0;
}

/** A customer's counter without a limit or a period can be added to unseen. */
function mustBeRead({ key, held, claim }: Swap): boolean {
  return (
    isShared(key) ||
    (claim?.maxUses ?? claim?.spend?.budget) !== undefined ||
    periodOf(claim?.counter) !== undefined ||
    held.some(({ period }) => period !== undefined)
  );
}
