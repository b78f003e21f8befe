import * as z from 'zod';
import { asIssue } from '../../base/parse.ts';
import { remember } from '../../base/remember.ts';
import * as field from '../cart/fields.ts';
import type { Currency } from '../pricing/currencies.ts';
import { amountSchema, pricesSchema } from './amount-schema.ts';
import { all } from './benefits/all.ts';
import { BENEFITS, stageOf, type Benefit, type BenefitInput } from './benefits/index.ts';
import { measuresAfterDiscounts } from './conditions/minimums.ts';
import { faults } from './faults.ts';
import type { ConditionType, Fields, Part } from './parts.ts';
import { selectorSchema } from './selector-schema.ts';

export interface PartSchemas {
  readonly fields: Fields;
  readonly condition: z.ZodType<Part, Part>;
  readonly benefit: z.ZodType<Benefit, BenefitInput>;
}

// Named one by one, so that a bundler can drop the rest of Zod.
const builders: Fields['z'] = {
  strictObject: z.strictObject,
  looseObject: z.looseObject,
  literal: z.literal,
  enum: z.enum,
  union: z.union,
  discriminatedUnion: z.discriminatedUnion,
  string: z.string,
  number: z.number,
  int: z.int,
  boolean: z.boolean,
};

/**
 * The schemas of conditions and benefits in one currency. Without one, each amount is a map of currencies. Amounts
 * come out with their currency's decimals.
 */
export function partSchemas(conditionTypes: readonly SchemaOwner[], currency: Currency | undefined): PartSchemas {
  const schemas = new Map<SchemaOwner, z.ZodType>();
  const schemaOf = (type: SchemaOwner) => remember(schemas, type, () => typeSchema(type, fields));
  const anyOf = <Schema = PartSchemas['condition']>(id: string, types: readonly SchemaOwner[]) =>
    z.discriminatedUnion('type', types.map(schemaOf) as [z.ZodObject]).meta({ id }) as Schema;

  const fields: Fields = {
    ...field,
    z: builders,
    money: amountSchema(currency, false),
    positiveMoney: amountSchema(currency, true),
    prices: pricesSchema(amountSchema(currency, false)),
    items: field.optional(selectorSchema({ currency: currency?.code })),
    nestedCondition: z
      .lazy(() => condition)
      .refine((nested) => !measuresAfterDiscounts(nested), asIssue(faults.only_top_level(), ['afterDiscounts'])),
    tierBenefit: z.lazy(() => tierBenefit),
    partBenefit: z.lazy(() => partBenefit),
    stageOf,
  };
  const inParts = [...BENEFITS.values()].filter(({ type, earns }) => type !== all.type && !earns);
  const inTiers = inParts.filter(({ stage }) => stage);
  const condition = anyOf('Condition', conditionTypes);
  const [tierBenefit, partBenefit] = [anyOf('TierBenefit', inTiers), anyOf('PartBenefit', inParts)];
  return { fields, condition, benefit: anyOf<PartSchemas['benefit']>('Benefit', [...BENEFITS.values()]) };
}

type SchemaOwner = Pick<ConditionType, 'type' | 'schema'>;

export function typeSchema({ type, schema }: SchemaOwner, fields: Fields): z.ZodType {
  return schema({ ...fields, part: (shape) => z.strictObject({ type: z.literal(type), ...shape }) });
}
