import { Token } from 'typedi';
import { Problem } from '../../base/problems.ts';
import { either } from '../../base/words.ts';
import type { KeyView } from './answers.ts';
import type { Scope } from '../../base/scope.ts';
import { CLOCK } from '../../base/tokens.ts';
import type { Author } from '../audit/audit-log.ts';

/** Whom an invocation works for. */
export type Caller = Pick<KeyView, 'name' | 'role'>;

/** The request's key, or the person whose token it has. It is in the scope once it is known. */
export const CALLER = new Token<KeyView>('CALLER');

/** IAM decides who may send a command, so one acts as admin. */
export const COMMAND_SENDER: Caller = { name: 'command', role: 'admin' };

export function assertMay({ role }: Caller, roles: readonly string[], what: string): void {
  if (!roles.includes(role)) throw new Problem(403, 'forbidden', `${what} needs a key with the ${either(roles)} role.`);
}

export function authorIn(scope: Scope): Author {
  return { at: scope.get(CLOCK).now().toISOString(), by: scope.get(CALLER).name };
}
