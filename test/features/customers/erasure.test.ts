import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { ALL_FEATURES } from '../../../src/app/features.ts';
import { rebuild } from '../../../src/app/rebuild.ts';
import { CustomerOrders } from '../../../src/features/customers/customer-orders.ts';
import { FEATURES } from '../../../src/features/feature.ts';
import { replace, type TestAppOptions } from '../../../src/sdk/testing/index.ts';
import { cart, NOON, percentOff, secondsLater, units } from '../orders/support/shop.ts';
import { ANN, openLagging, past, textsOf } from './support.ts';

const BOB = { id: 'bob', email: 'bob@example.com' };
const ALIAS = 'ann.archer+sale@example.com';
const ADDRESS = '12 Bowyer Street';
const hashesOf = (identity: string) =>
  (['base64url', 'hex'] as const).map((form) => createHash('sha256').update(identity).digest(form).slice(0, 16));
const TRACES = [ANN.id, ANN.email, ALIAS]
  .flatMap((name) => ['', 'id:', 'email:', 'shopper:', 'p#'].map((kind) => kind + name))
  .flatMap(hashesOf);

const ann = (quantity = 2, more: object = {}) =>
  units(quantity, { customer: ANN, attributes: { street: ADDRESS }, ...more });
const FOR_ANN = [
  { type: 'attribute', of: 'cart', key: 'street', op: 'gte', value: '0 A' },
  { type: 'customerGroup', anyOf: ['club'] },
  { type: 'orderCount', op: 'gte', value: 1 },
];

/** All that a customer can do, or have done for them. A feature that stores anything about a person adds its steps. */
const STORY: [request: string, body?: unknown][] = [
  ['PUT /v1/settings', { foldEmailAliases: true }],
  ['PUT /v1/campaigns/c', { name: 'C', currency: 'USD', limits: { perCustomer: 50, budgetPerCustomer: '900.00' } }],
  ['PUT /v1/experiments/e', { name: 'E', arms: ['a', 'b'].map((id) => ({ id, weight: 1 })) }],
  [
    'PUT /v1/promotions/p',
    percentOff(10, { when: FOR_ANN, campaign: 'c', limits: { perCustomer: 50, period: 'month' } }),
  ],
  ['PUT /v1/coupons', { code: 'ANN-1', customer: ANN, maxUsesPerCustomer: 9, attributes: { for: ANN.email } }],
  ['POST /v1/coupons/batch?name=b', { coupons: [{ code: 'ANN-2', customer: { email: ANN.email } }] }],
  ['PATCH /v1/coupons', { code: 'ANN-2', customer: ANN }],
  [`PUT /v1/promotions/p/codes/${ANN.id}`, { customer: ANN, batch: 'b' }],
  ['POST /v1/quotes', ann(1, { session: ANN.email, coupons: [ANN.email] })],
  ['POST /v1/gift-cards/lookup', { code: 'NO-SUCH-CARD', session: ANN.id }],
  [
    'POST /v1/customers/past-orders',
    { orders: [past('old', 400), past('ahead', -0.5), past('bobs-old', 9, '5.00', BOB)] },
  ],
  ['POST /v1/groups/gone/members', { add: [{ id: ANN.id }] }],
  ['DELETE /v1/groups/gone'],
  ['POST /v1/groups/club/members', { add: [{ id: ANN.id }, { email: ANN.email }, { id: BOB.id }] }],
  ['POST /v1/quotes', ann()],
  ['POST /v1/prices', { currency: 'USD', customer: ANN, items: [{ sku: 'A', unitPrice: '1.00' }] }],
  ['POST /v1/previews', { cart: ann() }],
  ['POST /v1/checks', { coupons: [{ code: 'DRAFT', customer: ANN }] }],
  ['PUT /v1/orders/bobs', cart({ customer: BOB })],
  ['PUT /v1/orders/placed', ann(3, { coupons: ['ANN-1'] })],
  ['PUT /v1/orders/placed/amendments/a', ann(4, { coupons: ['ANN-1'] })],
  ['PUT /v1/orders/placed/returns/r', { lines: [{ id: '1', quantity: 1 }] }],
  ['PUT /v1/orders/guest', ann(2, { customer: undefined, holdSeconds: 600 })],
  ['PUT /v1/orders/guest/amendments/a', ann()],
  ['POST /v1/orders/guest/confirm'],
  ['PUT /v1/orders/alias', ann(2, { customer: { email: ALIAS } })],
  ['PUT /v1/orders/held', ann(2, { holdSeconds: 600 })],
  ['PUT /v1/orders/cancelled', ann()],
  ['POST /v1/orders/cancelled/cancel'],
  ['PUT /v1/orders/empty', ann(1, { lines: [] })],
  ['PUT /v1/gift-cards/g', { currency: 'USD', amount: '5.00', code: 'GIFT-CARD' }],
  [
    'PUT /v1/ledger/e',
    { account: { type: 'credit', customerId: ANN.id, currency: 'USD' }, amount: 9, reason: ADDRESS },
  ],
  ['PUT /v1/promotions/friend', percentOff(20, { requiresCoupon: true, referral: { points: 5, validDays: 9 } })],
  ['PUT /v1/coupons', { code: 'BY-ANN', promotionId: 'friend', referrer: ANN }],
  ['PUT /v1/coupons', { code: 'BY-CY', promotionId: 'friend', referrer: { id: 'cy' } }],
  ['PUT /v1/orders/anns-friend', cart({ customer: { id: 'di' }, coupons: ['BY-ANN'] })],
  ['PUT /v1/orders/paid', ann(2, { coupons: ['BY-CY'], useCredit: '4.00', giftCards: ['GIFT-CARD'] })],
  ['PUT /v1/orders/paid/returns/r', { lines: [{ id: '1', quantity: 1 }], refundTo: 'credit', customerId: ANN.id }],
  ['POST /v1/customers/lookup', ANN],
];

