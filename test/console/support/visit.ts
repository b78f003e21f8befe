import { afterAll, afterEach, beforeAll, expect } from '@jest/globals';
import { readFile } from 'node:fs/promises';
import type { Browser, BrowserContext, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { createTestApp, type TestApp, type TestAppOptions } from '../../../src/sdk/testing/index.ts';
import type { Listening } from '../../../src/sdk/testing/listen.ts';
import { launchBrowser } from '../../support/browser.ts';
import { IN_FIREFOX, takeDownload } from '../../support/firefox.ts';
import { serveConsole } from './serve.ts';

export const button = (within: Page | Locator, name: string) => within.getByRole('button', { name, exact: true });
export const link = (within: Page | Locator, name: string) => within.getByRole('link', { name, exact: true });
export const group = (within: Page | Locator, name: string) => within.getByRole('group', { name, exact: true });
export const field = (within: Page | Locator, label: string) =>
  within.getByLabel(label, { exact: true }).filter({ visible: true });
export const liveCart = (page: Page) => page.getByRole('region', { name: 'Live cart' });

/** Fails, with what is there instead, unless this text shows up. */
export async function sees(within: Page | Locator, text: string | RegExp): Promise<void> {
  try {
    await within.getByText(text).filter({ visible: true }).first().waitFor();
  } catch {
    const shown = await ('goto' in within ? within.locator('body') : within).innerText();
    throw new Error(`Expected to see ${text}, but saw:\n${shown}`);
  }
}

export async function enter(input: Locator, text: string): Promise<void> {
  await input.fill(text);
  await input.press('Enter');
}

/** Presses Save, goes past the check's question if there is one, and gives the status of the write. */
export async function save(page: Page): Promise<number> {
  let status: number | undefined;
  const written = page
    .waitForResponse((each) => each.request().method() === 'PUT')
    .then((answer) => (status = answer.status()));
  await button(page, 'Save').click();
  const anyway = button(page, 'Save anyway');
  while (status === undefined) {
    if (await anyway.isVisible()) await anyway.click();
    await Promise.race([written, page.waitForTimeout(30)]);
  }
  return status;
}

export async function downloaded(page: Page, trigger: Locator): Promise<{ name: string; text: string }> {
  if (IN_FIREFOX) return trigger.click().then(takeDownload);
  const [download] = await Promise.all([page.waitForEvent('download'), trigger.click()]);
  return { name: download.suggestedFilename(), text: await readFile(await download.path(), 'utf8') };
}

export async function goTo(page: Page, screen: string): Promise<void> {
  await page.evaluate((hash) => void (location.hash = hash), `#/${screen}`);
}

/** Gives a test file its browser. Any script error, breach of the policy or request to another host fails the test. */
export function useBrowser() {
  let browser: Browser;
  const faults: string[] = [];
  const closers: (() => Promise<void>)[] = [];

  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser?.close());
  afterEach(async () => {
    for (const close of closers.splice(0).reverse()) await close();
    expect(faults.splice(0)).toEqual([]);
  });

  async function watchedContext(url: string, options?: BrowserContextOptions): Promise<BrowserContext> {
    const context = await browser.newContext({ locale: 'en-US', viewport: { width: 1360, height: 900 }, ...options });
    context.setDefaultTimeout(20_000);
    context.on(
      'request',
      (request) => new URL(request.url()).origin === new URL(url).origin || faults.push(request.url()),
    );
    context.on('weberror', (failure) => faults.push(failure.error().message));
    context.on('console', (message) => {
      if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
        faults.push(message.text());
    });
    return context;
  }

  async function open(url: string, options?: BrowserContextOptions): Promise<Page> {
    const context = await watchedContext(url, options);
    closers.push(() => context.close());
    const page = await context.newPage();
    await page.goto(url);
    return page;
  }

  async function serve(shop?: TestAppOptions): Promise<{ app: TestApp; url: string }> {
    const app = await createTestApp(shop);
    const { url, close } = await serveConsole(app);
    closers.push(close);
    return { app, url: `${url}/console` };
  }

  /** Signed in to a shop of its own, at this screen. */
  async function visit(screen: string, shop?: TestAppOptions, options?: BrowserContextOptions) {
    const { app, url } = await serve(shop);
    const page = await open(`${url}#key=${app.keys.admin}`, options);
    await sees(page, 'No orders in these days');
    await goTo(page, screen);
    const stored = async (id: string) => (await app.request('GET', `/v1/promotions/${id}`)).body;
    return { app, page, stored };
  }

  let shared: { app: TestApp; server: Listening; page: Page } | undefined;
  afterAll(() => shared?.server.close());

  /** As `visit`, for many short tests: they take turns on one server and one tab, which keep the scripts warm. */
  async function visitQuickly(screen: string, shop?: TestAppOptions, given?: (app: TestApp) => Promise<unknown>) {
    const app = await createTestApp(shop);
    await given?.(app);
    if (!shared) {
      const server = await serveConsole({ as: (role) => shared!.app.as(role) });
      const page = await (await watchedContext(server.url)).newPage();
      page.on('dialog', (leaving) => leaving.accept());
      shared = { app, server, page };
    }
    const { server, page } = Object.assign(shared, { app });
    closers.push(async () => {
      await page.unrouteAll({ behavior: 'ignoreErrors' });
      await page.goto(`${server.url}/console/blank`);
      await page.evaluate(() => sessionStorage.clear());
    });
    await page.goto(`${server.url}/console#key=${app.keys.admin}`);
    await page.waitForURL(/console$/);
    await goTo(page, screen);
    return { app, page };
  }
  return { open, serve, visit, visitQuickly };
}
