import { expect, test } from '@jest/globals';
import { LineIndex } from '../../../src/engine/promotions/line-index.ts';
import { LocalShop } from '../../../src/engine/quote/local-shop.ts';
import { parseQuoteRequest } from '../../../src/engine/cart/parse-quote.ts';
import { line, orderOff, price, promotion, skus, usd } from '../../support/carts.ts';
import { systemClock } from '../../../src/base/clock.ts';

test('a quote looks only at promotions that can touch its cart', () => {
  const off = (items, more = {}) => promotion({ type: 'itemPercentOff', percent: 5, items }, more);
  const promotions = {
    ...Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`sku${index}`, off(skus(`S${index}`))])),
    tea: off({ categories: ['tea'] }),
    toys: off({ categories: ['toys'] }),
    acme: off({ attributes: { brand: ['acme'] } }),
    zeta: off({ attributes: { brand: ['zeta'] } }),
    everything: orderOff(1),
    paused: orderOff(1, { enabled: false }),
    coded: orderOff(1, { requiresCoupon: true }),
    set: promotion({
      type: 'buyXGetY',
      buy: { quantity: 1, items: skus('X') },
      get: { quantity: 1, items: skus('S7') },
    }),
    bundle: promotion({ type: 'bundle', price: 1, parts: [{ quantity: 1 }, { quantity: 1, items: skus('X') }] }),
  };
  const { cart } = parseQuoteRequest(usd([line('S7', 1, 1, { categories: ['tea'], attributes: { brand: 'acme' } })]));
  const touching = new LocalShop(systemClock, { promotions }).catalog.touching(new LineIndex(cart.lines));
  expect(touching.map(({ id }) => id).sort()).toEqual(['acme', 'everything', 'set', 'sku7', 'tea']);
});

test.each([
  [{ startsAt: '2026-06-15' }, '2026-06-15T03:59:59.999Z', '0.00'],
  [{ startsAt: '2026-06-15' }, '2026-06-15T04:00:00Z', '1.00'],
  [{ endsAt: '2026-06-15' }, '2026-06-16T03:59:59.999Z', '1.00'],
  [{ endsAt: '2026-06-15' }, '2026-06-16T04:00:00Z', '0.00'],
  [{ endsAt: '2026-11-01' }, '2026-11-02T04:59:59Z', '1.00'],
  [{ startsAt: '2026-06-15T12:00:00+02:00' }, '2026-06-15T09:59:59.999Z', '0.00'],
  [{ startsAt: '2026-06-15T12:00:00+02:00' }, '2026-06-15T10:00:00Z', '1.00'],
  [{ endsAt: '2026-06-15T12:00:00Z' }, '2026-06-15T11:59:59.999Z', '1.00'],
  [{ endsAt: '2026-06-15T12:00:00Z' }, '2026-06-15T12:00:00Z', '0.00'],
  [{ currency: 'EUR' }, '2026-06-15T12:00:00Z', '0.00'],
])('in New York, %j at %s gives %s', async (period, at, discount) => {
  const catalog = { settings: { timeZone: 'America/New_York' }, promotions: { p: orderOff(1, period) } };
  expect(await price(catalog, usd([line('A', 10)], { at }))).toMatchObject({ discount });
});

test('a promotion without a currency applies in any', async () => {
  const promotions = { p: { name: 'Ten', benefit: { type: 'orderPercentOff', percent: 10 } } };
  expect(await price({ promotions }, { currency: 'JPY', lines: [line('A', 995)] })).toMatchObject({ discount: '100' });
});

test("ids that name an object's own machinery are ids like any other", async () => {
  const promotions = Object.fromEntries(['__proto__', 'constructor'].map((id) => [id, orderOff(1)]));
  expect(await price({ promotions }, usd([line('__proto__', 10)]))).toMatchObject({ discount: '2.00' });
});

test('a SKU is found wherever it stands among 5,000 lines, and on each line that has it', async () => {
  const lines = Array.from({ length: 5_000 }, (_, index) => line(`S${index % 4_999}`, 1));
  const promotions = Object.fromEntries(
    ['S0', 'S4095', 'S4096', 'S4998'].map((sku) => [
      sku,
      promotion({ type: 'itemPercentOff', percent: 100, items: skus(sku) }),
    ]),
  );
  const quote = await price({ promotions }, usd(lines));
  expect(quote.lines.flatMap(({ id, total }) => (total === '0.00' ? id : []))).toEqual([
    '1',
    '4096',
    '4097',
    '4999',
    '5000',
  ]);
});
