import { afterAll, beforeAll, beforeEach, describe, expect, test } from '@jest/globals';
import { storedKey } from '../../src/features/access/api-key.ts';
import { PromotionTypes } from '../../src/engine/promotions/promotion-types.ts';
import { CatalogCache } from '../../src/features/catalog/catalog-cache.ts';
import { createSalesRepository } from '../../src/app/sales-repository.ts';
import { seedCatalog } from '../../src/app/seed.ts';
import { parseSettings } from '../../src/engine/promotions/settings.ts';
import { parsePromotion } from '../../src/engine/promotions/parse-promotion.ts';
import { orderOff } from '../support/carts.ts';
import { startDynamoDbLocal } from '../support/dynamodb-local.ts';
import { DynamoTable } from '../../src/platform/table/dynamo-table.ts';
import { EmbeddedTable } from '../../src/platform/table/embedded-table.ts';

let database;
beforeAll(async () => (database = await startDynamoDbLocal()));
afterAll(() => database.stop());

const promotionTypes = new PromotionTypes();
const entry = (id, version, more = {}) => ({
  kind: 'promotion',
  record: {
    id,
    version,
    updatedAt: '2026-06-01T00:00:00.000Z',
    archived: false,
    promotion: parsePromotion(promotionTypes, orderOff(version, more), 'UTC'),
  },
});
const coupon = (code, more = {}) => ({ code, enabled: true, ...more });

