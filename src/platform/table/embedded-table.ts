import type { Page } from '../../base/paging.ts';
import { assertInTime } from '../deadline.ts';
import { assertWithinLimits } from './size-limits.ts';
import { SortedPartitions } from './sorted-partitions.ts';
import { keyOf, nameOf, Table, wholeNumber, type Condition, type Item, type Key, type Range } from './table.ts';
import type { Cancellation, Update, Value, Write } from './table.ts';

/** One item's change, as DynamoDB's stream would have it. */
export interface Change {
  readonly key: Key;
  readonly before: Item | undefined;
  readonly after: Item | undefined;
}

export interface EmbeddedOptions {
  readonly items?: Iterable<Item>;
  /** The feed of changes. It is told of each write's changes together, and the write is answered after it. */
  readonly onChange?: (changes: readonly Change[]) => void | Promise<void>;
}

/** The table in this process's memory. Its indexes never lag, and its transactions never conflict. */
export class EmbeddedTable extends Table {
  private readonly byKey = new Map<string, Item>();
  private readonly sorted = {
    table: new SortedPartitions('pk', 'sk'),
    gsi1: new SortedPartitions('gsi1pk', 'gsi1sk'),
    gsi2: new SortedPartitions('gsi2pk', 'gsi2sk'),
  };
  private readonly onChange: EmbeddedOptions['onChange'];

  constructor({ items = [], onChange }: EmbeddedOptions = {}) {
    super();
    this.onChange = onChange;
    for (const item of items) this.apply({ key: item, before: this.stored(item), after: item });
  }

  items(): Item[] {
    return [...this.byKey.values()];
  }

  async get(key: Key): Promise<Item | undefined> {
    assertInTime();
    return this.stored(key);
  }

  async getAll(keys: readonly Key[]): Promise<(Item | undefined)[]> {
    assertInTime();
    return keys.map((key) => this.stored(key));
  }

  async query<T>(range: Range, read: (item: Item) => T, limit = Infinity): Promise<Page<T>> {
    assertInTime();
    const { items, more } = this.sorted[range.index ?? 'table'].slice(range, limit);
    const { only } = range;
    const project = (item: Item): Item =>
      only ? (Object.fromEntries(Object.entries(item).filter(([name]) => only.includes(name))) as Item) : item;
    return { items: items.map((item) => read(project(item))), more };
  }

  async put(item: Item): Promise<Item | undefined> {
    const before = this.stored(item);
    await this.write([{ put: item }]);
    return before;
  }

  async delete(key: Key): Promise<void> {
    await this.write([{ delete: key }]);
  }

  tryTransact(writes: readonly Write[]): Promise<Cancellation> {
    return this.write(writes);
  }

  /** It changes the items before it awaits anything, so no other write comes between a caller's read and this. */
  private async write(writes: readonly Write[]): Promise<Cancellation> {
    assertInTime();
    const changes = writes.map((write) => this.changeBy(write));
    assertWithinLimits(changes);
    const failed = writes.flatMap((write, position) =>
      (write.when ?? []).every((condition) => holds(condition, this.stored(keyOf(write)))) ? [] : [position],
    );
    if (failed.length > 0) return { failed, busy: [] };
    const made = changes.filter(({ before, after }) => before !== after);
    for (const change of made) this.apply(change);
    if (made.length > 0) await this.onChange?.(made);
    return { failed: [], busy: [] };
  }

  private stored(key: Key): Item | undefined {
    return this.byKey.get(nameOf(key));
  }

  private changeBy(write: Write): Change {
    const { pk, sk } = keyOf(write);
    const key = { pk, sk };
    const before = this.stored(key);
    if ('put' in write) return { key, before, after: asRead(write.put) };
    if ('update' in write) return { key, before, after: updated(before ?? key, write) };
    return { key, before, after: 'check' in write ? before : undefined };
  }

  private apply({ key, before, after }: Change): void {
    if (after) this.byKey.set(nameOf(key), after);
    else this.byKey.delete(nameOf(key));
    for (const partitions of Object.values(this.sorted)) partitions.replace(before, after);
  }
}

function asRead(item: Item): Item {
  const copy: Record<string, Value> = { ...item };
  for (const [name, value] of Object.entries(copy)) if (typeof value === 'bigint') copy[name] = wholeNumber(value);
  return copy as Item;
}

function updated(item: Item, { set, add = {} }: Update): Item {
  const sums = Object.entries(add).map(([name, more]) => [name, BigInt((item[name] ?? 0) as number) + BigInt(more)]);
  return asRead({ ...item, ...set, ...Object.fromEntries(sums) });
}

function holds(condition: Condition, item: Item | undefined): boolean {
  if ('absent' in condition) return item?.[condition.absent] === undefined;
  if ('anyOf' in condition) return condition.anyOf.some((each) => holds(each, item));
  const { attribute, is, value } = condition;
  const stored = item?.[attribute];
  if (stored === undefined || typeof stored === 'object') return false;
  if ((typeof stored === 'string') !== (typeof value === 'string')) return false;
  return (is === '>=' || stored <= value) && (is === '<=' || stored >= value);
}
