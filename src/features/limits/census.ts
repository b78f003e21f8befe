/*
 * How a rush finds a code's last uses, and learns that they are gone, without a lock. The first order that samples only
 * full shares reads them all, and publishes a list of those with room. Later ones look there, and the first that finds
 * nothing left empties the list. An empty list means that the code is used up. Only a use that is given back, or whose
 * ticket was not used, can prove a list wrong. So one is trusted for half a second, and some reader takes it anew before
 * then. It never gives room: each share's own condition does.
 */
import type { Clock } from '../../base/clock.ts';
import { expiring, itemKind } from '../../platform/table/items.ts';
import type { Key, Table } from '../../platform/table/table.ts';
import { usesName } from './counts.ts';
import { KEPT_MS, sampleOf, type Shares } from './shares.ts';
import { admits, NARROW, type Spread } from './spread.ts';
import { drawTicket, type List } from './tickets.ts';
import type { Need } from './uses.ts';

const LIFE_MS = 500;
const COPIES = 8;
/** The chance that a reader renews a list is the part of its life that is over, to this power. */
const RENEWAL_POWER = 12;
/** Hardly a reader would renew a list that is younger, so a function may go by the one that it remembers. */
const LIVES_IN_MEMORY = 0.6;
/** A list that nobody has renewed for so many lives shows that the rush is over. */
const LIVES_OF_A_RUSH = 4;

const CENSUS = itemKind<List, Key>({ type: 'census', key: (key) => key });

/** Only for a limit on uses alone, since what is left of a budget may still fit a smaller order. */
export function suitsCensus(spread: Spread, need: Need): boolean {
  const uses = usesName(need.period !== undefined);
  const isOfUses = [spread.dealt, need.limits].every((limits) => Object.keys(limits).join() === uses);
  return spread.funded > NARROW && isOfUses && need.add[uses] === 1n && admits(spread, need);
}

export class Census {
  constructor(
    private readonly table: Table,
    private readonly clock: Clock,
    private readonly shares: Shares,
    private readonly need: Need,
    /** The last list that this function has seen of each spread. */
    private readonly seen: Map<string, List>,
  ) {}

  /** Whether this function has just seen a list, and so knows that few shares have room. */
  get isUnderWay(): boolean {
    return this.recall() !== undefined;
  }

  /** Whether that list was empty. */
  get wasUsedUp(): boolean {
    return this.recall()?.withRoom.length === 0;
  }

  /** Undefined if there is no list to go by. */
  async isUsedUp(): Promise<boolean | undefined> {
    const list = await this.read();
    return typeof list === 'object' ? list.withRoom.length === 0 : undefined;
  }

  /** The number of a share with room. Undefined once the rush is over, when a new deal keeps nobody waiting. */
  async findShare(): Promise<number | 'full' | undefined> {
    if (this.wasUsedUp) return 'full';
    const list = (await this.read()) ?? (await this.take(0));
    if (list === 'over') return undefined;
    if (list.withRoom.length === 0) return 'full';
    const found = await drawTicket(this.table, this.shares, usesName(this.need.period !== undefined), list);
    // The order is priced again meanwhile.
    if (found === 'full') void this.publish({ ...list, withRoom: [] });
    return found;
  }

  private recall(): List | undefined {
    const list = this.seen.get(this.shares.spread.id);
    return list && this.livesOf(list) < LIVES_IN_MEMORY ? list : undefined;
  }

  private async read(): Promise<List | 'over' | undefined> {
    const list = await CENSUS.get(this.table, this.shares.keyOf(Math.floor(Math.random() * COPIES), 'CENSUS'));
    if (!list) return undefined;
    const lives = this.livesOf(list);
    if (lives > LIVES_OF_A_RUSH) return 'over';
    this.seen.set(this.shares.spread.id, list);
    return lives ** RENEWAL_POWER < Math.random() ? list : this.take(list.takenAt);
  }

  private async take(follows: number): Promise<List> {
    const takenAt = this.clock.now().getTime();
    const all = await this.shares.read(sampleOf(this.shares.spread, Infinity));
    const withRoom = all.flatMap((share) => (this.shares.hasRoom(share, this.need.add) ? share.number : []));
    return this.publish({ takenAt, follows, withRoom });
  }

  /** A copy that is not written costs others some reads, and fails no order. */
  private async publish(list: List): Promise<List> {
    this.seen.set(this.shares.spread.id, list);
    const keys = Array.from({ length: COPIES }, (_, copy) => this.shares.keyOf(copy, 'CENSUS'));
    const ttl = expiring(new Date(list.takenAt + KEPT_MS));
    await Promise.allSettled(keys.map((key) => this.table.put(CENSUS.item(key, list, ttl))));
    return list;
  }

  private livesOf({ takenAt }: List): number {
    return Math.abs(this.clock.now().getTime() - takenAt) / LIFE_MS;
  }
}
