import { expect, test } from '@jest/globals';
import { createPricer } from 'discount-chain';
import { PromotionTypes } from '../../../src/engine/promotions/promotion-types.ts';
import { defaultSettings } from '../../../src/engine/promotions/default-settings.ts';
import { parseSettings } from '../../../src/engine/promotions/settings.ts';
import { parsePromotion } from '../../../src/engine/promotions/parse-promotion.ts';
import { orderOff, over, promotion } from '../../support/carts.ts';

const parsed = (input) => parsePromotion(new PromotionTypes(), input, 'UTC');
function faultsOf(attempt) {
  try {
    attempt();
    return [];
  } catch (error) {
    return error.errors.map(({ path, code }) => `${path} ${code}`);
  }
}

const percent = (more = {}) => ({ type: 'itemPercentOff', percent: 10, ...more });
const selecting = (items) => promotion(percent({ items }));
const sale = (benefit, more = {}) => promotion(benefit, { stacking: 'sale', ...more });
const shipping = { type: 'shippingPercentOff', percent: 100 };
const all = (...of) => ({ type: 'all', of });
const tiered = (by, ...tiers) => ({ type: 'tiered', by, tiers: tiers.map(([from, benefit]) => ({ from, benefit })) });
const buyGet = (get, more = {}) =>
  promotion({ type: 'buyXGetY', buy: { quantity: 1 }, get: { quantity: 1, ...get }, ...more });
const gift = (more) => promotion({ type: 'gift', sku: 'G', value: 1, ...more });
const nested = (depth) => (depth === 0 ? { skus: ['A'] } : { anyOf: [nested(depth - 1)] });
const several = (amount, more = {}) => orderOff(amount, { currency: undefined, ...more });

test.each([
  [sale(shipping), 'benefit.type not_sale_benefit'],
  [sale(all(percent(), shipping)), 'benefit.of[1].type not_sale_benefit'],
  [sale(tiered('quantity', [1, buyGet({}).benefit])), 'benefit.tiers[0].benefit.type not_sale_benefit'],
  [sale(percent(), { group: 'g' }), 'group not_on_sale'],
  [sale(percent({ maxUnits: 1 })), 'benefit.maxUnits not_on_sale'],
  [sale(percent({ max: 5 })), 'benefit.max not_on_sale'],
  [sale(percent({ rounding: 'nearest' })), 'benefit.rounding needs_field'],
  [promotion({ type: 'bundle', parts: [{ quantity: 2 }] }), 'benefit.price required'],
  [promotion({ type: 'bundle', parts: [{ quantity: 2 }], percent: 5, amount: 1 }), 'benefit.amount excludes_field'],
  [promotion({ type: 'orderAmountOff', amount: 1, maxTimes: 2 }), 'benefit.maxTimes needs_field'],
  [promotion({ ...shipping, methods: [] }), 'benefit.methods empty'],
  [selecting({ unitPrice: {} }), 'benefit.items.unitPrice empty'],
  [selecting({ unitPrice: { gte: 10, lte: 9.99 } }), 'benefit.items.unitPrice.lte too_small'],
  [{ ...selecting({ anyOf: [{ unitPrice: { lte: 5 } }] }), currency: undefined }, 'currency currency_required'],
  [sale(percent(), { combinesWith: ['order'] }), 'combinesWith only_exclusive'],
  [promotion(all(percent({ roundPriceTo: 1 }), shipping)), 'benefit.of[0].roundPriceTo only_on_sale'],
  [orderOff(1, { combinesWith: ['shipping'] }), 'combinesWith only_exclusive'],
  [orderOff(1, { stacking: 'exclusive', combinesWith: ['gift'] }), 'combinesWith[0] not_one_of'],
  [promotion(percent({ pick: 'cheapest' })), 'benefit.pick needs_field'],
  [buyGet({ percent: 50, amount: 1 }), 'benefit.get.amount excludes_field'],
  [buyGet({ amount: 1, price: 1 }), 'benefit.get.price excludes_field'],
  [gift({ every: {} }), 'benefit.every needs_one_of'],
  [gift({ every: { quantity: 1, amount: 1 } }), 'benefit.every needs_one_of'],
  [gift({ maxTimes: 2 }), 'benefit.maxTimes needs_field'],
  [promotion(all(shipping)), 'benefit.of too_few'],
  [promotion(all(...Array(11).fill(shipping))), 'benefit.of too_many'],
  [promotion(all(shipping, all(shipping, shipping))), 'benefit.of[1].type not_one_of'],
  [promotion(tiered('quantity', [1, all(shipping, shipping)])), 'benefit.tiers[0].benefit.type not_one_of'],
  [
    promotion(all(shipping, percent()), over(5, { afterDiscounts: true })),
    'when[0].afterDiscounts not_with_item_benefit',
  ],
  [selecting(nested(5)), 'benefit.items selectors_too_deep'],
  [selecting({ anyOf: [] }), 'benefit.items.anyOf empty'],
  [selecting({ exclude: [] }), 'benefit.items.exclude empty'],
  [selecting({ exclude: [{ skus: ['A'] }, {}] }), 'benefit.items.exclude[1] excludes_everything'],
  [selecting({ exclude: [{ sku: ['A'], skus: ['A'] }] }), 'benefit.items.exclude[0].sku unknown_field'],
  [selecting({ exclude: { skus: 'A' } }), 'benefit.items.exclude.skus wrong_type'],
  [orderOff({ USD: 1 }), 'benefit.amount map_with_currency'],
  [several({}), 'benefit.amount empty'],
  [several({ USD: 1, ABC: 1 }), 'benefit.amount.ABC not_currency'],
  [several({ USD: 1, usd: 1 }), 'benefit.amount.usd repeated_currency'],
  [several({ USD: 1, JPY: '1.5' }), 'benefit.amount.JPY too_fine'],
  [several({ USD: 1 }, over(5)), 'currency currency_required'],
  [several({ USD: 1, EUR: 1 }, { limits: { budget: { USD: 9 } } }), 'limits.budget currencies_differ'],
  [
    promotion(tiered('subtotal', [{ USD: 1, EUR: 2 }, shipping], [{ USD: 2, EUR: 2 }, shipping]), {
      currency: undefined,
    }),
    'benefit.tiers[1].from tier_out_of_order',
  ],
  [orderOff(1, { limits: { period: 'day' } }), 'limits.period period_without_limit'],
  [orderOff(1, { timeZone: 'Mars/Olympus' }), 'timeZone not_time_zone'],
  [
    orderOff(1, { timeZone: 'America/Lima', startsAt: '2026-06-02', endsAt: '2026-06-02T04:00:00Z' }),
    'endsAt ends_before_start',
  ],
])('case %#: a promotion that could never work is refused', (input, fault) => {
  expect(faultsOf(() => parsed(input))).toEqual([fault]);
});

