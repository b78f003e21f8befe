/*
 * In a quiet shop a batch is one order, and its days' rows, totals and promotions' lists would be a dozen writes. They
 * wait in one small item instead, which is written with the order's mark. When that is full, about twenty orders are
 * flushed at the price of one. Readers add what is waiting, so no figure is later for it.
 *
 * Version 0.2.0 does not read the buffer. So the sweeper opens it only a day after an upgrade.
 */
import { compareText } from '../../base/compare.ts';
import { DAY_MS } from '../../base/time.ts';
import { itemKind, numberIn } from '../../platform/table/items.ts';
import { pack, unpack } from '../../platform/table/packing.ts';
import { mapAtMost } from '../../platform/table/map-at-most.ts';
import type { Sorted } from '../../platform/table/ranges.ts';
import { bytesOf } from '../../platform/table/size-limits.ts';
import { unchanged, type Item, type Range, type Table, type Write } from '../../platform/table/table.ts';
import { PUTS_AT_ONCE, spanPages, type ListEntry } from './pages.ts';
import { MAX_ADDITIONS } from './tallies.ts';
import { combined, fromTexts, reportWrites, toTexts, type Addition } from './tally.ts';

/** What one write unit pays for. */
const MAX_BYTES = 1_024;

interface Label {
  readonly flushes: number;
  /** When the sweeper flushes it next, full or not, in milliseconds since 1970. */
  readonly dueAt: number;
}

export interface Waiting {
  /** To days and totals. A counter never waits, since it may get a limit at any moment. */
  readonly additions: readonly Addition[];
  readonly entries: readonly ListEntry[];
}

const NOTHING: Waiting = { additions: [], entries: [] };
const BUFFER = itemKind<Label, void>({ type: 'buffer', key: () => ({ pk: 'REPORTS', sk: 'BUFFER' }) });

/** The buffer as it was read. Its writes are conditional on that. */
export class ReportBuffer {
  private constructor(
    private readonly table: Table,
    private readonly label: Label = { flushes: 0, dueAt: 0 },
    private readonly turn?: number,
    readonly waiting = NOTHING,
  ) {}

  static async read(table: Table, reads: Pick<Table, 'getAll'> = table): Promise<ReportBuffer> {
    const [item] = await reads.getAll([BUFFER.key()]);
    if (!item) return new ReportBuffer(table);
    const label = BUFFER.read(item);
    const { additions, entries } = unpack<Waiting>([item]);
    return new ReportBuffer(table, label, numberIn(item, 'turn'), { additions: fromTexts(additions), entries });
  }

  get isOpen(): boolean {
    return this.label.flushes > 0;
  }

  /** The write that adds these, after a flush if they need the room. Undefined if they must go straight to their places. */
  async adding(more: Waiting): Promise<Write | undefined> {
    const { additions, entries } = this.waiting;
    const beside = this.holding({
      additions: combined([...additions, ...more.additions]),
      entries: [...entries, ...more.entries],
    });
    return beside ?? (this.holding(more) && (await this.flush())?.holding(more));
  }

  async sweep(now: Date): Promise<void> {
    const dueAt = now.getTime() + DAY_MS;
    if (this.turn === undefined) await this.table.transact([this.put({ flushes: 0, dueAt }, NOTHING)]);
    else if (now.getTime() >= this.label.dueAt) await this.flush(dueAt);
  }

  /** What waits for the rows of this range, as items of those rows. */
  async *rows({
    index,
    pk,
    between: [first, last],
  }: Range & Required<Pick<Range, 'between'>>): AsyncGenerator<Sorted<Item>> {
    const items = reportWrites(this.waiting.additions, 0).map(({ update, set, add }): Item => {
      return { ...set, ...add, ...update, waitsFor: this.label.flushes + 1 };
    });
    for (const item of items.sort((a, b) => compareText(a.sk, b.sk))) {
      if (item[`${index ?? ''}pk`] === pk && item.sk >= first && item.sk <= last) yield { key: item.sk, value: item };
    }
  }

  /** Undefined if another has changed the buffer first. */
  private async flush(dueAt = this.label.dueAt): Promise<ReportBuffer | undefined> {
    const label = { flushes: this.label.flushes + 1, dueAt };
    await mapAtMost(PUTS_AT_ONCE, spanPages(this.waiting.entries), (page) => this.table.put(page));
    const rows = reportWrites(this.waiting.additions, 0).map((row) => ({
      ...row,
      set: { ...row.set, flushed: label.flushes },
    }));
    const failed = await this.table.transact([this.put(label, NOTHING), ...rows]);
    return failed.length === 0 ? new ReportBuffer(this.table, label, this.nextTurn) : undefined;
  }

  private holding(waiting: Waiting): Write | undefined {
    const write = this.put(this.label, waiting);
    return bytesOf(write.put) <= MAX_BYTES && waiting.additions.length <= MAX_ADDITIONS ? write : undefined;
  }

  private put(label: Label, { additions, entries }: Waiting): Write & { put: Item } {
    const [bytes = ''] = pack({ additions: toTexts(additions), entries }, Number.MAX_SAFE_INTEGER);
    return { put: BUFFER.item(undefined, label, { turn: this.nextTurn, bytes }), when: [unchanged('turn', this.turn)] };
  }

  private get nextTurn(): number {
    return (this.turn ?? 0) + 1;
  }
}

/** A row's items without what was waiting when the buffer was read, if that has been flushed to them since. */
export function countedOnce(items: readonly Item[]): Item[] {
  const flushed = Math.max(...items.map((item) => numberIn(item, 'flushed') ?? 0));
  return items.filter((item) => (numberIn(item, 'waitsFor') ?? Infinity) > flushed);
}
