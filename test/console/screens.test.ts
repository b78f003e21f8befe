import { expect, test } from '@jest/globals';
import { loseAnswers } from './support/serve.ts';
import {
  button,
  downloaded,
  enter,
  field,
  goTo,
  group,
  link,
  liveCart,
  save,
  sees,
  useBrowser,
} from './support/visit.ts';

const { visit } = useBrowser();
const tenOff = { name: 'Ten off', benefit: { type: 'orderPercentOff', percent: 10 } };
const cartIn = (currency, unitPrice) => ({ currency, lines: [{ sku: 'MUG', unitPrice, quantity: 2 }] });

test('the list pages and searches 10,000 promotions, and pauses, duplicates and archives one', async () => {
  const entries = Array.from({ length: 10_000 }, (_, n) => [
    `p${10_000 + n}`,
    { name: `Offer ${n}`, benefit: { type: 'itemPercentOff', percent: 5, items: { skus: [`S${n}`] } } },
  ]);
  const { app, page, stored } = await visit('promotions', { promotions: Object.fromEntries(entries) });
  await sees(page, '10,000 promotions');
  await app.request('PUT', '/v1/orders/1', { currency: 'USD', lines: [{ sku: 'S5000', unitPrice: '10.00' }] });
  await field(page, 'Sort').selectOption('-spent');
  await link(page.getByRole('row').nth(1), 'Offer 5000').waitFor();
  await field(page, 'Sort').selectOption('status');
  await link(page, 'Offer 0').waitFor();
  expect(await page.getByRole('row').count()).toBe(1 + 50 + 3);
  await button(page, 'Next').click();
  await link(page, 'Offer 99').waitFor();

  await field(page, 'Search promotions').fill('s7777');
  await button(page, 'Pause Offer 7777').click();
  await button(page, 'Resume Offer 7777').waitFor();
  await button(page, 'Archive Offer 7777').click();
  await button(page, 'Archive').click();
  await sees(page, 'No promotion matches');
  expect(await stored('p17777')).toMatchObject({ status: 'archived', enabled: false });

  await button(page, 'Archived').click();
  await button(page, 'Duplicate Offer 7777').click();
  await page.getByRole('button', { name: /^Show [\d,]{5,} more$/ }).click();
  await field(page, 'Find a promotion').fill('Offer 4242');
  await sees(liveCart(page), 'Offer 4242');
  await save(page);
  await page.waitForURL(/id=offer-7777-copy$/);
  expect(await stored('offer-7777-copy')).toMatchObject({ status: 'paused', benefit: { items: { skus: ['S7777'] } } });
}, 180_000);

test('the list shows the built-in discounts, keeps its filters, pauses in bulk, and has a calendar', async () => {
  const dated = (name, startsAt, endsAt) => ({ ...tenOff, name, startsAt, endsAt });
  const month = new Date().toISOString().slice(0, 7);
  const promotions = {
    a: dated('Early', `${month}-01`, `${month}-10`),
    b: dated('Middle', `${month}-10`, `${month}-12`),
    c: dated('Late', `${month}-13`, `${month}-28`),
  };
  const { page, stored } = await visit('promotions', { promotions, coupons: [{ code: 'LATE5', promotionId: 'c' }] });
  await sees(page.getByRole('row', { name: /Birthday discount/ }), '10% off their order when it is their birthday');

  await button(page, 'Calendar').click();
  await sees(page.getByRole('listitem').filter({ has: link(page, 'Early') }), /Overlaps Middle$/);
  expect(
    await page
      .getByRole('listitem')
      .filter({ has: link(page, 'Late') })
      .innerText(),
  ).not.toContain('Overlaps');

  await button(page, 'List').click();
  for (const name of ['Early', 'Late']) await field(page, `Select ${name}`).check();
  await button(page, 'Pause 2').click();
  await sees(page, '2 promotions are paused');
  expect((await Promise.all([...'abc'].map(stored))).map(({ enabled }) => enabled)).toEqual([false, true, false]);

  await field(page, 'Search promotions').fill('late5');
  await sees(page, /^1 promotion$/);
  await page.reload();
  await sees(page, /^1 promotion$/);
});

test('a coupon is looked up and changed, and a new one never overwrites it', async () => {
  const { app, page } = await visit('coupons', {
    coupons: [{ code: 'A/B #1', attributes: { sent: 1 } }, { code: 'OTHER' }],
  });
  await field(page, 'Look up a code').fill('a/b #1');
  await link(page, 'OTHER').waitFor({ state: 'detached' });
  await link(page, 'A/B #1').click();
  await field(page, 'Uses per customer').fill('2');
  await app.request('PUT', '/v1/coupons', { code: 'A/B #1', attributes: { sent: 1 }, maxUses: 9 });
  await button(page, 'Save').click();
  await sees(page.getByRole('dialog'), 'Total uses');
  await button(page, 'Add my changes to theirs').click();
  await button(page, 'Save').click();

  await link(page, 'Add a code').click();
  await enter(field(page, 'Code'), 'a/b #1');
  await sees(page, 'This code exists already.');
  const { body } = await app.request('GET', `/v1/coupons?code=${encodeURIComponent('A/B #1')}`);
  expect(body.items).toMatchObject([{ maxUses: 9, maxUsesPerCustomer: 2, attributes: { sent: 1 } }]);
});