test.each([
  [{ stacking: 'sale' }, 'stacking not_one_of'],
  [{ stacking: 'combinable', combinesWith: ['item'] }, 'combinesWith only_exclusive'],
  [{ items: nested(5) }, 'items selectors_too_deep'],
])('a built-in rule with %j is refused', (birthday, fault) => {
  expect(faultsOf(() => createPricer({ settings: { rules: { birthday } } } as any))).toEqual([
    `settings.rules.birthday.${fault}`,
  ]);
});

test.each([
  sale(all(percent({ roundPriceTo: 1 }), tiered('quantity', [2, percent()]))),
  orderOff(1, { stacking: 'override' }),
  orderOff(1, { stacking: 'exclusive', combinesWith: ['shipping'] }),
  orderOff(1, { timeZone: 'Asia/Tokyo' }),
  orderOff(1, { limits: { total: 1, period: 'week' } }),
  orderOff(1, over(5, { items: { onSale: false } })),
  promotion({ type: 'orderAmountOff', amount: 1, includeShipping: true }),
  promotion(tiered('quantity', [1, percent({ maxUnits: 2 })])),
  promotion({ type: 'bundle', price: 1, parts: [{ quantity: 2, items: nested(4) }] }),
  promotion(all(shipping, percent())),
  promotion(percent(), { currency: undefined, limits: { budget: { USD: 5 } } }),
  selecting({ exclude: { exclude: [{ skus: ['A'] }] } }),
  buyGet({ price: 0 }),
  buyGet({}, { pick: 'cheapest' }),
  gift({ every: { amount: 5 } }),
  several({ USD: 1 }),
])('case %#: is accepted, and reads back the same', (input) => {
  const stored = JSON.parse(JSON.stringify(parsed(input)));
  expect(parsed(stored)).toEqual(stored);
});

test('what the first release could say gains no field', () => {
  expect(JSON.stringify(parsed(buyGet({})).benefit)).toBe(
    '{"type":"buyXGetY","buy":{"quantity":1},"get":{"quantity":1,"percent":100}}',
  );
  expect(Object.keys(parseSettings({}))).toEqual(['timeZone', 'rules']);
  expect(parseSettings({})).toStrictEqual(defaultSettings());
});
