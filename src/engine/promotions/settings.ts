import * as z from 'zod';
import { assertShallow, parse } from '../../base/parse.ts';
import * as field from '../cart/fields.ts';
import { names } from '../cart/locale-schema.ts';
import { amountSchema } from './amount-schema.ts';
import { ofCombining, ofSelector, refuse } from './contradictions.ts';
import { selectorSchema } from './selector-schema.ts';

/** An object that may be left out whole, which gives each of its fields its default. */
function section<Shape extends z.ZodRawShape>(shape: Shape) {
  const schema = z.strictObject(shape);
  return schema.nullish().transform((value) => value ?? parse(schema, {}));
}

const rule = (percent: number) => ({
  enabled: field.defaulted(z.boolean(), true),
  names: field.optional(names),
  percent: field.defaulted(field.percent, percent),
  stacking: field.defaulted(field.stacking.exclude(['sale']), 'exclusive'),
  combinesWith: field.optional(field.stages),
  items: field.optional(selectorSchema()),
  group: field.optional(field.label),
  priority: field.defaulted(field.priority, 0),
});

const upTo = (max: number) => field.optional(z.int().min(1).max(max));
const guessing = z.strictObject({ attempts: upTo(1_000), minutes: upTo(1_440) });
const points = z.strictObject({ step: field.quantity, worth: amountSchema(undefined, true) });
const share = z.number().min(0).max(100);

export const settingsSchema = z.strictObject({
  timeZone: field.defaulted(field.timeZone, 'UTC'),
  foldEmailAliases: field.optional(
    z.boolean().describe('Counts an email without its +tag, and at Gmail without dots.'),
  ),
  warnAbovePercent: field.optional(share.describe('The launch check warns of more than this off. By default 50.')),
  points: field.optional(points.describe('Points pay in whole steps, each worth so much.')),
  guessing: field.optional(
    guessing.describe('So many unknown codes within so many minutes lock a session for as long. By default 10 and 10.'),
  ),
  rules: section({
    coupon: section({ ...rule(7), minItems: field.defaulted(z.int().min(0), 2) }),
    birthday: section(rule(10)),
    firstOrder: section(rule(5)),
  }),
  version: field.readOnly,
});

export type SettingsInput = z.input<typeof settingsSchema>;
export type Settings = Omit<z.output<typeof settingsSchema>, 'version'>;
export type RuleSettings = Settings['rules']['birthday'];

export function parseSettings(input: unknown, at: readonly PropertyKey[] = []): Settings {
  assertShallow(input, at);
  const { version, ...settings } = parse(settingsSchema, input, at);
  for (const [name, rule] of Object.entries(settings.rules)) {
    refuse([...ofCombining(rule), ...ofSelector(rule.items ?? {}, ['items'])], [...at, 'rules', name]);
  }
  return settings;
}
