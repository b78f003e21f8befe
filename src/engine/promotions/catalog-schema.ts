import * as z from 'zod';
import { parse, peek } from '../../base/parse.ts';
import { InvalidRequest, MAX_ERRORS, type FieldError } from '../../base/problems.ts';
import * as field from '../cart/fields.ts';
import { assertCampaignExists, CAMPAIGN, type CampaignInput } from './campaign.ts';
import { couponSchema, parseCoupon, type Coupon, type CouponInput, type CouponSurroundings } from './coupon.ts';
import { DEFINITION_KINDS } from './definition-kinds.ts';
import type { DefinitionKind } from './definitions.ts';
import { assertArmsExist, EXPERIMENT, type ExperimentInput } from './experiment.ts';
import { faults, invalidAt } from './faults.ts';
import { PromotionTypes } from './promotion-types.ts';
import { assertPromotionId, parsePromotion, promotionSchemaOf } from './parse-promotion.ts';
import type { Promotion, PromotionInput } from './promotion.ts';
import { parseSettings, settingsSchema, type Settings, type SettingsInput } from './settings.ts';

export interface CatalogInput {
  settings?: SettingsInput | null;
  campaigns?: Record<string, CampaignInput> | null;
  promotions?: Record<string, PromotionInput> | null;
  coupons?: readonly CouponInput[] | null;
  experiments?: Record<string, ExperimentInput> | null;
}

/** A valid catalog, with its defaults filled in. */
export interface CatalogContent {
  /** Absent where the catalog says nothing of them. */
  readonly settings: Settings | undefined;
  readonly promotions: ReadonlyMap<string, Promotion>;
  readonly coupons: readonly Coupon[];
  readonly definitions?: readonly { readonly of: string; readonly id: string; readonly content: unknown }[];
}

const sections = (schemaOf: (kind: DefinitionKind) => z.ZodType): object =>
  Object.fromEntries(DEFINITION_KINDS.map((kind) => [`${kind.name}s`, schemaOf(kind).nullish()]));

// Each promotion is read by its own currency's schema, so the outline is checked first and the entries one by one.
const outline = z.strictObject({
  $schema: z.string().optional(),
  settings: z.unknown().optional(),
  promotions: field.attributes.nullish(),
  coupons: z.array(z.unknown()).nullish(),
  ...sections(() => field.attributes),
});

/** The whole of a catalog, to publish as JSON Schema. */
export function catalogSchema(promotionTypes = new PromotionTypes()): z.ZodObject {
  return outline.extend({
    settings: settingsSchema.nullish(),
    promotions: z.record(field.id, promotionSchemaOf(promotionTypes)).nullish(),
    coupons: z.array(couponSchema).nullish(),
    ...sections((kind) => z.record(field.id, kind.schema())),
  });
}

/** Reports every faulty entry at once. `shop` is what the catalog would be added to, if anything. */
export function parseCatalog(
  input: unknown,
  promotionTypes = new PromotionTypes(),
  shop?: CouponSurroundings,
): CatalogContent {
  const catalog = parse(outline, input);
  const errors: FieldError[] = [];
  const settings =
    catalog.settings == null ? undefined : collect(errors, () => parseSettings(catalog.settings, ['settings']));
  const timeZone = settings?.timeZone ?? shop?.timeZone ?? 'UTC';

  const definitions = DEFINITION_KINDS.flatMap((kind) =>
    Object.entries(peek(catalog, `${kind.name}s`) ?? {}).map(([id, entry]) => {
      const at = [`${kind.name}s`, id];
      const content = collect(errors, () => parse(field.id, id, at) && kind.parse(entry, timeZone, at));
      return { of: kind.name, id, content };
    }),
  );

  const contentOf = <Content>(kind: DefinitionKind<Content>, id: string): Content | undefined =>
    (definitions.find((each) => each.of === kind.name && each.id === id) ?? shop?.definition?.(kind, id))
      ?.content as Content;
  const promotions = new Map<string, Promotion>();
  for (const [id, promotion] of Object.entries(catalog.promotions ?? {})) {
    collect(errors, () => {
      assertPromotionId(id, ['promotions', id]);
      const parsed = parsePromotion(promotionTypes, promotion, timeZone, ['promotions', id]);
      assertCampaignExists(parsed, (campaign) => contentOf(CAMPAIGN, campaign) !== undefined, ['promotions', id]);
      assertArmsExist(parsed, (experiment) => contentOf(EXPERIMENT, experiment), ['promotions', id]);
      promotions.set(id, parsed);
    });
  }

  const hasPromotion = (id: string): boolean =>
    Object.hasOwn(catalog.promotions ?? {}, id) || (shop?.hasPromotion(id) ?? false);
  const coupons = new Map<string, Coupon>();
  catalog.coupons?.forEach((entry, index) =>
    collect(errors, () => {
      const coupon = parseCoupon(entry, { timeZone, hasPromotion }, ['coupons', index]);
      if (coupons.has(coupon.code)) throw invalidAt(['coupons', index, 'code'], faults.repeated_code());
      coupons.set(coupon.code, coupon);
    }),
  );

  if (errors.length > 0) throw new InvalidRequest(errors);
  return { settings, promotions, coupons: [...coupons.values()], ...(definitions.length > 0 && { definitions }) };
}

function collect<T>(errors: FieldError[], read: () => T): T | undefined {
  if (errors.length >= MAX_ERRORS) return undefined;
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InvalidRequest)) throw error;
    errors.push(...error.errors);
    return undefined;
  }
}