/** The kinds of item that the story does not make, since nothing of a customer can get into them. */
const IMPERSONAL =
  'webhooks overflow snapshot key revision share notice upload amendments rejection event page erasure backfill census tally buffer';

/** The tests of their own feature make these, and erase them. */
const TESTED_ELSEWHERE = ['delivery', 'mention', 'dispatch'];

type Shop = Awaited<ReturnType<typeof openLagging>>;

async function afterStory(options: TestAppOptions = {}, isCaughtUp = true): Promise<Shop> {
  const shop = await openLagging(options);
  for (const [request, body] of STORY) {
    const [method, path] = request.split(' ') as [string, string];
    const answer = await shop.request(method, path, body);
    if (answer.status >= 300 && !request.endsWith('gift-cards/lookup'))
      throw new Error(`${request}: ${JSON.stringify(answer.body)}`);
    if (isCaughtUp) await shop.catchUp();
  }
  shop.setTime(secondsLater(1));
  return shop;
}

/** The kinds of the items that hold something of Ann's. */
function holding(shop: Shop, traces = [ANN.id, ANN.email, ALIAS, ADDRESS, ...TRACES]): string[] {
  const found = textsOf(shop.items.values()).filter(({ text }) => traces.some((trace) => text.includes(trace)));
  return [...new Set(found.map(({ item }) => String(item.type)))].sort();
}

/** What the stream clears, once it has reached the erased orders. */
const BY_THE_STREAM = ['experimentOrder', 'shopper'];
const ERASE = { ...ANN, forfeit: true };

test('the story takes every route that can name a customer, and makes every kind of item that could hold one', async () => {
  const shop = await afterStory();
  const { paths, components } = await shop.read('/openapi.json');
  const spelledOut = (schema: unknown, depth = 3): string =>
    JSON.stringify(schema ?? {}).replace(/"#\/components\/schemas\/(\w+)"/g, (_, name) =>
      depth > 0 ? spelledOut(components.schemas[name], depth - 1) : '',
    );
  const untaken = Object.entries<any>(paths).flatMap(([path, methods]) =>
    Object.entries<any>(methods).flatMap(([method, { requestBody }]) => {
      const route = `${method.toUpperCase()} ${path}`;
      const pattern = new RegExp(`^${route.replace(/\{\w+\}/g, '[^/]+')}(\\?|$)`);
      const isPersonal = /"(customer|customerId|email|referrer)":/.test(spelledOut(requestBody));
      return isPersonal && !STORY.some(([request]) => pattern.test(request)) ? route : [];
    }),
  );
  expect(untaken).toEqual(['POST /v1/customers/erase']);

  const [, table = ''] = readFileSync('docs/internals/storage.md', 'utf8').split(/^\| (?:type|index) \|/m);
  const kinds = Array.from(table.matchAll(/^\| `(\w+)` \|/gm), ([, kind]) => kind!);
  const known = [...IMPERSONAL.split(/\s+/), ...TESTED_ELSEWHERE, ...shop.records.map(({ item }) => item.type)];
  expect(kinds).toContain('order');
  expect(kinds.filter((kind) => !known.includes(kind))).toEqual([]);
});

