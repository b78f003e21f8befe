import { describe, expect, test } from '@jest/globals';
import { parseQuoteRequest } from '../../../src/engine/cart/parse-quote.ts';
import { LocalShop } from '../../../src/engine/quote/local-shop.ts';
import { line, price, usd } from '../../support/carts.ts';
import { systemClock } from '../../../src/base/clock.ts';

const two = [line('A', '10.00'), line('B', '10.00')];
const coupons = [{ code: 'SEVEN' }];
const appliedIds = ({ applied }) => applied.map(({ id }) => id);

describe('CouponRule', () => {
  test.each([
    [undefined, 1, '0.00', 'conditions_not_met'],
    [undefined, 2, '1.40', 'applied'],
    [undefined, 3, '2.10', 'applied'],
    [{ minItems: 3, percent: 12.5 }, 2, '0.00', 'conditions_not_met'],
    [{ minItems: 3, percent: 12.5 }, 3, '3.75', 'applied'],
    [{ enabled: false }, 2, '0.00', 'disabled'],
  ])('with %j, %d units get %s', async (coupon, quantity, discount, status) => {
    const cart = usd([line('A', '10.00', quantity)], { coupons: ['seven'] });
    expect(await price({ settings: { rules: { coupon } }, coupons }, cart)).toMatchObject({
      discount,
      coupons: [{ status }],
    });
  });
});

describe('BirthdayRule', () => {
  test.each([
    ['1990-06-15', 'UTC', '2026-06-14T23:59:59.999Z', false],
    ['1990-06-15', 'UTC', '2026-06-15T00:00:00Z', true],
    ['06-15', 'UTC', '2026-06-15T23:59:59Z', true],
    ['06-15', 'UTC', '2026-06-16T00:00:00Z', false],
    ['06-15', 'Asia/Kathmandu', '2026-06-14T18:14:59Z', false],
    ['06-15', 'Asia/Kathmandu', '2026-06-14T18:15:00Z', true],
    ['06-15', 'America/Los_Angeles', '2026-06-16T06:59:59Z', true],
    ['06-15', 'America/Los_Angeles', '2026-06-16T07:00:00Z', false],
    ['2000-02-29', 'UTC', '2027-02-28T12:00:00Z', true],
    ['02-29', 'UTC', '2027-03-01T12:00:00Z', false],
    ['02-29', 'UTC', '2028-02-28T12:00:00Z', false],
    ['02-29', 'UTC', '2028-02-29T12:00:00Z', true],
    ['02-29', 'UTC', '2100-02-28T12:00:00Z', true],
    ['02-28', 'UTC', '2028-02-29T12:00:00Z', false],
  ])('born %s, in %s at %s: %s', async (birthday, timeZone, at, applies) => {
    const quote = await price({ settings: { timeZone } }, usd(two, { at, customer: { birthday } }));
    expect(quote.discount).toBe(applies ? '2.00' : '0.00');
  });
});

describe('FirstOrderRule', () => {
  test.each([
    [{}, false],
    [{ id: ' ', email: '' }, false],
    [{ firstOrder: true }, true],
    [{ id: 'new' }, true],
    [{ email: 'new@example.com' }, true],
    [{ id: 'new', firstOrder: false }, false],
    [{ id: 'old' }, false],
    [{ id: 'new', email: ' OLD@example.com ' }, false],
    [{ id: 'old@example.com' }, true],
    [{ id: 'old', firstOrder: true }, true],
  ])('after an order by "old", %j is first: %s', async (customer, first) => {
    const shop = new LocalShop(systemClock, {});
    const priced = (who) => shop.price(parseQuoteRequest(usd(two, { customer: who })).cart, { now: new Date() });
    shop.spend(await priced({ id: 'old', email: 'old@example.com' }));
    expect((await priced(customer)).deal.saving).toBe(first ? 100 : 0);
  });
});

describe('the three together', () => {
  const everything = usd(two, {
    at: '2026-06-15T12:00:00Z',
    coupons: ['SEVEN'],
    customer: { birthday: '06-15', firstOrder: true },
  });

  test('a coupon and a first order give 1.40, by the coupon', async () => {
    expect(await price({ coupons }, usd(two, { coupons: ['SEVEN'], customer: { firstOrder: true } }))).toMatchObject({
      discount: '1.40',
      total: '18.60',
      applied: [{ id: 'coupon', name: 'Coupon', amount: '1.40', coupon: 'SEVEN' }],
    });
  });

  test.each([
    [{}, ['birthday'], '2.00'],
    [{ birthday: { enabled: false } }, ['coupon'], '1.40'],
    [{ firstOrder: { percent: 10 } }, ['first-order'], '2.00'],
    [{ coupon: { percent: 10 } }, ['birthday'], '2.00'],
    [
      { coupon: { stacking: 'combinable' }, firstOrder: { stacking: 'combinable', priority: 1 } },
      ['first-order', 'coupon'],
      '2.33',
    ],
    [
      { coupon: { stacking: 'combinable', group: 'g' }, firstOrder: { stacking: 'combinable', group: 'g' } },
      ['birthday'],
      '2.00',
    ],
  ])('with %j the deal is %j', async (rules, ids, discount) => {
    const quote = await price({ settings: { rules }, coupons }, everything);
    expect([appliedIds(quote), quote.discount]).toEqual([ids, discount]);
  });

  test.each([
    ['JPY', 1999, '100', '1899'],
    ['KWD', '11.11', '0.556', '10.554'],
    ['clf', '0.001', '0.0001', '0.0009'],
  ])('%s keeps its decimals', async (currency, unitPrice, discount, total) => {
    const cart = { currency, lines: [line('A', unitPrice)], customer: { firstOrder: true } };
    expect(await price({}, cart)).toMatchObject({ currency: currency.toUpperCase(), discount, total });
  });

  test('an empty cart is priced', async () => {
    expect(await price({}, usd([], { customer: { firstOrder: true } }))).toMatchObject({
      total: '0.00',
      applied: [],
      optimal: true,
    });
  });
});
