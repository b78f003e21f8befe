import { describe, expect, test } from '@jest/globals';
import { LocalShop } from '../../../src/engine/quote/local-shop.ts';
import { toQuote } from '../../../src/engine/quote/to-quote.ts';
import { parseQuoteRequest } from '../../../src/engine/cart/parse-quote.ts';
import { line, orderOff, over, price, promotion, skus, usd } from '../../support/carts.ts';
import { systemClock } from '../../../src/base/clock.ts';

const lines = [line('A', '10.00', 2)];
const ann = { id: 'ann', email: 'ann@example.com', firstOrder: false };
const statuses = ({ coupons }) => Object.fromEntries(coupons.map(({ code, status }) => [code, status]));

/** The code's entry for `customer`, after `orders` orders with it by Ann. */
async function resultOf({ terms = {}, coupon = {}, others = {}, orders = 0, customer = ann }) {
  const shop = new LocalShop(systemClock, {
    promotions: { p: orderOff('5.00', { requiresCoupon: true, ...terms }), ...others },
    coupons: [{ code: 'C', promotionId: 'p', ...coupon }],
  });
  const now = new Date('2026-06-15T12:00:00Z');
  const priced = (who) => shop.price(parseQuoteRequest(usd(lines, { coupons: ['c'], customer: who })).cart, { now });
  for (let order = 0; order < orders; order += 1) shop.spend(await priced(ann));
  return toQuote(await priced(customer)).coupons[0];
}

describe('a code has the first status that fits its coupon or its promotion', () => {
  test.each([
    ['applied', {}],
    ['applied', { coupon: { maxUses: 2 }, terms: { limits: { total: 2, perCustomer: 2, budget: 10 } }, orders: 1 }],
    ['applied', { coupon: { customer: { id: 'other', email: ' ANN@example.com' } } }],
    ['disabled', { coupon: { enabled: false, endsAt: '2020-01-01' } }],
    ['disabled', { terms: { enabled: false }, coupon: { endsAt: '2020-01-01' } }],
    ['not_started', { terms: { startsAt: '2026-06-16' }, coupon: { endsAt: '2020-01-01' } }],
    ['not_started', { coupon: { startsAt: '2026-06-15T12:00:01Z' } }],
    ['expired', { terms: { endsAt: '2026-06-14' }, coupon: { maxUses: 0 } }],
    ['used_up', { coupon: { maxUses: 1, maxUsesPerCustomer: 1 }, orders: 1 }],
    [
      'used_up',
      { terms: { limits: { total: 1 } }, coupon: { customer: { id: 'ann' } }, orders: 1, customer: { id: 'bob' } },
    ],
    ['customer_required', { coupon: { customer: { id: 'ann' } }, customer: {} }],
    ['customer_required', { coupon: { maxUsesPerCustomer: 1 }, customer: {} }],
    ['customer_required', { terms: { limits: { perCustomer: 1 }, ...over(99) }, customer: {} }],
    ['wrong_customer', { coupon: { customer: { email: 'bob@example.com' } }, terms: over(99) }],
    ['customer_limit', { coupon: { maxUsesPerCustomer: 1 }, orders: 1, customer: { email: ann.email } }],
    [
      'customer_limit',
      { terms: { limits: { perCustomer: 1 } }, orders: 1, customer: { id: 'ann', email: 'new@example.com' } },
    ],
    ['conditions_not_met', { terms: over('20.01') }],
    ['conditions_not_met', { terms: { currency: 'EUR' } }],
    ['budget_exhausted', { terms: { limits: { budget: '9.99' } }, orders: 1 }],
    ['budget_exhausted', { terms: { limits: { budget: '5.00' } }, orders: 1 }],
    ['no_effect', { terms: { requiresCoupon: false } }],
    ['no_effect', { terms: { benefit: { type: 'shippingPercentOff', percent: 100 } } }],
    ['no_effect', { terms: { benefit: { type: 'itemPercentOff', percent: 10, items: skus('Z') } } }],
    ['better_deal', { others: { q: orderOff('5.01', { stacking: 'exclusive' }) } }],
    ['better_deal', { others: { q: orderOff('5.00', { stacking: 'exclusive' }) } }],
  ])('%s: %j', async (status, situation) => {
    expect(await resultOf(situation)).toMatchObject({
      code: 'C',
      status,
      message: expect.stringMatching(/^[A-Z].+\.$/),
    });
  });

  test('a minimum that earlier offers take the cart below is not met', async () => {
    const others = { q: promotion({ type: 'itemPercentOff', percent: 50 }) };
    expect(await resultOf({ terms: over(15, { afterDiscounts: true }), others })).toMatchObject({
      status: 'conditions_not_met',
      message: 'Add 5.00 USD of qualifying items to use this code.',
    });
  });
});

test('of several codes for one offer, the lowest usable one is spent', async () => {
  const coupons = [{ code: 'A', enabled: false }, { code: 'B' }, { code: 'C' }];
  const quote = await price({ coupons }, usd(lines, { coupons: ['C', 'B', 'A'] }));
  expect(statuses(quote)).toEqual({ A: 'disabled', B: 'applied', C: 'no_effect' });
  expect(quote.applied).toEqual([{ id: 'coupon', name: 'Coupon', amount: '1.40', coupon: 'B' }]);
});

test('a code whose promotion needs none is not spent', async () => {
  const catalog = { promotions: { p: orderOff(5) }, coupons: [{ code: 'C', promotionId: 'p' }] };
  expect((await price(catalog, usd(lines, { coupons: ['C'] }))).applied).toEqual([
    { id: 'p', name: 'Promotion', amount: '5.00' },
  ]);
});

test('codes are compared after NFKC, trimming and upper-casing', async () => {
  const quote = await price(
    { coupons: [{ code: 'straße 10' }] },
    usd(lines, { coupons: ['\u3000ｓｔｒａｓｓｅ １０', 'STRASSE 10\n'] }),
  );
  expect(quote.coupons).toMatchObject([{ code: 'STRASSE 10', status: 'applied' }]);
});

test('a code that was returned finds its coupon again', async () => {
  const catalog = { coupons: [{ code: 'ΐ' }] };
  const [{ code }] = (await price(catalog, usd(lines, { coupons: ['ΐ'] }))).coupons;
  expect((await price(catalog, usd(lines, { coupons: [code] }))).coupons).toMatchObject([{ code, status: 'applied' }]);
});

test('a bad code never fails a quote', async () => {
  const codes = ['', 'X'.repeat(65), '\ud800', '\0', '__proto__', 'ﷺ'.repeat(100_000)];
  const quote = await price({}, usd(lines, { coupons: codes }));
  expect(quote.coupons.map(({ status }) => status)).toEqual(codes.map(() => 'unknown'));
});
