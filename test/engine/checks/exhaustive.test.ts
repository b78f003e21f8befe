import { expect, test } from '@jest/globals';
import { parseQuoteRequest } from '../../../src/engine/cart/parse-quote.ts';
import { checkPromotions } from '../../../src/engine/checks/check-promotions.ts';
import { LocalShop } from '../../../src/engine/quote/local-shop.ts';
import { RequestWork } from '../../../src/engine/quote/request-work.ts';
import { toQuote } from '../../../src/engine/quote/to-quote.ts';
import { range } from '../deal/support/builders.ts';
import { Random } from '../deal/support/random-carts.ts';

const CATALOGS = Number(process.env.CHECK_CATALOGS ?? 70);
const NOW = new Date('2026-06-01T12:00:00Z');
const LATER = '2026-07-04T12:00:00Z';
const CATEGORIES = ['a', 'b', 'c'];

function randomShop(seed: number) {
  const random = new Random(seed);
  const products = range(4).map((i) => ({
    sku: `P${i}`,
    unitPrice: random.int(8, 60),
    categories: CATEGORIES.filter(() => random.chance(45)),
  }));
  const sku = () => random.pick(products).sku;
  const category = () => random.pick([...products.flatMap(({ categories }) => categories), undefined]);
  const items = () => {
    const one = category();
    return random.pick([
      undefined,
      { skus: [sku(), sku()] },
      one && { categories: [one] },
      { exclude: { skus: [sku()] } },
    ]);
  };
  const percent = () => random.int(10, 40);
  const itemsOff = () => ({ type: 'itemPercentOff', percent: percent(), items: items() });
  const orderOff = () => ({
    type: 'orderPercentOff',
    percent: percent(),
    items: items(),
    max: random.pick([undefined, undefined, 15]),
  });
  const kinds = [
    () => ({ benefit: itemsOff(), stacking: 'sale' }),
    () => ({ benefit: itemsOff() }),
    () => ({ benefit: { ...itemsOff(), maxUnits: 1 } }),
    () => ({ benefit: { type: 'itemAmountOff', amount: random.int(2, 6), items: items() } }),
    () => ({ benefit: { type: 'itemFixedPrice', price: random.int(25, 40), items: items() } }),
    () => ({
      benefit: {
        type: 'buyXGetY',
        buy: { quantity: 2, items: items() },
        get: { quantity: 1, items: items(), percent: 70 },
      },
    }),
    () => ({
      benefit: {
        type: 'bundle',
        price: random.int(50, 80),
        parts: range(2).map(() => ({ quantity: 1, items: items() })),
      },
    }),
    () => ({
      benefit: { type: 'tiered', by: 'quantity', tiers: [1, 3].map((from) => ({ from, benefit: itemsOff() })) },
    }),
    () => ({ benefit: orderOff(), stacking: 'combinable' }),
    () => ({ benefit: orderOff(), stacking: 'combinable', group: 'g' }),
    () => ({ benefit: orderOff(), combinesWith: random.pick([undefined, ['item'], ['order']]) }),
    () => ({
      benefit: { type: 'orderAmountOff', amount: random.int(5, 12) },
      stacking: 'combinable',
      when: [{ type: 'minSubtotal', amount: 30 }],
    }),
  ];
  const terms = [
    () => ({}),
    () => ({}),
    () => ({ when: [{ type: 'minSubtotal', amount: random.int(30, 90), items: items() }] }),
    () => ({ when: [{ type: 'minQuantity', quantity: random.int(2, 3), items: items() }] }),
    () => ({ when: [{ type: 'firstOrder' }] }),
    () => ({ when: [{ type: 'not', condition: { type: 'firstOrder' } }] }),
    () => random.pick([{ endsAt: '2026-06-30' }, { startsAt: '2026-07-01' }]),
  ];
  const promotion = (name: string) => [
    name,
    { name, currency: 'USD', ...random.pick(terms)(), ...random.pick(kinds)() },
  ];
  const promotions = Object.fromEntries(['draft', ...range(random.int(3, 7)).map((i) => `o${i}`)].map(promotion));
  return { products, shop: new LocalShop({ now: () => NOW }, { promotions }) };
}

/** Every cart of one to four units, for a first order and a later one, now and next month. */
function* smallCarts(products: object[]) {
  for (const number of range(5 ** products.length)) {
    const quantities = products.map((_, i) => Math.floor(number / 5 ** i) % 5);
    if (number === 0 || quantities.reduce((a, b) => a + b) > 4) continue;
    const lines = products
      .map((product, i) => ({ ...product, quantity: quantities[i] }))
      .filter(({ quantity }) => quantity > 0);
    for (const firstOrder of [false, true]) {
      for (const at of [undefined, LATER]) yield { currency: 'USD', lines, customer: { firstOrder }, at };
    }
  }
}

/** Over half off the cart, and off the lines that the draft discounts, by two offers or more. `slack` is in dollars. */
async function isDeepStack(shop: LocalShop, request: object, slack: number) {
  const { cart, at } = parseQuoteRequest(request);
  const { discount, subtotal, lines } = toQuote(await shop.price(cart, { now: at ?? NOW }));
  const own = lines.filter(({ discounts }) => discounts.some(({ id }) => id === 'draft'));
  const sum = (field: 'discount' | 'subtotal') => own.reduce((total, line) => total + Number(line[field]), 0);
  const offers = new Set(lines.flatMap(({ discounts }) => discounts.map(({ id }) => id)));
  return (
    offers.size > 1 && Number(discount) - slack > Number(subtotal) / 2 && sum('discount') - slack > sum('subtotal') / 2
  );
}

test('deep_stack is never wrong, and misses few of the stacks that trying every small cart finds', async () => {
  const missed: number[] = [];
  let stacks = 0;
  for (const seed of range(CATALOGS)) {
    const { products, shop } = randomShop(seed);
    const recent = {
      products: products.map(({ unitPrice, ...rest }) => ({
        ...rest,
        prices: { USD: `${unitPrice}.00` },
        attributes: {},
      })),
      attributes: { line: {}, cart: {} },
      truncated: false,
    };
    const { catalog, pricer } = shop;
    const nothing = {
      draftCoupons: [],
      work: new RequestWork(),
      showsStoredCodes: false,
      storedCoupons: async () => [],
    };
    const [finding] = await checkPromotions({ now: NOW, catalog, pricer, recent, ...nothing }, ['draft']);
    if (finding?.code === 'deep_discount') continue;
    const isFound = finding?.code === 'deep_stack';
    if (isFound) expect([seed, await isDeepStack(shop, finding.cart!, 0)]).toEqual([seed, true]);
    for (const cart of smallCarts(products)) {
      if (!(await isDeepStack(shop, cart, 0.05))) continue;
      stacks++;
      if (!isFound) missed.push(seed);
      break;
    }
  }
  if (process.env.CHECK_CATALOGS) console.log(`Missed ${missed.length} of ${stacks}: seeds ${missed.join(', ')}`);
  expect(stacks).toBeGreaterThan(CATALOGS / 5);
  expect(missed.length / stacks).toBeLessThanOrEqual(0.1);
}, 300_000);
