import { parse } from '../../base/parse.ts';
import { notFound } from '../../base/problems.ts';
import { CLOCK } from '../../base/tokens.ts';
import { routeAnswering } from '../../platform/http/route.ts';
import type { accessAnswers } from './answers.ts';
import { newSecret, storedKey, toKeyView } from './api-key.ts';
import { authorIn, CALLER } from './caller.ts';
import { KeyCache } from './key-cache.ts';
import { KeyStore } from './key-store.ts';
import { MAY } from './roles.ts';
import { keyRequestSchema } from './schemas.ts';

const route = routeAnswering<typeof accessAnswers>();

export const accessRoutes = [
  route({
    method: 'GET',
    path: '/v1/keys/current',
    access: MAY.quote,
    operationId: 'currentKey',
    summary: "The name and the role of the request's own key.",
    answer: 'Key',
    handle: async (_request, scope) => ({ body: toKeyView(scope.get(CALLER)) }),
  }),
  route({
    method: 'GET',
    path: '/v1/keys',
    access: MAY.administer,
    operationId: 'listKeys',
    summary: 'List the live keys, oldest first, without their secrets.',
    answer: 'KeyList',
    handle: async (_request, scope) => ({ body: { items: (await scope.get(KeyStore).list()).map(toKeyView) } }),
  }),
  route({
    method: 'POST',
    path: '/v1/keys',
    access: MAY.administer,
    operationId: 'createKey',
    summary: 'Make a named key, and show its secret once.',
    body: () => keyRequestSchema,
    answer: 'NewKey',
    statuses: [201],
    failures: { 409: '`key_name_taken`: a live key has this name.' },
    async handle({ body }, scope) {
      const secret = newSecret();
      const key = storedKey(secret, parse(keyRequestSchema, body), scope.get(CLOCK).now());
      await scope.get(KeyStore).put(key, { author: authorIn(scope), guarded: true });
      return { status: 201, body: { ...toKeyView(key), key: secret } };
    },
  }),
  route({
    method: 'DELETE',
    path: '/v1/keys/{id}',
    access: MAY.administer,
    operationId: 'revokeKey',
    summary: 'Revoke a key. It stops working within 30 seconds.',
    answer: 'Key',
    failures: { 404: 'There is no such key.', 409: '`last_admin_key`: no other admin key would be left.' },
    async handle({ params: { id } }, scope) {
      const store = scope.get(KeyStore);
      const key = (await store.list()).find((each) => each.id === id);
      if (!key) throw notFound('key with this id');
      await store.revoke(id, { author: authorIn(scope), guarded: true });
      scope.get(KeyCache).forget(key);
      return { body: toKeyView(key) };
    },
  }),
];
