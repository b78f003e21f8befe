import type { Campaign } from './campaign.ts';
import type { Catalog } from './catalog.ts';
import type { DefinitionRecord } from './definitions.ts';
import type { Promotion } from './promotion.ts';

export function campaignOf({ campaign }: Promotion, catalog: Catalog): DefinitionRecord<Campaign> | undefined {
  return campaign === undefined ? undefined : catalog.definition<Campaign>({ name: 'campaign' }, campaign);
}
