/*
 * One slow transaction on a code's last use would keep a whole rush waiting for its outcome. So each of the last uses has
 * a ticket. The order that draws it tries that share until it has a use or the share is full, and an order that finds no
 * ticket left need not wait. A ticket never gives room, and it lapses with the census that it belongs to.
 */
import { sumBy } from '../../base/sum.ts';
import { expiring, itemKind } from '../../platform/table/items.ts';
import type { Key, Table } from '../../platform/table/table.ts';
import { countIn } from './counts.ts';
import { KEPT_MS, type Shares } from './shares.ts';

/** What one request can read. While more uses are left, an order needs no ticket. */
const MAX_TICKETS = 100;

/** The shares that a census found room in. */
export interface List {
  /** When all the shares were read. */
  readonly takenAt: number;
  /** The same of the list before it, or 0. Lists that are taken at once agree in this, and so share their tickets. */
  readonly follows: number;
  readonly withRoom: readonly number[];
}

const TICKET = itemKind<null, Key>({ type: 'census', key: (key) => key });

/** Gives the number of the share that the order must then keep trying. `uses` names the count that is limited. */
export async function drawTicket(table: Table, shares: Shares, uses: string, list: List): Promise<number | 'full'> {
  const rooms = (await shares.read(list.withRoom)).flatMap((share) => {
    const left = Number(countIn(shares.roomIn(share), uses));
    return left > 0 ? { number: share.number, left } : [];
  });
  if (sumBy(rooms, ({ left }) => left) > MAX_TICKETS) return anyShareOf(rooms);

  // A share's tickets count down to its last use, so those of the uses that are gone need not be read.
  let open = rooms.flatMap(({ number, left }) => {
    const { pk, sk } = shares.keyOf(number, 'CENSUS');
    return Array.from({ length: left }, (_, at) => ({ number, key: { pk, sk: `${sk}#${list.follows}#${left - at}` } }));
  });
  const ttl = expiring(new Date(list.takenAt + KEPT_MS));
  while (open.length > 0) {
    const drawn = await table.getAll(open.map(({ key }) => key));
    open = open.filter((_, position) => !drawn[position]);
    const chosen = anyShareOf(open);
    for (const { number, key } of open) {
      if (number === chosen && !(await table.put(TICKET.item(key, null, ttl)))) return number;
    }
    open = open.filter(({ number }) => number !== chosen);
  }
  return 'full';
}

function anyShareOf(all: readonly { readonly number: number }[]): number | 'full' {
  return all[Math.floor(Math.random() * all.length)]?.number ?? 'full';
}
