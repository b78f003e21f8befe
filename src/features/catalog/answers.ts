import * as z from 'zod';
import { listingOf } from '../../base/paging-schemas.ts';
import type { PromotionTypes } from '../../engine/promotions/promotion-types.ts';
import { promotionSchemaOf } from '../../engine/promotions/parse-promotion.ts';
import type { Promotion } from '../../engine/promotions/promotion.ts';
import { settingsSchema } from '../../engine/promotions/settings.ts';
import { PROMOTION_STATUSES } from '../../engine/promotions/statuses.ts';
import { usageSchema } from '../limits/answers.ts';

const versionFields = z.object({
  id: z.string(),
  version: z.int(),
  status: z.enum(PROMOTION_STATUSES),
  updatedAt: z.string(),
});

const usageFields = z.object({ usage: usageSchema });

const authorFields = z.object({
  updatedBy: z.string().optional().describe('The name of the key that saved this version.'),
});

type Versioned = Promotion & z.output<typeof versionFields>;
export type PromotionVersion = Versioned & z.output<typeof authorFields>;
export type PromotionView = Versioned & z.output<typeof usageFields>;

/** They depend on the shop's own conditions. */
// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- the schemas are the source of the types
export function catalogAnswers(promotionTypes: PromotionTypes) {
  const { usage, ...fields } = promotionSchemaOf(promotionTypes).shape;
  // The input's schema has the same fields, but not the knowledge that the defaults are filled in.
  const version = z.object({ ...fields, ...versionFields.shape });
  const view = version.extend(usageFields.shape) as z.ZodType as z.ZodType<PromotionView>;
  return {
    Promotion: view,
    PromotionPage: listingOf(view).extend({ total: z.int() }),
    PromotionVersionPage: listingOf(version.extend(authorFields.shape) as z.ZodType as z.ZodType<PromotionVersion>),
    Settings: z.object(settingsSchema.omit({ version: true }).shape),
  };
}

export type CatalogAnswers = ReturnType<typeof catalogAnswers>;
