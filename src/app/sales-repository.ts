import { Token } from 'typedi';
import { KeyStore } from '../features/access/key-store.ts';
import { CatalogStore } from '../features/catalog/catalog-store.ts';
import { CouponStore } from '../features/coupons/coupon-store.ts';
import { CounterStore, type CounterOptions } from '../features/limits/counter-store.ts';
import { OrderStore } from '../features/orders/order-store.ts';
import { ReportStore } from '../features/reports/report-store.ts';
import type { Table } from '../platform/table/table.ts';

/** Without the private members, so that a test can write one as a plain object. */
type Methods<Store> = Pick<Store, keyof Store>;

/** A service asks for a store by its class, and gets that member of the repository. */
export const STORES = {
  catalog: CatalogStore,
  coupons: CouponStore,
  counters: CounterStore,
  orders: OrderStore,
  reports: ReportStore,
  keys: KeyStore,
};

/** The features' stores together, for a test to replace. A method rejects with `StoreUnavailable` on a fault. */
export type SalesRepository = { readonly [Name in keyof typeof STORES]: Methods<InstanceType<(typeof STORES)[Name]>> };

export const SALES_REPOSITORY = new Token<SalesRepository>('SALES_REPOSITORY');

export function createSalesRepository(table: Table, options?: CounterOptions): SalesRepository {
  const counters = new CounterStore(table, options);
  return {
    catalog: new CatalogStore(table),
    coupons: new CouponStore(table),
    counters,
    orders: new OrderStore(table, counters),
    reports: new ReportStore(table, counters),
    keys: new KeyStore(table),
  };
}
