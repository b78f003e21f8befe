/* An order can be many times the size of an item, so what is frozen is compressed and cut into parts. */
import { indexAttributes, itemKind } from '../../platform/table/items.ts';
import { onceVisible } from '../../platform/table/once-visible.ts';
import { pack, unpack } from '../../platform/table/packing.ts';
import type { Item, Range, Table, Write } from '../../platform/table/table.ts';
import { AMENDMENTS, ORDER, readNumbered } from './items.ts';
import type { Frozen, FrozenOrder, OrderHead } from './stored-order.ts';

const PART_BYTES = 200_000;
const UPLOADS_A_SWEEP = 100;
const UPLOAD_LIST = 'UPLOADS';

export type Attempt = Pick<OrderHead, 'orderId' | 'attempt'>;

/** Says whose parts these are, and how many there are. */
type Label = Attempt & { readonly parts: number };
type PartId = readonly [attempt: string, number: number];

// A part is read only by way of its order, whose format stands for it.
const PART = itemKind<Label, PartId>({
  type: 'part',
  // A partition each, since one takes only 1 MB of writes a second.
  key: ([attempt, number]) => ({ pk: `PART#${attempt}#${number}`, sk: 'PART' }),
  formats: { 1: true },
});

const UPLOAD = itemKind<Label>({
  type: 'upload',
  key: (attempt) => ({ pk: `UPLOAD#${attempt}`, sk: 'UPLOAD' }),
  formats: { 1: true },
});

/**
 * Gives the writes that the order's transaction must include. One part goes with it. More could overfill it, so they
 * are written now, after a note by which `discardUnfinished` finds them if the order never comes.
 */
export async function writeParts(
  table: Table,
  { orderId, attempt, changedAt }: OrderHead,
  frozen: Frozen,
): Promise<Write[]> {
  const items = itemsOf({ orderId, attempt }, frozen);
  if (items.length === 1) return items.map((put) => ({ put }));
  const listed = indexAttributes('gsi2', { pk: UPLOAD_LIST, sk: changedAt });
  await table.put(UPLOAD.item(attempt, { orderId, attempt, parts: items.length }, listed));
  await Promise.all(items.map((item) => table.put(item)));
  return [];
}

/** For an erasure, which alone changes what is frozen. */
export async function rewriteParts(table: Table, attempt: Attempt, frozen: Frozen): Promise<void> {
  const items = itemsOf(attempt, frozen);
  const surplus = idsOf(PART.read(await firstPart(table, attempt))).slice(items.length);
  await table.transact([...items.map((put) => ({ put })), ...surplus.map((id) => ({ delete: PART.key(id) }))]);
}

export async function readFrozen(table: Table, attempt: Attempt): Promise<Frozen> {
  return assemble(table, await firstPart(table, attempt));
}

/** By attempt. */
export async function readAllFrozen(table: Table, attempts: readonly Attempt[]): Promise<Map<string, Frozen>> {
  const firsts = await table.getAll(attempts.map(({ attempt }) => PART.key([attempt, 0])));
  const read = async (each: Attempt, position: number) =>
    [each.attempt, await assemble(table, firsts[position] ?? (await firstPart(table, each)))] as const;
  return new Map(await Promise.all(attempts.map(read)));
}

/** All the attempts that the order's present one follows. */
export async function replacedBy(table: Table, { head, frozen }: FrozenOrder): Promise<string[]> {
  const pages = await readNumbered(table, AMENDMENTS, [head.orderId, head.amendmentPages ?? 0]);
  return [...pages, frozen].flatMap(({ replaced = [] }) => replaced);
}

export async function discardUnfinished(table: Table, before: Date): Promise<void> {
  const old: Range = { index: 'gsi2', pk: UPLOAD_LIST, between: ['0', before.toISOString()] };
  for (const label of (await table.query(old, UPLOAD.read, UPLOADS_A_SWEEP)).items) {
    if (!(await wasStored(table, label))) await Promise.all(idsOf(label).map((id) => table.delete(PART.key(id))));
    await table.delete(UPLOAD.key(label.attempt));
  }
}

function firstPart(table: Table, { orderId, attempt }: Attempt): Promise<Item> {
  return onceVisible(`The content of order ${orderId}`, () => table.get(PART.key([attempt, 0])));
}

async function assemble(table: Table, first: Item): Promise<Frozen> {
  const label = PART.read(first);
  const parts = [first, ...(await table.getAll(idsOf(label).slice(1).map(PART.key)))];
  if (!parts.every((part) => part !== undefined)) throw new Error(`A part of order ${label.orderId} is missing`);
  return unpack(parts);
}

/** One that has since been replaced counts too: the reports may have yet to take it off. */
async function wasStored(table: Table, { orderId, attempt }: Attempt): Promise<boolean> {
  const head = await ORDER.get(table, orderId);
  if (!head) return false;
  return (
    head.attempt === attempt ||
    (await replacedBy(table, { head, frozen: await readFrozen(table, head) })).includes(attempt)
  );
}

function itemsOf({ orderId, attempt }: Attempt, frozen: Frozen): Item[] {
  const pieces = pack(frozen, PART_BYTES);
  return pieces.map((bytes, number) =>
    PART.item([attempt, number], { orderId, attempt, parts: pieces.length }, { bytes }),
  );
}

function idsOf({ attempt, parts }: Label): PartId[] {
  return Array.from({ length: parts }, (_, number) => [attempt, number]);
}
