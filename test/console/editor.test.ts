import { expect, test } from '@jest/globals';
import * as z from 'zod';
import { BENEFITS } from '../../src/engine/promotions/benefits/index.ts';
import { defineCondition } from '../../src/engine/promotions/shop-condition.ts';
import { button, enter, field, group, link, liveCart, save, sees, useBrowser } from './support/visit.ts';

const { visit } = useBrowser();
const tenOff = { name: 'Ten off', benefit: { type: 'orderPercentOff', percent: 10 } };
const withTenOff = { promotions: { ten: tenOff } };

test('saving keeps what no field shows', async () => {
  const weather = defineCondition({
    type: 'weather',
    schema: z.object({ below: z.number() }),
    check: () => ({ met: true, reason: '' }),
  });
  const odd = {
    name: 'Odd',
    startsAt: '2020-06-01T09:30:15.250+05:45',
    when: [
      { type: 'weather', below: 3 },
      { type: 'attribute', of: 'cart', key: 'app', op: 'eq', value: true },
      { type: 'schedule', from: '22:00', to: '24:00' },
    ],
    benefit: { type: 'itemPercentOff', percent: 5, items: { attributes: { size: [42, 'XL'] }, skus: ['A, B'] } },
    attributes: { owner: { team: 'crm' }, empty: {} },
  };
  const { page, stored } = await visit('promotions/edit?id=odd', { conditions: [weather], promotions: { odd } });
  await sees(page, 'your shop’s condition “Weather” (below: 3) is met');
  for (const label of ['Starts', 'Starts, time of day', 'Until', 'Value', 'SKUs']) await field(page, label).focus();
  await field(page, 'Percent off').fill('7,5');
  expect(await save(page)).toBe(200);
  expect(await stored('odd')).toMatchObject({ ...odd, benefit: { ...odd.benefit, percent: 7.5 }, version: 2 });

  await button(page, 'Backtest').click();
  await page
    .locator('[type=file]')
    .first()
    .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer: Buffer.from('x') });
  await sees(page, 'which a browser cannot run');
});

test('nested conditions and every kind of benefit can be made with the forms', async () => {
  const { page, stored } = await visit('promotions/edit?id=ten', withTenOff);
  const add = async (within, kind) => {
    await button(within, 'Add a condition').last().click();
    await button(within, kind).click();
    return group(within, kind);
  };
  const any = await add(page, 'Any one of several');
  await enter(field(await add(any, 'Customer group'), 'In any of these groups'), 'vip, "a, b"');
  await field(any, 'In any of these groups').evaluate((input) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text', 'staff\r\nvip\r\n');
    // Firefox leaves out the data that a script gives to a `ClipboardEvent`.
    input.dispatchEvent(Object.assign(new Event('paste'), { clipboardData }));
  });
  await add(await add(any, 'The opposite of'), 'First order');
  const spend = await add(page, 'Minimum spend');
  await button(spend, 'Count only some products').click();
  await button(spend, 'Exceptions').click();
  await enter(field(spend, 'SKUs left out'), 'CARD');
  await button(spend, 'Attribute to leave out').click();
  await enter(field(spend, 'The attribute’s name'), 'brand');
  await enter(field(spend, 'brand'), 'acme');
  await field(await add(page, 'Country'), 'In any of these countries').fill('germ');
  await page.getByRole('option', { name: 'DE Germany' }).click();
  await save(page);
  expect((await stored('ten')).when).toEqual([
    {
      type: 'any',
      of: [
        { type: 'customerGroup', anyOf: ['vip', 'a, b', 'staff'] },
        { type: 'not', condition: { type: 'firstOrder' } },
      ],
    },
    {
      type: 'minSubtotal',
      amount: '50.00',
      items: { exclude: [{ skus: ['CARD'] }, { attributes: { brand: ['acme'] } }] },
    },
    { type: 'attribute', of: 'cart', key: 'country', op: 'in', value: ['DE'] },
  ]);

  for (const type of BENEFITS.keys()) {
    await field(page, 'Shoppers get').first().selectOption(type);
    if (type === 'gift') await field(page, 'The gift’s SKU').fill('TOTE');
    await page.locator('[aria-disabled=false]').first().waitFor();
    expect([type, await save(page)]).toEqual([type, 200]);
    expect((await stored('ten')).benefit.type).toBe(type);
  }

  await field(page, 'Shoppers get').first().selectOption('tiered');
  await field(page, 'From units').fill('77');
  for (const type of ['gift', 'bundle', 'tiered']) await field(page, 'Shoppers get').first().selectOption(type);
  expect(await field(page, 'From units').inputValue()).toBe('77');
});

