import type { Page } from '../../base/paging.ts';
import { once } from '../../base/remember.ts';
import type { Table } from '../../platform/table/table.ts';
import { CounterStore } from '../limits/counter-store.ts';
import type { OrderHead } from '../orders/stored-order.ts';
import { ordersBy, type TotalsPlace } from './keys.ts';
import type { Counting } from './recounts.ts';
import type { DaySpan, DayTotals, DayUsage, OrderSpan, Span } from './report-reader.ts';
import type { ReportWriter } from './report-writer.ts';

/** After passing over so many rows that do not match, a page ends short. */
const MAX_SKIPPED = 2_000;

interface Filter<Row> {
  readonly limit: number;
  readonly matches?: (row: Row) => boolean;
}

export interface FilteredPage<Row> extends Page<Row> {
  /** The last row that was looked at, which may be one that did not match. */
  readonly last?: Row | undefined;
}

// Loaded when first needed, like the writer, since every function makes the store as it starts.
const reader = once(() => import('./report-reader.ts'));

/** What follows an order within seconds. */
export class ReportStore {
  private readonly writer: () => Promise<ReportWriter>;

  constructor(
    private readonly table: Table,
    counters = new CounterStore(table),
  ) {
    this.writer = once(async () => new (await import('./report-writer.ts')).ReportWriter(table, counters));
  }

  /**
   * Brings usage without limits, the reports and the lists up to these revisions. Each order counts once, however
   * often and in whatever order its revisions come.
   */
  async count(...heads: OrderHead[]): Promise<void> {
    await this.countBatch(heads);
  }

  async countBatch(heads: readonly OrderHead[], counting?: Counting): Promise<unknown> {
    return (await this.writer()).count(heads, counting);
  }

  /** Newest first. */
  async orders(
    query: OrderSpan & Filter<OrderHead> & { readonly promotionId?: string | undefined },
  ): Promise<FilteredPage<OrderHead>> {
    const list = query.promotionId === undefined ? query.list : ordersBy.promotion(query.promotionId);
    return pageOf((await reader()).readOrders(this.table, { ...query, list }), query);
  }

  /** By day, promotion and currency. A day whose orders were all released has no uses. */
  async days(query: DaySpan & Filter<DayUsage>): Promise<FilteredPage<DayUsage>> {
    return pageOf((await reader()).readDays(this.table, query), query);
  }

  /** By day and currency, likewise. */
  async totals(query: Span<TotalsPlace> & Filter<DayTotals>): Promise<FilteredPage<DayTotals>> {
    return pageOf((await reader()).readTotals(this.table, query), query);
  }
}

async function pageOf<Row>(
  rows: AsyncIterable<Row>,
  { limit, matches = () => true }: Filter<Row>,
): Promise<FilteredPage<Row>> {
  const items: Row[] = [];
  let skipped = 0;
  let last: Row | undefined;
  for await (const row of rows) {
    const isWanted = matches(row);
    if (isWanted ? items.length === limit : skipped === MAX_SKIPPED) return { items, more: true, last };
    if (isWanted) items.push(row);
    else skipped += 1;
    last = row;
  }
  return { items, more: false };
}
