import { expect, test } from '@jest/globals';
import { createHash } from 'node:crypto';
import { inSimulatedTime } from '../../../bench/rush/simulated-time.ts';
import { ReportBuffer } from '../../../src/features/reports/buffer.ts';
import { OrderContents } from '../../../src/features/reports/order-contents.ts';
import { Rebuild } from '../../../src/features/reports/rebuild.ts';
import { ReportStore } from '../../../src/features/reports/report-store.ts';
import type { EmbeddedTable } from '../../../src/platform/table/embedded-table.ts';
import { Table } from '../../../src/platform/table/table.ts';
import { useRealTables } from '../orders/support/real-table.ts';
import { cart, onePerSku, openShop, secondsLater, skuLines, type Shop } from '../orders/support/shop.ts';
import { openBuffer, openStreamedShop } from './support.ts';

const newTable = useRealTables();
const catalog = { promotions: onePerSku(60) };
const idOf = (n: number) => createHash('sha256').update(String(n)).digest('hex').slice(0, 36);
const withOffers = (count: number, more: object = {}) => cart({ lines: skuLines(count), ...more });
const following = (table: Table) => ({ isReplay: false, mayDefer: true, contents: new OrderContents(table) });

/** Orders a second, a minute and an hour apart, of which some are too large for the buffer, and some change later. */
async function trade(shop: Shop, count: number) {
  for (let n = 0, seconds = 0; n < count; n += 1) {
    shop.setTime(secondsLater((seconds += n < 45 ? 1 : n < 90 ? 50 : 3_000)));
    const more = { currency: n % 11 === 0 ? 'EUR' : 'USD', holdSeconds: n % 17 === 5 ? 600 : undefined };
    expect((await shop.place(idOf(n), withOffers(n % 50 === 30 ? 60 : 1 + (n % 3), more))).status).toBe(201);
    if (n % 7 === 6) await shop.cancel(idOf(n - 6));
    if (n % 9 === 4) await shop.giveBack(idOf(n), 'r');
    if (n % 13 === 12) await shop.amend(idOf(n - 1), 'a', withOffers(n % 2 === 0 ? 1 : 4, { terms: 'current' }));
    if (n % 20 === 19) await shop.sweep();
  }
}

async function allPages(shop: Shop, path: string) {
  const items = [];
  for (let cursor = ''; ;) {
    const page = await shop.read(`/v1/${path}${cursor}`);
    items.push(...page.items);
    if (!page.cursor) return items;
    cursor = `&cursor=${page.cursor}`;
  }
}

const reportsOf = (shop: Shop) =>
  Promise.all(
    [
      'reports/daily?limit=7',
      'reports/daily?limit=1&promotionId=p1',
      'reports/daily?limit=50&from=2026-06-02&to=2026-06-02',
      'reports/totals?limit=1',
      'orders?limit=9&promotionId=p0',
      'orders?limit=50&promotionId=p3',
      `orders?limit=4&promotionId=p1&from=${secondsLater(20)}&to=${secondsLater(60_000)}`,
    ].map((path) => allPages(shop, path)),
  );

const tableOf = (shop: Shop) => shop.get(Table) as EmbeddedTable;

