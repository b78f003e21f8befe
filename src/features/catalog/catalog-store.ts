import type { Page } from '../../base/paging.ts';
import type { CatalogChange, CatalogEntry, PromotionRecord } from '../../engine/promotions/catalog.ts';
import { numberIn } from '../../platform/table/items.ts';
import { putNew, type Range, type Table } from '../../platform/table/table.ts';
import type { AuditEntry } from '../audit/answers.ts';
import { auditItem } from '../audit/audit-log.ts';
import { renewStamp, stampReader } from './edit-stamps.ts';
import { CATALOG, CHANGE, CHANGES, ENTRIES, HISTORY, idOf, isKnown, type AuthoredRecord } from './items.ts';
import { fitted, restore } from './overflow.ts';
import { readSnapshot, writeSnapshot, type CatalogEntries } from './snapshot.ts';
import { defaultSettings } from '../../engine/promotions/default-settings.ts';
import type { Settings } from '../../engine/promotions/settings.ts';

const HIGHEST_VERSION = 999_999_999_999;
const LOG_PAGE = 1_000;

/** Less for the SDK to take apart, which is most of the time that a large catalog takes to load. */
const ONLY_DATA = ['data', 'format'];

const isLive = (entry: CatalogEntry): boolean => entry.kind === 'settings' || !entry.record.archived;

/** Settings and promotions, with a numbered log of their changes. */
export class CatalogStore {
  /** Changes with every edit of the catalog or of a coupon, and can be read at any rate. */
  readonly stamp: () => Promise<string>;

  constructor(private readonly table: Table) {
    this.stamp = stampReader(table);
  }

  /**
   * The current entries, of which archived promotions are sure to be among them only if `complete`. They are a true
   * picture once the changes after `since` have been applied.
   */
  async load({ complete = false } = {}): Promise<CatalogEntries> {
    return (complete ? undefined : await readSnapshot(this.table)) ?? this.loadEach();
  }

  /** Brings the snapshot that `load` reads up to date. */
  async saveSnapshot(): Promise<void> {
    const saved = await readSnapshot(this.table);
    const { since, entries } = saved ?? (await this.loadEach());
    const changes = await this.changesAfter(since);
    if (changes.length === 0 && (saved || since === 0)) return;
    const all = [...entries, ...changes.map(({ entry }) => entry)].filter(isKnown);
    const current = new Map(all.map((entry) => [ENTRIES[entry.kind].key(idOf(entry)).sk, entry]));
    await writeSnapshot(this.table, {
      since: changes.at(-1)?.version ?? since,
      entries: [...current.values()].filter(isLive),
    });
  }

  /** In order. Includes every change that was stored before the call. */
  async changesAfter(version: number): Promise<CatalogChange[]> {
    const range: Range = { pk: CHANGES, between: [CHANGE.key(version + 1).sk, CHANGE.key(HIGHEST_VERSION).sk] };
    const { items } = await this.table.query(range, CHANGE.read);
    await restore(
      this.table,
      items.map(({ entry }) => entry),
    );
    return items;
  }

  /** Stores the change whole. False, with nothing stored, if its version is taken. */
  async append(change: CatalogChange, audit?: AuditEntry): Promise<boolean> {
    const entry = await fitted(this.table, change.entry);
    const copies = [ENTRIES[entry.kind].item(idOf(entry), entry, { version: change.version })];
    if (entry.kind === 'promotion') copies.push(HISTORY.item(entry.record, { ...entry.record, updatedBy: audit?.by }));
    if (audit) copies.push(auditItem(audit));
    const failed = await this.table.transact([
      putNew(CHANGE.item(change.version, { ...change, entry })),
      ...copies.map((copy) => ({ put: copy })),
    ]);
    return failed.length === 0;
  }

  /** Call it before an edit is answered. */
  renewStamp(): Promise<void> {
    return renewStamp(this.table);
  }

  /** Newest first. */
  async history(id: string, query: { limit: number; before?: number | undefined }): Promise<Page<AuthoredRecord>> {
    const last = HISTORY.key({ id, version: Math.min(query.before ?? Infinity, HIGHEST_VERSION) - 1 });
    const range: Range = { pk: last.pk, between: [HISTORY.key({ id, version: 0 }).sk, last.sk], descending: true };
    const page = await this.table.query(range, HISTORY.read, query.limit);
    await restore(this.table, page.items);
    return page;
  }

  async recordAt(id: string, version: number): Promise<PromotionRecord | undefined> {
    const record = await HISTORY.get(this.table, { id, version });
    if (record) await restore(this.table, [record]);
    return record;
  }

  /** The settings at this version of the catalog. */
  async settingsAt(catalogVersion: number): Promise<Settings> {
    const current = await this.table.get(ENTRIES.settings.key(''));
    if (!current) return defaultSettings();
    const entry = ENTRIES.settings.read(current);
    if (entry.kind === 'settings' && (numberIn(current, 'version') ?? Infinity) <= catalogVersion)
      return entry.settings;
    // They have changed since, or format 1 did not note when. No index finds the former ones, so the log is read.
    for (let last = catalogVersion; last > 0; last -= LOG_PAGE) {
      const between = [CHANGE.key(Math.max(last - LOG_PAGE + 1, 1)).sk, CHANGE.key(last).sk] as const;
      const { items } = await this.table.query({ pk: CHANGES, between, only: ONLY_DATA }, CHANGE.read);
      const found = items.findLast(({ entry }) => entry.kind === 'settings')?.entry;
      if (found?.kind === 'settings') return found.settings;
    }
    return defaultSettings();
  }

  private async loadEach(): Promise<CatalogEntries> {
    const newest = await this.table.query({ pk: CHANGES, descending: true }, CHANGE.read, 1);
    const [last] = newest.items;
    if (!last) return { since: 0, entries: [] };
    // Every kind of entry is read alike.
    const { items } = await this.table.query({ pk: CATALOG, only: ONLY_DATA }, (item) =>
      ENTRIES.promotion.read({ ...item, type: 'promotion' }),
    );
    await restore(this.table, [...items, last.entry]);
    // A query can see one item of a transaction before another, so the last change is applied again.
    return { since: last.version, entries: [...items, last.entry] };
  }
}
