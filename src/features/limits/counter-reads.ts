import type { Clock } from '../../base/clock.ts';
import type { Counter, Usage } from '../../engine/context/counters.ts';
import type { ReadOptions } from '../../engine/context/sales-reader.ts';
import { BusyCache } from '../../platform/table/busy-cache.ts';
import { nameOf, type Key } from '../../platform/table/table.ts';
import type { CounterItems } from './counter-items.ts';
import { countIn, exceeded, filterCounts, mapCounts, spentName, sumOf, toUsage, usesName } from './counts.ts';
import type { Counts } from './counts.ts';
import { counterKey, isShared } from './keys.ts';
import { sampleOf } from './shares.ts';
import { NARROW, shareCount, type Spread } from './spread.ts';
import { countsIn, isNewPeriod, type StoredCounter } from './stored-counter.ts';
import { periodOf, type CounterChange, type Need } from './uses.ts';

/** The numbers of the shares to read. */
type Choice = (spread: Spread) => number[];

/** An order asks only whether the spread is still open, which a share without room tells too. */
const anyShare: Choice = (spread) => [Math.floor(Math.random() * shareCount(spread))];
/** Where a quote looks for room: at first, and before it adds all the shares up. */
const SAMPLES = {
  first: (spread) => sampleOf(spread, 2),
  second: (spread) => sampleOf(spread, 16),
} satisfies Record<string, Choice>;
/** Only a rush takes so many orders' worth of room while a reading is kept. */
const AMPLE_ORDERS = 1_000n;

/** A counter at one moment. Where it is spread, it has at least this room. */
interface Reading {
  readonly counter: StoredCounter;
  readonly room: Counts;
  /** Whether quotes may go on using it, however seldom this function asks: it is busy, or far from its limits. */
  readonly mayKeep: boolean;
  /** Present where a census tells. */
  readonly isUsedUp?: boolean;
}

/** Reads counters for pricing, which asks only whether there is room. */
export class CounterReads {
  private readonly readings: BusyCache<Reading>;
  private readonly sums: BusyCache<StoredCounter>;
  /** Counters that an order of this process has just found full, and that it is about to be priced on again. */
  private readonly full = new Set<string>();

  constructor(
    private readonly items: CounterItems,
    clock: Clock,
    ttlMs: number,
  ) {
    this.readings = new BusyCache(clock, ttlMs, ({ mayKeep }) => mayKeep);
    this.sums = new BusyCache(clock, ttlMs);
  }

  async read(counters: readonly Counter[], options: ReadOptions): Promise<Usage[]> {
    const load = (some: Counter[]): Promise<Reading[]> => this.load(some, options);
    const [shared, own] = [counters.filter(isEveryones), counters.filter((counter) => !isEveryones(counter))];
    // A customer's own counters are never late. They go in the same request as the others, where those are read.
    const readings = await Promise.all([
      options.mayLag ? this.readings.read(shared, nameOfCounter, load) : load(shared),
      load(own),
    ]);
    const byName = new Map(readings.flat().map((reading) => [nameOf(reading.counter.key), reading]));
    return Promise.all(counters.map((counter) => this.usageOf(counter, byName.get(nameOfCounter(counter)), options)));
  }

  changed(key: Key): void {
    this.readings.forget(nameOf(key));
    this.sums.forget(nameOf(key));
  }

  foundFull({ key }: CounterChange): void {
    if (isShared(key)) this.full.add(nameOf(key));
  }

  private async load(counters: readonly Counter[], { mayLag, willClaim }: ReadOptions): Promise<Reading[]> {
    let isThrottled = false;
    const stored = await this.items.recall(counters.map(counterKey), () => (isThrottled = true));
    return Promise.all(
      counters.map(async (asked) => {
        const [counter, need] = [stored(counterKey(asked)), needOf(asked)];
        // Orders that only read a counter never conflict on it, so this is their one sign that it is busy.
        if (isThrottled && willClaim && !counter.spread && Object.keys(need.limits).length > 0) {
          return this.look(await this.items.redeal(counter, { key: counter.key, ...need }, NARROW), anyShare);
        }
        if (!counter.spread) return { counter, room: {}, mayKeep: isThrottled || hasAmpleRoom(counter, need) };
        const reading = await this.look(counter, willClaim ? anyShare : SAMPLES.first);
        const { spread } = reading.counter;
        if (!spread) return reading;
        const census = willClaim || mayLag ? this.items.censusOf(counter, spread, need) : undefined;
        // The room that a share shows then is set aside for another order.
        if (census?.wasUsedUp) return { ...reading, isUsedUp: true };
        if (Object.keys(need.limits).every((name) => showsRoom(spread, reading.room, need, name))) return reading;
        const isUsedUp = await census?.isUsedUp();
        if (isUsedUp !== undefined) return { ...reading, isUsedUp };
        return willClaim ? reading : this.look(reading.counter, SAMPLES.second);
      }),
    );
  }

