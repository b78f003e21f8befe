import { randomUUID } from 'node:crypto';
import { Inject, Service } from 'typedi';
import type { Clock } from '../../base/clock.ts';
import { CLOCK } from '../../base/tokens.ts';
import { Table } from '../../platform/table/table.ts';
import { sharedOf } from './limits-participant.ts';
import { countedCustomersOf, customersOf } from './look-ups.ts';
import { readFrozen, replacedBy, rewriteParts } from './order-parts.ts';
import { OrderStore } from './order-store.ts';
import { OrderWriter } from './order-writer.ts';
import type { Frozen } from './stored-order.ts';
import { revise } from './transitions.ts';

/** Takes a customer out of an order, and out of all that it froze before. Its sums stay. */
@Service()
export class EraseOrder {
  constructor(
    private readonly table: Table,
    private readonly orders: OrderStore,
    private readonly writer: OrderWriter,
    @Inject(CLOCK) private readonly clock: Clock,
  ) {}

  /** Safe to repeat, also after a crash. An order that holds none of these hashes is left alone. */
  async erase(orderId: string, hashes: readonly string[]): Promise<void> {
    const isTheirs = (frozen: Frozen): boolean =>
      [...customersOf(frozen), ...countedCustomersOf(frozen)].some((hash) => hashes.includes(hash));
    const order = await this.writer.untilSettled(async () => {
      const found = await this.orders.find(orderId);
      const before = found && (await this.orders.withFrozen(found));
      if (!before || !isTheirs(before.frozen)) return before ?? null;
      const head = revise(before.head, 'erase', this.clock.now(), { attempt: randomUUID(), erased: true });
      const draft = { ...withoutCustomer(before.frozen), head, claims: { now: [], later: [] } };
      await this.writer.freeze({ transition: 'erase', before }, draft);
      // Stored or not, the next round reads what stands.
      return undefined;
    });
    if (!order) return;
    for (const attempt of await replacedBy(this.table, order)) {
      const former = { orderId, attempt };
      const frozen = await readFrozen(this.table, former);
      if (order.head.erased || isTheirs(frozen)) await rewriteParts(this.table, former, withoutCustomer(frozen));
    }
  }
}

function withoutCustomer({ customerKey, firstOrder, sample, snapshots, ...frozen }: Frozen): Frozen {
  const { content, cart, uses } = frozen;
  const kept = { content: { ...content, explanation: [] }, cart: cart && { lines: cart.lines }, uses: sharedOf(uses) };
  return { ...frozen, ...kept, customers: [] };
}
