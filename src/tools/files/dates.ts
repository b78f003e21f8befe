import { once } from '../../base/remember.ts';
import { DAY_MS, instantAt } from '../../base/time.ts';
import { quoted } from '../../base/words.ts';
import { UnreadableFile } from './source.ts';

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A date cell. Each reading is what the wall clock showed, in milliseconds as if it were in UTC. */
export interface ParsedDate {
  readonly dmy: number | undefined;
  readonly mdy: number | undefined;
  /** Milliseconds ahead of UTC, if the cell says. */
  readonly offset: number | undefined;
  readonly hasTime: boolean;
}

type DateSettings = { readonly dateOrder: DateOrder | undefined; readonly timeZone: string };

const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);
const LONGEST_DATE = 100;
const MONTH_LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt', 'sv', 'da'];
const TIME =
  /(?:t|,? (?:at |@ |- )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\.?)? ?(z|utc|gmt)? ?(?:([+-])(\d\d?):?(\d\d)?)?$/;

/** Reads ISO dates, `1/12/2010 8:26 AM`, `01.12.2010`, `1 Dec 2010`, spreadsheet serial numbers and Unix times. */
export function parseDate(cell: string): ParsedDate | undefined {
  if (cell.length > LONGEST_DATE) return undefined;
  const text = plainText(cell);
  if (/^\d+([.,]\d+)?$/.test(text) && !/^\d{8}$/.test(text)) return fromNumber(Number(text.replace(',', '.')));

  const time = TIME.exec(text);
  const sinceMidnight = time ? timeOfDay(time) : 0;
  const [dmy, mdy] = daysOf(text.slice(0, time?.index));
  if (sinceMidnight === undefined || (dmy ?? mdy) === undefined) return undefined;
  return time ? atTime([dmy, mdy], sinceMidnight, offsetOf(time)) : { dmy, mdy, offset: undefined, hasTime: false };
}

export const showsTime = (date?: ParsedDate): boolean => (date?.dmy ?? date?.mdy ?? 0) % DAY_MS !== 0;

/** A date with the time of day from another cell: `17:30`, `5:30 PM`, or a spreadsheet's fraction of a day. */
export function parseDateAndTime(day = '', cell = ''): ParsedDate | undefined {
  const date = parseDate(day);
  if (!date || showsTime(date) || !cell) return date;
  const text = plainText(cell.slice(0, LONGEST_DATE));
  const time = TIME.exec(` ${text}`);
  const fraction = /^(0|0?[.,]\d+)$/.test(text) ? Number(text.replace(',', '.')) : undefined;
  const sinceMidnight = time ? timeOfDay(time) : fraction && toWholeSeconds(fraction * DAY_MS);
  if (sinceMidnight === undefined) return undefined;
  const offset = time ? offsetOf(time) : undefined;
  return atTime([date.dmy, date.mdy], sinceMidnight, offset ?? date.offset);
}

/** What the wall clock showed. `order` is the file's order of day and month, as far as it is known. */
export function resolveDate(
  place: string,
  cell: string,
  parsed: ParsedDate | undefined,
  order: DateOrder | undefined,
): number | undefined {
  if (!parsed) return undefined;
  if (order) {
    if (parsed[order] !== undefined) return parsed[order];
    const problem = `${place}: ${quoted(cell)} is no date with the ${order === 'dmy' ? 'day' : 'month'} first.`;
    throw new UnreadableFile(problem, 'dateOrder', 'Check --date-order.');
  }
  const { dmy, mdy } = parsed;
  if (dmy === undefined || mdy === undefined || dmy === mdy) return dmy ?? mdy;
  const problem = `${place}: day and month cannot be told apart in ${quoted(cell)}.`;
  throw new UnreadableFile(problem, 'dateOrder', 'Pass --date-order dmy or --date-order mdy.');
}

/** When the clocks showed `wall`: at the offset that the cell gave, or else in the time zone. */
export function instantOf(wall: number, offset: number | undefined, timeZone: string): number {
  return offset === undefined ? instantAt(wall, timeZone) : wall - offset;
}

