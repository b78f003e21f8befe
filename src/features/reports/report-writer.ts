import { Service } from 'typedi';
import { chunks } from '../../base/chunks.ts';
import { retried, type RetryPolicy } from '../../base/retry.ts';
import { numberIn } from '../../platform/table/items.ts';
import { MAX_TRANSACTION_WRITES, Table, unchanged, type Key, type Write } from '../../platform/table/table.ts';
import { CounterStore } from '../limits/counter-store.ts';
import { withoutZeros } from '../limits/counts.ts';
import { orderSortKey, type OrderHead } from '../orders/stored-order.ts';
import { ReportBuffer } from './buffer.ts';
import { STRIPES } from './keys.ts';
import { putMark } from './marks.ts';
import { OrderContents } from './order-contents.ts';
import { listOrders, listsOf, mayWait } from './order-lists.ts';
import { readRecounts, type Counting, type Recount } from './recounts.ts';
import {
  additionsIn,
  MAX_ADDITIONS,
  ORDERS_A_TALLY,
  suitsTallies,
  TALLY,
  TALLY_LISTS,
  tallyWrites,
} from './tallies.ts';
import { combined, reportWrites, targetOf, type Addition } from './tally.ts';

/** Only a rebuild, or a batch that is sent twice, races for an order's mark. */
const RACING: RetryPolicy = { attempts: 12, firstPauseMs: 20, longestPauseMs: 400 };
const BUSY_FOR_MS = 60_000;
const TALLIES_A_SWEEP = 1_000;

/** Counts orders into usage and reports, as many in one transaction as it holds, and each exactly once. */
@Service()
export class ReportWriter {
  /** It moves on when it meets another publisher there. */
  private stripe = 0;
  private busyUntil = 0;

  constructor(
    private readonly table: Table,
    private readonly counters: CounterStore,
  ) {}

  /** Whether there has lately been a sign of a rush. Without one, a report's row stays one item. */
  private get isBusy(): boolean {
    return performance.now() < this.busyUntil;
  }

  async count(
    heads: readonly OrderHead[],
    counting: Counting = { isReplay: false, contents: new OrderContents(this.table) },
  ): Promise<void> {
    let pending = latestOf(heads);
    if (!counting.isReplay && heads.some(({ busy, revision }) => busy && revision === 1)) this.noteRush(!this.isBusy);
    let triesBuffer = counting.mayDefer && !this.isBusy;
    await retried(RACING, 'Others kept counting the same orders first', async () => {
      const [recounts, buffer] = await Promise.all([
        readRecounts(this.table, pending, counting),
        triesBuffer ? ReportBuffer.read(this.table, counting.marks) : undefined,
      ]);
      triesBuffer = false;
      if (recounts.length === 0 || (buffer?.isOpen && (await this.countInBuffer(buffer, recounts)))) return true;
      // Before the marks, so that an order with a mark is in its lists.
      await listOrders(this.table, recounts.filter(isUnlisted), this.isBusy);
      pending = [];
      const small = recounts.filter((recount) => !isLarge(recount));
      const defers = counting.mayDefer && this.isBusy && suitsTallies(additionsOfAll(small));
      for (const group of defers ? chunks(small, ORDERS_A_TALLY) : inTransactions(small)) {
        const marks = group.map((recount) => markFor(recount, recount.additions.length));
        const isStored = defers
          ? (await this.table.transact([...marks, ...tallyWrites(additionsOfAll(group))])).length === 0
          : await this.commit(marks, additionsOfAll(group));
        if (!isStored) pending.push(...group.map(({ head }) => head));
      }
      for (const recount of recounts.filter(isLarge)) {
        // One that another had begun may end at an earlier revision than this head's.
        if (!(await this.countInSteps(recount)) || recount.done > 0) pending.push(recount.head);
      }
      return pending.length === 0 || undefined;
    });
  }

  /** Adds these tallies to the sums, unless that has been done. */
  async addTallies(keys: readonly Key[]): Promise<void> {
    if (keys.length === 0) return;
    await retried(RACING, 'Others kept adding the same tallies first', async () => {
      const items = await this.table.getAll(keys);
      const tallies = items.flatMap((item) => (item ? { item, additions: additionsIn(item) } : []));
      for (const group of inTransactions(tallies)) {
        const deletions = group.map(({ item }) => ({ delete: item, when: [unchanged('type', TALLY.type)] }));
        if (!(await this.commit(deletions, additionsOfAll(group)))) return undefined;
      }
      return true;
    });
  }

