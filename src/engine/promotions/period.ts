import { remember } from '../../base/remember.ts';
import { dayOf, localTime, Moment, startOfDay } from '../../base/time.ts';
import { faults, invalidAt } from './faults.ts';

/** Each end is an instant (start included, end excluded), or a date, which means that whole day in the shop. */
export interface Period {
  readonly startsAt?: string | undefined;
  readonly endsAt?: string | undefined;
}

const isWholeDay = (bound: string): boolean => !bound.includes('T');

// Kept, since a local time is slow to work out and many promotions share a zone.
const elsewhere = new WeakMap<Moment, Map<string, Moment>>();

/** The same instant in a promotion's own time zone, if it has one. */
export function momentIn(moment: Moment, timeZone: string | undefined): Moment {
  if (timeZone === undefined || timeZone === moment.timeZone) return moment;
  const byZone = remember(elsewhere, moment, () => new Map<string, Moment>());
  return remember(byZone, timeZone, () => new Moment(moment.instant, timeZone));
}

/** The instants at which it starts and ends, as far as it does. */
export function boundsOf({ startsAt, endsAt }: Period, timeZone: string): number[] {
  const instantOf = (bound: string | undefined, daysOn: number): number[] =>
    bound ? [isWholeDay(bound) ? startOfDay(dayOf(bound) + daysOn, timeZone) : Date.parse(bound)] : [];
  return [...instantOf(startsAt, 0), ...instantOf(endsAt, 1)];
}

/** When something runs, in epoch milliseconds. The end is excluded, and an open end is infinite. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function spanOf({ startsAt, endsAt }: Period, timeZone: string): Span {
  const [start = -Infinity] = boundsOf({ startsAt }, timeZone);
  const [end = Infinity] = boundsOf({ endsAt }, timeZone);
  return { start, end };
}

/** Why the moment is outside the period, if it is. */
export function outsidePeriod({ startsAt, endsAt }: Period, moment: Moment): 'not_started' | 'expired' | undefined {
  const now = moment.instant.getTime();
  if (startsAt && (isWholeDay(startsAt) ? moment.local.day < dayOf(startsAt) : now < Date.parse(startsAt))) {
    return 'not_started';
  }
  if (endsAt && (isWholeDay(endsAt) ? moment.local.day > dayOf(endsAt) : now >= Date.parse(endsAt))) return 'expired';
  return undefined;
}

export function isEmptyPeriod({ startsAt, endsAt }: Period, timeZone: string): boolean {
  if (!startsAt || !endsAt) return false;
  if (!isWholeDay(startsAt) && !isWholeDay(endsAt)) return Date.parse(endsAt) <= Date.parse(startsAt);
  const firstDay = isWholeDay(startsAt) ? dayOf(startsAt) : localTime(new Date(startsAt), timeZone).day;
  const lastDay = isWholeDay(endsAt) ? dayOf(endsAt) : localTime(new Date(Date.parse(endsAt) - 1), timeZone).day;
  return lastDay < firstDay;
}

/** The part of a promotion's period that lies in its campaign's, which goes by the shop's time zone. */
export function periodWithin(own: Period & { timeZone?: string | undefined }, outer: Period, timeZone: string): Period {
  const bound = (end: keyof Period, sign: number): string | undefined => {
    const [mine] = boundsOf({ [end]: own[end] }, own.timeZone ?? timeZone);
    const [theirs] = boundsOf({ [end]: outer[end] }, timeZone);
    if (theirs === undefined || (mine !== undefined && sign * (mine - theirs) >= 0)) return own[end];
    return own.timeZone ? new Date(theirs).toISOString() : outer[end];
  };
  return { startsAt: bound('startsAt', 1), endsAt: bound('endsAt', -1) };
}

export function assertPeriod(period: Period, timeZone: string, at: readonly PropertyKey[]): void {
  if (isEmptyPeriod(period, timeZone)) throw invalidAt([...at, 'endsAt'], faults.ends_before_start());
}
