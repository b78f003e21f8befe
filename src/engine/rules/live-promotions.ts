import type { Moment } from '../../base/time.ts';
import { refused, type Outcome } from '../context/judgement.ts';
import type { PricingContext } from '../context/pricing-context.ts';
import { campaignOf } from '../promotions/campaign-of.ts';
import type { Catalog, PromotionRecord } from '../promotions/catalog.ts';
import { reasons } from '../promotions/offer-reasons.ts';
import { momentIn, outsidePeriod, type Period } from '../promotions/period.ts';
import type { CompiledPromotion } from '../promotions/promotion-index.ts';
import { PromotionCandidate } from './promotion-candidate.ts';

/** Those of the promotions that concern this cart which are running now. The others are refused, with the reason. */
export function livePromotions(context: PricingContext): PromotionCandidate[] {
  const { input } = context;
  const live: PromotionCandidate[] = [];
  for (const promotion of concerned(context)) {
    // The campaign of an order's own offer ran when the order took it.
    const catalog = input.formerOffers?.has(promotion.id) ? undefined : input.catalog;
    const refusal = promotion.alwaysRuns ? undefined : whyNotRunning(promotion.record, input.moment, catalog);
    if (refusal) {
      context.add(refused(promotion.id, refusal));
      continue;
    }
    const terms = promotion.termsIn(input.cart.currency.code);
    if (terms instanceof Error) context.add(refused(promotion.id, broken(terms)));
    else live.push(new PromotionCandidate(promotion, terms, input));
  }
  return live;
}

function broken({ message }: Error): Outcome {
  return { status: 'disabled', reason: () => reasons.broken({ text: message }) };
}

function concerned(context: PricingContext): CompiledPromotion[] {
  const { catalog, codes } = context.input;
  const promotions = withoutCodes(context);
  for (const { coupon } of codes) {
    const id = coupon?.promotionId;
    if (id === undefined || promotions.some((promotion) => promotion.id === id)) continue;
    const record = catalog.promotions.get(id);
    if (record) promotions.push(catalog.compile(record));
    // A coupon is read fresh, so it can be newer than the cached catalog, which also leaves out what is archived.
    else context.add(refused(id, { status: 'disabled', reason: reasons.not_in_catalog }));
  }
  return promotions;
}

function withoutCodes({ input: { catalog, explain, of }, cart, facts }: PricingContext): CompiledPromotion[] {
  if (explain) return catalog.records().flatMap((record) => (record.archived ? [] : catalog.compile(record)));
  return of === 'cart' ? catalog.touching(facts.lines) : catalog.selecting(cart.lines[0]!);
}

/** With a `catalog`, its campaign's switch and dates count too. */
export function whyNotRunning(record: PromotionRecord, moment: Moment, catalog?: Catalog): Outcome | undefined {
  const { archived, promotion } = record;
  if (archived) return { status: 'disabled', reason: reasons.archived };
  if (!promotion.enabled) return { status: 'disabled', reason: reasons.paused };
  const own = whyNotNow(promotion, momentIn(moment, promotion.timeZone));
  const campaign = catalog && campaignOf(promotion, catalog);
  if (!campaign) return own;
  if (!campaign.content.enabled)
    return { status: 'disabled', reason: () => reasons.campaign_paused({ campaign: campaign.id }) };
  return own?.status === 'not_started' ? own : (whyNotNow(campaign.content, moment) ?? own);
}

function whyNotNow(period: Period, moment: Moment): Outcome | undefined {
  const status = outsidePeriod(period, moment);
  if (status === 'not_started') return { status, reason: () => reasons.not_started({ at: period.startsAt! }) };
  return status && { status, reason: () => reasons.ended({ at: period.endsAt! }) };
}
