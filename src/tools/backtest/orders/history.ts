import { compareText } from '../../../base/compare.ts';
import { sumBy } from '../../../base/sum.ts';
import { DAY_MS } from '../../../base/time.ts';
import { quoted } from '../../../base/words.ts';
import { MAX_LINES } from '../../../engine/cart/bounds.ts';
import type { Currency } from '../../../engine/pricing/currencies.ts';
import { formatMoney, MAX_AMOUNT } from '../../../engine/pricing/money.ts';
import { isBlank } from '../../files/cells.ts';
import { UnreadableFile, type ReadOptions, type Warn } from '../../files/source.ts';
import { TABLE } from '../formats/index.ts';
import { isCancelled, isNo, plainStatus } from './cells.ts';
import { chooseCurrency, isInCurrency } from './currency.ts';
import { Doubts, OddOrders } from './doubts.ts';
import type { OrderFile } from './order-file.ts';
import type { ItemRow } from './order-rows.ts';
import { timesReader, type TimeOptions } from './order-times.ts';
import {
  describeOrder,
  fileReader,
  itemsOf,
  subtotalOf,
  type FileReader,
  type OrderCopy,
  type OrderPart,
  type PastOrder,
} from './past-order.ts';
import { currentCopies, groupCopies } from './same-order.ts';
import { describeSkipped, isUnreadable, SkipCounter, type SkipReason } from './skipped.ts';

export interface HistoryOptions extends Omit<ReadOptions, 'dateOrder'>, TimeOptions {
  /** Needed where the files name no currency, or more than one. */
  readonly currency?: string;
  /** Statuses to leave out, besides cancelled. */
  readonly skipStatus?: readonly string[];
}

/** The orders to replay, in time order, and the rows that are left out. */
export class History {
  readonly currency: Currency;
  readonly readers: readonly FileReader[];
  readonly orders: PastOrder[] = [];
  readonly skips = new SkipCounter();
  private readonly doubts = new Doubts();
  private readonly odd = new OddOrders();
  private readonly money = (amount: number): string => formatMoney(amount, this.currency);
  private readonly skipStatus: ReadonlySet<string>;
  /** Orders in a file without dates are replayed as of now, a millisecond apart. */
  private undatedAt = Date.now();

  constructor(files: readonly OrderFile[], options: HistoryOptions, warn: Warn) {
    this.currency = chooseCurrency(files, options.currency);
    const timesOf = timesReader(files, options);
    this.skipStatus = new Set(options.skipStatus?.map(plainStatus));
    this.readers = files.map((file) => fileReader(file, this.currency, options.decimal, warn));
    for (const group of groupCopies(this.readers.map((each) => this.copiesIn(each, timesOf)))) this.add(group);
    this.orders.sort((a, b) => a.at - b.at || a.id.length - b.id.length || compareText(a.id, b.id));
    this.odd.note(this.orders, this.doubts, this.money);
    this.doubts.warnings().forEach(warn);

    // A report of nothing would hide that a column was taken for the wrong thing.
    const fault = this.orders.length === 0 && this.skips.list().find(isUnreadable);
    if (fault)
      throw new UnreadableFile(`No order could be read. ${describeSkipped(fault)}`, 'columns', 'See --column.');
  }

  private copiesIn(reader: FileReader, timesOf: ReturnType<typeof timesReader>): OrderCopy[] {
    const { file } = reader;
    this.skip('no_order', { reader }, file.items.of(file.withoutOrder));
    for (const reason of ['no_order', 'part_of_item', 'no_sale'] as const)
      for (const line of file.passedOver[reason]) this.skips.addRepeat(reason, file.name, line);
    const numbers = new Set<string>();
    return file.orders.map((rows) => {
      const times = timesOf(file, rows);
      const copy = { reader, rows, at: times.length > 0 ? Math.min(...times) : undefined };
      if (numbers.has(rows.number) && !file.cell(rows, 'id'))
        this.doubts.add('sharedNumber', () => describeOrder(copy));
      numbers.add(rows.number);
      if (file.columns.format === TABLE && Math.max(...times) - Math.min(...times) >= DAY_MS)
        this.doubts.add('daysApart', () => describeOrder(copy));
      return copy;
    });
  }

