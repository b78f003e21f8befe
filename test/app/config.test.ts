import { expect, test } from '@jest/globals';
import { readConfig } from '../../src/app/config.ts';

const required = { TABLE_NAME: 'shop', AWS_REGION: 'eu-west-1' };
const signIn = { OIDC_ISSUER: 'https://id.example', OIDC_AUDIENCE: 'shop' };

test('what is unset or empty has its default', () => {
  expect(readConfig({ ...required, DYNAMODB_ENDPOINT: '' })).toMatchObject({
    tableName: 'shop',
    dynamoEndpoint: undefined,
    catalogTtlMs: 1_000,
    logLevel: 'info',
  });
  expect(readConfig({ ...required, CATALOG_TTL_MS: '0', LOG_LEVEL: 'WARN' })).toMatchObject({
    catalogTtlMs: 0,
    logLevel: 'warn',
  });
});

test.each([
  [{ TABLE_NAME: '' }, 'TABLE_NAME is required'],
  [{ CATALOG_TTL_MS: '1s' }, 'CATALOG_TTL_MS must be a whole number'],
  [{ DYNAMODB_ENDPOINT: 'localhost:8000' }, 'DYNAMODB_ENDPOINT must be an http(s) URL'],
  [{ LOG_LEVEL: 'loud' }, 'LOG_LEVEL must be one of'],
  [{ AWS_REGION: '', WEBHOOKS_TO_LOOPBACK: '0' }, 'AWS_REGION is required; WEBHOOKS_TO_LOOPBACK must be one of: 1.'],
  [{ OIDC_ISSUER: 'http://id.example' }, 'OIDC_ISSUER must be an https URL; OIDC_AUDIENCE is required.'],
  [{ ...signIn, OIDC_ROLES: 'a,=admin' }, 'OIDC_ROLES[0] must have at least 2 entries; OIDC_ROLES[1][0] must not be'],
  [{ ...signIn, OIDC_ROLES: 'a=boss' }, 'OIDC_ROLES[0][1] must be one of'],
])('%j is refused by name', (variables, cause) => {
  expect(() => readConfig({ ...required, ...variables })).toThrow(cause);
});
