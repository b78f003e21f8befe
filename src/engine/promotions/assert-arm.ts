import { faults, invalidAt } from './faults.ts';

export function assertArm(arms: readonly { id: string }[], arm: unknown, at: readonly PropertyKey[]): void {
  if (arms.some(({ id }) => id === arm)) return;
  throw invalidAt(at, faults.unknown_arm({ arms: arms.map(({ id }) => id) }));
}