/** A date such as `2026-01-31`, or an instant where the cell has a time. With `atMidnight`, always an instant. */
export function isoDate(place: string, cell: string, file: DateSettings, atMidnight = false): string | undefined {
  const parsed = parseDate(cell);
  const wall = resolveDate(place, cell, parsed, file.dateOrder);
  if (!parsed || wall === undefined) return undefined;
  if (!parsed.hasTime && !atMidnight) return new Date(wall).toISOString().slice(0, 10);
  return new Date(instantOf(wall, parsed.offset, file.timeZone)).toISOString();
}

export function toWholeSeconds(milliseconds: number): number {
  return Math.round(milliseconds / 1000) * 1000;
}

function plainText(cell: string): string {
  return cell.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').replace(/^'/, '');
}

function atTime(days: readonly (number | undefined)[], sinceMidnight: number, offset: number | undefined): ParsedDate {
  const [dmy, mdy] = days.map((day) => (day === undefined ? undefined : day + sinceMidnight));
  return { dmy, mdy, offset, hasTime: true };
}

function fromNumber(value: number): ParsedDate | undefined {
  const both = (at: number, offset: number | undefined, hasTime = true) => ({ dmy: at, mdy: at, offset, hasTime });
  if (value >= 20_000 && value < 80_000) {
    return both(SPREADSHEET_EPOCH + toWholeSeconds(value * DAY_MS), undefined, !Number.isInteger(value));
  }
  if (value >= 1e9 && value < 1e10) return both(Math.round(value * 1000), 0);
  return value >= 1e12 && value < 1e13 ? both(Math.round(value), 0) : undefined;
}

function timeOfDay([, hours, minutes, seconds = '0', fraction = '0', half]: RegExpExecArray): number | undefined {
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  return ((hour * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3));
}

function offsetOf(time: RegExpExecArray): number | undefined {
  const [utc, sign, hours, minutes = '0'] = time.slice(6);
  if (!sign) return utc ? 0 : undefined;
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** Midnight of the day, read day first and read month first. */
function daysOf(text: string): [number | undefined, number | undefined] {
  const yearFirst = /^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[.日]?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return twice(midnight(yearFirst[1], yearFirst[2], yearFirst[3]));

  const yearLast = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/.exec(text);
  if (yearLast) {
    const dayFirst = midnight(yearLast[4], yearLast[3], yearLast[1]);
    const monthFirst = midnight(yearLast[4], yearLast[1], yearLast[3]);
    // With dots, the day comes first everywhere.
    return yearLast[2] === '.' ? twice(dayFirst) : [dayFirst, monthFirst];
  }

  const month = (text.match(/\p{L}{3,}/gu) ?? []).map((word) => monthsByName().get(word)).findLast(Boolean);
  const [first, second, ...more] = text.match(/\d+/g) ?? [];
  if (!month || !first || !second || more.length > 0) return twice(undefined);
  return twice(first.length === 4 ? midnight(first, month, second) : midnight(second, month, first));
}

function twice<T>(value: T): [T, T] {
  return [value, value];
}

function midnight(year = '', month: string | number = '', day = ''): number | undefined {
  if (year.length !== 2 && !/^(19|2\d)\d\d$/.test(year)) return undefined;
  const fullYear = year.length === 2 ? Number(year) + (Number(year) < 70 ? 2000 : 1900) : Number(year);
  const date = new Date(Date.UTC(fullYear, Number(month) - 1, Number(day)));
  return date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day) ? date.getTime() : undefined;
}

const monthsByName = once(() => new Map([['sept', 9], ...MONTH_LANGUAGES.flatMap(monthNames)]));

function monthNames(language: string): [string, number][] {
  return (['long', 'short'] as const).flatMap((month) => {
    const format = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
    const nameOf = (index: number) => format.format(Date.UTC(2000, index)).toLowerCase().replace('.', '');
    return Array.from({ length: 12 }, (_, index): [string, number] => [nameOf(index), index + 1]);
  });
}
