import { DAY_MS, dayOf, localTime, startOfDay } from '../../base/time.ts';
import type { Catalog, FormerTimeZones, PromotionRecord } from '../promotions/catalog.ts';
import type { Promotion } from '../promotions/promotion.ts';

/** A change of time zone bears on the period in which it falls, and no period is longer than a year. */
const ZONES_KEPT_MS = 2 * 366 * DAY_MS;

type Unit = NonNullable<NonNullable<Promotion['limits']>['period']>;
type CarriedCount = PromotionRecord['carriedCount'];
type Zones = Pick<Catalog, 'timeZone' | 'formerTimeZones'>;

/** A promotion's record, or a campaign in the same shape. */
export interface Limited extends Pick<PromotionRecord, 'id' | 'carriedCount'> {
  readonly of?: 'campaign';
  readonly promotion: Pick<Promotion, 'limits' | 'currency' | 'timeZone'>;
}

export interface LimitPeriod {
  /**
   * Names the count that the limits are held against. Later periods have names that sort later. It is undefined for the
   * rest of the period in which a promotion first gets one, since the count of its whole life carries over.
   */
  readonly name: string | undefined;
  readonly startsAt: string;
  readonly endsAt: string;
}

/**
 * The period of the promotion's limits at this moment, if they have periods. One is named after its start. A change of
 * its length or its time zone keeps the name, and with it the count, until the new kind of period ends.
 */
export function limitPeriodOf(record: Limited, zones: Zones, now: Date): LimitPeriod | undefined {
  const { limits, timeZone } = record.promotion;
  const unit = limits?.period;
  if (!unit) return undefined;
  let carried = record.carriedCount;
  for (const former of timeZone ? [] : zones.formerTimeZones) {
    if (former.until < (carried?.at ?? '')) continue;
    carried = { period: periodAt(new Date(former.until), unit, former.timeZone, carried).name, at: former.until };
  }
  return periodAt(now, unit, timeZone ?? zones.timeZone, carried);
}

/** What the next version of a promotion keeps, so that a change of its period or time zone loses no count. */
export function carriedCount(
  current: Limited | undefined,
  next: Limited['promotion'],
  zones: Zones,
  now: Date,
): CarriedCount {
  if (!current || !next.limits?.period) return undefined;
  const { limits, timeZone } = current.promotion;
  if (limits?.period === next.limits.period && timeZone === next.timeZone) return current.carriedCount;
  return { period: limitPeriodOf(current, zones, now)?.name, at: now.toISOString() };
}

/** What the next settings keep, for the same reason. */
export function formerTimeZones(zones: Zones, next: string, now: Date): FormerTimeZones | undefined {
  const kept = zones.formerTimeZones.filter(({ until }) => Date.parse(until) > now.getTime() - ZONES_KEPT_MS);
  if (next !== zones.timeZone) kept.push({ timeZone: zones.timeZone, until: now.toISOString() });
  return kept.length > 0 ? kept : undefined;
}

function periodAt(moment: Date, unit: Unit, timeZone: string, carried: CarriedCount): LimitPeriod {
  const instant = (day: number): string => new Date(startOfDay(day, timeZone)).toISOString();
  const [startsAt, endsAt] = daysAround(moment, unit, timeZone).map(instant) as [string, string];
  // A function whose clock is behind the change also goes on with the count that was carried.
  return { name: carried && carried.at >= startsAt ? carried.period : startsAt, startsAt, endsAt };
}

/** The period's first day, and that of the next. */
function daysAround(moment: Date, unit: Unit, timeZone: string): [number, number] {
  const { date, day, weekday } = localTime(moment, timeZone);
  if (unit === 'day') return [day, day + 1];
  if (unit === 'week') return [day - weekday, day - weekday + 7];
  const first = unit === 'month' ? `${date.slice(0, -2)}01` : `${date.slice(0, -5)}01-01`;
  const next = new Date(first);
  next.setUTCMonth(next.getUTCMonth() + (unit === 'month' ? 1 : 12));
  return [dayOf(first), dayOf(next.toISOString())];
}
