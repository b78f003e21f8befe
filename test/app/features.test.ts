import { expect, test } from '@jest/globals';
import { replace } from 'discount-chain/testing';
import { service } from '../../scripts/service-definition.ts';
import { ALL_FEATURES } from '../../src/app/features.ts';
import { FEATURES, gather, gatherByName, type Feature } from '../../src/features/feature.ts';
import { runReaders, type StreamReader } from '../../src/platform/stream/reader.ts';
import { announce } from '../../src/platform/stream/shop-event.ts';
import { Table } from '../../src/platform/table/table.ts';
import { NOON, openShop } from '../features/orders/support/shop.ts';
import { ROUTES } from '../support/routes.ts';

const functions: any = service.functions;

test("the stream's filter lets through just what the readers want", async () => {
  const readers = await gather(ALL_FEATURES, ({ reader }) => reader?.(ALL_FEATURES));
  const [filter] = functions.publisher.events[0].stream.filterPatterns;
  expect(new Set(filter.dynamodb.NewImage.type.S)).toEqual(new Set(readers.flatMap(({ wants }) => wants)));
});

test("the bus's rule takes every command but the quote, whose answer nobody would read", async () => {
  const commands = await gatherByName(ALL_FEATURES, (feature) => feature.commands?.());
  const { pattern } = functions.submit.events[0].eventBridge;
  expect(new Set(['cart.quote', ...pattern.detail.type])).toEqual(new Set(commands.keys()));
});

test('no two features have the same route or operation', () => {
  expect(new Set(ROUTES.map(({ method, path }) => method + path)).size).toBe(ROUTES.length);
  expect(new Set(ROUTES.map(({ operationId }) => operationId)).size).toBe(ROUTES.length);
});

test('a feature needs only its place in the list, for its reader, its sweep and its events', async () => {
  const seen: unknown[] = [];
  const take: StreamReader['take'] = async (changes) => void seen.push(...changes.map(({ item }) => item.pk));
  const event = { type: 'thing.swept', detail: { id: 'thing/1', occurredAt: NOON } };
  const feature: Feature = {
    reader: async () => ({ name: 'things', wants: ['order'], take }),
    sweep: async (scope) => void (await scope.get(Table).transact([announce(event)])),
  };
  const shop = await openShop({ overrides: [replace(FEATURES, [...ALL_FEATURES, feature])] });
  await shop.place('a');
  await shop.sweep();
  await shop.sweep();
  expect(seen).toEqual(['ORDER#a']);
  expect(shop.events).toMatchObject([{ type: 'order.placed' }, event]);
});

test('a reader that fails is given halves, holds up no other, and a replay skips those that announce', async () => {
  const changes = [0, 1, 2, 3, 4].map((n) => ({ item: { pk: String(n), sk: '', type: 'thing' } }));
  const taken: Record<string, string[]> = { picky: [], calm: [], loud: [] };
  const readers = Object.keys(taken).map((name): StreamReader => ({
    name,
    wants: ['thing'],
    ...(name === 'loud' && { liveOnly: true }),
    async take(some) {
      if (name === 'picky' && some.includes(changes[3]!)) throw new Error('no');
      taken[name]!.push(...some.map(({ item }) => item.pk));
    },
  }));
  const failures = await runReaders(readers, changes, { isReplay: true, hasTime: () => true } as any);
  expect([...failures].map(([name, { change }]) => [name, change])).toEqual([['picky', changes[3]]]);
  expect(taken).toEqual({ picky: ['0', '1', '2'], calm: ['0', '1', '2', '3', '4'], loud: [] });
});
