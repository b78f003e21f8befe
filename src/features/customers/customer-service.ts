import { Inject, Service } from 'typedi';
import type { Clock } from '../../base/clock.ts';
import { faults } from '../../base/faults.ts';
import { parse } from '../../base/parse.ts';
import { invalidField } from '../../base/problems.ts';
import { Scope } from '../../base/scope.ts';
import { DAY_MS, dayOf, isDate, localTime, Moment, startOfDay } from '../../base/time.ts';
import { CLOCK } from '../../base/tokens.ts';
import { HistoryFigures } from '../../engine/customers/history.ts';
import { currencyOf } from '../../engine/pricing/currencies.ts';
import { formatMoney } from '../../engine/pricing/money.ts';
import { Table } from '../../platform/table/table.ts';
import { auditItem, type Author } from '../audit/audit-log.ts';
import { CatalogCache } from '../catalog/catalog-cache.ts';
import { ORDER } from '../orders/items.ts';
import { personalDataIn } from './eraser.ts';
import { HistoryWriter, type Entry } from './history-writer.ts';
import { ORDER_HISTORY } from './items.ts';
import { toPerson } from './person.ts';
import { customerSchema, pastOrdersRequestSchema, type CustomerView } from './schemas.ts';

/** An export's times may have been read in the wrong zone. */
const LEEWAY_MS = DAY_MS;

@Service()
export class CustomerService {
  constructor(
    private readonly table: Table,
    private readonly catalogs: CatalogCache,
    private readonly histories: HistoryWriter,
    private readonly scope: Scope,
    @Inject(CLOCK) private readonly clock: Clock,
  ) {}

  async lookUp(body: unknown): Promise<CustomerView> {
    const named = parse(customerSchema, body);
    const { settings } = await this.catalogs.recent();
    const person = toPerson(named, settings);
    const [histories, others] = await Promise.all([
      ORDER_HISTORY.getAll(this.table, person.hashes),
      personalDataIn(this.scope).then((all) => Promise.all(all.map((each) => each.lookUp?.(person)))),
    ]);
    const figures = new HistoryFigures(histories, new Moment(this.clock.now(), settings.timeZone));
    const spent = figures.currencies.map((code) => [code, formatMoney(figures.totalSpent(code), currencyOf(code))]);
    const view: CustomerView = {
      customerKey: person.customerKey,
      orderCount: figures.orderCount(),
      totalSpent: Object.fromEntries(spent),
      lastOrderAt: figures.lastOrderAt?.toISOString(),
      ...{ groups: [], credit: {}, pendingCredit: {}, points: 0, pendingPoints: 0 },
    };
    return Object.assign(view, ...others);
  }

  async addPastOrders(body: unknown, author: Author): Promise<{ added: number; unchanged: number }> {
    const { orders } = parse(pastOrdersRequestSchema, body);
    const { settings, timeZone } = await this.catalogs.latest();
    const now = Date.parse(author.at);
    const entries = orders.map(({ orderId, placedAt, customer, currency, total: spent }, position): Entry => {
      const given = isDate(placedAt) ? startOfDay(dayOf(placedAt), timeZone) : Date.parse(placedAt);
      if (given > now + LEEWAY_MS) {
        throw invalidField(`orders[${position}].placedAt`, faults.invalid({ text: 'must not be in the future' }));
      }
      // An erasure spares what lies after it.
      const at = Math.min(given, now);
      const purchase = { at, day: localTime(new Date(at), timeZone).day, currency, spent };
      return { orderId, revision: 0, purchase, hashes: toPerson(customer, settings).hashes };
    });
    const heads = await ORDER.getAll(this.table, [...new Set(orders.map(({ orderId }) => orderId))]);
    const known = new Set(heads.map(({ orderId }) => orderId));
    const added = await this.histories.record(entries.filter(({ orderId }) => !known.has(orderId)));
    const result = { added, unchanged: orders.length - added };
    const entry = { ...author, action: 'pastOrders.imported', subject: '', after: result } as const;
    if (added > 0) await this.table.put(auditItem(entry));
    return result;
  }
}
