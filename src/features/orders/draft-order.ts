import { randomUUID } from 'node:crypto';
import { identitiesOf, type Customer } from '../../engine/pricing/cart.ts';
import { claimsOf, reliesOnFirstOrder } from '../../engine/quote/claims.ts';
import { frozenExplanation } from '../../engine/quote/frozen-explanation.ts';
import type { PricedCart } from '../../engine/quote/priced-cart.ts';
import { toQuote } from '../../engine/quote/to-quote.ts';
import { Moment } from '../../base/time.ts';
import { sampleOf } from './cart-sample.ts';
import { customerHash } from '../limits/keys.ts';
import type { OrderFields } from './schemas.ts';
import { isTestOrder, type NewOrder } from './stored-order.ts';
import { commonValues } from './common-values.ts';

export interface OrderDetails extends Pick<OrderFields, 'holdSeconds' | 'reference'> {
  readonly orderId: string;
  readonly requestHash: string;
}

/** The order that this price would make. */
export function draftOrder(priced: PricedCart, details: OrderDetails, now: Date): NewOrder {
  const { orderId, requestHash, holdSeconds, reference } = details;
  const { cart, catalog, deal } = priced;
  const currency = cart.currency.code;
  const discount = deal.applied.reduce((sum, { amount }) => sum + amount, 0);
  const offers = deal.applied.map(({ offer, value }) => ({ id: offer.id, value }));
  const records = offers.flatMap(({ id }) => priced.proposals.get(id)?.record ?? []);
  const day = new Moment(now, catalog.timeZone).local.date;
  return {
    head: {
      orderId,
      attempt: randomUUID(),
      requestHash,
      revision: 1,
      changedAt: now.toISOString(),
      madeBy: { transition: 'place', revision: 1 },
      ...(holdSeconds
        ? { status: 'held', expiresAt: new Date(now.getTime() + holdSeconds * 1_000).toISOString() }
        : { status: 'placed' }),
      placedAt: now.toISOString(),
      day,
      reference: reference || undefined,
      currency,
      total: cart.subtotal + cart.shipping - discount,
      discount,
      offerCount: offers.length,
      refunded: 0,
      returnCount: 0,
    },
    content: {
      quote: toQuote(priced),
      explanation: frozenExplanation(priced),
      promotionVersions: Object.fromEntries(records.map(({ id, version }) => [id, version])),
    },
    claims: claimsOf(priced),
    reservedActions: cart.reservedActions,
    sale: { day, offers },
    customers: hashesOf(cart.customer),
    customerKey: cart.customer.id && customerHash(`id:${cart.customer.id}`),
    firstOrder: reliesOnFirstOrder(priced) ? 'needed' : priced.firstOrder ? 'known' : undefined,
    sample: isTestOrder({ currency }) ? undefined : sampleOf(cart, commonValues(catalog, cart.customer)),
  };
}

/** Of the id and the email as they were sent, without aliases. */
export function hashesOf({ id, email }: Customer): string[] {
  return identitiesOf({ id, email }).map(customerHash);
}
