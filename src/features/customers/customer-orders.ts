import { Service } from 'typedi';
import { chunks } from '../../base/chunks.ts';
import { attempts } from '../../base/retry.ts';
import { numberIn } from '../../platform/table/items.ts';
import { mapAtMost } from '../../platform/table/map-at-most.ts';
import { BUSY } from '../../platform/table/once-visible.ts';
import { inChunks } from '../../platform/table/ranges.ts';
import { Table, unchanged, type Item } from '../../platform/table/table.ts';
import { EraseOrder } from '../orders/erase-order.ts';
import { ORDER } from '../orders/items.ts';
import { countedCustomersOf, customersOf } from '../orders/look-ups.ts';
import { isReleased, type FrozenOrder, type OrderHead, type OrderPlace } from '../orders/stored-order.ts';
import { RecentValueStore } from '../recent-values/recent-value-store.ts';
import { ordersBy } from '../reports/keys.ts';
import { markOf, ownMarkKey } from '../reports/marks.ts';
import { OrderContents } from '../reports/order-contents.ts';
import { readList, unlistOrders } from '../reports/order-lists.ts';
import { readOrders } from '../reports/report-reader.ts';
import { HistoryWriter } from './history-writer.ts';
import { customerPartition, ERASURE, type Batch, type PendingErasure } from './items.ts';
import type { Person } from './person.ts';

const A_PAGE = 200;
/** They meet on the customer's counters. */
const ERASED_AT_ONCE = 4;
const ERASED_TOGETHER = 20;

export interface Outcome {
  readonly isDone: boolean;
  readonly searchedTo?: OrderPlace | undefined;
  /** Whether the stream had yet to reach one of the orders, and so may still list it. */
  readonly wasBehind: boolean;
}

const hashesIn = ({ frozen }: FrozenOrder): string[] => [...customersOf(frozen), ...countedCustomersOf(frozen)];
const names = (order: FrozenOrder, { hashes }: Person): boolean =>
  hashesIn(order).some((hash) => hashes.includes(hash));

/**
 * Finds and erases a person's orders. Their lists lack what the stream has not reached, what version 0.1.0 stored, and
 * what was ordered under another alias. So the shop's newest orders are searched too, and then older ones for as long
 * as the person's counters, which every order takes in its own transaction, say that some are missing.
 */
@Service()
export class CustomerOrders {
  constructor(
    private readonly table: Table,
    private readonly eraser: EraseOrder,
    private readonly histories: HistoryWriter,
    private readonly recentValues: RecentValueStore,
  ) {}

  /** Those in the lists, and among the shop's newest. */
  async holds(person: Person): Promise<FrozenOrder[]> {
    const held: OrderHead[] = [];
    const { value: newest = [] } = await this.newestFirst().next();
    for await (const heads of this.listed(person)) held.push(...heads.filter(({ status }) => status === 'held'));
    held.push(...newest.filter(({ status }: OrderHead) => status === 'held'));
    return (await this.open(held)).filter((order) => names(order, person));
  }

  async erase(erasure: PendingErasure, hasTime: () => boolean): Promise<Outcome> {
    const { until = '~', hashes } = erasure;
    if (erasure.batch) await this.finish(erasure.batch, hashes);
    const later = new Set<string>();
    let { searchedTo } = erasure;
    let wasBehind = false;
    const eraseAll = async (orders: readonly FrozenOrder[]): Promise<boolean> => {
      for (const { head } of orders) if (head.placedAt > until && !isReleased(head)) later.add(head.orderId);
      const earlier = orders.filter(({ head }) => head.placedAt <= until);
      for (const some of chunks(earlier, ERASED_TOGETHER)) {
        if (!hasTime()) return false;
        if (!wasBehind) wasBehind = !(await this.streamReaches(some));
        await this.eraseTogether(some, erasure);
      }
      return true;
    };

    for await (const heads of this.listed(erasure)) {
      if (!(await eraseAll(await this.open(heads)))) return { isDone: false, searchedTo, wasBehind };
    }
    for await (const heads of this.newestFirst(searchedTo)) {
      const theirs = (await this.open(heads)).filter((order) => names(order, erasure));
      if (!(await eraseAll(theirs))) return { isDone: false, searchedTo, wasBehind };
      if ((await this.countersOf(hashes)).every((counter) => heldOf(counter) <= later.size)) break;
      searchedTo = heads.map(({ placedAt, orderId }) => ({ placedAt, orderId })).at(-1);
      if (!hasTime()) return { isDone: false, searchedTo, wasBehind };
    }
    await this.dropCounters(hashes, (counter) => (later.size === 0 ? heldOf(counter) : 0));
    return { isDone: true, wasBehind };
  }

