import * as z from 'zod';
import { parse } from '../../base/parse.ts';
import * as field from '../cart/fields.ts';
import { assertArm } from './assert-arm.ts';
import { experimentArm } from './conditions/experiment-arm.ts';
import type { DefinitionKind } from './definitions.ts';
import { faults, invalidAt } from './faults.ts';
import { assertPeriod } from './period.ts';
import { READ_ONLY } from './promotion.ts';
import { partsIn, type FoundPart, type Path, type Written } from './walk.ts';

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- the types are derived from this
export const experimentSchema = () =>
  z.strictObject({
    name: field.label,
    arms: field
      .list(z.strictObject({ id: field.id, weight: z.number().min(0.001).max(1_000_000) }), 5, 2)
      .describe('The first is the control. Each gets its weight’s share of the shoppers.'),
    startsAt: field.optional(field.dateOrInstant),
    endsAt: field.optional(field.dateOrInstant),
    winner: field.optional(field.id.describe('Everybody is then in this arm, whatever the dates, and counting stops.')),
    ...READ_ONLY,
  });

type Schema = ReturnType<typeof experimentSchema>;
export type ExperimentInput = z.input<Schema>;
export type Experiment = Omit<z.output<Schema>, keyof typeof READ_ONLY> & {
  /** What the service notes. `number` names its sums, so that one which is deleted and made again starts afresh. */
  readonly run?: { readonly number: number; readonly startedAt?: string; readonly decidedAt?: string };
};

export const EXPERIMENT: DefinitionKind<Experiment, ExperimentInput, 'experiment'> = {
  name: 'experiment',
  schema: experimentSchema,
  parse(input, timeZone, at) {
    const { id, version, status, updatedAt, usage, ...experiment } = parse(experimentSchema(), input, at);
    const ids = experiment.arms.map((arm) => arm.id);
    const repeated = ids.findIndex((arm, position) => ids.indexOf(arm) < position);
    if (repeated >= 0)
      throw invalidAt([...at, 'arms', repeated, 'id'], faults.repeated_id({ other: 'an earlier arm' }));
    assertPeriod(experiment, timeZone, at);
    if (experiment.winner) assertArm(experiment.arms, experiment.winner, [...at, 'winner']);
    return experiment;
  },
  isNamedBy: (promotion, id) => armConditionsOf(promotion).some(({ value }) => value.experiment === id),
};

export function armConditionsOf(promotion: Written): FoundPart[] {
  return partsIn(promotion).filter(({ type }) => type === experimentArm);
}

export function assertArmsExist(promotion: Written, find: (id: string) => Experiment | undefined, at: Path = []): void {
  for (const { path, value } of armConditionsOf(promotion)) {
    const experiment = find(String(value.experiment));
    if (!experiment) throw invalidAt([...at, ...path, 'experiment'], faults.unknown_experiment());
    assertArm(experiment.arms, value.arm, [...at, ...path, 'arm']);
  }
}
