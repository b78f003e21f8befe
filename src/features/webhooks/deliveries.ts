import { Inject, Service } from 'typedi';
import type { Clock } from '../../base/clock.ts';
import type { Listing } from '../../base/paging.ts';
import { notFound } from '../../base/problems.ts';
import { DAY_MS } from '../../base/time.ts';
import { CLOCK } from '../../base/tokens.ts';
import { expiring } from '../../platform/table/items.ts';
import { listRange } from '../../platform/table/ranges.ts';
import { Table } from '../../platform/table/table.ts';
import type { Erasure, PersonalData } from '../customers/person.ts';
import type { Delivery } from './answers.ts';
import { DELIVERY, deliveryWrites, DISPATCH, idsFrom, KEPT_MS, MENTION, newDelivery } from './items.ts';
import type { StoredDelivery, StoredWebhook } from './items.ts';

const RECENT_TESTS = 100;
/** For so long, a request to send again what is waiting to be sent again is a repeat. */
const ON_ITS_WAY_MS = 60_000;

@Service()
export class Deliveries implements PersonalData {
  constructor(
    private readonly table: Table,
    @Inject(CLOCK) private readonly clock: Clock,
  ) {}

  /** Newest first. */
  list({ uid }: StoredWebhook, page: { limit: number; cursor?: string | undefined }): Promise<Listing<Delivery>> {
    const between = [idsFrom(this.clock.now().getTime() - KEPT_MS), '~'] as const;
    const range = { pk: DELIVERY.key([uid, '']).pk, between, descending: true };
    return listRange(this.table, range, page, (item) => DELIVERY.read(item).delivery);
  }

  async retry({ uid }: StoredWebhook, id: string): Promise<Delivery> {
    const stored = await DELIVERY.get(this.table, [uid, id]);
    if (!stored) throw notFound('delivery with this id');
    const { run, step, delivery } = stored;
    const waitedMs = this.clock.now().getTime() - Date.parse(delivery.nextAttemptAt ?? '');
    return run > 0 && step === 0 && waitedMs < ON_ITS_WAY_MS ? delivery : this.dispatch(uid, stored);
  }

  /** Sends nothing if a test with this id is among the latest deliveries. */
  async test({ id: webhookId, uid }: StoredWebhook, id: string): Promise<Delivery> {
    const detail = { id: `test/${id}`, occurredAt: this.clock.now().toISOString(), webhookId };
    const newestFirst = { pk: DELIVERY.key([uid, '']).pk, descending: true };
    const latest = await this.table.query(newestFirst, DELIVERY.read, RECENT_TESTS);
    const event = { type: 'webhook.test', detail };
    const sent = latest.items.find((each) => each.event.detail.id === detail.id);
    return sent?.delivery ?? this.dispatch(uid, { delivery: newDelivery(uid, event), event, run: 0, step: 0 });
  }

  /** It comes after the balances' turn, from when no further delivery of an earlier entry can be stored. */
  async erase({ customerKey, at }: Erasure, hasTime: () => boolean): Promise<boolean> {
    if (!customerKey) return true;
    const range = { pk: MENTION.key([customerKey, '']).pk, between: ['0', `${idsFrom(Date.parse(at))}~`] } as const;
    for (const [uid, id] of (await this.table.query(range, MENTION.read)).items) {
      if (!hasTime()) return false;
      for (const key of [DELIVERY.key([uid, id]), DISPATCH.key(id), MENTION.key([customerKey, id])])
        await this.table.delete(key);
    }
    return true;
  }

  private async dispatch(uid: string, { event, ...former }: StoredDelivery): Promise<Delivery> {
    const now = this.clock.now();
    const progress = { run: former.run + 1, step: 0 };
    const delivery: Delivery = { ...former.delivery, status: 'pending', nextAttemptAt: now.toISOString() };
    const expiry = expiring(new Date(now.getTime() + DAY_MS));
    const request = { put: DISPATCH.item(delivery.id, { uid, events: [event], ...progress }, expiry) };
    await this.table.transact([...deliveryWrites(uid, { delivery, event, ...progress }, now), request]);
    return delivery;
  }
}
