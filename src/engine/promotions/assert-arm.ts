import { defineFaults } from '../../base/faults.ts';
import type { Experiment } from './experiment.ts';
import { invalidAt } from './faults.ts';

const faults = defineFaults({
  unknown_arm: ({ arms }: { arms: readonly string[] }) => `must be one of the experiment's arms: ${arms.join(', ')}`,
});

export function assertArm({ arms }: Experiment, arm: unknown, at: readonly PropertyKey[]): void {
  if (arms.some(({ id }) => id === arm)) return;
  throw invalidAt(at, faults.unknown_arm({ arms: arms.map(({ id }) => id) }));
}
