import type { Amendment } from '../../engine/context/amendment.ts';
import type { Claim } from '../../engine/context/counters.ts';
import type { PricedCart } from '../../engine/quote/priced-cart.ts';
import { holds } from '../limits/uses.ts';
import { checkoutTermsOf } from './amendment-terms.ts';
import { draftOrder, type OrderDetails } from './draft-order.ts';
import { lineChanges } from './line-changes.ts';
import { customersOf, offersOf } from './look-ups.ts';
import { inFormat, type FrozenOrder, type NewOrder, type OrderContent, type StoredTerms } from './stored-order.ts';
import { PLACED, revise } from './transitions.ts';

/** The head stays small. An order with more is confirmed again only without `expectedGifts`. */
const MAX_CONFIRMED_GIFTS = 20;

interface AmendmentDetails extends Omit<OrderDetails, 'orderId'> {
  readonly amendmentId: string;
}

/** The order as this price would leave it. Its id, its first request and its day of checkout stay. */
export function draftAmendment(
  former: FrozenOrder,
  basis: Amendment,
  priced: PricedCart,
  details: AmendmentDetails,
  now: Date,
): NewOrder {
  const { head, frozen } = former;
  const { amendmentId, requestHash, reference } = details;
  const draft = draftOrder(priced, { ...details, orderId: head.orderId }, now);
  const { attempt, total, discount, offerCount, expiresAt = head.expiresAt } = draft.head;
  const difference = total - (head.total - head.refunded);
  const isExchange = head.returnCount > (head.absorbedReturns ?? 0);
  const absorbs = isExchange ? { returns: head.returnCount, attempt: head.attempt } : undefined;
  const units = lineChanges(frozen.content.quote.lines, draft.content.quote.lines);
  const amendment = { amendmentId, requestHash, difference, amendedAt: now.toISOString(), absorbs, units };
  const gifts = frozen.content.quote.gifts.slice(0, MAX_CONFIRMED_GIFTS);
  const changes = {
    ...{ attempt, total, discount, offerCount, amendment: { amendmentId, difference } },
    reference: reference == null ? head.reference : draft.head.reference,
    confirmed: head.status === 'placed' ? (head.confirmed ?? { total: head.total, due: head.due, gifts }) : undefined,
    ...(isExchange && { absorbedReturns: head.returnCount, refunded: 0, shippingRefunded: 0 }),
  };

  const uses = [...frozen.uses.now, ...frozen.uses.later];
  // A limit per customer counts from when it is set, so a use from before then is not held to it.
  const claims = draft.claims.now.flatMap((claim): Claim[] => {
    const { counter, spend } = claim;
    if (counter.customer === undefined || !basis.held(counter) || holds(uses, counter)) return [claim];
    return spend ? [{ counter, spend }] : [];
  });
  // If no offer asked whether this is a first order, what was known of the same customer still holds.
  const isSame = draft.customers?.join() === customersOf(frozen).join();
  const staysFirst = priced.firstOrder === undefined && basis.wasFirstOrder && isSame;
  const terms = basis.checkout && withJoined(checkoutTermsOf(former), draft.content, now);
  const next = revise(head, 'amend', now, changes, expiresAt ? { status: 'held', expiresAt } : PLACED);

  return {
    ...draft,
    head: inFormat(next, terms?.offers.some(({ joined }) => joined) ? 3 : 2),
    content: { ...draft.content, amendments: [...(frozen.content.amendments ?? []), amendment] },
    claims: { ...draft.claims, now: claims },
    sale: { ...draft.sale, day: frozen.sale.day },
    firstOrder: staysFirst ? 'known' : draft.firstOrder,
    terms,
  };
}

/** With the offers and codes that applied beside the order's own. */
function withJoined(terms: StoredTerms, { quote, promotionVersions }: OrderContent, now: Date): StoredTerms {
  const joined = { at: now.toISOString(), catalogVersion: quote.catalogVersion };
  const added = offersOf(quote)
    .filter(({ id, coupon }) => !terms.offers.some((offer) => offer.id === id && offer.code === coupon))
    .map(({ id, coupon }) => ({ ...(terms.offers.find((offer) => offer.id === id) ?? { id, joined }), code: coupon }));
  return {
    ...terms,
    promotionVersions: { ...promotionVersions, ...terms.promotionVersions },
    offers: [...terms.offers, ...added],
  };
}
