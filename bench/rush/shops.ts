import type { CatalogInput } from 'discount-chain';
import { createHash } from 'node:crypto';
import { createSalesRepository } from '../../src/app/sales-repository.ts';
import { seedCatalog } from '../../src/app/seed.ts';
import { storedKey } from '../../src/features/access/api-key.ts';
import { ReportBuffer } from '../../src/features/reports/buffer.ts';
import { EmbeddedTable } from '../../src/platform/table/embedded-table.ts';
import type { Item, Table } from '../../src/platform/table/table.ts';
import { makeWorkload, toCart, toCatalog } from '../workload.ts';
import { KEY, type Request } from './simulated-lambda.ts';

export const CODE = 'FRIDAY';
export const CODED = 'friday';
export const CODED_PROMOTION = {
  name: 'Black Friday',
  currency: 'USD',
  requiresCoupon: true,
  stacking: 'combinable',
  benefit: { type: 'orderPercentOff', percent: 5 },
} as const;
const OTHER_OFFERS = 4;
const CARTS = 50;

export interface ShopOptions {
  readonly maxUses?: number;
  readonly budget?: string;
  /** Each cart then gets its own few offers out of so many, where otherwise all get the same four. */
  readonly promotions?: number;
  readonly experiments?: CatalogInput['experiments'];
}

/** A table's items, and the requests of its shoppers. */
export interface Shop {
  readonly items: readonly Item[];
  /** A quote that names no code and no customer. */
  readonly browse: Request;
  quote(number: number): Request;
  order(number: number): Request;
}

/** Carts of 20 lines, each with a customer of its own and one code that a customer may use once. */
export async function openShop({ maxUses, budget, promotions, experiments }: ShopOptions): Promise<Shop> {
  const { sales, baskets } = makeWorkload(promotions ?? 100, 20, CARTS);
  const common = Array.from({ length: OTHER_OFFERS }, (_, n) => ({
    id: `sale-${n}`,
    sku: `DEAL${n}`,
    percent: 20,
    minimum: 100,
  }));
  const carts = baskets.map(({ lines, subtotal }) =>
    toCart({
      subtotal,
      lines: lines.map((line, n) => ({ ...line, sku: (!promotions && common[n]?.sku) || line.sku })),
    }),
  );
  const catalog: CatalogInput = {
    experiments,
    promotions: {
      ...toCatalog(promotions ? sales : common).promotions,
      [CODED]: { ...CODED_PROMOTION, ...(budget && { limits: { budget } }) },
    },
    coupons: [{ code: CODE, promotionId: CODED, maxUses, maxUsesPerCustomer: maxUses && 1 }],
  };

  const table = new EmbeddedTable();
  await seedCatalog(createSalesRepository(table), catalog);
  await runIn(table);

  const openings = carts.map((cart) => JSON.stringify({ ...cart, coupons: [CODE] }).slice(0, -1));
  const body = (number: number): string => `${openings[number % CARTS]},"customer":{"id":"customer-${number}"}}`;
  return {
    items: table.items(),
    browse: { method: 'POST', path: '/v1/quotes', body: JSON.stringify(carts[0]) },
    quote: (number) => ({ method: 'POST', path: '/v1/quotes', body: body(number) }),
    order: (number) => ({ method: 'PUT', path: orderPath(number), body: body(number) }),
  };
}

/** The id is as long as a UUID, and compresses no better. */
export const orderPath = (number: number): string =>
  `/v1/orders/${createHash('sha256').update(String(number)).digest('hex').slice(0, 36)}`;

/** Adds what a stack has after some days: a key, the catalog's snapshot, and the reports' buffer, whose flush is due. */
export async function runIn(table: Table): Promise<void> {
  const repository = createSalesRepository(table);
  await repository.catalog.saveSnapshot();
  await repository.keys.put(storedKey(KEY, { name: 'simulation', role: 'admin' }, new Date()));
  for (const day of ['2026-01-01', '2026-01-02']) await (await ReportBuffer.read(table)).sweep(new Date(day));
}
