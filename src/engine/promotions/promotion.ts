import * as z from 'zod';
import * as field from '../cart/fields.ts';
import { names } from '../cart/locale-schema.ts';
import type { Offer } from '../pricing/offer.ts';
import { checkAward, dayShape } from './benefits/earn.ts';
import { MAX_CONDITIONS } from './conditions/logic.ts';
import type { PartSchemas } from './part-schemas.ts';
import type { Fields } from './parts.ts';

/** What an answer adds, so that it can be sent back as it is. */
export const READ_ONLY = {
  id: field.readOnly,
  version: field.readOnly,
  status: field.readOnly,
  updatedAt: field.readOnly,
  usage: field.readOnly,
};

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- the types are derived from this
export const limitsSchema = (money: Fields['money']) =>
  z.strictObject({
    total: field.optional(field.count),
    perCustomer: field.optional(field.count),
    budget: field.optional(money),
    budgetPerCustomer: field.optional(money),
    period: field.optional(z.enum(['day', 'week', 'month', 'year']).describe('The limits start afresh in each.')),
    warnAtPercent: field.optional(z.int().min(1).max(100).describe('When `limit.low` is sent. By default 80.')),
  });

function referralSchema(fields: Fields) {
  const award = { points: field.optional(field.quantity), credit: field.optional(fields.positiveMoney) };
  return z.strictObject({ ...award, ...dayShape(fields) }).superRefine(checkAward('points', 'credit'));
}

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- the types are derived from this
export const promotionSchema = ({ fields, condition, benefit }: PartSchemas) =>
  z.strictObject({
    name: field.label,
    names: field.optional(names),
    enabled: field.defaulted(z.boolean(), true),
    currency: field.optional(
      field.currencyCode.describe('It then applies in no other. Without it, each amount is a map of currencies.'),
    ),
    startsAt: field.optional(field.dateOrInstant),
    endsAt: field.optional(field.dateOrInstant),
    timeZone: field.optional(field.timeZone.describe("Replaces the shop's, for its dates, schedule and period.")),
    requiresCoupon: field.defaulted(z.boolean(), false),
    when: field.defaulted(field.list(condition, MAX_CONDITIONS), []),
    benefit,
    stacking: field.optional(field.stacking.describe('By default combinable for item benefits, else exclusive.')),
    combinesWith: field.optional(field.stages),
    group: field.optional(field.label),
    priority: field.defaulted(field.priority, 0),
    campaign: field.optional(field.id.describe('Its switch, dates and limits then hold too.')),
    limits: field.optional(limitsSchema(fields.positiveMoney)),
    referral: field.optional(referralSchema(fields).describe("What a code's `referrer` gets, once for each friend.")),
    attributes: field.optional(field.attributes),
    ...READ_ONLY,
  });

export type PromotionSchema = ReturnType<typeof promotionSchema>;

export type PromotionInput = z.input<PromotionSchema>;

/** A valid promotion, with its defaults filled in. */
export type Promotion = Omit<z.output<PromotionSchema>, 'stacking' | keyof typeof READ_ONLY> & {
  /** Absent only where it earns. */
  stacking?: Offer['stacking'] | undefined;
};

/** One version of a promotion. */
export interface PromotionRecord {
  readonly id: string;
  readonly version: number;
  readonly updatedAt: string;
  readonly archived: boolean;
  readonly promotion: Promotion;
  /** The count that was current when its period or time zone last changed, and when that was. */
  readonly carriedCount?: { readonly period?: string | undefined; readonly at: string } | undefined;
}