  private async look(counter: StoredCounter, choose: Choice): Promise<Reading> {
    const { spread } = counter;
    if (!spread) return { counter, room: {}, mayKeep: false };
    const shares = this.items.sharesOf(counter, spread);
    const sample = await shares.read(choose(spread));
    if (!counter.isLocked && sample.some(({ isClosed }) => isClosed)) {
      return this.look(await this.items.after(counter, spread), choose);
    }
    const room = sumOf(sample.map((share) => shares.roomIn(share)));
    return { counter, room, mayKeep: true };
  }

  private async usageOf(
    asked: Counter,
    reading: Reading | undefined,
    { mayLag, willClaim }: ReadOptions,
  ): Promise<Usage> {
    if (!reading) throw new Error('A counter was not read');
    const { counter, room } = reading;
    const period = periodOf(asked);
    const usage = (counts: Counts): Usage => toUsage(counts, period !== undefined);
    const { spread } = counter;
    const wasFull = willClaim && this.full.delete(nameOf(counter.key));
    if (!spread || isNewPeriod(counter, period)) return usage(countsIn(counter, period));

    const need = needOf(asked);
    if (reading.isUsedUp !== undefined) return usage(reading.isUsedUp ? need.limits : {});
    const frozen = filterCounts(counter.counts, (_, name) => spread.frozen.includes(name));
    const open = Object.keys(need.limits).filter((name) => !(name in frozen));
    // An order's claim finds out by itself. A frozen number without room settles the matter too.
    const isDecided =
      (willClaim && (!wasFull || spread.frozen.length > 0)) ||
      (frozen[usesName(period !== undefined)] ?? -1n) >= (need.limits[usesName(period !== undefined)] ?? Infinity) ||
      (Object.keys(need.limits).length > 0 && open.every((name) => showsRoom(spread, room, need, name)));
    if (isDecided) return usage(frozen);

    const merge = (all: StoredCounter[]): Promise<StoredCounter[]> =>
      Promise.all(all.map((each) => this.items.merged(each)));
    const [sum = counter] = await (mayLag
      ? this.sums.read([counter], ({ key }) => nameOf(key), merge)
      : merge([counter]));
    return usage(countsIn(sum, period));
  }
}

const isEveryones = ({ customer }: Counter): boolean => customer === undefined;
const nameOfCounter = (counter: Counter): string => nameOf(counterKey(counter));

/** The most that the cart could add to the counter's limited numbers. */
function needOf(counter: Counter): Need {
  const period = periodOf(counter);
  const { uses, budget } = (counter.of !== 'orders' && counter.limit) || {};
  const add: Record<string, bigint> = {};
  const limits: Record<string, bigint> = {};
  const need = (name: string, most: number, limit: number): void => {
    add[name] = BigInt(Math.max(1, most));
    limits[name] = BigInt(limit);
  };
  if (uses !== undefined) need(usesName(period !== undefined), 1, uses);
  if (budget) need(spentName(budget.currency, period !== undefined), budget.mostTaken, budget.amount);
  return { add, limits, period };
}

function hasAmpleRoom({ counts }: StoredCounter, { add, limits }: Need): boolean {
  const many = mapCounts(add, (count) => count * AMPLE_ORDERS);
  return Object.keys(limits).length > 0 && exceeded(counts, many, limits).length === 0;
}

/** The limit may have been edited since it was dealt out. */
function showsRoom({ dealt }: Spread, room: Counts, { add, limits }: Need, name: string): boolean {
  const former = dealt[name];
  return !!former && countIn(room, name) + countIn(limits, name) - BigInt(former.limit) >= countIn(add, name);
}