test('a batch whose answer is lost carries on to exactly its count, and is downloaded by its name', async () => {
  const { app, page } = await visit('coupons/generate', { coupons: [{ code: 'OTHER' }] });
  await field(page, 'Name of the batch').fill('Spring fair');
  const mendLine = loseAnswers(/\/v1\/coupons\/batch$/);
  await enter(field(page, 'How many'), '600');
  await button(page, 'Carry on').waitFor().finally(mendLine);
  await button(page, 'Carry on').click();
  await sees(page, '600 codes ready to use');
  expect((await app.request('GET', '/v1/coupons?limit=1000')).body.items).toHaveLength(601);

  await link(page, 'Codes').first().click();
  await button(page, 'Batches').click();
  const { name, text } = await downloaded(page, button(page, 'Download Spring fair'));
  expect([name, text.trim().split('\n').length]).toEqual(['Spring fair.csv', 1 + 600]);
});

test('the overview keeps currencies apart, and a cancelled order leaves it', async () => {
  const { app, page } = await visit('orders', { promotions: { ten: tenOff } });
  await app.request('PUT', '/v1/orders/1', cartIn('USD', '50.00'));
  await app.request('PUT', '/v1/orders/2', cartIn('USD', '20.00'));
  await app.request('PUT', '/v1/orders/3', cartIn('JPY', '1500'));
  await goTo(page, 'overview');
  await sees(page.locator('.measures'), '$14.00');
  await button(page, 'JPY').click();
  await sees(page.locator('.measures'), '¥300');

  await goTo(page, 'orders/view?id=2');
  await button(page, 'Cancel order').click();
  await button(page, 'Cancel the order').click();
  await sees(page, /^Cancelled$/);
  await goTo(page, 'overview');
  await button(page, 'USD').click();
  await sees(page.locator('.measures'), '$10.00');
});

test("settings say which dates a time zone moves, and someone else's change is shown and kept", async () => {
  const { app, page } = await visit('orders', { promotions: { ten: { ...tenOff, startsAt: '2099-01-01' } } });
  await link(page, 'Settings').click();

  await field(page, 'The shop’s time zone').selectOption('Europe/Berlin');
  await sees(page, '“Ten off” starts on Jan 1, 2099, 1 hour earlier than now.');
  const percent = field(group(page, 'Birthday discount'), 'Percent off the order');
  await enter(percent, '');
  await sees(group(page, 'Birthday discount'), 'Fill this in.');
  await enter(percent, '90');
  await button(page, 'Go back').click();

  await app.request('PUT', '/v1/settings', { rules: { firstOrder: { enabled: false } } });
  await field(page, 'Count an email’s aliases as one customer').check();
  await enter(percent, '12,5');
  await sees(page.getByRole('dialog'), 'First order discount');
  await button(page, 'Add my changes to theirs').click();
  await button(page, 'Save').click();
  await sees(page, 'The settings are saved');
  expect((await app.request('GET', '/v1/settings')).body).toMatchObject({
    timeZone: 'Europe/Berlin',
    foldEmailAliases: true,
    rules: { birthday: { percent: 12.5 }, firstOrder: { enabled: false } },
  });
});

test('an order is found by its reference, code or customer, and first says why a code failed', async () => {
  const big = {
    ...tenOff,
    name: 'Big carts',
    currency: 'USD',
    requiresCoupon: true,
    when: [{ type: 'minSubtotal', amount: '500.00' }],
  };
  const { app, page } = await visit('orders', {
    promotions: { big, ten: { ...tenOff, requiresCoupon: true } },
    coupons: [
      { code: 'BIG', promotionId: 'big' },
      { code: 'ONCE', promotionId: 'ten', maxUsesPerCustomer: 1 },
    ],
  });
  const mugs = (quantity) => [{ sku: 'MUG', name: 'Blue mug', unitPrice: '10.00', quantity }];
  const order = {
    currency: 'USD',
    coupons: ['BIG', 'ONCE'],
    customer: { email: 'ana@example.com' },
    reference: '#1001',
  };
  await app.request('PUT', '/v1/orders/a', { ...order, lines: mugs(2), holdSeconds: 600 });
  await app.request('PUT', '/v1/orders/a/amendments/more', { ...order, lines: mugs(3) });
  await app.request('PUT', '/v1/orders/other', cartIn('USD', '5.00'));

  for (const [by, text] of [
    ['number', '1001'],
    ['code', 'once'],
    ['customer', 'Ana@example.com'],
  ]) {
    await field(page, 'Search by').selectOption(by);
    await field(page, 'Search for').fill('nothing');
    await sees(page, 'No order matches');
    await field(page, 'Search for').fill(text);
    await link(page, '#1001').waitFor();
    expect(await page.getByRole('row').count()).toBe(2);
  }
  await link(page, '#1001').click();
  await sees(
    page.locator('.notice').first(),
    'It is a code for “Big carts”. It needs a spend of $500.00; the cart has $30.00.',
  );
  await sees(page, 'Blue mug');
  await sees(page.getByRole('row', { name: /^more/ }), '+$9.00');
  await sees(page.getByRole('row', { name: /^more/ }), 'MUG: from 2 to 3');

  await link(page, 'Check a code').click();
  await field(page, 'Code').fill('once');
  await field(page, 'Email').fill('ana@example.com');
  await sees(page, 'has been used by this customer as often as it allows');
  await link(page.getByRole('table'), '#1001').waitFor();
  await field(page, 'Email').fill('ben@example.com');
  await sees(page, 'The code ONCE works.');
});

test('the reference lists every route, and sends a request', async () => {
  const { app, page } = await visit('reference', { promotions: { ten: tenOff } });
  await page.getByText('/v1/quotes', { exact: true }).click();
  const { paths } = (await app.request('GET', '/openapi.json')).body;
  expect(await page.locator('.method').count()).toBe(Object.values<object>(paths).flatMap(Object.keys).length);
  await field(page, 'explain').fill('true');
  await button(page, 'Send').click();
  await sees(group(page, 'The answer'), /"total": "32.40"[^]*"explanation"/);
  await field(page, 'Body').fill('{');
  await button(page, 'Send').click();
  await sees(group(page, 'The answer'), 'malformed_json');
});
