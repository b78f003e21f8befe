import { expect, test } from '@jest/globals';
import { button, enter, field, goTo, link, liveCart, sees, useBrowser } from './support/visit.ts';

const { open, serve, visit } = useBrowser();
const shop = { promotions: { ten: { name: 'Ten off', benefit: { type: 'orderPercentOff', percent: 10 } } } };

test('a key signs in every tab until one signs out, and is in no lasting storage', async () => {
  const { app, url } = await serve(shop);
  const page = await open(`${url}/#key=wrong`);
  await sees(page, 'This key is not known');
  expect(page.url()).toBe(`${url}/`);
  await enter(field(page, 'Your key'), app.keys.checkout);
  await sees(page, 'This key is for a program');
  await enter(field(page, 'Your key'), app.keys.admin);
  await sees(page, 'No orders in these days');

  const second = await page.context().newPage();
  await second.goto(`${url}#/promotions`);
  await link(second, 'Ten off').waitFor();
  expect(await page.context().storageState({ indexedDB: true })).toEqual({ cookies: [], origins: [] });

  await page.reload();
  await button(page, 'Sign out').click();
  await sees(second, 'You are no longer signed in');
  for (const tab of [page, second]) {
    await tab.reload();
    await field(tab, 'Your key').waitFor();
  }
});

test('an admin makes and revokes a key, whose viewer is offered no change', async () => {
  const { app, page } = await visit('keys', shop);
  await app.request('PUT', '/v1/orders/1', { currency: 'USD', lines: [{ sku: 'MUG', unitPrice: '10.00' }] });
  await button(page, 'New key').click();
  await field(page, 'Role').selectOption('viewer');
  await enter(field(page, 'Name'), 'Support desk');
  const key = await page.locator('.secret').innerText();
  await button(page, 'Done').click();

  const viewer = await open(`${page.url().split('#')[0]}#key=${key}`);
  const refused: string[] = [];
  viewer.on('response', (answer) => answer.status() === 403 && refused.push(answer.url()));
  await sees(viewer, 'By promotion');
  const menu = await viewer.getByRole('navigation').getByRole('link').allInnerTexts();
  expect(menu).toEqual(expect.arrayContaining(['Overview', 'Promotions', 'Orders', 'Check a code', 'Settings']));
  expect(menu.filter((name) => /Codes|Customers|Gift cards|Keys|Webhooks|Audit/.test(name))).toEqual([]);
  for (const [screen, shows] of [
    ['promotions', 'Ten off'],
    ['orders/view?id=1', 'Why this price'],
    ['settings', 'Only an admin can change these'],
    ['keys', 'Your key may not open this page'],
    ['promotions/edit?id=ten', 'Your key may try changes, but not save them'],
  ]) {
    await goTo(viewer, screen);
    await sees(viewer, shows);
    expect(await viewer.getByText(/^(Save|New promotion|Cancel order|Record a return)$/).count()).toBe(0);
  }
  await sees(liveCart(viewer), 'This promotion saves');
  expect(refused).toEqual([]);

  await button(page, 'Revoke Support desk').click();
  await button(page, 'Revoke the key').click();
  await sees(page, '“Support desk” is revoked');
  await link(page, 'Audit log').click();
  await sees(page, 'Revoked the key Support desk');
});

test('support reads a code and its batch, cancels a hold for good, and an admin sees who did', async () => {
  const { app, page } = await visit('orders', { ...shop, now: '2026-06-01T12:00:00Z' });
  await app.request('POST', '/v1/coupons/batch?name=Fair', { coupons: [{ code: 'FAIR1' }] });
  await app.request('PUT', '/v1/coupons', { code: 'LONE' });
  const cart = { currency: 'USD', lines: [{ sku: 'MUG', unitPrice: '10.00' }] };
  await app.request('PUT', '/v1/orders/1', { ...cart, holdSeconds: 600 });
  const { key } = (await app.request('POST', '/v1/keys', { name: 'Sam', role: 'support' })).body;

  const desk = await open(`${page.url().split('#')[0]}#key=${key}`);
  await link(desk, 'Codes').click();
  await link(desk, 'FAIR1').click();
  expect([await field(desk, 'Switched on').isDisabled(), await button(desk, 'Save').count()]).toEqual([true, 0]);
  await link(desk, 'Batch: Fair').click();
  await field(desk, 'Look up a code').fill('lone');
  await sees(desk, 'There is no such code in this batch');

  await goTo(desk, 'orders/view?id=1');
  await button(desk, 'Cancel order').click();
  app.setTime('2026-06-01T13:00:00Z');
  await button(desk, 'Cancel the order').click();
  await sees(desk, 'The order is cancelled');
  expect((await app.request('POST', '/v1/orders/1/confirm', { revive: 'always' })).body.code).toBe('order_cancelled');
  await goTo(page, 'orders/view?id=1');
  await sees(page, 'Cancelled by Sam');
});

test('an order says who changed it: by name, as the checkout, or that only an admin can see', async () => {
  const { app, page } = await visit('orders', shop);
  const cart = { currency: 'USD', lines: [{ id: 'mug', sku: 'MUG', unitPrice: '10.00', quantity: 4 }] };
  const back = { lines: [{ id: 'mug', quantity: 1 }] };
  for (const id of ['a1', 'A1']) await app.request('PUT', `/v1/orders/${id}`, cart);
  await app.as('support').request('PUT', '/v1/orders/a1/returns/1', back);
  for (const id of [2, 3]) await app.as('checkout').request('PUT', `/v1/orders/a1/returns/${id}`, back);
  await app.as('checkout').request('POST', '/v1/orders/a1/cancel', { ifReturns: 3 });
  await app.as('support').request('POST', '/v1/orders/A1/cancel');

  await goTo(page, 'orders/view?id=a1');
  await sees(page, 'Returned by support');
  await sees(page, 'Returned 2 times with no name on record, which usually means by the shop’s checkout.');
  await sees(page, 'Cancelled with no name on record');
  await goTo(page, 'orders/view?id=A1');
  await sees(page, 'Cancelled by support');
  expect(await page.getByText('no name on record').count()).toBe(0);

  const desk = await open(`${page.url().split('#')[0]}#key=${app.keys.support}`);
  await link(desk, 'Orders').click();
  await link(desk, 'a1').click();
  await sees(desk, 'An admin can look up here who returned and cancelled it.');
});
