import * as z from 'zod';
import { faults, type Fault } from '../../base/faults.ts';
import { asIssue, peek } from '../../base/parse.ts';
import { remember } from '../../base/remember.ts';
import { isDate, isInstant, isTimeZone } from '../../base/time.ts';
import { findCurrency, type Currency } from '../pricing/currencies.ts';
import { NO_MONEY, readAmount, toBasisPoints, type Money } from '../pricing/money.ts';
import { STAGES } from '../pricing/offer.ts';
import { ID, MAX_EMAIL, MAX_LABEL, MAX_QUANTITY, MAX_TEXT } from './bounds.ts';

export { ID, MAX_QUANTITY };

export type Optional<T extends z.ZodType> = z.ZodOptional<z.ZodType<z.output<T> | undefined, z.input<T> | null>>;
export type Defaulted<T extends z.ZodType> = z.ZodPipe<
  z.ZodOptional<z.ZodNullable<T>>,
  z.ZodTransform<z.output<T>, z.output<T> | null | undefined>
>;

/** `null` means absent. */
export function optional<T extends z.ZodType>(schema: T): Optional<T> {
  const withoutNull = schema.nullable().transform((value) => value ?? undefined);
  return withoutNull.optional() as unknown as Optional<T>;
}

export function defaulted<T extends z.ZodType>(schema: T, fallback: z.output<T>): Defaulted<T> {
  return schema
    .nullish()
    .meta({ default: fallback })
    .transform((value) => value ?? fallback) as Defaulted<T>;
}

/** Counts before it looks at the entries, so that a huge list is refused at once. */
export function list<T extends z.ZodType>(entry: T, max: number, min = 0): z.ZodType<z.output<T>[], z.input<T>[]> {
  const entries = z.array(entry).min(min).max(max);
  return z.preprocess((value, context) => {
    if (Array.isArray(value) && value.length > max) context.addIssue(asIssue(faults.too_many({ max })));
    return value;
  }, entries) as unknown as z.ZodType<z.output<T>[], z.input<T>[]>;
}

/** A list of short texts. Only its first fault is reported: a body can hold a million of them. */
export function labels(min = 0): z.ZodType<string[], string[]> {
  return z
    .custom<string[]>()
    .check(({ value, issues }) => {
      const refuse = (fault: Fault, path: number[] = []): unknown =>
        issues.push({ ...asIssue(fault, path), input: value });
      if (!Array.isArray(value)) return void refuse(faults.wrong_type({ expected: 'array' }));
      if (value.length < min) return void refuse(faults.empty());
      const faulty = value.findIndex((entry) => typeof entry !== 'string' || entry.length > MAX_LABEL);
      if (faulty >= 0) refuse(faults.not_label({ max: MAX_LABEL }), [faulty]);
    })
    .meta({ type: 'array', items: { type: 'string', maxLength: MAX_LABEL }, minItems: min });
}

export function matching(pattern: RegExp, fault: Fault): z.ZodString {
  return z
    .string()
    .refine((text) => pattern.test(text), asIssue(fault))
    .meta({ pattern: pattern.source });
}

export const label = z.string().min(1).max(MAX_LABEL);
export const quantity = z.int().min(1).max(MAX_QUANTITY);
export const count = z.int().min(1);
export const priority = z.int();
export const stacking = z.enum(['exclusive', 'combinable', 'sale', 'override']);
export const stages = list(z.enum(STAGES), STAGES.length).describe(
  'Combinable offers that lie wholly in these stages may join an exclusive or overriding one.',
);

/** What a `GET` adds. It is ignored, so that an answer can be edited and put back. */
export const readOnly = z.unknown().optional().meta({ readOnly: true });

export const session = z
  .string()
  .trim()
  .max(MAX_TEXT)
  .nullish()
  .describe("The shop's name for this browser or address. One that guesses codes is locked out.");

export const id = matching(ID, faults.not_id());

export const percent = z
  .number()
  .gt(0)
  .max(100)
  .refine((value) => toBasisPoints(value) / 100 === value, asIssue(faults.percent_too_fine()));

export const attributes = z
  .custom<Record<string, unknown>>(
    (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
    asIssue(faults.wrong_type({ expected: 'object' })),
  )
  .meta({ type: 'object', description: 'Free data.' });

export const currencyCode = z
  .string()
  .refine((code) => findCurrency(code) !== undefined, asIssue(faults.not_currency()))
  .toUpperCase();

export const instant = z.string().refine(isInstant, asIssue(faults.not_instant())).meta({ format: 'date-time' });

export const dateOrInstant = z
  .string()
  .refine((text) => isDate(text) || isInstant(text), asIssue(faults.not_date_or_instant()))
  .describe("A date, meaning that whole day in the shop's time zone, or an instant with an offset.");

export const timeZone = z.string().max(100).refine(isTimeZone, asIssue(faults.not_time_zone()));

export const email = z.string().max(MAX_EMAIL).trim().toLowerCase();

export const AMOUNT_JSON = {
  type: ['string', 'number'],
  description: 'An amount in major units, with no more decimals than its currency has.',
};

export function isDecimalInput(value: unknown): value is string | number {
  return typeof value === 'string' || typeof value === 'number';
}

/** A decimal, as text or a number, that `read` turns into a value or a fault. */
export function decimal<T extends string | number>(read: (value: unknown) => T | Fault): z.ZodType<T, string | number> {
  return z
    .custom<string | number>()
    .meta(AMOUNT_JSON)
    .transform((value, context) => {
      const result = value == null ? faults.required() : read(value);
      if (typeof result !== 'object') return result;
      context.addIssue(asIssue(result));
      return z.NEVER;
    });
}

/** Without a currency only its type can be checked: the currency gets the error. */
export function readMinorUnits(value: unknown, currency: Currency | undefined): Money | Fault {
  if (!isDecimalInput(value)) return faults.not_decimal();
  return currency ? readAmount(value, currency) : NO_MONEY;
}

export function minorUnits(currency: Currency | undefined): z.ZodType<Money, string | number> {
  return decimal((value) => readMinorUnits(value, currency));
}

/** How an amount is read depends on the currency beside it, so there is a schema a currency, made on first use. */
export function perCurrency<T>(make: (currency: Currency | undefined) => T): (input?: unknown) => T {
  const made = new Map<Currency | undefined, T>();
  return (input) => {
    const code = peek(input, 'currency');
    const currency = typeof code === 'string' ? findCurrency(code) : undefined;
    return made.get(currency) ?? remember(made, currency, () => make(currency));
  };
}