describe.each([
  ['in memory', async () => createSalesRepository(new EmbeddedTable())],
  [
    'on DynamoDB Local',
    async () => createSalesRepository(new DynamoTable(database.client, await database.createTable())),
  ],
])('the repository %s', (_, create) => {
  let sales;
  beforeEach(async () => void (sales = await create()));

  const appendAll = async (...entries) => {
    for (const [index, each] of entries.entries())
      expect(await sales.catalog.append({ version: index + 1, entry: each })).toBe(true);
  };
  const coldCatalog = () => new CatalogCache(sales.catalog, promotionTypes, { now: () => new Date() }, 0).latest();

  test('starts empty', async () => {
    expect(await coldCatalog()).toMatchObject({ version: 0, promotions: new Map(), settings: parseSettings({}) });
    expect(await sales.coupons.find([])).toEqual(new Map());
    const counters = [
      { of: 'coupon', id: 'C' },
      { of: 'coupon', id: 'C' },
      { of: 'orders', customer: 'id:1' },
    ];
    expect(await sales.counters.read(counters)).toEqual(Array(3).fill({ uses: 0, spent: {} }));
  });

  test('gives the latest of each entry, the changes after a version, and the history', async () => {
    const settings = { kind: 'settings', settings: parseSettings({ timeZone: 'Asia/Tokyo' }) };
    await appendAll(entry('a', 1), entry('a.b', 1), settings, entry('a', 2), entry('a', 3));
    const catalog = await coldCatalog();
    expect([catalog.version, catalog.timeZone]).toEqual([5, 'Asia/Tokyo']);
    expect(catalog.records()).toEqual([entry('a', 3).record, entry('a.b', 1).record]);
    expect((await sales.catalog.changesAfter(3)).map(({ version }) => version)).toEqual([4, 5]);
    expect(await sales.catalog.changesAfter(5)).toEqual([]);
    expect(await sales.catalog.history('a', { limit: 2 })).toMatchObject({
      items: [{ version: 3 }, { version: 2 }],
      more: true,
    });
    expect(await sales.catalog.history('a', { limit: 2, before: 2 })).toMatchObject({
      items: [{ version: 1 }],
      more: false,
    });
    expect((await sales.catalog.history('a', { limit: 2, before: 1 })).items).toEqual([]);
  });

  test('gives a version to one of racing changes, and stores nothing of the others', async () => {
    const won = await Promise.all([...'abcdef'].map((id) => sales.catalog.append({ version: 1, entry: entry(id, 1) })));
    expect(won.filter(Boolean)).toHaveLength(1);
    expect([...(await coldCatalog()).promotions.keys()]).toEqual(['abcdef'[won.indexOf(true)]]);
  });

  test('loads a catalog of several pages', async () => {
    await appendAll(
      ...Array.from({ length: 12 }, (_, index) => entry(`p${index}`, 1, { attributes: { note: 'x'.repeat(250_000) } })),
    );
    expect((await coldCatalog()).promotions.size).toBe(12);
  });

  test('creates, changes and finds coupons', async () => {
    const codes = ['A#B', '夏🎉', "' OR 1=1", ':PK'];
    for (const code of codes) expect(await sales.coupons.put(coupon(code))).toBe('created');
    expect(await sales.coupons.put(coupon('A#B', { maxUses: 1 }))).toBe('changed');
    const found = await sales.coupons.find([...codes, 'A', 'A#B']);
    expect([...found.keys()].sort()).toEqual([...codes].sort());
    expect(found.get('A#B')).toEqual(coupon('A#B', { maxUses: 1 }));
  });

  test('creates many coupons, and leaves taken codes alone', async () => {
    const batch = Array.from({ length: 250 }, (_, index) => coupon(`C${index}`));
    for (const code of ['C0', 'C137']) await sales.coupons.put(coupon(code, { maxUses: 5 }));
    expect(await sales.coupons.createAll(batch)).toEqual(['C0', 'C137']);
    const found = await sales.coupons.find(batch.map(({ code }) => code));
    expect([found.size, found.get('C137').maxUses]).toEqual([250, 5]);
  });

  test("lists one promotion's coupons, or all, from a place", async () => {
    const of = (promotionId, ...codes) => codes.map((code) => coupon(code, { promotionId }));
    await sales.coupons.createAll([...of('p', 'A', 'A B', '夏'), ...of('p-2', 'B'), ...of('z', 'C'), coupon('D')]);
    const codes = async (query) => (await sales.coupons.list({ limit: 10, ...query })).items.map(({ code }) => code);
    expect(await codes({})).toEqual(['D', 'A', 'A B', '夏', 'B', 'C']);
    expect(await codes({ promotionId: 'p' })).toEqual(['A', 'A B', '夏']);
    expect(await codes({ promotionId: 'p', after: of('p', 'A')[0], limit: 1 })).toEqual(['A B']);
    expect(await codes({ promotionId: 'p', after: of('z', 'C')[0] })).toEqual([]);
    await sales.coupons.put(of('z', 'A')[0]);
    expect([await codes({ promotionId: 'p' }), await codes({ promotionId: 'z' })]).toEqual([
      ['A B', '夏'],
      ['A', 'C'],
    ]);
  });

  test('stores, lists and revokes keys', async () => {
    const key = storedKey('secret', { name: 'till', role: 'checkout' }, new Date());
    await sales.keys.put(key);
    expect([await sales.keys.find(key.hash), await sales.keys.list()]).toEqual([key, [key]]);
    expect([await sales.keys.revoke(key.id), await sales.keys.revoke(key.id)]).toEqual([true, false]);
    expect(await sales.keys.find(key.hash)).toBeUndefined();
  });

  test('seeding adds only what is missing', async () => {
    await seedCatalog(sales, { promotions: { a: orderOff(1) }, coupons: [{ code: 'C', maxUses: 1 }] });
    await seedCatalog(sales, {
      settings: { timeZone: 'Asia/Tokyo' },
      promotions: { a: orderOff(9), b: orderOff(2) },
      coupons: [{ code: 'C' }],
    });
    const catalog = await coldCatalog();
    expect([catalog.timeZone, ...catalog.records().map(({ promotion }) => promotion.benefit.amount)]).toEqual([
      'UTC',
      '1.00',
      '2.00',
    ]);
    expect((await sales.coupons.find(['C'])).get('C').maxUses).toBe(1);
  });
});
