import { expect } from '@jest/globals';
import { parseQuoteRequest } from '../../../src/engine/cart/parse-quote.ts';
import { sampleOf } from '../../../src/features/orders/cart-sample.ts';
import { RecentValueStore } from '../../../src/features/recent-values/recent-value-store.ts';
import { createTestApp } from '../../../src/sdk/testing/index.ts';

/** A Monday. */
export const NOW = '2026-06-01T12:00:00.000Z';

export const LINES = [
  { sku: 'SOCK', name: 'Wool socks', unitPrice: '9.99', categories: ['socks', 'wool'], attributes: { brand: 'Acme' } },
  { sku: 'HAT', unitPrice: '25.00', categories: ['hats'] },
  { sku: 'COAT', unitPrice: '200.00', categories: ['coats', 'wool'] },
];

export const promotion = (benefit, more = {}) => ({ name: 'Draft', currency: 'USD', benefit, ...more });
export const itemsOff = (percent, items?) => ({ type: 'itemPercentOff', percent, items });
export const orderOff = (percent, more = {}) => ({ type: 'orderPercentOff', percent, ...more });
export const spend = (amount, more = {}) => ({ type: 'minSubtotal', amount, ...more });
export const live = (benefit, more = {}) => promotion(benefit, { name: 'Other', stacking: 'combinable', ...more });

export async function openShop({ orders = [], ...options }: any = {}) {
  const app = await createTestApp({ now: NOW, ...options });
  const samples = orders.map((order) => sampleOf(parseQuoteRequest({ currency: 'USD', ...order }).cart, () => true));
  await app.get(RecentValueStore).add(samples);

  /** Holds every cart that comes back against a preview with the same drafts. */
  async function check(draft, more = {}, role: any = 'admin') {
    const drafts = { promotions: { draft }, ...more };
    const { status, body } = await app.as(role).request('POST', '/v1/checks', drafts);
    expect([status, body.detail]).toEqual([200, undefined]);
    for (const { code, cart } of body.warnings.filter((warning) => warning.cart)) {
      const quote = (await app.request('POST', '/v1/previews', { ...drafts, cart })).body;
      expect(quote.applied.map(({ id }) => id)).toContain('draft');
      if (code.startsWith('deep')) expect(quote.discount / quote.subtotal).toBeGreaterThan(0.3);
      if (code === 'no_minimum') expect(quote.discount).toBe(quote.subtotal);
    }
    return body.warnings;
  }
  const codes = async (draft, more = {}) => (await check(draft, more)).map(({ code }) => code);
  return { app, check, codes };
}
