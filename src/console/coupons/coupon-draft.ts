import type { Coupon } from '../../engine/promotions/coupon.ts';
import { showMoment } from '../format/dates.ts';
import type { Described } from '../forms/differences.ts';

/** What a batch's codes have in common. */
export type CouponTerms = Pick<Coupon, 'promotionId' | 'maxUses' | 'maxUsesPerCustomer' | 'startsAt' | 'endsAt'>;

export type CouponDraft = Partial<Coupon>;

/** The audit log names no customer. */
const HIDDEN: Readonly<Record<string, string>> = { '[hidden]': 'One customer', '[changed]': 'Another customer' };

export function describeCoupon(coupon: CouponDraft, timeZone: string): Described {
  const { enabled, promotionId, maxUses, maxUsesPerCustomer, startsAt, endsAt, customer, attributes } = coupon;
  return {
    State: [enabled, enabled === false ? 'Switched off' : 'Switched on'],
    Promotion: [promotionId, promotionId],
    'Total uses': [maxUses, maxUses?.toLocaleString() ?? 'No limit'],
    'Uses per customer': [maxUsesPerCustomer, maxUsesPerCustomer?.toLocaleString() ?? 'No limit'],
    Starts: [startsAt, startsAt && showMoment(startsAt, timeZone)],
    Ends: [endsAt, endsAt && showMoment(endsAt, timeZone)],
    Customer: [
      customer,
      typeof customer === 'string'
        ? HIDDEN[customer]
        : [customer?.email, customer?.id].filter(Boolean).join(', ') || 'Anyone',
    ],
    Referrer: [coupon.referrer, typeof coupon.referrer === 'string' ? HIDDEN[coupon.referrer] : coupon.referrer?.id],
    Attributes: [attributes, JSON.stringify(attributes)],
  };
}
