import { expect, jest, test } from '@jest/globals';
import { parseQuoteRequest } from '../../../src/engine/cart/parse-quote.ts';
import { parsePricesRequest } from '../../../src/engine/cart/prices-schema.ts';
import { needsOf } from '../../../src/engine/promotions/walk.ts';
import { LocalShop } from '../../../src/engine/quote/local-shop.ts';
import { productPrices } from '../../../src/engine/quote/prices/product-prices.ts';
import { Rule } from '../../../src/sdk/index.ts';

const now = new Date('2026-06-01T12:00:00Z');
const when = [{ type: 'customerGroup', anyOf: ['club'] }];
const club = { name: 'Club', when, benefit: { type: 'itemPercentOff', percent: 10, items: { skus: ['TEA'] } } };
const cartOf = (sku) => parseQuoteRequest({ currency: 'USD', lines: [{ sku, unitPrice: 10 }] }).cart;

function shopWith(more = {}, extensions = {}) {
  const read = jest.fn(async () => ({ groups: ['club'] }));
  const readers = [{ name: 'groups' as const, read, ...more }];
  return { read, shop: new LocalShop({ now: () => now }, { promotions: { club } }, extensions, readers) };
}

test('data is read once, and only for a cart that a promotion with that need can touch', async () => {
  const { shop, read } = shopWith();
  await shop.price(cartOf('MUG'), { now });
  expect(read).not.toHaveBeenCalled();
  expect((await shop.price(cartOf('TEA'), { now })).deal.saving).toBe(100);
  expect(read).toHaveBeenCalledTimes(1);
});

test('what the caller knows already is not read', async () => {
  const { shop, read } = shopWith();
  expect((await shop.price(cartOf('TEA'), { now, data: { groups: undefined } })).deal.saving).toBe(0);
  expect(read).not.toHaveBeenCalled();
});

test('the products of one request share a read', async () => {
  const { shop, read } = shopWith();
  const request = parsePricesRequest({
    currency: 'USD',
    items: [10, 20].map((unitPrice) => ({ sku: 'TEA', unitPrice })),
  });
  const { prices } = await productPrices(shop.pricer, request, shop.catalog, { now });
  expect(prices.items.map(({ price }) => price)).toEqual(['9.00', '18.00']);
  expect(read).toHaveBeenCalledTimes(1);
});

test('what the cart itself wants is read also where a rule stops the chain', async () => {
  class Stop extends Rule<unknown> {
    run() {}
  }
  const { shop } = shopWith({ isWanted: () => true }, { rulesBefore: [Stop] });
  expect((await shop.price(cartOf('MUG'), { now })).facts.data).toEqual({ groups: ['club'] });
});

test('a promotion needs what its parts need, however deep', () => {
  const country = { type: 'attribute', of: 'cart', key: 'country', op: 'eq', value: 'DE' };
  const benefit = { type: 'all', of: [club.benefit, { type: 'shippingPercentOff', percent: 100 }] };
  const nested = { type: 'any', of: [...when, { type: 'not', condition: country }] };
  expect(needsOf({ when: [nested], benefit })).toEqual(['groups', 'cart.country', 'shipping']);
});
