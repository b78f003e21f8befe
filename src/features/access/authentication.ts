import { KeyCache } from './key-cache.ts';
import { Problem } from '../../base/problems.ts';
import type { HttpEvent, HttpMiddleware, Routed } from '../../platform/http/middleware/types.ts';
import { assertMay, CALLER } from './caller.ts';
import type { KeyView } from './answers.ts';
import { addLogFields } from '../../platform/lambda/log-fields.ts';
import type { Scope } from '../../base/scope.ts';
import { CLOCK } from '../../base/tokens.ts';
import { CONFIG } from '../../platform/config.ts';
import { KEEP } from '../feature.ts';

const AUTHORIZATION = /^(?:Bearer|ApiKey) +(.+)$/i;
const JWT = /^eyJ[\w-]*\.[\w-]*\.[\w-]*$/;

export function authentication(): HttpMiddleware<Routed> {
  return {
    async before(event, { scope, match }) {
      const { access } = match.route;
      if (access === 'public') return;
      const secret = secretOf(event);
      if (!secret) throw unauthorized('Send an API key, as "Authorization: Bearer KEY" or "x-api-key: KEY".');
      const key = (JWT.test(secret) && (await personWith(secret, scope))) || (await scope.get(KeyCache).find(secret));
      if (!key) throw unauthorized('This API key is unknown, or has been revoked.');
      addLogFields(scope, { keyId: key.id });
      scope.provide(CALLER, key);
      assertMay(key, access, 'This route');
    },
  };
}

/** Undefined where no provider is set. */
async function personWith(token: string, scope: Scope): Promise<KeyView | undefined> {
  const { signIn } = scope.get(CONFIG);
  if (!signIn) return undefined;
  const { TokenVerifier } = await import('./token-verifier.ts');
  const verifier = scope.get(KEEP)(TokenVerifier, () => new TokenVerifier(signIn, scope.get(CLOCK)));
  const person = await verifier.verify(token);
  if (!person) throw unauthorized('This token is not valid here. Sign in again.');
  return person;
}

function secretOf({ headers }: HttpEvent): string | undefined {
  return (AUTHORIZATION.exec(headers?.authorization ?? '')?.[1] ?? headers?.['x-api-key'])?.trim();
}

function unauthorized(detail: string): Problem {
  return new Problem(401, 'unauthorized', detail);
}
