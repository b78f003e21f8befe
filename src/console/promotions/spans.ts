import { daysAfter, localTime } from '../../base/time.ts';
import { boundsOf, type Period } from '../../engine/promotions/period.ts';
import { everyDay, firstOfMonth } from '../format/dates.ts';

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

export function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/** The days of the month that lies `offset` months from this one. */
export function daysOfMonth(now: Date, offset: number, timeZone: string): (Span & { date: string })[] {
  const firstOf = (months: number): string => firstOfMonth(localTime(now, timeZone).date, months);
  return everyDay(firstOf(offset), daysAfter(firstOf(offset + 1), -1)).map((date) => ({
    date,
    ...spanOf({ startsAt: date, endsAt: date }, timeZone),
  }));
}