test("a shop's own conditions are added and edited, as a form or as JSON", async () => {
  const check = () => ({ met: true, reason: '' });
  const conditions = [
    defineCondition({ type: 'weather', schema: z.object({ below: z.number(), isWet: z.boolean() }), check }),
    defineCondition({ type: 'region', schema: z.object({ box: z.object({ north: z.number() }) }), check }),
  ];
  const { page, stored } = await visit('promotions/edit?id=ten', { ...withTenOff, conditions });
  for (const kind of ['Weather', 'region']) {
    await button(page, 'Add a condition').click();
    await button(page, kind).click();
  }
  await field(page, 'Below').fill('-2,5');
  await field(page, 'Its fields, as JSON').fill('{"box":');
  await sees(group(page, 'region'), 'Must be a JSON object');
  await field(page, 'Its fields, as JSON').fill('{"box": {"north": 52}}');
  await save(page);
  expect((await stored('ten')).when).toEqual([
    { type: 'weather', below: -2.5, isWet: false },
    { type: 'region', box: { north: 52 } },
  ]);
});

test('several currencies, a period, a reward at a price and groups of products reach the API', async () => {
  const { page, stored } = await visit('promotions/new?template=three-for-two');
  await button(page, 'More options').click();
  await field(page, 'Or a price for each').fill('1');
  await field(page, 'Which units').selectOption('cheapest');
  await button(page, 'Sale items, or groups').click();
  await field(page, 'Sale items').selectOption('false');
  await button(page, 'Any one of several groups').click();
  await enter(field(group(page, 'In group 1'), 'SKUs'), 'MUG');
  await enter(field(group(page, 'Or in group 2'), 'Categories'), 'tea');
  await field(page, 'Total uses').fill('5');
  await field(page, 'Limits start afresh').selectOption('week');
  await field(page, 'With other offers').selectOption('override');
  await field(page, 'Currency').selectOption('several');
  await enter(field(page, 'Currencies'), 'eur');
  await sees(page, 'Fill this in.');
  await field(page, 'Or a price for each (EUR)').fill('0,90');
  await sees(liveCart(page), 'This promotion saves $11.00');

  await button(liveCart(page), 'Categories and more').click();
  await field(page, 'Weight or length of a unit').fill('0,5');
  await sees(liveCart(page), 'This promotion saves $5.00');
  await field(page, 'Takes no discount, like a gift card').check();
  await sees(liveCart(page), 'This promotion does not apply here');

  await save(page);
  const items = { onSale: false, anyOf: [{ skus: ['MUG'] }, { categories: ['tea'] }] };
  const { benefit, ...rest } = await stored('three-for-two');
  expect(benefit).toMatchObject({
    pick: 'cheapest',
    spread: true,
    buy: { items },
    get: { items, price: { USD: '1.00', EUR: '0.90' } },
  });
  expect(rest).toMatchObject({
    stacking: 'override',
    combinesWith: ['shipping'],
    limits: { total: 5, period: 'week' },
  });
});

test('one page makes a code and its promotion, and a code that is taken makes neither', async () => {
  const { app, page, stored } = await visit('coupons', { coupons: [{ code: 'TAKEN' }] });
  await link(page, 'New discount code').click();
  await field(page, 'Code').fill('taken');
  await button(page, 'Save').click();
  await sees(page, 'This code exists already.');
  expect((await stored('discount-code')).status).toBe(404);

  await field(page, 'Code').fill('hello10');
  await sees(page, 'Shoppers with the code HELLO10 get 10% off their order.');
  await button(page, 'Save').click();
  await sees(page, 'The promotion and its code are saved');
  const quote = await app.quote({ currency: 'USD', lines: [{ sku: 'MUG', unitPrice: '10' }], coupons: ['hello10'] });
  expect(quote.total).toBe('9.00');
});

test('a German reader sees and types commas, and a fault stands at its field', async () => {
  const { page, stored } = await visit('promotions/new?template=spend-and-save', {}, { locale: 'de-DE' });
  const amount = field(page, 'Amount off');
  const faultOf = (input) => input.locator('xpath=ancestor::div[contains(@class, "field")][1]');
  expect(await amount.inputValue()).toBe('10,00');

  await amount.fill('1.234');
  await sees(faultOf(amount), 'This can be read in two ways');
  await button(page, 'Save').click();
  await page.locator('[aria-invalid=true]:focus').waitFor();
  expect((await stored('spend-and-save')).status).toBe(404);

  await amount.fill('0');
  await sees(faultOf(amount), 'Must be above zero.');
  await amount.fill('');
  await amount.pressSequentially('12.5');
  await field(page, 'They spend at least').fill('1.234,50');
  await sees(page, /12,50\s\$ off their order when they spend at least 1\.234,50\s\$/);

  await field(page, 'Ends').pressSequentially('1');
  await field(page, 'Ends, time of day').focus();
  await field(page, 'Budget').focus();
  await sees(faultOf(field(page, 'Ends')), 'Finish this');
  await field(page, 'Ends').fill('2099-01-31');
  expect(await save(page)).toBe(201);
  expect(await stored('spend-and-save')).toMatchObject({
    endsAt: '2099-01-31',
    when: [{ amount: '1234.50' }],
    benefit: { amount: '12.50' },
  });
});