  private add(group: readonly OrderCopy[]): void {
    const copies = group.length > 1 ? this.withoutRepeats(group) : group;
    const times = copies.flatMap(({ reader, at }) =>
      reader.file.columns.at.date === undefined ? this.undatedAt++ : (at ?? []),
    );
    const reason =
      copies.map((copy) => this.reasonToSkip(copy)).find(Boolean) ?? (times.length === 0 && 'unreadable_date');
    if (reason) return copies.forEach((copy) => this.skip(reason, copy, itemsOf(copy)));

    const kept = copies.map((copy) => {
      const items = this.readableItems(copy);
      return { copy, items, part: toPart(copy, items) };
    });
    const parts = kept.map(({ part }) => part);
    const [lines, subtotal] = [sumBy(parts, (part) => part.lines), subtotalOf(parts)];
    if (lines > MAX_LINES || subtotal > MAX_AMOUNT)
      return kept.forEach(({ copy, items }) => this.skip('beyond_cart_limits', copy, items));
    const [first, ...others] = parts;
    if (!first || lines === 0) return;
    this.orders.push({ id: first.rows.number, at: Math.min(...times), parts: [first, ...others] });
    for (const { part, items } of kept) this.noteDoubts(part, items, subtotal);
  }

  private withoutRepeats(group: readonly OrderCopy[]): OrderCopy[] {
    const current = currentCopies(group);
    const repeats = group.filter((copy) => !current.includes(copy));
    for (const copy of repeats) {
      for (const { line } of itemsOf(copy)) this.skips.addRepeat('duplicate_order', copy.reader.file.name, line);
    }
    const content = (copy: OrderCopy): string => {
      const { reader, rows } = copy;
      const items = itemsOf(copy).map(
        (item) => `${item.product.sku} ${reader.items.unitsOf(item)} ${reader.items.subtotal(item)}`,
      );
      return JSON.stringify([items.sort(), this.reasonToSkip(copy), reader.orderAmounts.shipping(rows)]);
    };
    const example = (): string => current.slice(-1).map(describeOrder).join();
    if (repeats.some((copy) => !current.map(content).includes(content(copy)))) this.doubts.add('edited', example);
    if (current.length > 1) this.doubts.add('joined', example);
    return current;
  }

  private reasonToSkip({ reader: { file }, rows }: OrderCopy): SkipReason | undefined {
    const [status, mark] = [file.cell(rows, 'status'), file.cell(rows, 'cancelled')];
    const isMarked = !isBlank(mark) && !isNo(mark);
    if (isMarked || isCancelled(status) || file.columns.format.cancellation?.test(rows.number)) return 'cancelled';
    if (this.skipStatus.has(plainStatus(status))) return 'skipped_status';
    return isInCurrency(file, rows, this.currency) ? undefined : 'other_currency';
  }

  private readableItems(copy: OrderCopy): ItemRow[] {
    return itemsOf(copy).filter((item) => {
      const outcome = copy.reader.items.subtotal(item);
      if (typeof outcome === 'string') this.skip(outcome, copy, [item]);
      return typeof outcome === 'number';
    });
  }

  private noteDoubts(part: OrderPart, items: readonly ItemRow[], subtotal: number): void {
    const { reader, rows } = part;
    const { doubts, money } = this;
    const on = (line: number) => (): string => `line ${line} of ${reader.file.name}`;
    let tips = 0;
    for (const item of items) {
      if (reader.items.isRounded(item)) doubts.add('rounded', on(item.line));
      if (reader.items.isFractional(item)) doubts.add('measured', on(item.line));
      if (!item.product.isGuessed) continue;
      doubts.add('undiscounted', () => `${quoted(item.product.name ?? item.product.sku)} on ${on(item.line)()}`);
      tips += reader.items.subtotal(item) as number;
    }
    if (reader.orderAmounts.isShippingRounded(rows)) doubts.add('rounded', on(rows.line));
    if (part.shipping === undefined) doubts.add('shipping', () => describeOrder(part));
    if (part.discount === undefined) doubts.add('discount', () => describeOrder(part));
    const theirs =
      reader.orderAmounts.otherSubtotal(rows, subtotal, tips) ?? reader.orderAmounts.farTotal(rows, subtotal);
    const gap = (said: number): string => `they come to ${money(subtotal)}, and the file says ${money(said)}`;
    if (theirs !== undefined) doubts.add('subtotal', () => `${describeOrder(part)} ${gap(theirs)}`);
  }

  private skip(reason: SkipReason, copy: Partial<OrderCopy> & { reader: FileReader }, items: readonly ItemRow[]): void {
    const { reader, rows, at } = copy;
    for (const item of items) {
      this.skips.add(reason, reader.file.name, item.line, reason === 'other_currency' ? 0n : reader.items.worth(item));
      if (rows) this.odd.addSkipped(reader, rows, item, at);
    }
  }
}

function toPart({ reader, rows }: OrderCopy, items: readonly ItemRow[]): OrderPart {
  const subtotal = sumBy(items, (item) => Number(reader.items.subtotal(item)));
  const [shipping, discount] = [reader.orderAmounts.shipping(rows), reader.orderAmounts.discount(rows)];
  return { reader, rows, lines: items.length, subtotal, shipping, discount };
}
