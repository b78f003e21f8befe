import { expect, test } from '@jest/globals';
import { createTestApp } from 'discount-chain/testing';
import { parseQuoteRequest } from '../../../src/engine/cart/parse-quote.ts';
import { sampleOf } from '../../../src/features/orders/cart-sample.ts';
import { RecentValueStore } from '../../../src/features/recent-values/recent-value-store.ts';
import { Table } from '../../../src/platform/table/table.ts';
import { line, orderOff, usd } from '../../support/carts.ts';
import { gunzipSync } from 'node:zlib';

async function shop() {
  const app = await createTestApp({ now: '2026-06-01T00:00:00Z' });
  const add = (cart) => app.get(RecentValueStore).add([sampleOf(parseQuoteRequest(cart).cart, () => true)]);
  return { app, add, read: async () => (await app.request('GET', '/v1/recent-values')).body };
}

test("orders' products and attributes are collected, and no personal value is stored", async () => {
  const { app, read } = await shop();
  const mug = line('MUG', '12.00', 1, {
    name: 'Mug',
    categories: ['kitchen'],
    attributes: { colour: 'red', engraving: 'Annie' },
  });
  const personal = {
    contact: 'ann@example.com',
    ref: '555-0100',
    street: 'Elm Row',
    buyer: 'cust-77',
    extra: { a: 'Lee' },
  };
  const customer = { id: 'cust-77', groups: ['vip'], attributes: { surname: 'Lee' } };
  await app.request('PUT', '/v1/orders/1', usd([mug], { attributes: { country: 'US', ...personal }, customer }));
  await app.request('PUT', '/v1/orders/2', {
    ...usd([line('MUG', '11.00')]),
    currency: 'EUR',
    attributes: { country: 'DE' },
  });
  const attributes = { colour: [], engraving: [] };
  expect(await read()).toEqual({
    products: [
      { sku: 'MUG', name: 'Mug', prices: { USD: '12.00', EUR: '11.00' }, categories: ['kitchen'], attributes },
    ],
    categories: ['kitchen'],
    groups: ['vip'],
    attributes: {
      line: attributes,
      cart: { country: ['US', 'DE'], contact: [], ref: [], street: [], buyer: [], extra: [] },
      customer: { surname: [] },
    },
    truncated: false,
  });
});

test('what is known already costs no write, and what is old is forgotten', async () => {
  const { app, add, read } = await shop();
  const cart = usd([line('A', '1.00', 1, { categories: ['x'] })], { attributes: { country: 'US' } });
  await add(cart);
  const before = app.get(Table).items();
  await add(cart);
  expect(
    app
      .get(Table)
      .items()
      .every((item, index) => item === before[index]),
  ).toBe(true);
  app.setTime('2026-07-01T00:00:00Z');
  await add(usd([line('A', '2.00')]));
  app.setTime('2026-09-01T00:00:00Z');
  const { products, attributes } = await read();
  expect([products[0].prices, attributes.cart]).toEqual([{ USD: '2.00' }, {}]);
});

test('it keeps to a fixed size, and says when that left something out', async () => {
  const { app, add, read } = await shop();
  for (let order = 0; order < 12; order += 1) {
    await add(usd(Array.from({ length: 500 }, (_, n) => line(`${order}-${n}`.padEnd(200, '.'), '1.00'))));
  }
  const lengths = app
    .get(Table)
    .items()
    .map(({ data }) => data.length);
  expect([lengths.length, Math.max(...lengths) < 4_100]).toEqual([256, true]);
  const { truncated, products } = await read();
  expect([truncated, products.filter(({ sku }) => sku.startsWith('11-')).length]).toEqual([true, 500]);
});

test('a value is kept only once a promotion names its key, or three different customers have sent it', async () => {
  const { app, read } = await shop();
  await app.request('PUT', '/v1/promotions/named', {
    ...orderOff(1, { when: [{ type: 'attribute', of: 'cart', key: 'channel', op: 'eq', value: 'app' }] }),
    benefit: { type: 'itemPercentOff', percent: 5, items: { exclude: { attributes: { brand: ['x'] } } } },
  });
  let orders = 0;
  const place = (customer, Gravur) => {
    const attributes = { giftFor: Gravur, plz: '10115', channel: 'web', shippingMethod: 'post' };
    const lines = [line('RING', '9.00', 1, { attributes: { Gravur, colour: 'gold', brand: 'Acme' } })];
    return app.request('PUT', `/v1/orders/${orders++}`, usd(lines, { customer, attributes }));
  };
  const ann = { id: 'c1', email: 'a@example.com' };
  for (const customer of [ann, { id: ann.id }, { email: ann.email }, {}, {}, {}]) await place(customer, 'Oma');
  await place({ id: 'c2' }, 'Jo');
  const cart = { giftFor: [], plz: [], channel: ['web'], shippingMethod: ['post'] };
  expect((await read()).attributes).toEqual({ line: { Gravur: [], colour: [], brand: ['Acme'] }, cart, customer: {} });
  await place({ id: 'c3' }, 'Lu');
  expect((await read()).attributes.line).toEqual({ Gravur: [], colour: ['gold'], brand: ['Acme'] });

  // An order keeps its lines' fields for an amendment, but not in its sample.
  const holding = app
    .get(Table)
    .items()
    .filter(({ data, bytes }) => {
      const text = bytes ? JSON.stringify(JSON.parse(String(gunzipSync(bytes))).sample) : data;
      return text?.includes('"Oma"');
    });
  expect(holding).toEqual([]);
});

test('of what version 0.2.0 collected, only the countries and shipping methods are shown', async () => {
  const { app, read } = await shop();
  const sighting = (name, value) => ({ id: `cart:${name}`, day: 20_600, attributes: { [name]: [value] } });
  const data = JSON.stringify({ sightings: [sighting('giftFor', 'Oma'), sighting('country', 'DE')] });
  await app.get(Table).put({ pk: 'RECENT', sk: '000', type: 'recent', format: 2, data });
  expect((await read()).attributes.cart).toEqual({ giftFor: [], country: ['DE'] });
});
