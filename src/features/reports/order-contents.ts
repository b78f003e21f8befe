import { Service } from 'typedi';
import type { ItemChange } from '../../platform/stream/reader.ts';
import { Table } from '../../platform/table/table.ts';
import { ORDER } from '../orders/items.ts';
import { readAllFrozen, type Attempt } from '../orders/order-parts.ts';
import type { Frozen, FrozenOrder, OrderHead } from '../orders/stored-order.ts';

export const headsIn = (changes: readonly ItemChange[]): OrderHead[] => changes.map(({ item }) => ORDER.read(item));

/** What is frozen of a batch's orders. Each is read once, however many of the stream's readers ask for it. */
@Service()
export class OrderContents {
  private readonly byAttempt = new Map<string, Frozen>();
  private lastRead: Promise<unknown> = Promise.resolve();

  constructor(private readonly table: Table) {}

  async of(heads: readonly OrderHead[]): Promise<FrozenOrder[]> {
    await this.load(heads);
    return heads.map((head) => ({ head, frozen: this.at(head.attempt) }));
  }

  /** Calls take turns, so that the later one finds what the earlier has read. */
  load(attempts: readonly Attempt[]): Promise<void> {
    const read = this.lastRead.then(async () => {
      const missing = attempts.filter(({ attempt }) => !this.byAttempt.has(attempt));
      const distinct = [...new Map(missing.map((each) => [each.attempt, each])).values()];
      for (const [attempt, frozen] of await readAllFrozen(this.table, distinct)) this.byAttempt.set(attempt, frozen);
    });
    this.lastRead = read.catch(() => undefined);
    return read;
  }

  /** Of an attempt that has been loaded. */
  at(attempt: string): Frozen {
    const frozen = this.byAttempt.get(attempt);
    if (!frozen) throw new Error(`The content of attempt ${attempt} has not been read`);
    return frozen;
  }
}
