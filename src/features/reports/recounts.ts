import type { Item, Table } from '../../platform/table/table.ts';
import { ORDER } from '../orders/items.ts';
import { orderKey } from '../orders/keys.ts';
import type { Frozen, FrozenOrder, OrderHead } from '../orders/stored-order.ts';
import { additionsOf, additionsOfEmptyMarks, countsTheSame, emptyMarkKeys, markOf, nextCounted } from './marks.ts';
import { ownMarkKey, type Mark, type Start } from './marks.ts';
import type { OrderContents } from './order-contents.ts';
import { combined, reversed, type Addition } from './tally.ts';
import { netSalesOf } from './net-sales.ts';

/** What it takes to bring the reports up to date with one order. */
export interface Recount extends FrozenOrder {
  /** The mark as it was read. */
  readonly stored: Item | undefined;
  readonly from: Start;
  readonly to: Mark;
  /** In an order that is always the same. The first `done` have been made. */
  readonly additions: readonly Addition[];
  readonly done: number;
}

export interface Counting {
  /** Orders from before revenue was reported then count in it too. */
  readonly isReplay: boolean;
  /** The stream is being followed, so sums may wait in tallies, which it will bring, or in the buffer. */
  readonly mayDefer?: boolean;
  readonly contents: OrderContents;
  /** Where the marks are read, if not straight from the table. */
  readonly marks?: Pick<Table, 'getAll'>;
}

type Marked = Pick<Recount, 'head' | 'stored'> & { readonly mark: Mark | undefined };

/** Reads the orders' marks and contents, a batch at a time, and works out what has yet to be counted. */
export async function readRecounts(
  table: Table,
  heads: readonly OrderHead[],
  { isReplay: isRebuild, contents, marks = table }: Counting,
): Promise<Recount[]> {
  const items = await marks.getAll(heads.map(({ orderId }) => ownMarkKey(orderId)));
  const marked = heads.map((head, position) => ({ head, stored: items[position], mark: markOf(items[position]) }));
  const due = marked.filter(
    ({ head, mark }) =>
      !mark || mark.unfinished || isRebuild || !countsTheSame(mark.counted, nextCounted(head, mark.counted, false)),
  );
  const current = await withCurrentHeads(table, due);
  await contents.load(
    current.flatMap(({ head, mark }) =>
      [head, mark?.counted, mark?.unfinished?.from.counted].flatMap((state) =>
        state ? { ...head, attempt: state.attempt } : [],
      ),
    ),
  );
  const firstOf = (head: OrderHead): string => contents.at(head.attempt).replaced?.[0] ?? head.attempt;
  const seenBefore = current.filter(({ stored }) => stored);
  await contents.load(seenBefore.map(({ head }) => ({ ...head, attempt: firstOf(head) })));

  const keys = seenBefore.flatMap(({ head }) => emptyMarkKeys(head.orderId, contents.at(firstOf(head))));
  const emptyMarks = new Map<string, string[]>();
  for (const item of await table.getAll(keys)) {
    if (item) emptyMarks.set(item.pk, [...(emptyMarks.get(item.pk) ?? []), item.sk]);
  }

  const netSales = await Promise.all(
    current.map(({ head }) => netSalesOf(table, { head, frozen: contents.at(head.attempt) })),
  );

  return current.flatMap(({ head, stored, mark }, position) => {
    const { orderId, currency } = head;
    const found = emptyMarks.get(orderKey(orderId).pk) ?? [];
    const unabsorbed = mark
      ? found.filter((name) => !mark.absorbed.includes(name))
      : [...(stored ? [stored.sk] : []), ...found];
    const from = mark?.unfinished?.from ?? { counted: mark?.counted, emptyMarks: unabsorbed };
    const next = nextCounted(head, mark?.counted, isRebuild);
    const counted = mark?.unfinished
      ? mark.counted
      : next.revision > head.revision
        ? next
        : { ...next, netSales: netSales[position] };
    const isSame = mark && countsTheSame(mark.counted, counted) && mark.counted.netSales === counted.netSales;
    if (isSame && !mark.unfinished && unabsorbed.length === 0) return [];

    const frozenAt = (attempt: string): Frozen => contents.at(attempt);
    const held = [
      ...additionsOf(from.counted, currency, frozenAt),
      ...(stored ? additionsOfEmptyMarks(from.emptyMarks, frozenAt(firstOf(head)), currency) : []),
    ];
    const absorbed = mark?.unfinished ? mark.absorbed : found;
    const additions = combined([...additionsOf(counted, currency, frozenAt), ...reversed(held)]);
    const done = mark?.unfinished?.done ?? 0;
    return { head, frozen: frozenAt(head.attempt), stored, from, to: { counted, absorbed }, additions, done };
  });
}

/** An empty mark names no revision, so an old record could undo what the first release has counted since. */
async function withCurrentHeads(table: Table, marked: readonly Marked[]): Promise<Marked[]> {
  const isOld = ({ stored, mark }: Marked): boolean => stored !== undefined && !mark;
  const heads = await ORDER.getAll(
    table,
    marked.filter(isOld).map(({ head }) => head.orderId),
  );
  const byId = new Map(heads.map((head) => [head.orderId, head]));
  return marked.map((each) => ({ ...each, head: byId.get(each.head.orderId) ?? each.head }));
}
