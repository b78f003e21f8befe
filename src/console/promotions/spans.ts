import { daysAfter, localTime } from '../../base/time.ts';
import { spanOf, type Span } from '../../engine/promotions/period.ts';
import { everyDay, firstOfMonth } from '../format/dates.ts';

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
