import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parseBySchema } from '../../../src/engine/cart/parse-quote.ts';
import { readPlainQuote } from '../../../src/engine/cart/plain-cart.ts';

const one = fc.constantFrom<any>;
const some = (fields: Record<string, fc.Arbitrary<unknown>>, ...requiredKeys: string[]) =>
  fc.record(fields, { requiredKeys });

const label = one('a', 'B', ' c ', 'd', 'e', 'é😀', 'x'.repeat(255));
const labels = fc.array(label, { maxLength: 3 });
const text = one('', ' ', ' Text ', 'x'.repeat(255));
const amount = one('0', 0, '19', 250, '007', '3.000', '10000000000');
const attributes = one({}, { size: [42] });
const line = some(
  {
    id: label,
    sku: label,
    name: text,
    unitPrice: amount,
    quantity: one(1, 3, 1_000_000),
    floorPrice: amount,
    compareAtPrice: amount,
    unitCost: amount,
    discountable: fc.boolean(),
    categories: labels,
    attributes,
  },
  'sku',
  'unitPrice',
);
const email = one('', ' Ann@Example.com ');
const birthday = one('02-29', '1990-06-01');
const plainCart = some(
  {
    currency: one('USD', 'eur', 'JPY', 'KWD'),
    lines: fc.array(line, { maxLength: 3 }),
    shipping: amount,
    shipments: fc.array(some({ id: label, amount, method: label }, 'id', 'amount'), { maxLength: 2 }),
    locale: one('de', 'DE-at'),
    coupons: labels,
    session: text,
    experimentKey: text,
    customer: some({ id: text, email, birthday, firstOrder: fc.boolean(), groups: labels, attributes }),
    attributes,
  },
  'currency',
  'lines',
);

/** Each type, and both sides of each bound. */
const ODD_VALUES = [
  ...[null, undefined, true, false, 0, -0, -1, 1.5, 1e-7, 1e21, NaN, 1_000_000, 1_000_001, 1n],
  ...['', ' ', '1', '19.99', '1.005', '-1', '.5', '1e3', '1000000000001', 'usd', 'XXX', 'de_AT', '02-30'],
  ...[255, 256, 320, 321, 1_000, 1_001].flatMap((length) => ['x'.repeat(length), ' '.repeat(length)]),
  ...[[], [''], [1], [null], ['1'], [[]], new Array(1), ['x'.repeat(256)], Array(20).fill('a'), Array(21).fill('a')],
  ...[{}, { USD: '1' }, new Date(0), () => 1],
];
const OTHER_NAMES = ['measure', 'tax', 'usePoints', 'giftCards', 'arms', 'at', 'history', 'orderId', 'keep', 'other'];

/** Every object and list of the cart with each of its keys, and with keys that it lacks. */
function placesIn(value: any): [any, string][] {
  if (typeof value !== 'object') return [];
  const keys = [...Object.keys(value), ...(Array.isArray(value) ? [] : OTHER_NAMES)];
  return keys.flatMap((key): [any, string][] => [[value, key], ...(key === 'attributes' ? [] : placesIn(value[key]))]);
}

function outcome(read: (body: unknown) => unknown, body: unknown): unknown {
  try {
    return read(body);
  } catch (error: any) {
    return { thrown: error.errors ?? error };
  }
}

test('an ordinary cart is read without the schema, and as the schema reads it', () => {
  const isSame = (cart: unknown) => expect(outcome(readPlainQuote, cart)).toEqual(outcome(parseBySchema, cart));
  fc.assert(fc.property(plainCart, isSame), { seed: 1, numRuns: 1_000 });
});

test('with any one field changed, it is read as the schema reads it or left to the schema', () => {
  const isSameOrLeft = (sample: unknown) => {
    const cart = JSON.parse(JSON.stringify(sample));
    for (const [owner, key] of placesIn(cart)) {
      const before = owner[key];
      for (owner[key] of ODD_VALUES) {
        const plain = outcome(readPlainQuote, cart);
        if (plain) expect(plain).toEqual(outcome(parseBySchema, cart));
      }
      if (before === undefined) delete owner[key];
      else owner[key] = before;
    }
  };
  fc.assert(fc.property(plainCart, isSameOrLeft), { seed: 2, numRuns: 60, endOnFailure: true });
});

test.each([
  ['lines', 5_000, { sku: 'A', unitPrice: '1' }],
  ['shipments', 50, { amount: '1' }],
])('more %s than %i are left to the schema', (list, max, entry) => {
  const cartOf = (length: number) => ({
    currency: 'USD',
    lines: [],
    [list]: Array.from({ length }, (_, id) => ({ ...entry, id: String(id) })),
  });
  expect(readPlainQuote(cartOf(max))).toEqual(parseBySchema(cartOf(max)));
  expect(readPlainQuote(cartOf(max + 1))).toBeUndefined();
});
