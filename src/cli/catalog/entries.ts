import type { CatalogContent } from '../../engine/promotions/catalog-schema.ts';
import { DEFINITION_KINDS } from '../../engine/promotions/definition-kinds.ts';
import type { Client } from '../../sdk/client/client.ts';
import type { WriteOptions } from '../../sdk/client/options.ts';

/** One thing of a catalog. Its `name` is as in "promotion summer". The settings have no id. */
export interface Entry {
  readonly name: string;
  readonly kind: string;
  readonly id?: string | undefined;
  readonly value: object;
}

/** What the client has for each kind that is kept by id and version, under the kind's name with an "s". */
interface Methods {
  list(): Promise<{ items: { id: string; version: number; [field: string]: unknown }[] }>;
  put(id: string, value: object, options: WriteOptions): Promise<unknown>;
  delete(id: string, options: WriteOptions): Promise<unknown>;
}

export const methodsOf = (client: Client, kind: string): Methods => Reflect.get(client, `${kind}s`);
export const nameOf = (kind: string, id?: string): string => (id === undefined ? kind : `${kind} ${id}`);

/** By name, in an order in which they can be made: a coupon needs its promotion, and a date its time zone. */
export function entriesOf({ settings, definitions = [], promotions, coupons }: CatalogContent): Map<string, Entry> {
  const entry = (kind: string, id: string | undefined, value: unknown) =>
    [nameOf(kind, id), { name: nameOf(kind, id), kind, id, value: Object(value) }] as const;
  return new Map([
    ...(settings ? [entry('settings', undefined, settings)] : []),
    ...definitions.map(({ of, id, content }) => entry(of, id, content)),
    ...Array.from(promotions, ([id, promotion]) => entry('promotion', id, promotion)),
    ...coupons.map((coupon) => entry('coupon', coupon.code, coupon)),
  ]);
}

/** As a file has them. */
export function sectionsOf(entries: readonly Entry[]): object {
  const of = (kind: string): Entry[] => entries.filter((entry) => entry.kind === kind);
  const byId = (kind: string): object => Object.fromEntries(of(kind).map(({ id, value }) => [id, value]));
  const used = DEFINITION_KINDS.filter(({ name }) => of(name).length > 0);
  return {
    settings: of('settings')[0]?.value,
    ...Object.fromEntries(used.map(({ name }) => [`${name}s`, byId(name)])),
    promotions: byId('promotion'),
    coupons: of('coupon').length > 0 ? of('coupon').map(({ value }) => value) : undefined,
  };
}

type FieldChange = { readonly path: string; readonly from?: unknown; readonly to?: unknown };

export interface Change {
  /** `keep` is an entry that the new catalog lacks, and that nobody asked to archive. */
  readonly action: 'add' | 'change' | 'archive' | 'keep';
  readonly kind: string;
  /** A promotion's id or a coupon's code. */
  readonly id?: string;
  readonly fields?: readonly FieldChange[];
}

const MARKS = { add: '+', change: '~', archive: '-', keep: '?' };
const KEPT = ' (not in the file; it stays, unless you pass --archive)';
const LONGEST_VALUE = 200;

type Entries = ReadonlyMap<string, Entry>;

/** In an order in which they can be made. */
export function changesBetween(before: Entries, after: Entries, archive: boolean): Change[] {
  const missing = [...before.values()].filter(({ name }) => !after.has(name));
  // A campaign can go only after the promotions that name it.
  missing.sort((a, b) => +(b.kind === 'promotion') - +(a.kind === 'promotion'));
  return [
    ...[...after.values()].flatMap(({ name, kind, id, value }) => change(kind, id, before.get(name)?.value, value)),
    ...missing.map(({ kind, id }): Change => ({ action: archive ? 'archive' : 'keep', kind, id })),
  ];
}

export function describeChanges(changes: readonly Change[]): string[] {
  const show = (value: unknown): string => {
    const text = JSON.stringify(value) ?? '(none)';
    return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
  };
  const lines = changes.flatMap(({ action, kind, id, fields = [] }) => [
    `${MARKS[action]} ${nameOf(kind, id)}${action === 'keep' ? KEPT : ''}`,
    ...fields.map(({ path, from, to }) => `    ${path}: ${show(from)} -> ${show(to)}`),
  ]);
  return lines.length > 0 ? lines : ['No changes.'];
}

export function fieldChanges(from: unknown, to: unknown, path = ''): FieldChange[] {
  const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null;
  const lengthOf = (value: object): number | undefined => (Array.isArray(value) ? value.length : undefined);
  if (!isNested(from) || !isNested(to) || lengthOf(from) !== lengthOf(to))
    return from === to ? [] : [{ path, from, to }];
  const isList = Array.isArray(from);
  const [before, after] = [new Map(Object.entries(from)), new Map(Object.entries(to))];
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((key) =>
    fieldChanges(before.get(key), after.get(key), isList ? `${path}[${key}]` : `${path}${path && '.'}${key}`),
  );
}

function change(kind: Change['kind'], id: string | undefined, from: object | undefined, to: object): Change[] {
  if (!from) return [{ action: 'add', kind, id }];
  const fields = fieldChanges(from, to);
  return fields.length > 0 ? [{ action: 'change', kind, id, fields }] : [];
}