test("someone else's edit is shown and kept, and the history restores a version", async () => {
  const { app, page, stored } = await visit('promotions/edit?id=ten', withTenOff);
  await field(page, 'Percent off').fill('12');
  await app.request('PUT', '/v1/promotions/ten', { ...tenOff, limits: { total: 500 } });
  expect(await save(page)).toBe(412);
  await sees(page.getByRole('dialog'), 'For the first 500 orders');
  await sees(page.getByRole('dialog'), /\S+ saved it on/);
  await button(page, 'Add my changes to theirs').click();
  await save(page);
  expect(await stored('ten')).toMatchObject({ version: 3, limits: { total: 500 }, benefit: { percent: 12 } });

  await field(page, 'Group').fill('half done');
  await button(page, 'History').click();
  await sees(page.getByRole('row').filter({ hasText: 'Version 3' }), '10% 12% off their order');
  await button(page, 'Restore version 1').click();
  await button(page, 'Replace them').click();
  await save(page);
  const restored = await stored('ten');
  expect([restored.version, restored.benefit.percent, restored.limits]).toEqual([4, 10, undefined]);
});

test('unsaved work outlasts a link, the back button, a reload and a key that stops working', async () => {
  const { app, page } = await visit('promotions/edit?id=ten', withTenOff);
  const name = field(page, 'Name, as shoppers see it');
  await name.fill('Half done');
  await link(page, 'Orders').click();
  await button(page, 'Stay here').click();
  await page.waitForURL(/id=ten$/);
  await page.goBack();
  await sees(page, 'Leave without saving?');
  await page.keyboard.press('Escape');
  await page.waitForURL(/id=ten$/);

  await field(page, 'Total uses').fill('many');
  page.once('dialog', (leaving) => leaving.accept());
  await page.reload();
  await sees(page, 'Your unsaved changes are still here');
  expect(await field(page, 'Total uses').inputValue()).toBe('many');
  await field(page, 'Total uses').fill('');

  await page.route('**/v1/promotions/ten', (route) => route.fulfill({ status: 401, json: {} }), { times: 1 });
  await button(page, 'Save').click();
  await enter(field(page, 'Your key'), app.keys.admin);
  expect(await name.inputValue()).toBe('Half done');

  await link(page, 'Orders').click();
  await button(page, 'Leave').click();
  await sees(page, 'No orders yet');
  await page.goBack();
  expect(await name.inputValue()).toBe('Ten off');
});

test('a late answer does not replace a newer price', async () => {
  const { page } = await visit('promotions/edit?id=ten', withTenOff);
  await sees(liveCart(page), 'saves $1.20');
  // The answer is held back past the abort, as one is that has arrived already.
  await page.evaluate(() => {
    const { fetch } = window;
    window.fetch = async (url, request) => {
      if (!String(url).endsWith('/previews')) return fetch(url, request);
      window.fetch = fetch;
      const response = await fetch(url, { ...request, signal: null });
      await new Promise((release) => Object.assign(window, { release }));
      return response;
    };
  });
  await field(page, 'Percent off').fill('25');
  await page.waitForFunction(() => 'release' in window);
  await field(page, 'Percent off').fill('50');
  await sees(liveCart(page), 'saves $6.00');
  await page.evaluate(() => (window as any).release());
  await page.waitForTimeout(200);
  expect(await liveCart(page).innerText()).toContain('saves $6.00');
});

test('the cart tries a paused, future draft that needs a code, and says what beat it', async () => {
  const later = { ...tenOff, name: 'Later', enabled: false, requiresCoupon: true, startsAt: '2099-01-01' };
  const { page } = await visit('promotions/edit?id=later', {
    promotions: { later },
    coupons: [{ code: 'SOON', promotionId: 'later' }],
  });
  const cart = liveCart(page);
  await sees(cart, 'This promotion saves $1.20');
  const pretend = field(cart, 'Try it as if it were switched on, within its dates and entered by code');
  await pretend.uncheck();
  await sees(cart, 'It is paused.');
  await pretend.check();

  await cart.getByText('Customer, codes and date').click();
  await enter(field(cart, 'Codes entered'), 'soon');
  await field(cart, 'Date and time').fill('2098-12-31');
  await sees(cart, 'It starts on Jan 1, 2099.');
  await field(cart, 'Date and time').fill('2099-01-01');
  await field(cart, 'First order').selectOption('true');
  await field(page, 'Percent off').fill('2');
  await sees(cart, 'Alone it would save $0.24; “First order” saves $0.60, which is $0.36 more.');
});
