import { PutItemCommand } from '@aws-sdk/client-dynamodb';
import { expect, test } from '@jest/globals';
import { globSync, readFileSync } from 'node:fs';
import { useRealTables } from '../features/orders/support/real-table.ts';
import { cart, secondsLater } from '../features/orders/support/shop.ts';

// Each fixture is a table as its format wrote it, and the answers that it gave. That of format 1 has an order in two
// parts. Shops have such tables: never edit one. A new format gets a fixture of its own, beside these.
const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');
const linesOf = (name: string): any[] =>
  read(`fixtures/${name}.jsonl`)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const FORMATS = [1, 2, 3, '3-buffer'];

const newTable = useRealTables();

async function restored(format: number | string = 1) {
  const table = await newTable();
  for (const { bytes, ...item } of linesOf(`format-${format}.items`)) {
    const Item = bytes ? { ...item, bytes: { B: Buffer.from(bytes.B, 'base64') } } : item;
    await table.client.send(new PutItemCommand({ TableName: table.name, Item }));
  }
  return { table, shop: await table.openShop() };
}

test('docs/internals/storage.md lists every kind of item and key in the code and in the fixtures', () => {
  const docs = read('../../docs/internals/storage.md');
  const source = (pattern: string) =>
    globSync(`src/features/**/${pattern}.ts`)
      .map((file) => readFileSync(file, 'utf8'))
      .join('');
  const all = (text: string, pattern: RegExp) => new Set(Array.from(text.matchAll(pattern), ([, found]) => found));
  const listed = all(docs, /^\| `([a-zA-Z]+)` +\| `[A-Z]/gm);
  const written = all(source('*'), /(?:itemKind<.*>\(\{\s+type: |toItem\([^';]*?,\s+)'([a-zA-Z]+)'/g);
  expect([...written].filter((type) => !listed.has(type))).toEqual([]);
  expect(written).toContain('snapshot');

  const prefixes = all(
    source('*{keys,items,store,stamps,log,snapshot}'),
    /(?:[ps]k: '|(?:LIST|KEYS|CATALOG|CHANGES|AUDIT|RECENT|BATCHES) = '|`)([A-Z][A-Z_]+)[#']/g,
  );
  expect([...prefixes].filter((prefix) => !new RegExp(`[\`#]${prefix}[\`#]`).test(docs))).toEqual([]);
  expect(prefixes).toContain('STAFF_KEYS');

  const stored = FORMATS.flatMap((format) => linesOf(`format-${format}.items`));
  expect(new Set(stored.map(({ type }) => type.S))).toEqual(listed);
});

test.each(FORMATS)('a table of format %s gives the answers that it gave, and its key opens it', async (format) => {
  const { shop } = await restored(format);
  for (const { path, body } of linesOf(`format-${format}.answers`)) expect(await shop.read(path)).toMatchObject(body);
  const { status } = await shop
    .as('anonymous')
    .request('GET', '/v1/orders/held', undefined, { 'x-api-key': 'fixture-key' });
  expect(status).toBe(200);
});

test('its orders, returns and customers are recognised', async () => {
  const { shop } = await restored();
  const body = cart({ shipping: '4.00', coupons: ['SUN'], customer: { id: '42', email: 'a@example.com' } });
  const goods = { lines: [{ id: '1', quantity: 1 }], shipping: true };
  expect((await shop.place('returned', body)).status).toBe(200);
  expect(await shop.giveBack('returned', 'r1', goods)).toMatchObject({ status: 200, body: { refund: '48.50' } });
  expect(await shop.giveBack('returned', 'r2', goods)).toMatchObject({ status: 201, body: { refund: '44.50' } });
  for (const customer of [{ id: '42' }, { email: 'a@example.com' }]) {
    const quote = await shop.quote(cart({ coupons: ['SUN'], customer }));
    expect(quote).toMatchObject({ coupons: [{ status: 'customer_limit' }], applied: [{ id: 'free' }] });
  }
});

test('its hold expires and gives back what it took, and nothing is counted again', async () => {
  const { table, shop } = await restored();
  shop.setTime(secondsLater(7_200));
  expect(await shop.sweep()).toEqual({ expired: 1 });
  expect(await table.publish(await table.records())).toEqual({ batchItemFailures: [] });
  expect([await shop.usage('summer'), await shop.usage('free'), await shop.used('SUN')]).toMatchObject([
    { uses: 1, spent: '10.00' },
    { uses: 1, spent: '1.00' },
    1,
  ]);
  expect(await table.items('upload')).toEqual([]);
  expect((await shop.order('held')).status).toBe('expired');
});

test("format 2's spread limit, period and amended order go on from where they stood", async () => {
  const { shop } = await restored(2);
  const body = cart({ coupons: ['SUN'] });
  const statusOf = async (id: string) => (await shop.place(id, body)).body.coupons[0].status;
  expect([await statusOf('last'), await statusOf('too-late')]).toEqual(['applied', 'used_up']);
  await shop.cancel('amended');
  expect([await shop.used('SUN'), await statusOf('after')]).toEqual([4, 'applied']);
  expect(await shop.usage('summer')).toMatchObject({ uses: 5, spent: '50.00', period: { uses: 5 } });
});

test("format 3's balances, campaign, group and price list go on from where they stood", async () => {
  const { shop } = await restored(3);
  shop.setTime(secondsLater(700));
  const ann = { customer: { id: 'ann' }, arms: { trial: 'ten' } };
  const sun = async () => (await shop.quote(cart({ ...ann, coupons: ['SUN-DAY'] }))).coupons[0].status;
  expect(await sun()).toBe('budget_exhausted');
  expect((await shop.cancel('held')).body.refunds).toMatchObject([{ type: 'giftCard', amount: '80.00' }]);
  expect(await sun()).toBe('applied');

  const paying = { ...ann, useCredit: true, giftCards: ['GIFT-CARD-1'], coupons: ['LEAK1'] };
  expect(await shop.quote(cart(paying))).toMatchObject({
    applied: [{ id: 'ten' }],
    coupons: [{ status: 'disabled' }],
    payments: [{ amount: '45.50' }, { amount: '44.50' }],
  });
  const lines = [{ sku: `${'TRADE-'.repeat(16)}3499`, unitPrice: '8.00' }];
  expect((await shop.quote(cart({ lines }))).total).toBe('5.00');
  expect((await shop.giveBack('exchanged', 'r2')).body.refund).toBe('45.84');
});
