import * as z from 'zod';
import { assertShallow, formatPath, parse, peek } from '../../base/parse.ts';
import { fieldError, InvalidRequest } from '../../base/problems.ts';
import { remember } from '../../base/remember.ts';
import { sumBy } from '../../base/sum.ts';
import * as field from '../cart/fields.ts';
import { names } from '../cart/locale-schema.ts';
import type { Offer } from '../pricing/offer.ts';
import { checkAward, dayShape } from './benefits/earn.ts';
import { defaultStacking, earns } from './benefits/index.ts';
import { BUILT_IN_NAMES } from './built-in-offers.ts';
import { MAX_CONDITIONS } from './conditions/logic.ts';
import { contradictionsOf, refuse } from './contradictions.ts';
import { faults, invalidAt } from './faults.ts';
import { partSchemas, type PartSchemas } from './part-schemas.ts';
import type { Fields } from './parts.ts';
import type { PromotionTypes } from './promotion-types.ts';
import { fieldsOf } from './walk.ts';

/** Without its price lists, a promotion is one DynamoDB item, and the stream carries two copies of it. */
const MAX_PROMOTION_BYTES = 256 * 1024;

type Path = readonly PropertyKey[];

/** What an answer adds, so that it can be sent back as it is. */
export const READ_ONLY = {
  id: field.readOnly,
  version: field.readOnly,
  status: field.readOnly,
  updatedAt: field.readOnly,
  usage: field.readOnly,
};

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- the types are derived from this
export const limitsSchema = (money: Fields['money']) =>
  z.strictObject({
    total: field.optional(field.count),
    perCustomer: field.optional(field.count),
    budget: field.optional(money),
    budgetPerCustomer: field.optional(money),
    period: field.optional(z.enum(['day', 'week', 'month', 'year']).describe('The limits start afresh in each.')),
    warnAtPercent: field.optional(z.int().min(1).max(100).describe('When `limit.low` is sent. By default 80.')),
  });

function referralSchema(fields: Fields) {
  const award = { points: field.optional(field.quantity), credit: field.optional(fields.positiveMoney) };
  return z.strictObject({ ...award, ...dayShape(fields) }).superRefine(checkAward('points', 'credit'));
}

const promotionSchema = ({ fields, condition, benefit }: PartSchemas) =>
  z.strictObject({
    name: field.label,
    names: field.optional(names),
    enabled: field.defaulted(z.boolean(), true),
    currency: field.optional(
      field.currencyCode.describe('It then applies in no other. Without it, each amount is a map of currencies.'),
    ),
    startsAt: field.optional(field.dateOrInstant),
    endsAt: field.optional(field.dateOrInstant),
    timeZone: field.optional(field.timeZone.describe("Replaces the shop's, for its dates, schedule and period.")),
    requiresCoupon: field.defaulted(z.boolean(), false),
    when: field.defaulted(field.list(condition, MAX_CONDITIONS), []),
    benefit,
    stacking: field.optional(field.stacking.describe('By default combinable for item benefits, else exclusive.')),
    combinesWith: field.optional(field.stages),
    group: field.optional(field.label),
    priority: field.defaulted(field.priority, 0),
    campaign: field.optional(field.id.describe('Its switch, dates and limits then hold too.')),
    limits: field.optional(limitsSchema(fields.positiveMoney)),
    referral: field.optional(referralSchema(fields).describe("What a code's `referrer` gets, once for each friend.")),
    attributes: field.optional(field.attributes),
    ...READ_ONLY,
  });

export type PromotionSchema = ReturnType<typeof promotionSchema>;

export type PromotionInput = z.input<PromotionSchema>;

/** A valid promotion, with its defaults filled in. */
export type Promotion = Omit<z.output<PromotionSchema>, 'stacking' | keyof typeof READ_ONLY> & {
  /** Absent only where it earns. */
  stacking?: Offer['stacking'] | undefined;
};

/** One version of a promotion. */
export interface PromotionRecord {
  readonly id: string;
  readonly version: number;
  readonly updatedAt: string;
  readonly archived: boolean;
  readonly promotion: Promotion;
  /** The count that was current when its period or time zone last changed, and when that was. */
  readonly carriedCount?: { readonly period?: string | undefined; readonly at: string } | undefined;
}

export function assertPromotionId(id: string, at: Path = ['id']): void {
  if (!field.ID.test(id)) throw invalidAt(at, faults.not_id());
  if (BUILT_IN_NAMES.has(id)) throw invalidAt(at, faults.reserved_id());
}

// Shared between shops, since making them takes longer than pricing a hundred carts.
const schemas = new WeakMap<PromotionTypes['conditions'], (input?: unknown) => PromotionSchema>();

/** The schema for this input's currency. Without an input, the one to publish. */
export function promotionSchemaOf({ conditions }: PromotionTypes, input?: unknown): PromotionSchema {
  const make = () => field.perCurrency((currency) => promotionSchema(partSchemas(conditions, currency)));
  return remember(schemas, conditions, make)(input);
}

export function parsePromotion(types: PromotionTypes, input: unknown, timeZone: string, at: Path = []): Promotion {
  assertShallow(input, at);
  assertStorable(input, at);
  const { id, version, status, updatedAt, usage, ...fields } = parseFields(promotionSchemaOf(types, input), input, at);
  const promotion = earns(fields.benefit)
    ? fields
    : { ...fields, stacking: fields.stacking ?? defaultStacking(fields.benefit) };
  refuse(contradictionsOf(promotion, timeZone), at);
  return promotion;
}

function assertStorable(input: unknown, at: Path): void {
  if ((JSON.stringify(input) ?? '').length * 3 <= MAX_PROMOTION_BYTES) return;
  const bytesOf = (value: unknown): number => new TextEncoder().encode(JSON.stringify(value)).length;
  const lists = fieldsOf({ benefit: Object(peek(input, 'benefit')) }).filter(({ kind }) => kind === 'prices');
  if (bytesOf(input) - sumBy(lists, ({ value }) => bytesOf(value)) <= MAX_PROMOTION_BYTES) return;
  throw invalidAt(at, faults.promotion_too_large());
}

/** However many amounts lack a currency, the one faulty field is `currency`. */
export function parseFields<T>(schema: z.ZodType<T>, input: unknown, at: Path): T {
  try {
    return parse(schema, input, at);
  } catch (error) {
    if (!(error instanceof InvalidRequest)) throw error;
    const lacking = faults.amount_needs_currency().code;
    const amount = error.errors.find(({ code }) => code === lacking);
    const errors = error.errors.filter(({ code }) => code !== lacking);
    const path = formatPath([...at, 'currency']);
    if (amount && !errors.some((each) => each.path === path)) {
      const named = amount.path.slice(path.length - 'currency'.length);
      errors.unshift(fieldError(path, faults.currency_required({ other: named })));
    }
    throw new InvalidRequest(errors);
  }
}
