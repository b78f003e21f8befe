import { offsetMs, type Moment } from '../../../base/time.ts';
import { promotionLimits } from '../../context/limits.ts';
import type { Shopper } from '../../context/pricing-context.ts';
import { firstWhere } from '../../deal/sorted.ts';
import { splitsOf } from '../../experiments/arms.ts';
import { campaignOf } from '../../promotions/campaign-of.ts';
import type { PromotionRecord } from '../../promotions/catalog.ts';
import type { TimeOfDay } from '../../promotions/parts.ts';
import { boundsOf, momentIn } from '../../promotions/period.ts';
import { whyNotRunning } from '../../rules/live-promotions.ts';

const MINUTE_MS = 60_000;
const DAY_MINUTES = 1_440;

/** The next instant at which a date, a schedule or a new period can change what these promotions and codes give. */
export function validUntil(shopper: Shopper, records: Iterable<PromotionRecord>): Date | undefined {
  const { cart, catalog, moment, codes } = shopper;
  const now = moment.instant.getTime();
  const changes = codes.flatMap(({ coupon }) => (coupon ? boundsOf(coupon, moment.timeZone) : []));
  for (const { experiment, start, end } of splitsOf(catalog)) if (!experiment.winner) changes.push(start, end);
  for (const record of records) {
    const { promotion } = record;
    changes.push(...boundsOf(promotion, promotion.timeZone ?? moment.timeZone));
    changes.push(...boundsOf(campaignOf(promotion, catalog)?.content ?? {}, moment.timeZone));
    if (whyNotRunning(record, moment, catalog)) continue;
    const terms = catalog.promotionTypes.termsOf(promotion);
    if (!(terms instanceof Error)) for (const time of terms.changesAt) changes.push(nextTime(moment, time));
    const { period, campaign } = promotionLimits(record, catalog, cart.currency, moment.instant);
    for (const each of [period, campaign?.period]) if (each) changes.push(Date.parse(each.endsAt));
  }
  const next = changes.reduce((first, change) => (change > now && change < first ? change : first), Infinity);
  return next === Infinity ? undefined : new Date(next);
}

/** When the clock next shows this time; or when it is put forward or back, if that comes first. */
function nextTime(shop: Moment, { minute, timeZone = shop.timeZone }: TimeOfDay): number {
  const { instant, local } = momentIn(shop, timeZone);
  const now = Math.floor(instant.getTime() / MINUTE_MS);
  const minutes = ((minute - local.minute + DAY_MINUTES - 1) % DAY_MINUTES) + 1;
  const offset = offsetMs(instant.getTime(), timeZone);
  const hasChanged = (at: number): boolean => offsetMs(at * MINUTE_MS, timeZone) !== offset;
  if (!hasChanged(now + minutes)) return (now + minutes) * MINUTE_MS;
  return (now + firstWhere(minutes, (later) => hasChanged(now + later))) * MINUTE_MS;
}
