import { answerFits, assertAnswerFits } from '../../platform/lambda/answer-size.ts';
import { currencyOf } from '../../engine/pricing/currencies.ts';
import { formatMoney, type Minor } from '../../engine/pricing/money.ts';
import { statusOf, type OrderHead, type StoredOrder } from './stored-order.ts';
import type { Order, OrderReturn, OrderSummary } from './answers.ts';
import type { Quote } from '../../engine/quote/quote-schema.ts';

/** For a longer status, a refunded sum and `returnsOmitted`; or for the problem document around a quote. */
const ROOM_TO_GROW = 1_000;
const ROOM_FOR_A_PAGE = 12_000;

export function toSummary(head: OrderHead, now: Date): OrderSummary {
  const { orderId, placedAt, currency, reference, overLimit } = head;
  const money = (amount: number): string => formatMoney(amount, currencyOf(currency));
  return {
    orderId,
    status: statusOf(head, now),
    placedAt,
    currency,
    total: money(head.total),
    discount: money(head.discount),
    refunded: money(head.refunded),
    ...(reference && { reference }),
    ...(overLimit && { overLimit }),
  };
}

export function toReturn(stored: StoredOrder['returns'][number], current: Quote): OrderReturn {
  const { returnId, lines, shipping, shippingAmount, refund, returnedAt, entry, formerQuote } = stored;
  const quote = formerQuote ?? current;
  const money = (amount: Minor): string => formatMoney(amount, currencyOf(quote.currency));
  return {
    returnId,
    lines: lines.map(([position, quantity]) => ({ id: quote.lines[position]?.id ?? '', quantity })),
    ...(shipping ? { shipping } : shippingAmount !== undefined && { shipping: money(shippingAmount) }),
    ...(stored.shipments && { shipments: [...stored.shipments] }),
    refund: money(refund),
    refunds: refund > 0 ? [{ type: 'cash', amount: money(refund) }] : [],
    returnedAt,
    ...entry,
    ...(formerQuote && { absorbed: true }),
  };
}

/** The order as the API gives it. Sooner than refuse a refund, or become unreadable, it lists only its later returns. */
export function toOrder({ head, content, returns }: StoredOrder, now: Date, explain = false): Order {
  const order: Order = {
    ...toSummary(head, now),
    ...(head.expiresAt && { expiresAt: head.expiresAt }),
    ...content.quote,
    ...head.shown,
    ...(explain && { explanation: content.explanation }),
    promotionVersions: content.promotionVersions,
    amendments: (content.amendments ?? []).map(({ amendmentId, difference, amendedAt, units, entry }) => ({
      amendmentId,
      difference: formatMoney(difference, currencyOf(head.currency)),
      amendedAt,
      ...(explain && units && { changes: units.map(([sku, from, to]) => ({ sku, from, to })) }),
      ...entry,
    })),
    returns: returns.map((each) => toReturn(each, content.quote)),
  };
  while (order.returns.length > 0 && !answerFits(JSON.stringify(order))) {
    order.returns = order.returns.slice(Math.ceil(order.returns.length / 2));
    order.returnsOmitted = returns.length - order.returns.length;
  }
  return order;
}

/** Refuses an order that some later answer could not carry. */
export function assertStaysReadable(order: StoredOrder): void {
  const { changedAt, amendmentPages = 0 } = order.head;
  const room = ' '.repeat(ROOM_TO_GROW + amendmentPages * ROOM_FOR_A_PAGE);
  assertAnswerFits(JSON.stringify(toOrder(order, new Date(changedAt), true)) + room);
}
