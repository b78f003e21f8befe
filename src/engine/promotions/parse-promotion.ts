import type * as z from 'zod';
import { assertShallow, formatPath, parse, peek } from '../../base/parse.ts';
import { fieldError, InvalidRequest } from '../../base/problems.ts';
import { remember } from '../../base/remember.ts';
import { sumBy } from '../../base/sum.ts';
import * as field from '../cart/fields.ts';
import { defaultStacking, earns } from './benefits/index.ts';
import { BUILT_IN_NAMES } from './built-in-offers.ts';
import { contradictionsOf, refuse } from './contradictions.ts';
import { faults, invalidAt } from './faults.ts';
import { partSchemas } from './part-schemas.ts';
import type { PromotionTypes } from './promotion-types.ts';
import { promotionSchema, type Promotion, type PromotionSchema } from './promotion.ts';
import { fieldsOf } from './walk.ts';

/** Without its price lists, a promotion is one DynamoDB item, and the stream carries two copies of it. */
const MAX_PROMOTION_BYTES = 256 * 1024;

type Path = readonly PropertyKey[];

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
