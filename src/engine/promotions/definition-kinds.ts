import { CAMPAIGN } from './campaign.ts';
import type { DefinitionKind } from './definitions.ts';
import { EXPERIMENT } from './experiment.ts';

/** Those that a catalog file can hold. */
export const DEFINITION_KINDS: readonly DefinitionKind[] = [CAMPAIGN, EXPERIMENT];
