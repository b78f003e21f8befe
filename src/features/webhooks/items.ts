import { Token } from 'typedi';
import { DAY_MS } from '../../base/time.ts';
import { sha256 } from '../../platform/hash.ts';
import type { ShopEvent } from '../../platform/stream/shop-event.ts';
import { expiring, itemKind } from '../../platform/table/items.ts';
import { unchanged, type Item, type Key, type Write } from '../../platform/table/table.ts';
import { POSTING } from '../balances/items.ts';
import type { Delivery, Webhook } from './answers.ts';

export const KEPT_MS = 30 * DAY_MS;

export interface StoredWebhook extends Webhook {
  /** Unlike its id, this is never used again. */
  readonly uid: string;
  readonly secret: string;
  readonly formerSecrets: readonly { readonly secret: string; readonly until: string }[];
}

/** All in one item, which the publisher reads beside the orders' marks. */
export const WEBHOOKS = itemKind<StoredWebhook[], void>({
  type: 'webhooks',
  key: () => ({ pk: 'WEBHOOKS', sk: 'WEBHOOKS' }),
});

export interface Progress {
  /** 0, and one more each time that a person has it sent. */
  readonly run: number;
  /** How many attempts that run has made. */
  readonly step: number;
}

/** A message on the queue: an attempt for each of these events, at one webhook. */
export interface Dispatch extends Progress {
  readonly uid: string;
  readonly events: readonly ShopEvent[];
  readonly notBefore?: string;
}

export const WEBHOOK_QUEUE = new Token<{ send(dispatch: Dispatch, delayS?: number): Promise<void> }>('WEBHOOK_QUEUE');

/** What a person asks for reaches the queue through the stream, so that the API needs no client of the queue. */
export const DISPATCH = itemKind<Dispatch>({
  type: 'dispatch',
  key: (id) => ({ pk: `DISPATCH#${id}`, sk: 'DISPATCH' }),
});

export interface StoredDelivery extends Progress {
  readonly delivery: Delivery;
  readonly event: ShopEvent;
}

export const DELIVERY = itemKind<StoredDelivery, [uid: string, id: string]>({
  type: 'delivery',
  key: ([uid, id]) => ({ pk: `DELIVERIES#${uid}`, sk: id }),
});

/** Leads an erasure from a customer to a delivery that names them. */
export const MENTION = itemKind<[uid: string, id: string], [customerKey: string, id: string]>({
  type: 'mention',
  key: ([customerKey, id]) => ({ pk: `MENTIONS#${customerKey}`, sk: id }),
});

/** Ids sort by their event's time. */
export const idsFrom = (epochMs: number): string => `msg_${epochMs.toString(36).padStart(9, '0')}`;

export function newDelivery(uid: string, { type, detail: { id, occurredAt } }: ShopEvent): Delivery {
  const unique = sha256(`${uid} ${id}`).toString('hex', 0, 12);
  return { id: idsFrom(Date.parse(occurredAt)) + unique, type, occurredAt, status: 'pending', attempts: 0 };
}

/** The posting that an event which names a customer stands for. Their erasure deletes it. */
export function postingOf({ detail: { id, customerKey: key } }: ShopEvent): Key | undefined {
  return typeof key === 'string' ? POSTING.key({ type: 'credit', key, id: id.replace('balance/', '') }) : undefined;
}

/** They fail once the event's customer is erased, so an attempt that was under way cannot bring them back. */
export function deliveryWrites(uid: string, stored: StoredDelivery, now: Date): [{ put: Item }, ...Write[]] {
  const [{ id }, posting] = [stored.delivery, postingOf(stored.event)];
  const expiry = expiring(new Date(now.getTime() + KEPT_MS));
  const delivery = { put: DELIVERY.item([uid, id], stored, expiry) };
  if (!posting) return [delivery];
  const mention = MENTION.item([String(stored.event.detail.customerKey), id], [uid, id], expiry);
  return [delivery, { put: mention }, { check: posting, when: [unchanged('type', POSTING.type)] }];
}
