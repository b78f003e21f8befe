import { invalidField, Problem } from '../base/problems.ts';
import { recordRejection } from '../features/orders/rejections.ts';
import { requestHash } from '../features/orders/request-hash.ts';
import { isTestOrder } from '../features/orders/stored-order.ts';
import { addLogFields } from '../platform/lambda/log-fields.ts';
import * as field from '../engine/cart/fields.ts';
import { parse, peek } from '../base/parse.ts';
import type { Scope } from '../base/scope.ts';
import { faults } from '../base/faults.ts';
import { remember } from '../base/remember.ts';
import { FEATURES, gatherByName, type Command } from '../features/feature.ts';

const loaded = new WeakMap<object, Promise<Map<string, Command>>>();

export async function runCommand(command: unknown, scope: Scope): Promise<unknown> {
  const features = scope.get(FEATURES);
  const commands = await remember(loaded, features, () => gatherByName(features, (feature) => feature.commands?.()));
  const { type, ...fields } = parse(field.attributes, command);
  const run = typeof type === 'string' && commands.get(type);
  if (run) return run(fields, scope);
  throw invalidField('type', type == null ? faults.required() : faults.not_one_of({ options: [...commands.keys()] }));
}

/** For a sender that does not wait for the answer, and so learns of a refused order from `order.rejected`. */
export async function runQueuedCommand(command: unknown, deliveryId: string, scope: Scope): Promise<unknown> {
  try {
    return await runCommand(command, scope);
  } catch (error) {
    const { type, orderId, amendmentId } = idsOf(command);
    const isRefusal = error instanceof Problem && error.status < 500;
    const isTest = isTestOrder({ currency: String(peek(command, 'currency')).toUpperCase() });
    if (isRefusal && !isTest && (type === 'order.place' || type === 'order.amend')) {
      const id = requestHash([deliveryId, command]);
      const { code, message: reason } = error;
      await recordRejection({ id, command: type, orderId, amendmentId, code, reason }, scope);
    }
    throw error;
  }
}

/** Names the command and its order in each log line from now on. */
export function logCommand(command: unknown, scope: Scope): void {
  addLogFields(scope, idsOf(command));
}

/** What may be repeated of a command, valid or not. */
function idsOf(command: unknown): Partial<Record<'type' | 'orderId' | 'amendmentId' | 'returnId', string>> {
  const [type, orderId, amendmentId, returnId] = ['type', 'orderId', 'amendmentId', 'returnId'].map(
    (name) => field.id.safeParse(peek(command, name)).data,
  );
  return { type, orderId, amendmentId, returnId };
}
