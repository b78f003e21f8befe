import { replace, type TestAppOptions } from 'discount-chain/testing';
import type { OrderHead } from '../../../src/features/orders/stored-order.ts';
import { ReportBuffer } from '../../../src/features/reports/buffer.ts';
import { ReportStore } from '../../../src/features/reports/report-store.ts';
import { Table } from '../../../src/platform/table/table.ts';
import { RoughTable } from '../limits/support.ts';
import { openShop, secondsLater } from '../orders/support/shop.ts';

/** A shop whose orders wait, each revision in turn, until the test counts them. */
export async function openStreamedShop(options: TestAppOptions) {
  const waiting: OrderHead[] = [];
  const table = new RoughTable({
    onChange: (changes) =>
      void waiting.push(
        ...changes.flatMap(({ after }) => (after?.type === 'order' ? JSON.parse(String(after.data)) : [])),
      ),
  });
  const shop = await openShop({ ...options, overrides: [replace(Table, table)] });
  return { shop, table, waiting, reports: new ReportStore(table) };
}

/** As the sweeper does in its first day, before `NOON`. */
export async function openBuffer(table: Table) {
  for (const now of [secondsLater(-86_401), secondsLater(-1)])
    await (await ReportBuffer.read(table)).sweep(new Date(now));
}
