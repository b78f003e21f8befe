import { StoreUnavailable } from '../../base/problems.ts';
import type { Write } from '../../platform/table/table.ts';
import type { CounterItems } from './counter-items.ts';
import { exceeded, filterCounts } from './counts.ts';
import { isShared } from './keys.ts';
import { sampleOf, type Share } from './shares.ts';
import { admits, NARROW, WIDE, type Spread } from './spread.ts';
import { addToItem, countsIn, isNewPeriod, type StoredCounter } from './stored-counter.ts';
import type { CounterChange } from './uses.ts';

/** One conflict is chance. So many in one request mean that the counter needs shares, or more of them. */
const CONFLICTS_TO_SPREAD = 2;
const CONFLICTS_TO_WIDEN = 3;
/** How many shares are read at first, and how many more each time that those are full. */
const SAMPLES = [2, 8, 64];
/** A counter whose sampled shares have been idle for this long becomes one item again. */
const IDLE_MS = 600_000;
const MAX_ROUNDS = 40;

interface Placement {
  readonly write: Write;
  readonly counter: StoredCounter;
  /** The share that a census gave. */
  readonly listed?: number;
}

interface Traffic {
  /** How often this request has found the counter busy. */
  readonly conflicts: number;
  /** A random fraction. One transaction uses the same for all its counters, so that it meets fewer others. */
  readonly start: number;
  /** The share that a census gave it before. It may hold a ticket there, on which others rely, so it tries that first. */
  readonly listed?: number | undefined;
}

/**
 * Finds the item that can take the change: the counter's own, or a share. It spreads and merges as needed. `outdated`
 * means that a later period has begun since the change was worked out.
 */
export async function findRoom(
  items: CounterItems,
  first: StoredCounter,
  change: CounterChange,
  traffic: Traffic,
): Promise<Placement | 'full' | 'outdated'> {
  let counter = first;
  for (let round = 0; round < MAX_ROUNDS; round += 1) {
    // The conflicts were with the counter as it was.
    const conflicts = counter.turn === first.turn ? traffic.conflicts : 0;
    const { spread } = counter;
    if (counter.isLocked) {
      counter = await items.redeal(counter, change, spread?.width ?? NARROW);
    } else if (change.period !== undefined && change.period < (counter.period ?? '')) {
      return 'outdated';
    } else if (spread) {
      const next = await inShares(items, counter, spread, change, { ...traffic, conflicts });
      if (next === 'full' || 'write' in next) return next;
      counter = next;
    } else if (exceeded(countsIn(counter, change.period), change.add, change.limits).length > 0) {
      return 'full';
    } else if (conflicts < CONFLICTS_TO_SPREAD || !isShared(change.key)) {
      return { write: addToItem(counter, change), counter };
    } else {
      counter = await items.redeal(counter, change, NARROW);
    }
  }
  throw new StoreUnavailable(new Error('Other requests kept spreading a counter anew'));
}

const usesOf = ({ counts }: Share): number => Number(counts.uses ?? 0);

/** Gives the counter as it then stands, where the search must start again. */
async function inShares(
  items: CounterItems,
  counter: StoredCounter,
  spread: Spread,
  change: CounterChange,
  { conflicts, start, listed: mine }: Traffic,
): Promise<Placement | 'full' | StoredCounter> {
  const shares = items.sharesOf(counter, spread);
  const census = items.censusOf(counter, spread, change);
  const inShare = (number: number): Placement => ({ write: shares.add(number, change.add, items.now()), counter });

  for (const [step, count] of SAMPLES.entries()) {
    const isMine = step === 0 && mine !== undefined && mine < spread.funded;
    const sample = await shares.read(isMine ? [mine] : sampleOf(spread, count, step === 0 ? start : undefined));
    if (sample.some(({ isClosed }) => isClosed)) return items.after(counter, spread);
    if (isNewPeriod(counter, change.period)) break;
    const frozenLimits = filterCounts(change.limits, (_, name) => spread.frozen.includes(name));
    if (exceeded(counter.counts, change.add, frozenLimits).length > 0) return 'full';

    const lastWrite = Math.max(spread.since, ...sample.map(({ writtenAt }) => writtenAt));
    if (items.now() - lastWrite > IDLE_MS && conflicts === 0) return items.redeal(counter, change, 0);
    if (conflicts >= CONFLICTS_TO_WIDEN && spread.width < WIDE) return items.redeal(counter, change, WIDE);
    if (!admits(spread, change)) break;
    // The least used, so that the shares run out together, and orders do not queue for the last few.
    const [share] = sample.filter((each) => shares.hasRoom(each, change.add)).sort((a, b) => usesOf(a) - usesOf(b));
    if (share) return { ...inShare(share.number), ...(isMine && { listed: mine }) };
    if (sample.length === spread.funded) break;
    // A census takes the place of the largest sample, and of the second once it is under way.
    if (!census || (step === 0 && !isMine && !census.isUnderWay)) continue;
    const listed = await census.findShare();
    if (listed === undefined) break;
    return listed === 'full' ? listed : { ...inShare(listed), listed };
  }
  return items.redeal(counter, change, spread.width);
}
