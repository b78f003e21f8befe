import { Problem } from '../../base/problems.ts';
import { DAY_MS } from '../../base/time.ts';
import type { CancelFields } from './schemas.ts';
import {
  hasLapsed,
  statusOf,
  type OrderFacts,
  type OrderHead,
  type OrderState,
  type Transition,
} from './stored-order.ts';

const REVIVABLE_MS = 7 * DAY_MS;

export const PLACED: OrderState = { status: 'placed' };

// Each transition gives the order's next revision, or undefined if it has nothing to change.

export function expire(head: OrderHead, now: Date): OrderHead | undefined {
  if (head.status !== 'held' || !hasLapsed(head, now)) return undefined;
  return revise(head, 'expire', now, {}, { status: 'expired', expiresAt: head.expiresAt });
}

export function confirm(head: OrderHead, now: Date): OrderHead | undefined {
  return head.status === 'held' ? revise(head, 'confirm', now, {}, PLACED) : undefined;
}

export function cancel(head: OrderHead, now: Date, request: CancelFields): OrderHead | undefined {
  if (head.status === 'cancelled') return undefined;
  if (request.ifStatus && head.status === 'placed') {
    throw new Problem(409, 'order_not_held', 'The order is placed, and has been left alone.');
  }
  assertReturns(head, request.ifReturns);
  if (statusOf(head, now) === 'expired' && !request.final) return expire(head, now);
  return revise(head, 'cancel', now, {}, { status: 'cancelled' });
}

/** What concerns one revision alone is not carried over. */
export function revise(
  head: OrderHead,
  transition: Transition,
  now: Date,
  changes: Partial<OrderFacts>,
  state: OrderState = head,
): OrderHead {
  const { status, expiresAt, amendment, lastReturn, event, ...lasting } = head;
  const revision = head.revision + 1;
  const next = { ...lasting, ...changes, revision, madeBy: { transition, revision }, changedAt: now.toISOString() };
  return state.expiresAt === undefined
    ? { ...next, status: state.status }
    : { ...next, status: state.status, expiresAt: state.expiresAt };
}

export function mayRevive(head: OrderHead, now: Date): boolean {
  const { expiresAt } = head;
  return !!expiresAt && statusOf(head, now) === 'expired' && now.getTime() - Date.parse(expiresAt) <= REVIVABLE_MS;
}

export function assertConfirmable(head: OrderHead, now: Date): void {
  if (head.status === 'cancelled') throw cancelled();
  if (head.status !== 'expired') return;
  const advice = mayRevive(head, now)
    ? 'Confirm with "revive" if it was paid, or amend it to hold it again.'
    : 'That is too long ago to revive it. Amend it to hold it again.';
  throw new Problem(409, 'hold_expired', `The hold ended at ${head.expiresAt}. ${advice}`);
}

export function assertReturns({ returnCount }: OrderHead, seen: number | null | undefined): void {
  if ((seen ?? 0) === returnCount) return;
  const detail = `The number of the order's returns is ${returnCount}. To change it all the same, send that as "ifReturns".`;
  throw new Problem(409, 'order_has_returns', detail);
}

export function assertAmendments(count: number, seen: number | null | undefined): void {
  if ((seen ?? count) === count) return;
  throw new Problem(409, 'amendment_conflict', `The number of the order's amendments is ${count}, not ${seen}.`);
}

export function cancelled(): Problem {
  return new Problem(409, 'order_cancelled', 'The order has been cancelled.');
}
