import { createLocalJWKSet, errors, jwtVerify, type JWTVerifyGetKey } from 'jose';
import type { Clock } from '../../base/clock.ts';
import { Problem } from '../../base/problems.ts';
import { DAY_MS } from '../../base/time.ts';
import { isSafeOrigin, type SignInConfig } from '../../platform/config.ts';
import { sha256 } from '../../platform/hash.ts';
import type { KeyView } from './answers.ts';
import { ROLES } from './roles.ts';

const BETWEEN_FETCHES_MS = 30_000;
/** How long a key that the provider has withdrawn goes on working: as a rule, and while the provider is down. */
const [FRESH_FOR_MS, USABLE_FOR_MS] = [600_000, DAY_MS];
const FETCH_TIMEOUT_MS = 3_000;
const TOLERANCE_S = 5;

/** Checks the tokens of an OpenID provider, whose public keys it keeps across invocations. */
export class TokenVerifier {
  private keys: { find: JWTVerifyGetKey; fetchedAt: number } | undefined;
  private keysUrl: string | undefined;
  /** It ends in what went wrong, if anything. */
  private lastFetch: { at: number; failure: Promise<unknown> } | undefined;

  constructor(
    private readonly config: SignInConfig,
    private readonly clock: Clock,
  ) {}

  /** The person, shown as a key is. Undefined if the token is not valid, for whatever reason. */
  async verify(token: string): Promise<KeyView | undefined> {
    const { issuer, audiences, roleClaim, roles } = this.config;
    const now = this.clock.now();
    const rules = { issuer, audience: [...audiences], requiredClaims: ['exp', 'sub'], clockTolerance: TOLERANCE_S };
    // A key set has no shared secrets, so it refuses those algorithms, and "none".
    const verified = await jwtVerify(token, this.findKey, { ...rules, currentDate: now }).catch((error: unknown) => {
      if (error instanceof Problem) throw error;
    });
    if (!verified) return undefined;
    const { sub, email, [roleClaim]: claimed } = verified.payload;
    const [, named] = roles.find(([value]) => [claimed].flat().includes(value)) ?? [];
    const role = ROLES.find((each) => each === named);
    if (!role) throw new Problem(403, 'forbidden', `No value of this token's "${roleClaim}" has a role here.`);
    const name = typeof email === 'string' && email ? email : String(sub);
    return { id: `person-${sha256(String(sub)).toString('hex', 0, 6)}`, name, role, createdAt: now.toISOString() };
  }

  private readonly findKey: JWTVerifyGetKey = async (header, token) => {
    const known = async (maxAgeMs: number) => {
      if (!this.keys || this.since(this.keys.fetchedAt) >= maxAgeMs) return undefined;
      try {
        return await this.keys.find(header, token);
      } catch (error) {
        if (error instanceof errors.JWKSNoMatchingKey) return undefined;
        throw error;
      }
    };
    const fresh = await known(FRESH_FOR_MS);
    if (fresh) return fresh;
    if (!this.lastFetch || this.since(this.lastFetch.at) >= BETWEEN_FETCHES_MS) {
      this.lastFetch = { at: this.clock.now().getTime(), failure: this.fetchKeys().catch((error: unknown) => error) };
    }
    const cause = await this.lastFetch.failure;
    const key = await known(USABLE_FOR_MS);
    if (key) return key;
    const detail = 'The identity provider cannot be reached, so this token cannot be checked. API keys still work.';
    throw cause ? new Problem(503, 'provider_unavailable', detail, {}, { cause }) : new errors.JWKSNoMatchingKey();
  };

  private async fetchKeys(): Promise<void> {
    const read = async (url: string) => {
      if (!isSafeOrigin(url)) throw new Error(`${url} is no https URL`);
      const response = await fetch(url, { redirect: 'error', signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) });
      if (!response.ok) throw new Error(`${url} answered ${response.status}`);
      return response.json();
    };
    const discovery = `${this.config.issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
    const url = this.keysUrl ?? String((await read(discovery)).jwks_uri);
    // After a failure it is looked up again, in case it has moved.
    this.keysUrl = undefined;
    this.keys = { find: createLocalJWKSet(await read(url)), fetchedAt: this.clock.now().getTime() };
    this.keysUrl = url;
  }

  private since(at: number): number {
    return Math.abs(this.clock.now().getTime() - at);
  }
}
