import type { Claims } from '../../engine/context/counters.ts';
import { MAX_TRANSACTION_WRITES, putNew, type Range, type Table, type Write } from '../../platform/table/table.ts';
import { commit } from '../limits/commit.ts';
import { CounterStore } from '../limits/counter-store.ts';
import { AMENDMENTS, ORDER, orderItem, readNumbered, RETURN } from './items.ts';
import { HOLD_LISTS } from './keys.ts';
import { heldBy, planLimits } from './limits-participant.ts';
import { discardUnfinished, readFrozen, writeParts } from './order-parts.ts';
import {
  AMENDMENTS_A_PAGE,
  inFormat,
  isReleased,
  isTestOrder,
  type FrozenOrder,
  type NewOrder,
  type OrderHead,
  type StoredOrder,
  type StoredReturn,
} from './stored-order.ts';

/** In all, more than one sweep has time for. */
const HOLDS_A_LIST = 2_000;
/** The head, and the frozen part. */
const OWN_WRITES = 2;

export class OrderStore {
  constructor(
    private readonly table: Table,
    private readonly counters: Pick<CounterStore, 'plan'> = new CounterStore(table),
  ) {}

  find(orderId: string): Promise<OrderHead | undefined> {
    return ORDER.get(this.table, orderId);
  }

  /** The whole order, as it was at this head's revision. `known` is its frozen content, if that is at hand. */
  async open(head: OrderHead, known?: StoredOrder['content']): Promise<StoredOrder> {
    const { orderId, returnCount, amendmentPages = 0 } = head;
    const [content, stored, pages] = await Promise.all([
      known ?? readFrozen(this.table, head).then((frozen) => frozen.content),
      readNumbered(this.table, RETURN, [orderId, returnCount]),
      readNumbered(this.table, AMENDMENTS, [orderId, amendmentPages]),
    ]);
    const amendments = [...pages, content].flatMap((each) => each.amendments ?? []);
    const returns: StoredOrder['returns'][number][] = [];
    for (const { absorbs } of amendments) {
      if (!absorbs) continue;
      const { quote } = (await readFrozen(this.table, { orderId, attempt: absorbs.attempt })).content;
      returns.push(...stored.slice(returns.length, absorbs.returns).map((each) => ({ ...each, formerQuote: quote })));
    }
    const whole = pages.length > 0 ? { ...content, amendments } : content;
    return { head, content: whole, returns: returns.concat(stored.slice(returns.length)) };
  }

  async withFrozen(head: OrderHead): Promise<FrozenOrder> {
    return { head, frozen: await readFrozen(this.table, head) };
  }

  /** Whether these claims could be taken now, in place of those that `former` holds. */
  async hasRoom(claims: Claims, former?: FrozenOrder): Promise<boolean> {
    return (await this.counters.plan({ held: heldBy(former), wanted: claims })) !== undefined;
  }

  /** Stores the order and takes its `now` claims, or does neither: false if its id is taken, or a claim has no room. */
  place(order: NewOrder): Promise<boolean> {
    return this.freeze({ ...order, head: inFormat(order.head, isTestOrder(order.head) ? 2 : 1) }, []);
  }

  /**
   * Stores an order that is frozen anew, whose claims take the place of the former ones in the same transaction. False,
   * with nothing changed, if another change came first or a claim has no room. With `force`, no claim needs room.
   */
  replace(former: FrozenOrder, order: NewOrder, force = false): Promise<boolean> {
    const head = inFormat(order.head, 2);
    const replaced = [...(former.frozen.replaced ?? []), former.head.attempt];
    const { amendments = [] } = order.content;
    if (amendments.length <= AMENDMENTS_A_PAGE) return this.freeze({ ...order, head, replaced }, [], former, force);
    // Each attempt repeats these lists, so their older entries move out. The reports look for the first attempt here.
    const page = {
      amendments: amendments.slice(0, AMENDMENTS_A_PAGE),
      replaced: replaced.splice(1, AMENDMENTS_A_PAGE),
    };
    const amendmentPages = (head.amendmentPages ?? 0) + 1;
    const content = { ...order.content, amendments: amendments.slice(AMENDMENTS_A_PAGE) };
    const put = AMENDMENTS.item([head.orderId, amendmentPages], page);
    const paged = { ...order, head: { ...head, amendmentPages }, content, replaced };
    return this.freeze(paged, [{ put }], former, force);
  }

  /**
   * Stores an order's next revision, with the return that it adds. One that releases the order gives back its `now`
   * claims. False, with nothing changed, if another change came first.
   */
  async advance(
    next: OrderHead,
    added?: StoredReturn,
    { before, plans = [] }: Pick<NewOrder, 'plans'> & { before?: FrozenOrder } = {},
  ): Promise<boolean> {
    const put = added && RETURN.item([next.orderId, next.returnCount], added);
    const head = inFormat(next, added ? RETURN.formatOf(added) : 1);
    const own = { writes: [revisionOf(head), ...(put ? [{ put }] : [])] };
    if (!isReleased(next)) return commit(this.table, [own, ...plans]);
    const held = before ? heldBy(before) : (await readFrozen(this.table, next)).uses;
    const limits = await planLimits(this.counters, { held, head, room: MAX_TRANSACTION_WRITES });
    return limits !== undefined && commit(this.table, [own, ...plans, limits]);
  }

  /** The ids of holds past their deadline. It may lag, and so name an order that has changed since. */
  async lapsedHolds(now: Date): Promise<string[]> {
    const lapsed = (pk: string): Range => ({ index: 'gsi2', pk, between: ['0', now.toISOString()] });
    const pages = await Promise.all(HOLD_LISTS.map((list) => this.table.query(lapsed(list), ORDER.read, HOLDS_A_LIST)));
    return pages.flatMap(({ items }) => items.map(({ orderId }) => orderId));
  }

  /** Deletes what attempts that began before this moment wrote, and never made an order of. */
  discardUnfinished(before: Date): Promise<void> {
    return discardUnfinished(this.table, before);
  }

  private async freeze(order: NewOrder, more: Write[], before?: FrozenOrder, force = false): Promise<boolean> {
    const { head, claims, plans = [], ...frozen } = order;
    // What is reserved stays free, so that a cancellation fits too.
    const others = Math.max(frozen.reservedActions ?? 0, plans.flatMap(({ writes }) => writes).length);
    const room = MAX_TRANSACTION_WRITES - OWN_WRITES - more.length - others;
    const limits = await planLimits(this.counters, { held: heldBy(before), head, claims, room, force });
    if (!limits) return false;
    const busy = before ? head.busy : limits.isBusy || undefined;
    const parts = await writeParts(this.table, head, { ...frozen, uses: limits.uses });
    const own = { writes: [revisionOf(inFormat({ ...head, busy }, limits.format)), ...parts, ...more] };
    return commit(this.table, [own, ...plans, limits]);
  }
}

function revisionOf(head: OrderHead): Write {
  const put = orderItem(head);
  return head.revision === 1
    ? putNew(put)
    : { put, when: [{ attribute: 'revision', is: '=', value: head.revision - 1 }] };
}
