import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { TimedOut, withDeadline } from '../../../src/platform/deadline.ts';
import { DynamoTable } from '../../../src/platform/table/dynamo-table.ts';
import { EmbeddedTable } from '../../../src/platform/table/embedded-table.ts';
import { readRange } from '../../../src/platform/table/ranges.ts';
import { putNew, type Condition, type Range, type Table } from '../../../src/platform/table/table.ts';
import { startDynamoDbLocal, type DynamoDbLocal } from '../../support/dynamodb-local.ts';
import { needs } from '../../support/needs.ts';

describe('the embedded table', () => behavesAsATable(async () => new EmbeddedTable()));
describe("the embedded table behind DynamoDB's protocol", () => behindTheProtocol('embedded'));
needs('Java', () => describe('DynamoDB Local', () => behindTheProtocol('dynamodb')));

function behindTheProtocol(store: 'embedded' | 'dynamodb') {
  let database: DynamoDbLocal;
  beforeAll(async () => void (database = await startDynamoDbLocal({ store })));
  afterAll(() => database.stop());
  behavesAsATable(async () => new DynamoTable(database.client, await database.createTable()));
}

function behavesAsATable(open: () => Promise<Table>) {
  let table: Table;
  let partitions = 0;
  beforeAll(async () => void (table = await open()));
  const newKey = () => ({ pk: `P${partitions++}`, sk: 'S' });
  const sortKeys = async (range: Range, limit?: number) => (await table.query(range, ({ sk }) => sk, limit)).items;
  async function partitionOf(sks: string[], more = {}) {
    const { pk } = newKey();
    await table.transact(sks.map((sk) => ({ put: { pk, sk, ...more } })));
    return pk;
  }

  test('an item comes back with each kind of value, until it is deleted', async () => {
    const key = newKey();
    const item = { ...key, text: 'é😀', empty: '', small: -5, large: 10n ** 30n + 1n, bytes: new Uint8Array([0, 255]) };
    expect(await table.put({ ...item, safe: 7n })).toBeUndefined();
    expect(await table.put({ ...key, other: 1 })).toEqual({ ...item, safe: 7 });
    expect(await table.get(key)).toEqual({ ...key, other: 1 });
    for (let times = 0; times < 2; times += 1) await table.delete(key);
    expect(await table.get(key)).toBeUndefined();
  });

  test('of puts that race for one key, only the first replaces nothing, and no item is replaced twice', async () => {
    const key = newKey();
    const replaced = await Promise.all([1, 2, 3, 4].map((n) => table.put({ ...key, n })));
    const seen = [...replaced, await table.get(key)].map((item) => item?.n ?? 0);
    expect(seen.sort()).toEqual([0, 1, 2, 3, 4]);
  });

  test('getAll answers in the order asked, with gaps and repeats, past one batch', async () => {
    const pk = await partitionOf(['7', '149']);
    const keys = Array.from({ length: 450 }, (_, n) => ({ pk, sk: String(n % 400) }));
    expect((await table.getAll(keys)).flatMap((item, n) => (item ? `${n}:${item.sk}` : []))).toEqual([
      '7:7',
      '149:149',
      '407:7',
    ]);
    expect(await table.getAll([])).toEqual([]);
  });

  test('a query sorts by UTF-8 bytes, includes both bounds, and says whether there is more', async () => {
    const sorted = ['A', 'a', 'a#1', 'a1', 'b', 'Ａ', '😀'];
    const pk = await partitionOf(sorted.toReversed());
    expect(await sortKeys({ pk })).toEqual(sorted);
    expect(await sortKeys({ pk, between: ['a', 'b'] })).toEqual(['a', 'a#1', 'a1', 'b']);
    expect(await sortKeys({ pk, between: ['a', 'b'], descending: true }, 2)).toEqual(['b', 'a1']);
    expect((await table.query({ pk }, String, 6)).more).toBe(true);
    expect((await table.query({ pk }, String, 8)).more).toBe(false);
    expect(await table.query({ pk: 'none' }, String)).toEqual({ items: [], more: false });
  });

  test.each([false, true])('a range is read page by page, with descending %s', async (descending) => {
    const pk = await partitionOf([...'abcdefg']);
    const keys = [];
    for await (const { key } of readRange(table, { pk, between: ['b', 'f'], descending }, 1)) keys.push(key);
    expect(keys.join('')).toBe(descending ? 'fedcb' : 'bcdef');
  });

  test("a query reads past DynamoDB's page of 1 MB, and only the attributes asked for", async () => {
    const pk = await partitionOf([...'abcd'], { name: 'n', filler: 'x'.repeat(390_000) });
    expect((await table.query({ pk, only: ['name'] }, (item) => item)).items).toEqual(Array(4).fill({ name: 'n' }));
  });

  test('an index holds the items that have its keys, and follows them', async () => {
    const [a, b, list] = [newKey(), newKey(), newKey().pk];
    const listed = async () => (await table.query({ index: 'gsi2', pk: list }, ({ pk }) => pk)).items;
    await table.put({ ...a, gsi2pk: list, gsi2sk: '2' });
    await table.put({ ...b, gsi2pk: list, gsi2sk: '1' });
    await table.put({ ...newKey(), gsi2pk: list });
    expect(await listed()).toEqual([b.pk, a.pk]);
    await table.transact([{ update: b, set: { gsi2sk: '3' } }]);
    expect(await listed()).toEqual([a.pk, b.pk]);
    await table.transact([{ put: a }, { delete: b }]);
    expect(await listed()).toEqual([]);
  });

  test('an update makes its item, sets, and adds exactly', async () => {
    const key = newKey();
    await table.transact([{ update: key, set: { name: 'a', kept: 1 }, add: { n: Number.MAX_SAFE_INTEGER } }]);
    await table.transact([{ update: key, set: { name: 'b' }, add: { n: 2, m: -1n } }]);
    expect(await table.get(key)).toEqual({ ...key, name: 'b', kept: 1, n: 2n ** 53n + 1n, m: -1 });
  });

  test.each<[Condition, boolean]>([
    [{ absent: 'none' }, true],
    [{ absent: 'n' }, false],
    [{ attribute: 'n', is: '=', value: 5n }, true],
    [{ attribute: 'n', is: '=', value: '5' }, false],
    [{ attribute: 'n', is: '<=', value: 5 }, true],
    [{ attribute: 'n', is: '<=', value: 4 }, false],
    [{ attribute: 'n', is: '>=', value: 5 }, true],
    [{ attribute: 'n', is: '>=', value: 6 }, false],
    [{ attribute: 'large', is: '<=', value: 10n ** 30n }, false],
    [{ attribute: 'none', is: '<=', value: 9 }, false],
    [{ attribute: 'text', is: '=', value: '' }, true],
    [{ anyOf: [{ absent: 'n' }, { attribute: 'n', is: '=', value: 5 }] }, true],
    [{ anyOf: [{ absent: 'n' }, { attribute: 'n', is: '=', value: 6 }] }, false],
  ])('condition %#', async (condition, holds) => {
    const key = newKey();
    await table.put({ ...key, n: 5, text: '', large: 10n ** 30n + 1n });
    expect(await table.transact([{ check: key, when: [{ absent: 'none' }, condition] }])).toEqual(holds ? [] : [0]);
  });

  test('a transaction is all or nothing, and names each write that failed', async () => {
    const [a, b, c] = [newKey(), newKey(), newKey()];
    await table.transact([putNew(a), putNew(c)]);
    expect(await table.tryTransact([putNew(a), putNew(b), { delete: c, when: [{ absent: 'pk' }] }])).toMatchObject({
      failed: [0, 2],
      busy: [],
    });
    expect(await table.getAll([a, b, c])).toEqual([a, undefined, c]);
  });

  test('of twenty that race for one key, one wins', async () => {
    const key = newKey();
    const outcomes = await Promise.all(Array.from({ length: 20 }, (_, n) => table.transact([putNew({ ...key, n })])));
    expect(outcomes.flatMap((failed, n) => (failed.length === 0 ? n : []))).toEqual([(await table.get(key))!.n]);
  });

  test.each([
    ['no write', () => []],
    ['101 writes', () => Array.from({ length: 101 }, newKey)],
    ['two writes of one item', () => Array(2).fill(newKey())],
    ['an item over 400 KB', () => [{ ...newKey(), filler: 'x'.repeat(410_000) }]],
    ['over 4 MB', () => Array.from({ length: 11 }, () => ({ ...newKey(), filler: 'x'.repeat(400_000) }))],
  ])('a transaction with %s is refused', async (_, itemsOf) => {
    const items = itemsOf();
    await expect(table.transact(items.map((put) => ({ put })))).rejects.toThrow();
    expect((await table.getAll(items)).filter(Boolean)).toEqual([]);
  });

  test('nothing is begun after the deadline', async () => {
    const key = newKey();
    const passed = { signal: new AbortController().signal, hasPassed: () => true };
    await expect(withDeadline(passed, () => table.put(key))).rejects.toThrow(TimedOut);
    expect(await table.get(key)).toBeUndefined();
  });
}