test('no item holds an erased customer, nor does after late records and a rebuild', async () => {
  const shop = await afterStory();
  const [totals, bob] = [await shop.read('/v1/reports/totals'), await shop.lookUp(BOB)];
  const { total, refunded } = await shop.order('placed');
  const kinds = ['counter', 'coupon', 'issue', 'member', 'purchases', 'part', 'sale', 'session', 'shopper'];
  expect(holding(shop)).toEqual(expect.arrayContaining(kinds));

  expect((await shop.erase(ERASE)).status).toBe(200);
  expect(holding(shop)).toEqual(BY_THE_STREAM);
  await shop.catchUp();
  expect(holding(shop)).toEqual([]);
  await shop.deliver(shop.records.toReversed());
  await shop.catchUp();
  expect(holding(shop)).toEqual([]);
  expect(await rebuild(shop.table)).toMatchObject({ differences: [] });
  expect(holding(shop)).toEqual([]);

  expect([await shop.read('/v1/reports/totals'), await shop.lookUp(BOB)]).toEqual([totals, bob]);
  expect(await shop.order('placed')).toMatchObject({ total, refunded });
  expect((await shop.read('/v1/groups')).items).toEqual([{ name: 'club', count: 1 }]);
  expect((await shop.read('/v1/coupons?code=ANN-1')).items).toMatchObject([{ enabled: false }]);
  const later = [await shop.giveBack('placed', 'r2'), await shop.cancel('alias'), await shop.confirm('held')];
  await shop.catchUp();
  expect([later.map(({ status }) => status), holding(shop)]).toEqual([[201, 200, 200], []]);
  expect((await shop.quote(ann())).applied.map(({ id }) => id)).toEqual(['first-order']);
});

test('a feature without its eraser is found out', async () => {
  const features = ALL_FEATURES.map((feature) => ({ ...feature, personalData: undefined }));
  const shop = await afterStory({ overrides: [replace(FEATURES, features)] });
  await shop.erase(ERASE);
  expect(holding(shop)).toEqual(expect.arrayContaining(['coupon', 'member']));
});

test('orders that the stream has not reached are erased too, and those after the answer are not', async () => {
  const shop = await afterStory({}, false);
  expect((await shop.erase(ERASE)).status).toBe(202);
  expect(holding(shop)).toEqual(['erasure']);
  await shop.catchUp();
  expect(holding(shop)).toEqual(['erasure']);

  await shop.place('again', ann());
  await shop.members('club', { add: [{ id: ANN.id }] });
  await shop.catchUp();
  await shop.sweep();
  expect(holding(shop)).not.toContain('erasure');
  expect(await shop.lookUp()).toMatchObject({ orderCount: 1, groups: ['club'] });
  expect((await shop.read(`/v1/orders?customerId=${ANN.id}`)).items).toMatchObject([{ orderId: 'again' }]);
  expect(await rebuild(shop.table)).toMatchObject({ differences: [] });
});

test("an order loses its email with its id, and a rush's pages go too", async () => {
  const shop = await openLagging();
  for (let n = 0; n < 21; n++) await shop.place(`o${n}`, ann());
  await shop.catchUp();
  expect(holding(shop)).toContain('page');
  expect((await shop.erase({ id: ANN.id })).status).toBe(200);
  expect(holding(shop)).toEqual([]);
});

test('an erasure that is cut off anywhere is finished by the sweeper', async () => {
  for (const writes of [1, 4, 9, 20, 33]) {
    const shop = await afterStory();
    const store = shop.table.tryTransact.bind(shop.table);
    let left = writes;
    shop.table.tryTransact = (all) => (left-- > 0 ? store(all) : Promise.reject(new Error('Cut off')));
    await shop.erase(ERASE);
    expect(left).toBeLessThan(0);
    shop.table.tryTransact = store;
    await shop.sweep();
    await shop.catchUp();
    await shop.sweep();
    expect([writes, holding(shop)]).toEqual([writes, []]);
  }
});

test('the search for orders that no list has goes on from where its time ran out', async () => {
  const shop = await openLagging();
  await shop.place('oldest', ann());
  await shop.catchUp();
  for (const item of [...shop.items.values()]) if (item.pk.startsWith('BY#CUSTOMER')) await shop.table.delete(item);
  shop.setTime(secondsLater(1));
  for (let n = 0; n < 201; n++) await shop.place(`o${n}`, cart());
  const erasure = {
    id: 'e',
    at: NOON,
    by: 'test',
    hashes: [createHash('sha256').update(`id:${ANN.id}`).digest('base64url')],
  };
  const first = await shop.get(CustomerOrders).erase(erasure, () => false);
  expect(first).toMatchObject({ isDone: false, searchedTo: { placedAt: secondsLater(1) } });
  expect(await shop.get(CustomerOrders).erase({ ...erasure, ...first }, () => true)).toMatchObject({ isDone: true });
  await shop.sweep();
  expect(holding(shop)).toEqual([]);
});

test('only an admin erases, and the audit log says who did and not whom', async () => {
  const shop = await openLagging();
  expect((await shop.as('editor').request('POST', '/v1/customers/erase', ANN)).status).toBe(403);
  expect([(await shop.erase({})).status, (await shop.erase()).status]).toEqual([422, 200]);
  expect((await shop.read('/v1/audit')).items).toMatchObject([{ action: 'customer.erased' }]);
  expect(holding(shop)).toEqual([]);
});
