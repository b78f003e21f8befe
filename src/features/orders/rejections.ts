import type { ProblemCode } from '../../base/problem-codes.ts';
import type { Scope } from '../../base/scope.ts';
import { CLOCK } from '../../base/tokens.ts';
import { itemKind } from '../../platform/table/items.ts';
import { putNew, Table } from '../../platform/table/table.ts';

/** A reason can quote a field's path, and the bus takes only so many bytes a call. */
const MAX_REASON_LENGTH = 500;

/** A command that was refused, and whose sender is not waiting for the answer. */
export interface Rejection {
  /** The same each time that one message is delivered. */
  readonly id: string;
  readonly command: string;
  /** Absent if the command had no valid one. */
  readonly orderId?: string | undefined;
  readonly amendmentId?: string | undefined;
  readonly code: ProblemCode;
  readonly reason: string;
  readonly rejectedAt: string;
}

export const REJECTION = itemKind<Rejection>({
  type: 'rejection',
  key: (id) => ({ pk: `REJECTION#${id}`, sk: 'REJECTION' }),
  formats: { 1: true },
});

/** Stores the first with each id, so that its event leaves by the stream like any other, with the same retries. */
export async function recordRejection(rejection: Omit<Rejection, 'rejectedAt'>, scope: Scope): Promise<void> {
  const reason = rejection.reason.slice(0, MAX_REASON_LENGTH);
  const data: Rejection = { ...rejection, reason, rejectedAt: scope.get(CLOCK).now().toISOString() };
  await scope.get(Table).transact([putNew(REJECTION.item(rejection.id, data))]);
}
