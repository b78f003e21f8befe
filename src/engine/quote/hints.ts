import { compareText } from '../../base/compare.ts';
import { sort } from '../../base/sort.ts';
import { toProposal, type NearMiss } from '../context/judgement.ts';
import { ShippingLeft } from '../deal/shipping-left.ts';
import { formatMoney } from '../pricing/money.ts';
import { earnRateOf, hasItsItems, partsOf, type Offer } from '../pricing/offer.ts';
import { missingShare } from '../promotions/parts.ts';
import { isOverridden, minimumsInDeal, worthOf } from './outcome.ts';
import type { PricedCart } from './priced-cart.ts';
import type { Quote } from './quote-schema.ts';

const MAX_HINTS = 5;

/** The promotions that the cart is closest to, and would gain from. */
export function hintsOf(priced: PricedCart): Quote['hints'] {
  const nearestFirst = sort(
    [...priced.nearMisses, ...missedAfterDiscounts(priced)],
    (a, b) =>
      missingShare(a.step.shortfall) - missingShare(b.step.shortfall) || compareText(a.promotion.id, b.promotion.id),
  );
  const hints: Quote['hints'] = [];
  for (const miss of nearestFirst) {
    if (hints.length === MAX_HINTS || priced.appraising.exhausted) break;
    const { id, name } = miss.promotion;
    if (hints.some((hint) => hint.id === id) || !wouldBenefit(priced, miss)) continue;
    const { of, missing } = miss.step.shortfall;
    if (of === 'amount') hints.push({ id, name, missingAmount: formatMoney(missing, priced.cart.currency) });
    else hints.push({ id, name, missingQuantity: missing });
  }
  return hints;
}

function missedAfterDiscounts(priced: PricedCart): NearMiss[] {
  const misses: NearMiss[] = [];
  for (const { offer, record } of priced.proposals.values()) {
    const shortfall = offer.minimums.length > 0 ? minimumsInDeal(priced, offer).shortfall : undefined;
    if (record && shortfall)
      misses.push({ promotion: offer, step: { shortfall, effect: offer.effect }, budgetLeft: offer.budgetLeft });
  }
  return misses;
}

function wouldBenefit(priced: PricedCart, { promotion, step: { effect }, budgetLeft }: NearMiss): boolean {
  const { id, name, stacking, combinesWith, group, priority } = promotion;
  if (effect && earnRateOf(effect)) return hasItsItems(effect) && budgetLeft > 0 && !!priced.cart.customer.id;
  // A step without an effect completes a set, so its promotion has made an offer already.
  const { offer } = effect
    ? toProposal({ id, name, effect, stacking, combinesWith, group, priority, rank: 0 })
    : priced.proposals.get(id)!;
  if (stacking !== 'override' && isOverridden(priced, offer)) return false;
  if (!effect) return budgetLeft > 0;
  const worth = worthOf(priced, offer);
  return worth > 0 && worth <= budgetLeft && !isShippingPaidFor(priced, offer);
}

/** Whether all that the offer would give is off shipping of which the deal leaves nothing to pay. */
function isShippingPaidFor(priced: PricedCart, offer: Offer): boolean {
  const parts = partsOf(offer.effect);
  if (!parts.some(({ kind }) => kind === 'shipping')) return false;
  const left = ShippingLeft.after(priced.cart, priced.deal);
  return parts.every(
    (effect) => (effect.kind === 'shipping' ? left.for(effect) : worthOf(priced, { ...offer, effect })) === 0,
  );
}
