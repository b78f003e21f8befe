import { dayOf, daysAfter, instantAt, isDate, isInstant, localTime, offsetMs } from '../../base/time.ts';
import type { Period } from '../../engine/promotions/period.ts';

const MINUTE_MS = 60_000;

/** A date, or an instant on the shop's clock. */
export function showMoment(moment: string, timeZone: string): string {
  if (isDate(moment)) return new Date(moment).toLocaleDateString(undefined, { dateStyle: 'medium', timeZone: 'UTC' });
  if (!isInstant(moment)) return moment;
  return new Date(moment).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short', timeZone });
}

export function showDay(date: string): string {
  return new Date(date).toLocaleDateString(undefined, { day: 'numeric', month: 'short', timeZone: 'UTC' });
}

export function showMonth(date: string): string {
  return new Date(date).toLocaleDateString(undefined, { month: 'long', year: 'numeric', timeZone: 'UTC' });
}

export function showClock(epochMs: number, timeZone: string): string {
  return new Date(epochMs).toLocaleTimeString(undefined, { timeStyle: 'medium', timeZone });
}

export function showTime(time: string): string {
  return new Date(`2000-01-01T${time}Z`).toLocaleTimeString(undefined, { timeStyle: 'short', timeZone: 'UTC' });
}

/** As in "from 1 Jun 2026 to 31 Aug 2026". Empty for a period without ends. */
export function showPeriod({ startsAt, endsAt }: Period, timeZone: string): string {
  const start = startsAt && `from ${showMoment(startsAt, timeZone)}`;
  const end = endsAt && `${startsAt ? 'to' : 'until'} ${showMoment(endsAt, timeZone)}`;
  return [start, end].filter(Boolean).join(' ');
}

/** The first day of the month that lies `months` from this date's. */
export function firstOfMonth(date: string, months: number): string {
  return new Date(Date.UTC(Number(date.slice(0, 4)), Number(date.slice(5, 7)) - 1 + months)).toISOString().slice(0, 10);
}

export function everyDay(first: string, last: string): string[] {
  return Array.from({ length: dayOf(last) - dayOf(first) + 1 }, (_, index) => daysAfter(first, index));
}

/** What a date field and a time field show. Either may be empty. */
export interface WallTime {
  readonly date: string;
  readonly time: string;
}

export function toWallTime(moment: string, timeZone: string): WallTime {
  if (!isInstant(moment)) return { date: moment, time: '' };
  const { date, minute } = localTime(new Date(moment), timeZone);
  return { date, time: clock(minute) };
}

/** The date alone, or else the instant at which the shop's clocks show this, with its offset. */
export function fromWallTime({ date, time }: WallTime, timeZone: string): string {
  if (!time || !isDate(date)) return date;
  const instant = instantAt(Date.parse(`${date}T${time}Z`), timeZone);
  const minutes = Math.round(offsetMs(instant, timeZone) / MINUTE_MS);
  const shown = new Date(instant + minutes * MINUTE_MS).toISOString().slice(0, 19);
  return `${shown}${minutes < 0 ? '-' : '+'}${clock(Math.abs(minutes))}`;
}

function clock(minutes: number): string {
  return new Date(minutes * MINUTE_MS).toISOString().slice(11, 16);
}

export function today(timeZone: string): string {
  return localTime(new Date(), timeZone).date;
}

/** As in "1 – 30 Jun 2026". */
export function showDays(first: string, last: string): string {
  const format = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeZone: 'UTC' });
  return format.formatRange(new Date(first), new Date(last));
}

/** A year is typed digit by digit, and "0020" is not meant. */
export function finishedDate(typed = ''): string | undefined {
  return isDate(typed) && typed >= '1970' ? typed : undefined;
}

/** For after a date that is on another clock than the shop's, as in " (New York time)". */
export function zoneNote(own: string | undefined, shops: string): string {
  return own && own !== shops ? ` (${showTimeZone(own.replace(/.*\//, ''))} time)` : '';
}

export function showTimeZone(timeZone: string): string {
  return timeZone.replaceAll('_', ' ');
}
