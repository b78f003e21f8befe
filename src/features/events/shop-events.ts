import { STORED_EVENT, type EventSources, type ShopEvent } from '../../platform/stream/shop-event.ts';
import { ORDER } from '../orders/items.ts';
import { CHANGE } from '../catalog/items.ts';
import { toSummary } from '../orders/to-order.ts';
import { currencyOf } from '../../engine/pricing/currencies.ts';
import { formatMoney, type Minor } from '../../engine/pricing/money.ts';
import type { CatalogChange } from '../../engine/promotions/catalog.ts';
import { REJECTION, type Rejection } from '../orders/rejections.ts';
import { isTestOrder, transitionOf, type OrderHead } from '../orders/stored-order.ts';

export const eventSources: EventSources = {
  [ORDER.type]: ({ item }) => orderEvent(ORDER.read(item)),
  [REJECTION.type]: ({ item }) => rejectionEvent(REJECTION.read(item)),
  [CHANGE.type]: ({ item }) => catalogEvent(CHANGE.read(item)),
  [STORED_EVENT.type]: ({ item }) => STORED_EVENT.read(item),
};

/** What this revision did to the order. None for a test order, or for an erasure. */
function orderEvent(head: OrderHead): ShopEvent | undefined {
  if (isTestOrder(head) || transitionOf(head) === 'erase') return undefined;
  const { orderId, revision, changedAt, status, expiresAt, currency, lastReturn, amendment } = head;
  const money = (amount: Minor): string => formatMoney(amount, currencyOf(currency));
  const detail = {
    id: `order/${orderId}/${revision}`,
    occurredAt: changedAt,
    revision,
    ...toSummary(head, new Date(changedAt)),
    expiresAt,
    ...head.event,
  };
  if (lastReturn) {
    const refunds = lastReturn.refund > 0 ? [{ type: 'cash', amount: money(lastReturn.refund) }] : [];
    return { type: 'order.returned', detail: { refunds, ...detail, ...lastReturn, refund: money(lastReturn.refund) } };
  }
  if (!amendment) return { type: `order.${status}`, detail };
  return { type: 'order.amended', detail: { ...detail, ...amendment, difference: money(amendment.difference) } };
}

function rejectionEvent({ id, rejectedAt, ...rejection }: Rejection): ShopEvent {
  return { type: 'order.rejected', detail: { id: `rejection/${id}`, occurredAt: rejectedAt, ...rejection } };
}

/** None for a change of the settings. */
function catalogEvent({ version: catalogVersion, entry }: CatalogChange): ShopEvent | undefined {
  if (entry.kind !== 'promotion') return undefined;
  const { id: promotionId, version, archived, updatedAt: occurredAt } = entry.record;
  const id = `promotion/${promotionId}/${version}`;
  return { type: 'promotion.changed', detail: { id, occurredAt, promotionId, version, archived, catalogVersion } };
}
