/* The live catalog, compressed, for a function that starts. The first part also says where the others are. */
import type { CatalogEntry } from '../../engine/promotions/catalog.ts';
import { itemKind } from '../../platform/table/items.ts';
import { pack, unpack } from '../../platform/table/packing.ts';
import type { Table } from '../../platform/table/table.ts';
import { ENTRIES } from './items.ts';

/** The catalog's entries, as they were at least at version `since`. */
export interface CatalogEntries {
  readonly since: number;
  readonly entries: CatalogEntry[];
}

/** Four read units. Each part has a partition of its own, which can then serve 750 cold starts a second. */
const PART_BYTES = 16_000;

interface Label {
  readonly version: number;
  /** Snapshots take two slots in turn, so that one is not overwritten while it is the current one. */
  readonly slot: number;
  readonly parts: number;
}

const PART = itemKind<Label, { slot: number; part: number }>({
  type: 'snapshot',
  key: ({ slot, part }) => ({ pk: part === 0 ? 'SNAPSHOT' : `SNAPSHOT#${slot}#${part}`, sk: 'SNAPSHOT' }),
});
const FIRST = { slot: 0, part: 0 };

/** Undefined if there is none, or it has been overwritten meanwhile. */
export async function readSnapshot(table: Table): Promise<CatalogEntries | undefined> {
  // A query, as the rest of loading is, so that a test whose mock answers only queries goes on working.
  const [first] = (await table.query({ pk: PART.key(FIRST).pk }, (item) => item)).items;
  if (first?.type !== PART.type) return undefined;
  const { version, slot, parts } = PART.read(first);
  const keys = Array.from({ length: parts - 1 }, (_, index) => PART.key({ slot, part: index + 1 }));
  const rest = (await table.getAll(keys)).flatMap((item) => (item && item.data === first.data ? item : []));
  return rest.length === keys.length ? { since: version, entries: unpack([first, ...rest]) } : undefined;
}

export async function writeSnapshot(table: Table, { since: version, entries }: CatalogEntries): Promise<void> {
  const pieces = pack(entries, PART_BYTES);
  const slot = 1 - ((await PART.get(table, FIRST))?.slot ?? 1);
  // A release that would misread one entry must refuse them all.
  const format = entries.reduce((latest, entry) => Math.max(latest, ENTRIES[entry.kind].formatOf(entry)), 2);
  // The first part goes last, since it makes the others current.
  for (const [part, bytes] of [...pieces.entries()].reverse()) {
    await table.put(PART.item({ slot, part }, { version, slot, parts: pieces.length }, { format, bytes }));
  }
}
