/*
 * How a rush finds a code's last uses, and learns that they are gone, without a lock. The first order that samples only
 * full shares reads them all, and publishes a list of those with room. Later ones look there, and shorten the list.
 * An empty list means that the code is used up. Only a use that is given back, or whose ticket was not used, can prove a
 * list wrong. So one is trusted for half a second, and some reader takes it anew before then. It never gives room: each
 * share's own condition does.
 */
import type { Clock } from '../../base/clock.ts';
import { expiring, itemKind } from '../../platform/table/items.ts';
import type { Key, Table } from '../../platform/table/table.ts';
import { usesName } from './counts.ts';
import { KEPT_MS, sampleOf, type Shares } from './shares.ts';
import { admits, NARROW, type Spread } from './spread.ts';
import { drawTicket } from './tickets.ts';
import type { Need } from './uses.ts';

const LIFE_MS = 500;
const COPIES = 8;
const SAMPLE = 8;
/** So few shares' uses go by tickets, which one request can read. */
const FEW = 32;
/** The chance that a reader renews a list is the part of its life that is over, to this power. */
const RENEWAL_POWER = 12;
/** A list that nobody has renewed for so many lives shows that the rush is over. */
const LIVES_OF_A_RUSH = 4;

interface List {
  /** When all the shares were last read. */
  readonly takenAt: number;
  readonly withRoom: readonly number[];
}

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
  ) {}

  /** Undefined if there is no list to go by. */
  async isUsedUp(): Promise<boolean | undefined> {
    const list = await this.read();
    return typeof list === 'object' ? list.withRoom.length === 0 : undefined;
  }

  /** The number of a share with room. Undefined once the rush is over, when a new deal keeps nobody waiting. */
  async findShare(): Promise<number | 'full' | undefined> {
    const list = (await this.read()) ?? (await this.take());
    return list === 'over' ? undefined : this.findIn(list);
  }

  private async findIn(list: List): Promise<number | 'full'> {
    if (list.withRoom.length === 0) return 'full';
    if (list.withRoom.length <= FEW) return this.draw(list);
    const start = randomBelow(list.withRoom.length);
    const inTurn = [...list.withRoom.slice(start), ...list.withRoom.slice(0, start)];
    const [sampled] = await this.withRoom(inTurn.slice(0, SAMPLE));
    if (sampled !== undefined) return sampled;
    return this.findIn(await this.publish({ ...list, withRoom: await this.withRoom(inTurn.slice(SAMPLE)) }));
  }

  private async draw(list: List): Promise<number | 'full'> {
    const found = await drawTicket(this.table, this.shares, this.need, list);
    if (found === 'full') await this.publish({ ...list, withRoom: [] });
    return found;
  }

  private async read(): Promise<List | 'over' | undefined> {
    const list = await CENSUS.get(this.table, this.shares.keyOf(randomBelow(COPIES), 'CENSUS'));
    if (!list) return undefined;
    const lives = Math.abs(this.clock.now().getTime() - list.takenAt) / LIFE_MS;
    if (lives > LIVES_OF_A_RUSH) return 'over';
    return lives ** RENEWAL_POWER < Math.random() ? list : this.take();
  }

  private async take(): Promise<List> {
    const takenAt = this.clock.now().getTime();
    return this.publish({ takenAt, withRoom: await this.withRoom(sampleOf(this.shares.spread, Infinity)) });
  }

  /** A copy that is not written costs others some reads, and fails no order. */
  private async publish(list: List): Promise<List> {
    const keys = Array.from({ length: COPIES }, (_, copy) => this.shares.keyOf(copy, 'CENSUS'));
    const ttl = expiring(new Date(list.takenAt + KEPT_MS));
    await Promise.allSettled(keys.map((key) => this.table.put(CENSUS.item(key, list, ttl))));
    return list;
  }

  private async withRoom(numbers: readonly number[]): Promise<number[]> {
    const shares = await this.shares.read(numbers);
    return shares.flatMap((share) => (this.shares.hasRoom(share, this.need.add) ? share.number : []));
  }
}

const randomBelow = (count: number): number => Math.floor(Math.random() * count);
