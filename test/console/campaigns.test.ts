import { expect, test } from '@jest/globals';
import { get } from './support/action.ts';
import { loseAnswers } from './support/serve.ts';
import { button, field, goTo, link, sees, useBrowser } from './support/visit.ts';

const { visit, visitQuickly, open } = useBrowser();
const benefit = { type: 'itemAmountOff', amount: '5.00' };
const shop = {
  campaigns: { friday: { name: 'Friday', currency: 'USD', startsAt: '2020-01-01', limits: { budget: '10.00' } } },
  promotions: { five: { name: 'Five off', currency: 'USD', campaign: 'friday', benefit } },
};
const cart = { currency: 'USD', lines: [{ sku: 'MUG', unitPrice: '20.00' }] };

test('a campaign shows what is spent, groups its promotions, and is said to hold them back', async () => {
  const { app, page } = await visit('promotions/edit?id=five', shop);
  await sees(page, 'Its campaign “Friday” runs from Jan 1, 2020, within a budget of $10.00.');
  const other = await page.context().newPage();
  await other.goto(page.url().replace(/#.*/, '#/campaigns/edit?id=friday'));
  await field(other, 'Switched on').uncheck();
  await button(other, 'Save').click();
  await sees(page, 'holds it back, since it is paused');
  await sees(other, 'Held back');
  await sees(other.getByRole('table'), 'From Jan 1, 2020');

  await app.request('PUT', '/v1/campaigns/friday', shop.campaigns.friday);
  for (const id of [1, 2]) await app.request('PUT', `/v1/orders/${id}`, cart);
  await goTo(page, 'campaigns');
  await sees(page.getByRole('row').filter({ has: link(page, 'Friday') }), 'Used up');
  await sees(page, '$10.00 of $10.00');
  await goTo(page, 'overview');
  await sees(page.getByRole('table', { name: 'By campaign' }), '$10.00');
  await goTo(page, 'promotions');
  await button(page, 'Calendar').click();
  await field(page, 'Group by campaign').check();
  await sees(page.getByRole('list', { name: 'Promotions with dates' }), /^Friday$/);
});

test('a new campaign whose answer is lost, and which is then renamed, is made once', async () => {
  const { app, page } = await visitQuickly('campaigns/edit');
  const mendLine = loseAnswers(/\/v1\/campaigns\/./);
  await field(page, 'Name').fill('Sprnig');
  await button(page, 'Save').click();
  await sees(page, 'may or may not have been done').finally(mendLine);
  expect((await get(app, '/v1/campaigns')).items).toMatchObject([{ name: 'Sprnig' }]);
  await field(page, 'Name').fill('Spring');
  await button(page, 'Save').click();
  await sees(page, 'The campaign is saved');
  expect((await get(app, '/v1/campaigns')).items).toMatchObject([{ name: 'Spring' }]);
});

test('support reads a campaign and the request that issues a code, and has no screen of an admin', async () => {
  const { app, page } = await visitQuickly('orders', {
    ...shop,
    promotions: { five: { ...shop.promotions.five, requiresCoupon: true } },
  });
  const desk = await open(`${page.url().split('#')[0]}#key=${app.keys.support}`);
  await link(desk, 'Campaigns').click();
  await link(desk, 'Friday').click();
  expect([await field(desk, 'Name').isDisabled(), await button(desk, 'Save').count()]).toEqual([true, 0]);
  expect(await desk.getByRole('navigation').innerText()).not.toMatch(/Keys|Webhooks|Audit/);

  await link(desk, 'Five off').click();
  await button(desk, 'Issue its codes from a mail tool').click();
  const request = await desk.getByRole('group', { name: 'The request' }).innerText();
  const [, path, body] = /(\/v1\/\S+).*(\{.*\})/s.exec(request)!;
  expect((await app.as('issuer').request('PUT', path, JSON.parse(body))).status).toBe(201);
});
