import type { Currency } from '../pricing/currencies.ts';
import { parseMoney, type Minor } from '../pricing/money.ts';
import type { Catalog, PromotionRecord } from '../promotions/catalog.ts';
import type { Coupon } from '../promotions/coupon.ts';
import type { Counter } from './counters.ts';
import { limitPeriodOf, type Limited } from './limit-periods.ts';
import { campaignOf } from '../promotions/campaign-of.ts';
import type { Campaign } from '../promotions/campaign.ts';
import type { DefinitionRecord } from '../promotions/definitions.ts';

/** A promotion's, a campaign's or a coupon's limits, in one shape. */
export interface Limits {
  readonly of: 'promotion' | 'coupon' | 'campaign';
  readonly id: string;
  readonly total?: number | undefined;
  readonly perCustomer?: number | undefined;
  /** In the cart's currency. */
  readonly budget?: Minor | undefined;
  readonly budgetPerCustomer?: Minor | undefined;
  /** The current one, where the limits start afresh in each. */
  readonly period?: { readonly unit: string; readonly name: string | undefined; readonly endsAt: string } | undefined;
  /** Those of a promotion's campaign, which hold too. */
  readonly campaign?: Limits | undefined;
}

export function couponLimits({ code, maxUses, maxUsesPerCustomer }: Coupon): Limits {
  return { of: 'coupon', id: code, total: maxUses, perCustomer: maxUsesPerCustomer };
}

export function asLimited({ id, content }: DefinitionRecord<Campaign>): Limited {
  return { of: 'campaign', id, promotion: content, carriedCount: content.carriedCount };
}

/** As `catalog` has them, also for an earlier version of the promotion. That stays in the campaign that it was in. */
export function promotionLimits(record: PromotionRecord, catalog: Catalog, currency: Currency, now: Date): Limits {
  const own = limitsOf(catalog.promotions.get(record.id) ?? record, catalog, currency, now);
  const campaign = campaignOf(record.promotion, catalog);
  return campaign ? { ...own, campaign: limitsOf(asLimited(campaign), catalog, currency, now) } : own;
}

export function limitsOf(record: Limited, catalog: Catalog, currency: Currency, now: Date): Limits {
  const { of = 'promotion', id, promotion } = record;
  if (!promotion.limits) return { of, id };
  const { total, perCustomer, budget, budgetPerCustomer, period: unit } = promotion.limits;
  const inCart = (amounts: typeof budget): Minor | undefined => {
    const amount =
      typeof amounts === 'object' ? amounts[currency.code] : promotion.currency === currency.code && amounts;
    // A campaign with a budget gives nothing in a currency that the budget lacks.
    return amount ? parseMoney(amount, currency) : amounts && of === 'campaign' ? 0 : undefined;
  };
  const period = unit && { unit, ...limitPeriodOf(record, catalog, now)! };
  return {
    of,
    id,
    total,
    perCustomer,
    budget: inCart(budget),
    budgetPerCustomer: inCart(budgetPerCustomer),
    period,
  };
}

export function isLimited(limits: Limits): boolean {
  return hasOwnLimits(limits) || (limits.campaign !== undefined && hasOwnLimits(limits.campaign));
}

export function hasOwnLimits({ total, perCustomer, budget, budgetPerCustomer }: Limits): boolean {
  return (total ?? perCustomer ?? budget ?? budgetPerCustomer) !== undefined;
}

/** Everyone's count. */
export function sharedCounter({ of, id, period }: Limits): Extract<Counter, { id: string }> {
  return period?.name === undefined ? { of, id } : { of, id, period: period.name };
}

/** None without a per-customer limit, which therefore counts from when it is set. */
export function customerCounters(limits: Limits, identities: readonly string[]): Counter[] {
  if ((limits.perCustomer ?? limits.budgetPerCustomer) === undefined) return [];
  return identities.map((customer) => ({ ...sharedCounter(limits), customer }));
}
