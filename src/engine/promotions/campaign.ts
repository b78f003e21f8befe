import * as z from 'zod';
import { assertShallow } from '../../base/parse.ts';
import * as field from '../cart/fields.ts';
import { amountSchema } from './amount-schema.ts';
import { ofLimits, refuse } from './contradictions.ts';
import type { DefinitionKind } from './definitions.ts';
import { faults, invalidAt } from './faults.ts';
import { assertPeriod } from './period.ts';
import { parseFields } from './parse-promotion.ts';
import { limitsSchema, READ_ONLY, type Promotion, type PromotionRecord } from './promotion.ts';
import type { Path } from './walk.ts';

export const campaignSchema = field.perCurrency((currency) =>
  z.strictObject({
    name: field.label,
    enabled: field.defaulted(z.boolean(), true),
    startsAt: field.optional(field.dateOrInstant),
    endsAt: field.optional(field.dateOrInstant),
    currency: field.optional(field.currencyCode.describe('Of its budgets. Without it, each is a map of currencies.')),
    limits: field.optional(limitsSchema(amountSchema(currency, true))),
    ...READ_ONLY,
  }),
);

export type CampaignInput = z.input<ReturnType<typeof campaignSchema>>;
export type Campaign = Omit<z.output<ReturnType<typeof campaignSchema>>, keyof typeof READ_ONLY> &
  Pick<PromotionRecord, 'carriedCount'>;

/** A switch, dates and limits that hold for each of its promotions, beside their own. */
export const CAMPAIGN: DefinitionKind<Campaign, CampaignInput, 'campaign'> = {
  name: 'campaign',
  schema: () => campaignSchema(),
  parse(input, timeZone, at) {
    assertShallow(input, at);
    const { id, version, status, updatedAt, usage, ...campaign } = parseFields(campaignSchema(input), input, at);
    assertPeriod(campaign, timeZone, at);
    refuse(ofLimits(campaign.limits), at);
    return campaign;
  },
  isNamedBy: ({ campaign }, id) => campaign === id,
};

export function assertCampaignExists({ campaign }: Promotion, exists: (id: string) => boolean, at: Path = []): void {
  if (campaign !== undefined && !exists(campaign)) throw invalidAt([...at, 'campaign'], faults.unknown_campaign());
}
