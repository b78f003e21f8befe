import { TEST_CURRENCY } from '../../engine/cart/test-currency.ts';
import type { ItemChange } from '../../platform/stream/reader.ts';
import { numberIn } from '../../platform/table/items.ts';
import { inChunks } from '../../platform/table/ranges.ts';
import { nameOf, type Key, type Table } from '../../platform/table/table.ts';
import { CounterStore } from '../limits/counter-store.ts';
import { negated, spentName, sumOf, withoutZeros, type Counts } from '../limits/counts.ts';
import { counterAt } from '../limits/keys.ts';
import { countsOfUse } from '../limits/uses.ts';
import { orderItem } from '../orders/items.ts';
import { isReleased, type OrderHead } from '../orders/stored-order.ts';
import { OrderContents } from './order-contents.ts';
import { readOrders } from './report-reader.ts';
import { ReportWriter } from './report-writer.ts';

const ORDERS_A_BATCH = 200;

/** A counter that is not the sum of its orders. */
export interface Difference {
  readonly key: Key;
  readonly stored: Counts;
  readonly ordered: Counts;
}

export interface RebuildResult {
  readonly orders: number;
  readonly differences: Difference[];
  /** Counters that changed while they were being compared. */
  readonly inUse: Key[];
}

type Ledger = Map<string, { key: Key; counts: Counts }>;

/** Replays every order, and compares the counters with what the orders hold. It never changes a limit's count. */
export class Rebuild {
  private readonly counters: CounterStore;
  private readonly writer: ReportWriter;

  /** Without `readers`, the orders go to the reports alone. */
  constructor(
    private readonly table: Table,
    private readonly readers?: (changes: readonly ItemChange[]) => Promise<void>,
  ) {
    this.counters = new CounterStore(table);
    this.writer = new ReportWriter(table, this.counters);
  }

  async run(onProgress?: (orders: number) => void): Promise<RebuildResult> {
    const { orders, ledger } = await this.replay(onProgress);
    const stored = await this.read([...ledger.values()]);
    const suspects = [...ledger].flatMap(([name, { key, counts }]) =>
      areEqual(counts, stored(name)) ? [] : { key, name },
    );
    if (suspects.length === 0) return { orders, differences: [], inUse: [] };

    // Orders may have changed meanwhile. A counter is wrong only if it still differs after standing still for a replay.
    const again = await this.replay(onProgress);
    const after = await this.read(suspects);
    const result: RebuildResult = { orders: again.orders, differences: [], inUse: [] };
    for (const { key, name } of suspects) {
      const ordered = withoutZeros(again.ledger.get(name)?.counts ?? {});
      if (areEqual(ordered, after(name))) continue;
      if (areEqual(stored(name), after(name))) result.differences.push({ key, stored: stored(name), ordered });
      else result.inUse.push(key);
    }
    return result;
  }

  /** Also adds up what the orders hold of each counter. */
  private async replay(onProgress?: (orders: number) => void): Promise<{ orders: number; ledger: Ledger }> {
    const ledger: Ledger = new Map();
    let orders = 0;
    for await (const heads of inChunks(this.everyOrder(), ORDERS_A_BATCH)) {
      const contents = new OrderContents(this.table);
      await (this.readers?.(heads.map((head) => ({ item: orderItem(head) }))) ??
        this.writer.count(heads, { isReplay: true, contents }));
      for (const { head, frozen } of await contents.of(heads)) {
        for (const use of [...frozen.uses.now, ...frozen.uses.later]) {
          const held = isReleased(head) ? {} : countsOfUse(use);
          const counts = sumOf([ledger.get(nameOf(use.key))?.counts ?? {}, held]);
          ledger.set(nameOf(use.key), { key: use.key, counts });
        }
      }
      orders += heads.length;
      onProgress?.(orders);
    }
    await this.writer.addAllTallies();
    return { orders, ledger };
  }

  private async *everyOrder(): AsyncGenerator<OrderHead> {
    yield* readOrders(this.table, { limit: ORDERS_A_BATCH });
    yield* readOrders(this.table, { limit: ORDERS_A_BATCH, currency: TEST_CURRENCY });
  }

  /** Gives each of these counters by its key's name. */
  private async read(counters: readonly { key: Key }[]): Promise<(name: string) => Counts> {
    const usages = await this.counters.totals(counters.map(({ key }) => counterAt(key)));
    const byName = new Map(counters.map(({ key }, position) => [nameOf(key), usages[position]]));
    // A customer's count of orders includes those from before the engine.
    const items = await this.table.getAll(counters.map(({ key }) => key).filter(({ sk }) => sk === 'ORDERS'));
    const past = new Map(items.map((item) => [item && nameOf(item), numberIn(item, 'past')]));
    return (name) => {
      const { uses = 0, spent = {} } = byName.get(name) ?? {};
      const amounts = Object.entries(spent).map(([currency, amount]) => [spentName(currency, false), amount]);
      return withoutZeros({ uses: BigInt(uses - (past.get(name) ?? 0)), ...Object.fromEntries(amounts) });
    };
  }
}

const areEqual = (a: Counts, b: Counts): boolean => Object.keys(withoutZeros(sumOf([a, negated(b)]))).length === 0;
