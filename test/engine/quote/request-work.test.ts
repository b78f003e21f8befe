import { expect, test } from '@jest/globals';
import { parseQuoteRequest } from '../../../src/engine/cart/parse-quote.ts';
import { parsePricesRequest } from '../../../src/engine/cart/prices-schema.ts';
import { checkPromotions } from '../../../src/engine/checks/check-promotions.ts';
import { NO_ORDERS } from '../../../src/engine/checks/shop.ts';
import { LocalShop } from '../../../src/engine/quote/local-shop.ts';
import { productPrices } from '../../../src/engine/quote/prices/product-prices.ts';
import { RequestWork } from '../../../src/engine/quote/request-work.ts';
import { toQuote } from '../../../src/engine/quote/to-quote.ts';
import { line, promotion, usd } from '../../support/carts.ts';
import { range } from '../deal/support/builders.ts';

const now = new Date('2026-06-01T12:00:00Z');
const ids = range(60).map((i) => `p${i}`);
const promotions = Object.fromEntries(
  ids.map((id, i) => [id, promotion({ type: 'itemPercentOff', percent: 90 - i / 2 })]),
);
const shop = new LocalShop({ now: () => now }, { promotions });
const { catalog, pricer } = shop;
const items = range(300).map((i) => ({ id: `i${i}`, sku: 'TEA', unitPrice: 10 }));
const prices = async (work) =>
  (await productPrices(pricer, parsePricesRequest({ currency: 'USD', items }), catalog, { now }, work)).prices;
const check = (work) =>
  checkPromotions(
    {
      now,
      catalog,
      pricer,
      work,
      draftCoupons: [],
      recent: NO_ORDERS,
      showsStoredCodes: false,
      storedCoupons: async () => [],
    },
    ids,
  );

test('prices stop where the work runs out, and name the items that are left', async () => {
  const { items: priced, unpriced } = await prices(new RequestWork(undefined, 1_000_000));
  expect(new Set(priced.map(({ price }) => price))).toEqual(new Set(['1.00']));
  expect(unpriced.length).toBeGreaterThan(0);
  expect([...priced.map(({ id }) => id), ...unpriced]).toEqual(items.map(({ id }) => id));
  expect(await prices(new RequestWork())).not.toHaveProperty('unpriced');
});

test('a check stops there too, and no promotion is passed over in silence', async () => {
  const work = new RequestWork(undefined, 200_000);
  const findings = await check(work);
  expect(findings[0]).toMatchObject({ code: 'deep_discount', promotionId: 'p0' });
  expect(findings.at(-1)).toMatchObject({ code: 'not_checked', promotionId: 'p59' });
  expect([...new Set(findings.map(({ promotionId }) => promotionId))]).toEqual(ids);
  expect(work.spent).toBeLessThan(300_000);
});

test.each([prices, check])('%p ends at the deadline', async (request) => {
  const late = new RequestWork(() => {
    throw new Error('Too late');
  });
  await expect(request(late)).rejects.toThrow('Too late');
});

test('an explanation says which offers it had no work left for', async () => {
  const priced = await shop.price(parseQuoteRequest(usd([line('TEA', 10)])).cart, { now, explain: true });
  priced.appraising.spend(priced.appraising.left - 10);
  const reasons = toQuote(priced).explanation.map(({ reasonCode }) => reasonCode);
  expect(reasons).toEqual(expect.arrayContaining(['applied', 'better_deal', 'not_examined']));
});
