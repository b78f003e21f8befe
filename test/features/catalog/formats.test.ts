import { expect, test } from '@jest/globals';
import { parseSettings } from '../../../src/engine/promotions/settings.ts';
import { PromotionTypes } from '../../../src/engine/promotions/promotion-types.ts';
import { parsePromotion } from '../../../src/engine/promotions/parse-promotion.ts';
import { CatalogCache } from '../../../src/features/catalog/catalog-cache.ts';
import { CatalogStore } from '../../../src/features/catalog/catalog-store.ts';
import { CHANGE, ENTRIES } from '../../../src/features/catalog/items.ts';
import { EmbeddedTable } from '../../../src/platform/table/embedded-table.ts';

const types = new PromotionTypes();
const percent = { type: 'itemPercentOff', percent: 10 };
const plain = parsePromotion(types, { name: 'P', currency: 'USD', benefit: percent }, 'UTC');
const entryOf = (fields: object): any => ({
  kind: 'promotion',
  record: { id: 'p', version: 1, updatedAt: '2026-01-01', archived: false, promotion: { ...plain, ...fields } },
});
const tiered = (benefit: object, from: unknown = 2) => ({ type: 'tiered', by: 'subtotal', tiers: [{ from, benefit }] });

test.each([
  [1, {}],
  [1, { limits: { total: 1, budget: '9.00' }, attributes: { campaign: 'free text' } }],
  [1, { benefit: { ...percent, items: { exclude: { skus: ['A'] }, attributes: { max: [1] } } } }],
  [1, { when: [{ type: 'not', condition: { type: 'shopsOwn', anything: true } }] }],
  [1, { benefit: { type: 'buyXGetY', buy: { quantity: 1 }, get: { quantity: 1, percent: 100 } } }],
  [2, { stacking: 'override' }],
  [2, { currency: 'XTS' }],
  [2, { limits: { total: 1, period: 'week' } }],
  [2, { limits: { budget: { USD: '5.00' } } }],
  [2, { benefit: { ...percent, items: { exclude: { exclude: [{ skus: ['A'] }] } } } }],
  [2, { benefit: tiered({ ...percent, maxUnits: 2 }) }],
  [2, { benefit: tiered(percent, { USD: '5.00' }) }],
  [2, { benefit: { type: 'all', of: [percent, percent] } }],
  [2, { benefit: { type: 'gift', sku: 'A', quantity: 1, value: '1.00', every: { amount: '5.00' } } }],
  [2, { when: [{ type: 'minSubtotal', amount: '5.00', items: { onSale: false } }] }],
  [3, { stacking: 'sale', benefit: { ...percent, items: { exclude: { onSale: true } } } }],
  [3, { campaign: 'summer' }],
  [3, { limits: { budgetPerCustomer: '5.00' } }],
  [3, { benefit: { ...percent, max: '5.00' } }],
  [3, { benefit: { type: 'all', of: [tiered({ ...percent, items: { anyOf: [{ unitPrice: {} }] } })] } }],
  [3, { benefit: { type: 'priceList', prices: {} } }],
  [3, { when: [{ type: 'any', of: [{ type: 'firstOrder', withinDays: 3 }] }] }],
])('format %d is the oldest that knows %j', (format, fields) => {
  expect(ENTRIES.promotion.formatOf(entryOf(fields))).toBe(format);
});

test.each([
  [1, {}],
  [2, { foldEmailAliases: true }],
  [3, { somethingLater: 1 }],
])('format %d is the oldest that knows the settings %j', (format, fields) => {
  expect(ENTRIES.settings.formatOf({ kind: 'settings', settings: { ...parseSettings({}), ...fields } })).toBe(format);
});

test("the snapshot's format follows its entries", async () => {
  const table = new EmbeddedTable();
  const store = new CatalogStore(table);
  const formats = [];
  for (const [index, fields] of [{}, { campaign: 'summer' }, {}].entries()) {
    await store.append({ version: index + 1, entry: entryOf(fields) });
    await store.saveSnapshot();
    formats.push((await table.get({ pk: 'SNAPSHOT', sk: 'SNAPSHOT' }))?.format);
  }
  expect(formats).toEqual([2, 3, 2]);
});

test('an entry of an unknown kind is no promotion', async () => {
  const table = new EmbeddedTable();
  await table.put(CHANGE.item(1, { version: 1, entry: { ...entryOf({}), kind: 'later' } }));
  const store = new CatalogStore(table);
  await store.saveSnapshot();
  const catalog = await new CatalogCache(store, types, { now: () => new Date(0) }, 0).latest();
  expect([catalog.version, catalog.records()]).toEqual([1, []]);
});
