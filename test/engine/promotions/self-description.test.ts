import { describe, expect, test } from '@jest/globals';
import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import * as z from 'zod';
import { currencyOf } from '../../../src/engine/pricing/currencies.ts';
import { BENEFITS } from '../../../src/engine/promotions/benefits/index.ts';
import { CONDITIONS } from '../../../src/engine/promotions/conditions/index.ts';
import { describeBenefit, describeConditions } from '../../../src/engine/promotions/describe.ts';
import { faults } from '../../../src/engine/promotions/faults.ts';
import { API_FORMAT } from '../../../src/engine/promotions/format.ts';
import { reasons } from '../../../src/engine/promotions/offer-reasons.ts';
import { partSchemas, typeSchema } from '../../../src/engine/promotions/part-schemas.ts';
import { wordReason } from '../../../src/engine/promotions/reasons.ts';
import { REASON_TYPES, wordsIn } from '../../../src/engine/promotions/words.ts';
import { line, orderOff, price, usd } from '../../support/carts.ts';

const PLAIN = { ...API_FORMAT, plain: true, most: 3, money: (amount, currency = 'USD') => `${currency} ${amount}` };
const TYPES = [...CONDITIONS, ...BENEFITS.values()];
const { fields } = partSchemas(CONDITIONS, currencyOf('USD'));

/** Dotted names, down to the lists and the named schemas. */
function namesIn(schema, prefix = '') {
  const options = schema.oneOf ?? schema.anyOf;
  if (options) return options.flatMap((option) => (option.type === 'null' ? [] : namesIn(option, prefix)));
  if (!schema.properties) return [prefix.slice(0, -1)];
  return Object.entries(schema.properties).flatMap(([name, inner]) => namesIn(inner, `${prefix}${name}.`));
}

describe.each(TYPES.map((each) => [each.form.label, each] as const))('%s', (_, type) => {
  test('has a form field for each field of its schema, and a row in the docs', () => {
    const json = z.toJSONSchema(typeSchema(type, fields), { io: 'input', unrepresentable: 'any' });
    expect(new Set(['type', ...type.form.fields.map(({ name }) => name)])).toEqual(new Set(namesIn(json)));
    expect(readFileSync('docs/promote/promotions.md', 'utf8')).toMatch(new RegExp(`^\\|.*\`${type.type}\``, 'm'));
  });

  test('describes an empty draft', () => {
    const draft = { type: type.type };
    const words = CONDITIONS.includes(type as any) ? describeConditions([draft], PLAIN) : describeBenefit(draft, PLAIN);
    expect(words).not.toMatch(/undefined|NaN|object/);
  });
});

test('no two reasons share a code, and the docs list every reason and fault', () => {
  const codes = [{ reasons }, ...TYPES].flatMap((owner) => Object.keys(owner.reasons?.types ?? {}));
  expect([...REASON_TYPES.keys()]).toEqual(codes);
  const page = readFileSync('docs/promote/reasons.md', 'utf8');
  expect(
    [...Object.keys(reasons.types), ...Object.keys(faults)].filter((code) => !page.includes(`\`${code}\``)),
  ).toEqual([]);
});

test('the wording and the forms bundle without Zod, for the console', async () => {
  const entryPoints = ['describe', 'reasons'].map((name) => `src/engine/promotions/${name}.ts`);
  const { metafile } = await build({ entryPoints, bundle: true, write: false, metafile: true, outdir: 'unused' });
  expect(Object.keys(metafile.inputs).filter((path) => path.includes('node_modules'))).toEqual([]);
});

const [tea, mug] = [{ categories: ['tea'] }, { skus: ['MUG'] }];
test.each([
  [{ exclude: [tea, mug] }, 'products except products in tea and MUG'],
  [{ anyOf: [tea, mug] }, 'products in tea, or MUG'],
  [{ allOf: [tea, { onSale: false }] }, 'products in tea that are also products not on sale'],
  [{ ...tea, anyOf: [mug, { onSale: true }] }, 'products in tea among (MUG, or products on sale)'],
])('%j is "%s"', (selector, words) => expect(wordsIn(PLAIN).products(selector)).toBe(words));