  /** Takes what `given` says off each counter, and deletes those that then stand at zero. */
  async dropCounters(hashes: readonly string[], given: (counter: Item) => number, also?: 'past'): Promise<void> {
    await mapAtMost(ERASED_AT_ONCE, await this.countersOf(hashes), async (counter) => {
      const [key, uses, less] = [{ pk: counter.pk, sk: counter.sk }, numberIn(counter, 'uses'), given(counter)];
      const add = { uses: -less, ...(also && { [also]: -less }) };
      const isDeleted =
        (uses ?? 0) <= less &&
        (await this.table.transact([{ delete: key, when: [unchanged('uses', uses)] }])).length === 0;
      if (!isDeleted && less !== 0)
        await this.table.transact([{ update: key, add, when: [unchanged('type', 'counter')] }]);
    });
  }

  /** An order loses its id and its email together, whichever was asked for. The lists that find it go last. */
  private async eraseTogether(orders: readonly FrozenOrder[], erasure: PendingErasure): Promise<void> {
    const { id, hashes, at, until = at } = erasure;
    const heads = orders.map(({ head }) => head);
    const theirs = orders.filter((order) => names(order, { hashes }));
    const others = [...new Set(theirs.flatMap(hashesIn))].filter((hash) => !hashes.includes(hash));
    const theirHeads = theirs.map(({ head }) => head);
    for (const hash of others) await unlistOrders(this.table, ordersBy.customer(hash), theirHeads);
    // Recent values are taken from an order as it was first priced.
    const firsts = theirs.map(({ head, frozen }) => ({ ...head, attempt: frozen.replaced?.[0] ?? head.attempt }));
    await this.recentValues.forget((await this.open(firsts)).flatMap(({ frozen }) => frozen.sample ?? []));
    // Once an order's head is erased, nothing else may lead to its earlier attempts, or to its other hashes.
    const batch = { orderIds: heads.map(({ orderId }) => orderId), others };
    await this.table.put(ERASURE.item(id, { ...erasure, until, batch }));
    await this.finish(batch, hashes);
    for (const hash of hashes) await unlistOrders(this.table, ordersBy.customer(hash), heads);
  }

  private async finish({ orderIds, others }: Batch, hashes: readonly string[]): Promise<void> {
    await mapAtMost(ERASED_AT_ONCE, orderIds, (orderId) => this.eraser.erase(orderId, hashes));
    await this.histories.follow(await this.open(await ORDER.getAll(this.table, orderIds)));
    await this.dropCounters(others, () => 0);
  }

  /** Waits a moment, since the stream lists an order by what it read of it a moment before. */
  private async streamReaches(orders: readonly FrozenOrder[]): Promise<boolean> {
    for await (const _attempt of attempts(BUSY)) {
      const marks = await this.table.getAll(orders.map(({ head }) => ownMarkKey(head.orderId)));
      const isReached = ({ head: { attempt, erased } }: FrozenOrder, position: number): boolean =>
        erased ?? (marks[position] !== undefined && (markOf(marks[position])?.counted.attempt ?? attempt) === attempt);
      if (orders.every(isReached)) return true;
    }
    return false;
  }

  private async *listed({ hashes }: Person): AsyncGenerator<OrderHead[]> {
    for (const hash of hashes) {
      const ids = readList(this.table, ordersBy.customer(hash), ['0', '~'], A_PAGE);
      for await (const some of inChunks(ids, A_PAGE)) yield await ORDER.getAll(this.table, some);
    }
  }

  private newestFirst(after?: OrderPlace): AsyncGenerator<OrderHead[]> {
    return inChunks(readOrders(this.table, { limit: A_PAGE, after }), A_PAGE);
  }

  /** Never from memory, since an erasure changes what is frozen. */
  private open(heads: readonly OrderHead[]): Promise<FrozenOrder[]> {
    return new OrderContents(this.table).of(heads);
  }

  private async countersOf(hashes: readonly string[]): Promise<Item[]> {
    const ranges = hashes.map((hash) => ({ pk: customerPartition(hash) }));
    const pages = await Promise.all(ranges.map((range) => this.table.query(range, (item) => item)));
    return pages.flatMap(({ items }) => items.filter(({ type }) => type === 'counter'));
  }
}

/** The uses that stored orders hold of it. */
const heldOf = (counter: Item): number => (numberIn(counter, 'uses') ?? 0) - (numberIn(counter, 'past') ?? 0);