  /** Adds those that the stream has not brought. */
  async addAllTallies(): Promise<void> {
    const lists = TALLY_LISTS.map((pk) => this.table.query({ pk }, (item) => item, TALLIES_A_SWEEP));
    for (const { items } of await Promise.all(lists)) await this.addTallies(items);
  }

  private noteRush(movesOn: boolean): void {
    this.busyUntil = performance.now() + BUSY_FOR_MS;
    if (movesOn) this.stripe = Math.floor(Math.random() * STRIPES.length);
  }

  /** False, with nothing counted, if they are too many or another publisher came first. */
  private async countInBuffer(buffer: ReportBuffer, recounts: readonly Recount[]): Promise<boolean> {
    const [additions, unlisted] = [additionsOfAll(recounts), recounts.filter(isUnlisted)];
    if (recounts.some(isLarge) || recounts.length + additions.length > MAX_ADDITIONS) return false;
    const write = await buffer.adding({
      additions: additions.filter((each) => !('counter' in each)),
      entries: unlisted
        .map((order) => [orderSortKey(order.head), listsOf(order).filter(mayWait)] as const)
        .filter(([, lists]) => lists.length > 0),
    });
    if (!write) return false;
    await listOrders(this.table, unlisted, false, (list) => !mayWait(list));
    const marks = recounts.map((recount) => markFor(recount, recount.additions.length));
    return this.commit(
      [...marks, write],
      additions.filter((each) => 'counter' in each),
    );
  }

  private async countInSteps(recount: Recount): Promise<boolean> {
    const { additions, done } = recount;
    for (let step = 0, start = done; start < additions.length; step += 1, start += MAX_ADDITIONS) {
      const end = start + MAX_ADDITIONS;
      if (!(await this.commit([markFor(recount, end, step)], additions.slice(start, end)))) return false;
    }
    return true;
  }

  private async commit(marks: readonly Write[], additions: readonly Addition[]): Promise<boolean> {
    const counters = await this.counters.planUnlimited(
      additions.flatMap((each) => ('counter' in each ? { key: each.counter, add: withoutZeros(each.add) } : [])),
    );
    return this.counters.commit(counters, (wereBusy) => {
      if (wereBusy) this.noteRush(true);
      return [...marks, ...reportWrites(additions, this.isBusy ? this.stripe : 0)];
    });
  }
}

type Adding = Pick<Recount, 'additions'>;

const additionsOfAll = (all: readonly Adding[]): Addition[] => combined(all.flatMap(({ additions }) => additions));
const isUnlisted = ({ head, from }: Recount): boolean => from.counted?.attempt !== head.attempt;
const isLarge = ({ additions }: Recount): boolean => additions.length > MAX_ADDITIONS;

function latestOf(heads: readonly OrderHead[]): OrderHead[] {
  const latest = new Map<string, OrderHead>();
  for (const head of heads)
    if (head.revision > (latest.get(head.orderId)?.revision ?? 0)) latest.set(head.orderId, head);
  return [...latest.values()];
}

/** The mark for an order whose first `done` additions are made, after `step` transactions of this run. */
function markFor({ head: { orderId }, stored, from, to, additions }: Recount, done: number, step = 0): Write {
  const mark = { ...to, unfinished: done < additions.length ? { from, done } : undefined };
  const turn = numberIn(stored, 'turn');
  return putMark(orderId, mark, step === 0 ? turn : (turn ?? 0) + step, !stored && step === 0);
}

/** Orders that took the same promotions share their additions, so about ninety fit one transaction. */
function inTransactions<T extends Adding>(recounts: readonly T[]): T[][] {
  const groups: { recounts: T[]; targets: Set<string> }[] = [];
  for (const recount of recounts) {
    const targets = recount.additions.map(targetOf);
    let group = groups.at(-1);
    const known = group?.targets;
    const added = 1 + targets.filter((target) => !known?.has(target)).length;
    if (!group || group.recounts.length + group.targets.size + added > MAX_TRANSACTION_WRITES) {
      groups.push((group = { recounts: [], targets: new Set() }));
    }
    group.recounts.push(recount);
    for (const target of targets) group.targets.add(target);
  }
  return groups.map((group) => group.recounts);
}
