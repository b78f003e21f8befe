/*
 * One slow transaction on a code's last use would keep a whole rush waiting for its outcome. So each of the last uses has
 * a ticket. The order that draws it tries that share until it has a use or the share is full, and an order that finds no
 * ticket left need not wait. A ticket never gives room, and it lapses with the census that it belongs to.
 */
import { expiring, itemKind } from '../../platform/table/items.ts';
import type { Key, Table } from '../../platform/table/table.ts';
import { mapCounts } from './counts.ts';
import { KEPT_MS, type Share, type Shares } from './shares.ts';
import type { Need } from './uses.ts';

/** Tickets are for a share's third last use, its second last, and its last. */
const PLACES = [3, 2, 1];

const TICKET = itemKind<null, Key>({ type: 'census', key: (key) => key });

/** Gives the number of the share that the order must then keep trying. */
export async function drawTicket(
  table: Table,
  shares: Shares,
  { add }: Need,
  { takenAt, withRoom }: { readonly takenAt: number; readonly withRoom: readonly number[] },
): Promise<number | 'full'> {
  function keyOf(number: number, place: number): Key {
    const { pk, sk } = shares.keyOf(number, 'CENSUS');
    return { pk, sk: `${sk}#${takenAt}#${place}` };
  }
  function hasLeft(share: Share, uses: number): boolean {
    const needed = mapCounts(add, () => BigInt(uses));
    return shares.hasRoom(share, needed);
  }
  const tickets = withRoom.flatMap((number) => PLACES.map((place) => keyOf(number, place)));
  // A round is lost only to an order that has drawn a ticket, so they come to an end.
  for (;;) {
    const [listed, drawn] = await Promise.all([shares.read(withRoom), table.getAll(tickets)]);
    const open = listed.flatMap((share, position): { number: number; place?: number }[] => {
      if (hasLeft(share, PLACES.length + 1)) return [share];
      const place = PLACES.find((each, at) => hasLeft(share, each) && !drawn[position * PLACES.length + at]);
      return place ? [{ number: share.number, place }] : [];
    });
    const chosen = open[Math.floor(Math.random() * open.length)];
    if (!chosen?.place) return chosen?.number ?? 'full';
    const ticket = TICKET.item(keyOf(chosen.number, chosen.place), null, expiring(new Date(takenAt + KEPT_MS)));
    if (!(await table.put(ticket))) return chosen.number;
  }
}