test.each([
  [
    { type: 'itemPercentOff', percent: 100, maxUnits: 1, pick: 'cheapest' },
    '100% off every product (the cheapest unit in an order)',
  ],
  [{ type: 'orderAmountOff', amount: { USD: '10.00', EUR: '9.00' } }, 'USD 10.00 / EUR 9.00 off their order'],
  [
    { type: 'buyXGetY', buy: { quantity: 2, items: tea }, get: { quantity: 1, items: mug, price: '1.00' } },
    '1 × MUG at USD 1.00 each for buying 2 products in tea',
  ],
  [
    { type: 'gift', sku: 'G', value: '2.00', every: { quantity: 10, items: tea }, maxTimes: 2 },
    '1 × G as a gift worth USD 2.00 for every 10 units of products in tea (at most twice in an order)',
  ],
  [
    {
      type: 'all',
      of: [
        { type: 'orderPercentOff', percent: 10 },
        { type: 'shippingPercentOff', percent: 100 },
      ],
    },
    '10% off their order and free shipping',
  ],
])('benefit %#', (benefit, words) => expect(describeBenefit(benefit, PLAIN)).toBe(words));

test.each([
  [{ type: 'itemPercentOff', percent: 10 }, '10% off MUG from 2 units'],
  [{ type: 'itemAmountOff', amount: '1.00' }, 'USD 1.00 off each unit of MUG from 2 units'],
  [{ type: 'itemFixedPrice', price: '1.00' }, 'MUG for USD 1.00 each from 2 units'],
  [{ type: 'orderPercentOff', percent: 10 }, '10% off their total for MUG from 2 units'],
  [{ type: 'orderAmountOff', amount: '1.00' }, 'USD 1.00 off their total for MUG from 2 units'],
  [{ type: 'itemPercentOff', percent: 10, items: tea }, '10% off products in tea from 2 units, counting only MUG'],
  [{ type: 'gift', sku: 'MUG', value: '2.00' }, '1 × MUG as a gift worth USD 2.00 from 2 units, counting only MUG'],
  [{ type: 'priceList', prices: { MUG: '1.00' } }, 'the listed prices on 1 product from 2 units, counting only MUG'],
  [
    { type: 'bundle', parts: [{ quantity: 3 }], price: '5.00' },
    'any 3 items for USD 5.00 from 2 units, counting only MUG',
  ],
  [
    { type: 'buyXGetY', buy: { quantity: 2 }, get: { quantity: 1 } },
    '3 for the price of 2 on any products from 2 units, counting only MUG',
  ],
])('tiers say which products count, unless their benefits do: %#', (benefit, words) => {
  const tiered = { type: 'tiered', by: 'quantity', items: mug, tiers: [{ from: 2, benefit }] };
  expect(describeBenefit(tiered, PLAIN)).toBe(words);
});

test('a reason is worded from its code and parameters alone, for a merchandiser without JSON names', async () => {
  const when = [
    { type: 'minSubtotal', amount: 50 },
    { type: 'any', of: [{ type: 'firstOrder' }, { type: 'birthday' }, { type: 'customerGroup', anyOf: ['vip'] }] },
    { type: 'not', condition: { type: 'minQuantity', quantity: 1 } },
    { type: 'schedule', days: ['sun'] },
    { type: 'attribute', of: 'cart', key: 'channel', op: 'eq', value: 'app' },
  ];
  const promotions = Object.fromEntries(when.map((each, n) => [`p${n}`, orderOff(1, { when: [each] })]));
  const cart = usd([line('A', 10)], { at: '2026-06-01T12:00:00Z' });
  const explanation = JSON.parse(JSON.stringify((await price({ promotions }, cart, { explain: true })).explanation));
  expect(explanation.find(({ id }) => id === 'p0')).toMatchObject({
    reason: 'minSubtotal needs 50.00 USD; the cart has 10.00 USD.',
    reasonCode: 'min_subtotal',
    params: { needed: '50.00', actual: '10.00', currency: 'USD' },
  });
  for (const entry of explanation) {
    expect(wordReason(entry)).toBe(entry.reason);
    expect(wordReason(entry, PLAIN)).not.toMatch(/[a-z][A-Z]|(not|any|birthday|schedule|attribute) needs/);
  }
  expect([{}, { reasonCode: 'later', params: {} }].map((stored) => wordReason(stored))).toEqual([undefined, undefined]);
});
