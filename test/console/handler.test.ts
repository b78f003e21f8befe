import { beforeAll, expect, test } from '@jest/globals';
import { gunzipSync } from 'node:zlib';
import { consoleHandler } from '../../src/console/server/handler.ts';
import { httpEvent, lambdaContext } from '../../src/sdk/testing/aws-events.ts';
import { findChromium } from '../support/browser.ts';
import { findFirefox } from '../support/firefox.ts';
import { builtAssets } from './support/serve.ts';

let handler;
beforeAll(async () => void (handler = consoleHandler(await builtAssets())));

const get = (path, headers = {}) => handler(httpEvent('GET', path, headers), lambdaContext());
const linksOn = async (path) =>
  Array.from(
    (await get(path)).body.matchAll(/(?:src|href)="(.*?)"/g),
    ([, link]) => new URL(link, `http://host${path}`).pathname,
  );
const script = async () => (await linksOn('/console')).find((path) => path.endsWith('.js'));

test.each(['/console', '/console/', '/prod/console', '/a/console/console/'])(
  'the page at %s finds its files',
  async (path) => {
    expect(await get(path)).toMatchObject({ statusCode: 200, headers: { 'cache-control': 'no-cache' } });
    const links = await linksOn(path);
    expect(links).toHaveLength(3);
    for (const link of links) {
      expect(link.startsWith(path)).toBe(true);
      expect(await get(link)).toMatchObject({
        statusCode: 200,
        headers: { 'cache-control': expect.stringContaining('immutable') },
      });
    }
  },
);

test.each(['/console/main-OLD.js', '/console/constructor', '/console/a/b'])(
  '%s is a 404 that is not kept',
  async (path) => {
    expect(await get(path)).toMatchObject({ statusCode: 404, headers: { 'cache-control': 'no-cache' } });
  },
);

test.each([
  ['gzip, deflate, br', true],
  ['br;q=1, GZIP;q=0.5', true],
  ['gzip;q=0', false],
  ['identity', false],
])('with accept-encoding %s, compressed is %s', async (accepted, isCompressed) => {
  const { headers, body, isBase64Encoded } = await get(await script(), { 'accept-encoding': accepted });
  expect([headers['content-encoding'] === 'gzip', isBase64Encoded]).toEqual([isCompressed, isCompressed]);
  expect(isCompressed ? gunzipSync(Buffer.from(body, 'base64')).toString() : body).toBe(
    (await get(await script())).body,
  );
});

test('the policy allows nothing inline and no other host, on the page and on its files', async () => {
  for (const path of ['/console', await script()]) {
    const policy = (await get(path)).headers['content-security-policy'];
    expect(policy).toContain("default-src 'none'; script-src 'self'");
    expect(policy).not.toMatch(/unsafe|\*|https?:|data:|blob:/);
  }
});

test('the first screen needs under 80 KB of compressed script, without Zod or the engine', async () => {
  const needed = new Set([await script()]);
  let bytes = 0;
  for (const path of needed) {
    const { body } = await get(path);
    expect(body).not.toMatch(/_zod|PromotionsRule/);
    bytes += Buffer.from((await get(path, { 'accept-encoding': 'gzip' })).body, 'base64').length;
    for (const [, name] of body.matchAll(/(?:from|import)"\.\/([^"]+)"/g)) needed.add(`/console/${name}`);
  }
  expect(needed.size).toBeGreaterThan(1);
  expect(bytes).toBeLessThan(80_000);
});

test('a missing browser comes with the way to install one', () => {
  expect(() => findChromium({ PATH: '' }, [])).toThrow(/apt-get install chromium.*CHROMIUM_PATH/);
  expect(findChromium({ CHROMIUM_PATH: process.execPath })).toBe(process.execPath);
  expect(() => findFirefox({ PATH: '' }, [])).toThrow(/apt-get install firefox-esr.*FIREFOX_PATH/);
  expect(findFirefox({ FIREFOX_PATH: process.execPath })).toBe(process.execPath);
});