test('reports and lists are the same with the buffer as without it, also after a rebuild', async () => {
  const [shop, plain] = [await openShop(catalog), await openShop(catalog)];
  const [table, plainTable] = [tableOf(shop), tableOf(plain)];
  // Its sweeps find no buffer, and so never open one.
  const getAll = plainTable.getAll.bind(plainTable);
  plainTable.getAll = async (keys) => (await getAll(keys)).map((item) => (item?.type === 'buffer' ? undefined : item));
  await openBuffer(table);
  await Promise.all([trade(shop, 140), trade(plain, 140)]);
  const expected = await reportsOf(plain);
  expect(expected.map(({ length }) => length > 1)).not.toContain(false);
  expect(await reportsOf(shop)).toEqual(expected);

  const spans = (of: EmbeddedTable) => new Set(of.items().flatMap(({ pk }) => /^PAGES#(\w+)/.exec(pk)?.[1] ?? []));
  expect([spans(table), spans(plainTable)]).toEqual([new Set(['minute', 'hour', 'day']), new Set()]);
  expect((await ReportBuffer.read(table)).waiting.entries).not.toEqual([]);
  expect(await new Rebuild(table).run()).toMatchObject({ differences: [], inUse: [] });
  expect(await reportsOf(shop)).toEqual(expected);
});

test('the buffer opens a day after the first sweep, and each later day flushes it', async () => {
  const shop = await openShop(catalog);
  const table = tableOf(shop);
  const inRows = () => table.items().flatMap(({ type, orders }) => (type === 'totals' ? orders : []));
  const rowsAfter = async (seconds: number) => {
    shop.setTime(secondsLater(seconds));
    await shop.sweep();
    await shop.place(idOf(seconds), withOffers(2));
    return inRows();
  };
  expect([await rowsAfter(0), await rowsAfter(86_399), await rowsAfter(86_400)]).toEqual([[1], [1, 1], [1, 1]]);
  // A limit may be added at any moment, so usage never waits.
  expect(table.items().find(({ pk }) => pk === 'USAGE#PROMOTION#p0')).toMatchObject({ uses: 3 });
  expect(await rowsAfter(2 * 86_400)).toEqual([1, 2]);
});

test('a flush between the reading of the buffer and of the rows counts nothing twice', async () => {
  const { shop, table, waiting, reports } = await openStreamedShop(catalog);
  await openBuffer(table);
  for (const n of [0, 1, 2]) await shop.place(idOf(n), withOffers(2));
  await reports.countBatch(waiting, following(table));
  const query = table.query.bind(table);
  let flushed: Promise<void> | undefined;
  table.query = async (...request) => {
    await (flushed ??= ReportBuffer.read(table).then((buffer) => buffer.sweep(new Date(secondsLater(86_400)))));
    return query(...request);
  };
  expect((await reports.totals({ limit: 9 })).items).toMatchObject([{ orders: 3n }]);
  expect((await ReportBuffer.read(table)).waiting).toEqual({ additions: [], entries: [] });
});

test('each order counts once, beside other publishers, flushes and crashes', async () => {
  const { shop, table, waiting } = await openStreamedShop(catalog);
  await openBuffer(table);
  for (let n = 0; n < 90; n += 1) await shop.place(idOf(n), withOffers(2));
  await inSimulatedTime(7_919, async () => {
    Object.assign(table, { conflicts: 0.1, crashes: 0.2 });
    const publish = (head: (typeof waiting)[number]): Promise<unknown> =>
      new ReportStore(table)
        .countBatch([head], following(table))
        .catch((error) => (expect(error.status).toBe(503), publish(head)));
    const inTurn = async (heads: typeof waiting) => {
      for (const head of heads) await publish(head);
    };
    await Promise.all([waiting, waiting.toReversed(), waiting.slice(30, 60)].map(inTurn));
    Object.assign(table, { conflicts: 0, crashes: 0 });
  });
  expect(table.items().filter(({ pk }) => pk.startsWith('PAGES#minute'))).not.toEqual([]);
  expect(await allPages(shop, 'reports/daily?limit=9')).toMatchObject([{ uses: 90 }, { uses: 90, spent: '90.00' }]);
  expect(await allPages(shop, 'reports/totals?limit=9')).toMatchObject([{ orders: 90, revenue: '1620.00' }]);
  expect(await allPages(shop, 'orders?limit=50&promotionId=p1')).toHaveLength(90);
});

test('on DynamoDB, the reports hold what is flushed and what waits', async () => {
  const table = await newTable();
  const shop = await table.openShop({ promotions: onePerSku(2) });
  await openBuffer(shop.get(Table));
  for (let n = 0; n < 50; n += 1) await shop.place(idOf(n), withOffers(2));
  const records = await table.records();
  for (const record of records) expect(await table.publish([record])).toEqual({ batchItemFailures: [] });
  const [stored] = await table.items('totals');
  expect(Number(stored.orders.N)).toBeLessThan(50);
  expect(await allPages(shop, 'reports/daily?limit=9')).toMatchObject([{ uses: 50 }, { uses: 50, spent: '50.00' }]);
  expect(await allPages(shop, 'orders?limit=7&promotionId=p1')).toHaveLength(50);
});
