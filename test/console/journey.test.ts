import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { createClient } from '../../src/sdk/client/index.ts';
import { startStack, type Stack } from '../support/stack.ts';
import { button, downloaded, enter, field, link, liveCart, sees, useBrowser } from './support/visit.ts';

const { open } = useBrowser();
let stack: Stack;
beforeAll(async () => void (stack = await startStack({ DEMO: '0' })), 180_000);
afterAll(() => stack?.stop());

const EXPORT = `Order ID,Date,SKU,Quantity,Unit Price,Currency
1,2026-03-01 10:00,MUG,4,10.00,USD
2,2026-03-01 11:00,TEA,9,5.00,USD
3,2026-03-03 09:00,MUG,9,7.50,USD
`;

test('a merchandiser runs "three for two" from start to end, on the bundles that are deployed', async () => {
  const api = createClient({ url: stack.url, key: stack.adminKey });
  const page = await open(/http\S+\/console#key=\S+/.exec(stack.output())![0]);
  await link(page, 'Promotions').waitFor();
  expect(page.url()).toBe(`${stack.url}/console`);

  // The cart follows the draft before anything is saved.
  await link(page, 'New promotion').click();
  await page.getByRole('link', { name: /^Three for two/ }).click();
  await enter(field(page, 'SKUs'), 'MUG');
  await field(page, 'Shoppers need a code').check();
  await sees(page, 'Shoppers with a code get 3 for the price of 2 on MUG.');
  const cart = liveCart(page);
  await sees(cart, 'This promotion saves $12.00');
  await field(cart, 'Quantity').fill('7');
  await sees(cart, 'This promotion saves $24.00');
  await field(page, 'They buy').fill('3');
  await sees(cart, 'This promotion saves $12.00');
  await field(page, 'They buy').fill('2');
  await field(page, 'Total uses').fill('10');
  expect((await api.promotions.list()).total).toBe(0);

  await button(page, 'Save').click();
  await link(page, 'Generate codes').click();
  await field(page, 'Name of the batch').fill('Mug lovers');
  await field(page, 'How many').fill('10');
  await field(page, 'They start with').fill('mug-');
  await button(page, 'Generate').click();
  await sees(page, '10 codes ready to use');
  const codes = (await downloaded(page, button(page, 'Download as CSV'))).text.match(
    /^MUG-\w{10}(?=,three-for-two,true,1,)/gm,
  )!;
  expect(new Set(codes).size).toBe(10);

  const lines = [{ sku: 'MUG', unitPrice: '12.00', quantity: 3 }];
  const order = await api.orders.place('A-1001', { currency: 'USD', lines, coupons: [codes[0]] });
  expect(order.total).toBe('24.00');

  await page.goto(`${stack.url}/console/#/orders`);
  await field(page, 'Search for').fill('A-1001');
  await link(page, 'A-1001').click();
  await sees(page, `Version 1, with the code ${codes[0]}`);
  await button(page, 'Record a return').click();
  await field(page, 'MUG at $12.00').fill('1');
  await sees(page.getByRole('dialog'), '$8.00');
  expect((await api.orders.get('A-1001')).refunded).toBe('0.00');
  await button(page, 'Record the return').click();
  await sees(page, '$8.00 refunded in all');
  expect((await api.orders.get('A-1001')).refunded).toBe('8.00');

  await link(page, 'Promotions').click();
  await sees(page.getByRole('row', { name: /Three for two/ }), '1 of 10');
  // The daily report follows the table's stream.
  for (let tries = 0; tries < 100 && (await api.reports.daily().next()).done; tries += 1)
    await page.waitForTimeout(200);
  await link(page, 'Overview').click();
  await sees(page.getByRole('row', { name: /Three for two/ }), '$12.00');

  await link(page, 'Three for two').click();
  await button(page, 'Backtest').click();
  const sent: string[] = [];
  page.context().on('request', (request) => sent.push(request.postData() ?? ''));
  await page
    .locator('[type=file]')
    .first()
    .setInputFiles({ name: 'orders.csv', mimeType: 'text/csv', buffer: Buffer.from(EXPORT) });
  await sees(page.locator('.figures'), '$32.50');
  await sees(page, 'what it would cost if every order had one');
  // Only Chromium gives Playwright the bodies.
  expect(sent.length).toBeGreaterThan(0);
  expect(sent.join()).not.toContain('TEA');
}, 120_000);
