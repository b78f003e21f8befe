import { afterEach, expect, jest, test } from '@jest/globals';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { toPromotion } from '../../src/cli/catalog/stored-catalog.ts';
import { fixture, fixturePath } from '../tools/files/support.ts';
import { cli, useFolder, useService } from './support.ts';

const [file, start] = [useFolder(), useService()];
const CATALOG = fixturePath('catalog.yaml');
const OTHER = { name: 'Other', benefit: { type: 'orderPercentOff', percent: 1 } };
const edited = () => file('edited.yaml', fixture('catalog.yaml').replace('percent: 10', 'percent: 15'));
const idsIn = async (client) => (await client.promotions.list()).items.map(({ id }) => id);

afterEach(() => jest.restoreAllMocks());

test('diff and a dry run show the changes, and make none', async () => {
  const service = await start({ promotions: { other: OTHER } });
  const { out } = await service.cli('catalog', 'diff', CATALOG);
  expect(out.split('\n')).toEqual([
    '~ settings',
    '    rules.firstOrder.enabled: true -> false',
    '+ promotion mugs',
    '+ promotion tenth',
    '+ promotion save5',
    '+ coupon SAVE5',
    '? promotion other (not in the file; it stays, unless you pass --archive)',
    '',
  ]);
  expect((await service.cli('catalog', 'push', CATALOG, '--dry-run')).out).toBe(out);
  expect(await idsIn(service.client)).toEqual(['other']);
});

test('push writes only what differs, and archives only when asked', async () => {
  const { cli, client } = await start({ promotions: { other: OTHER } });
  await cli('catalog', 'push', CATALOG);
  expect(await idsIn(client)).toEqual(['mugs', 'other', 'save5', 'tenth']);
  expect((await client.coupons.find('save5')).promotionId).toBe('save5');

  expect((await cli('catalog', 'push', edited(), '--archive', '--json')).json().changes).toEqual([
    { action: 'change', kind: 'promotion', id: 'tenth', fields: [{ path: 'benefit.percent', from: 10, to: 15 }] },
    { action: 'archive', kind: 'promotion', id: 'other' },
  ]);
  expect((await client.promotions.list()).items.map(({ id, version }) => `${id} ${version}`)).toEqual([
    'mugs 1',
    'save5 1',
    'tenth 2',
  ]);

  await cli('catalog', 'push', file('other.json', { promotions: { other: OTHER } }));
  expect(await idsIn(client)).toContain('other');
  expect((await client.settings.get()).rules.firstOrder.enabled).toBe(false);
});

test("push does not overwrite someone's edit that lands meanwhile", async () => {
  const { cli, client, app } = await start();
  await cli('catalog', 'push', CATALOG);
  const send = fetch;
  jest.spyOn(globalThis, 'fetch').mockImplementation(async (url, request) => {
    if (request.method === 'PUT') await app.request('PUT', '/v1/promotions/tenth', OTHER);
    return send(url, request);
  });
  expect(await cli('catalog', 'push', edited())).toMatchObject({
    code: 1,
    err: expect.stringContaining('Someone changed tenth'),
  });
  expect((await client.promotions.get('tenth')).name).toBe('Other');
});

test('a file with one fault changes nothing', async () => {
  const { cli, client } = await start();
  expect((await cli('catalog', 'push', file('c.json', { promotions: { good: OTHER, bad: {} } }))).code).toBe(1);
  expect(await idsIn(client)).toEqual([]);
});

test.each(['pulled.yaml', 'pulled.json'])(
  'what pull writes to %s needs no push, and is not overwritten',
  async (name) => {
    const { cli } = await start({
      promotions: { '007': { ...OTHER, name: 'no', enabled: false, stacking: 'combinable' } },
    });
    await cli('catalog', 'push', CATALOG);
    await cli('catalog', 'pull', file(name), '--coupons');
    expect(readFileSync(file(name), 'utf8')).toContain('SAVE5');
    expect((await cli('catalog', 'diff', file(name))).out).toBe('No changes.\n');
    expect((await cli('catalog', 'pull', file(name))).err).toContain('--force');
  },
);

test('a coupon that the newer file lacks is a difference, which comes last', async () => {
  const older = file('older.json', { promotions: { other: OTHER }, coupons: [{ code: 'GONE' }, { code: 'KEPT' }] });
  const newer = file('newer.json', { coupons: [{ code: 'KEPT' }, { code: 'NEW' }] });
  expect((await cli(['catalog', 'diff', older, newer])).out).toBe('+ coupon NEW\n- promotion other\n- coupon GONE\n');
});

test('the settings and coupons that a file lacks stay, even with --archive and all coupons read', async () => {
  const { cli } = await start({ coupons: [{ code: 'STAYS' }] });
  const coupons = Array.from({ length: 201 }, (_, index) => ({ code: `NEW${index}` }));
  const { changes } = (await cli('catalog', 'diff', file('many.json', { coupons }), '--archive', '--json')).json();
  expect(changes).toEqual(coupons.map(({ code }) => ({ action: 'add', kind: 'coupon', id: code })));
});

test('diff compares two files without a service', async () => {
  expect((await cli(['catalog', 'diff', CATALOG, edited()])).out).toBe(
    '~ promotion tenth\n    benefit.percent: 10 -> 15\n',
  );
});

test('a key without the admin role is named as the cause', async () => {
  const { cli, app } = await start();
  expect(await cli('catalog', 'pull', '--key', app.keys.checkout)).toMatchObject({
    code: 1,
    err: expect.stringMatching(/403.*admin key/),
  });
});

const edit = (path, from, to) => writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
const stop = async (client, id) =>
  client.promotions.put(id, { ...toPromotion(await client.promotions.get(id)), enabled: false });
const everything = async ({ cli }) => (await cli('catalog', 'pull', '--coupons')).out;

test.each(['pulled.yaml', 'pulled.json'])('%s is pushed twice with edits, and then undoes no stop', async (name) => {
  const service = await start();
  const { cli, client } = service;
  await cli('catalog', 'push', CATALOG);
  await cli('catalog', 'pull', file(name));
  for (const percent of [15, 20]) {
    edit(file(name), /(?<=orderPercentOff"?,?\s+"?percent"?: )\d+/, percent);
    expect(await cli('catalog', 'push', file(name))).toMatchObject({
      code: 0,
      err: expect.stringContaining('Pushing to http://127.0.0.1:'),
    });
    expect((await client.promotions.get('tenth')).benefit.percent).toBe(percent);
  }

  await stop(client, 'mugs');
  edit(file(name), /(?<=orderPercentOff"?,?\s+"?percent"?: )\d+/, 25);
  const stopped = await everything(service);
  expect(await cli('catalog', 'push', file(name))).toMatchObject({
    code: 1,
    err: expect.stringContaining('promotion mugs was changed in the service'),
  });
  expect(await everything(service)).toBe(stopped);

  expect((await cli('catalog', 'push', file(name), '--keep-stops')).code).toBe(0);
  expect((await client.promotions.list()).items).toMatchObject([{ enabled: false }, {}, { benefit: { percent: 25 } }]);
  expect((await cli('catalog', 'push', file(name))).code).toBe(1);
  expect((await cli('catalog', 'push', file(name), '--force')).code).toBe(0);
  expect((await cli('catalog', 'diff', file(name), '--exit-code')).code).toBe(0);
});

const STOPS = [
  ['promotion mugs', (client) => stop(client, 'mugs')],
  ['promotion tenth', (client) => client.promotions.archive('tenth')],
  ['coupon SAVE5', (client) => client.coupons.patch({ code: 'SAVE5', enabled: false })],
  [
    'settings',
    (client) => client.settings.put({ rules: { firstOrder: { enabled: false }, coupon: { enabled: false } } }),
  ],
];

test.each(STOPS)('a stop of %s outlasts a pulled file, and with --keep-stops any file', async (name, stopIt) => {
  const service = await start();
  await service.cli('catalog', 'push', CATALOG);
  await service.cli('catalog', 'pull', file('pulled.yaml'), '--coupons');
  expect(statSync(file('pulled.yaml')).mode & 0o777).toBe(0o600);
  await stopIt(service.client);
  const stopped = await everything(service);
  const naming = expect.stringContaining(`warning: ${name} `);
  expect(await service.cli('catalog', 'push', file('pulled.yaml'))).toMatchObject({ code: 1, err: naming });
  expect(await service.cli('catalog', 'push', CATALOG, '--keep-stops')).toMatchObject({ code: 0, err: naming });
  expect(await everything(service)).toBe(stopped);
  await service.cli('catalog', 'push', CATALOG);
  expect(await everything(service)).not.toBe(stopped);
});

test('a pulled file archives nothing that was made later, and goes to another service as it is', async () => {
  const [staging, prod] = [await start(), await start({ promotions: { other: OTHER } })];
  await staging.cli('catalog', 'pull', file('pulled.yaml'));
  await staging.client.promotions.put('later', OTHER);
  expect((await staging.cli('catalog', 'push', file('pulled.yaml'), '--archive')).code).toBe(1);
  expect(await prod.cli('catalog', 'push', file('pulled.yaml'), '--archive')).toMatchObject({
    code: 0,
    err: expect.stringContaining('another address'),
  });
});

test('the service judges the whole file before anything is changed', async () => {
  const { cli, client } = await start();
  const extensions = fileURLToPath(new URL('./fixtures/always.js', import.meta.url));
  const path = file('c.json', { promotions: { good: OTHER, own: { ...OTHER, when: [{ type: 'always' }] } } });
  expect((await cli('catalog', 'push', path)).err).toContain('needs its shop.config.ts');
  expect(await cli('catalog', 'push', path, '--extensions', extensions)).toMatchObject({
    code: 1,
    err: expect.stringMatching(/promotions\.own\.when\[0\][^]*Nothing was changed/),
  });
  expect(await idsIn(client)).toEqual([]);
});

test("diff --exit-code tells whether they differ, with a viewer's key", async () => {
  const { cli, client } = await start({ promotions: { other: OTHER } });
  const { key } = await client.keys.create({ name: 'ci', role: 'viewer' });
  const diff = async (promotions) =>
    (await cli('catalog', 'diff', file('c.json', { promotions }), '--exit-code', '--key', key)).code;
  expect([await diff({ other: OTHER }), await diff({ other: { ...OTHER, name: 'B' } }), await diff({})]).toEqual([
    0, 1, 1,
  ]);
});
