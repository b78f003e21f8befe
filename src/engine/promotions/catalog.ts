import { compareText } from '../../base/compare.ts';
import type { Line } from '../pricing/basket.ts';
import { reachOf } from './benefits/index.ts';
import type { CatalogContent } from './catalog-schema.ts';
import { defaultSettings } from './default-settings.ts';
import type { DefinitionKind, DefinitionRecord } from './definitions.ts';
import type { LineIndex } from './line-index.ts';
import { CompiledPromotion, PromotionIndex } from './promotion-index.ts';
import type { PromotionTypes } from './promotion-types.ts';
import type { PromotionRecord } from './promotion.ts';
import { searchTermsOf } from './selector.ts';
import type { Settings } from './settings.ts';

export type { PromotionRecord };

/** The kind of a catalog's entry that stands for a stopped batch, whose name is its id. */
export const STOP = 'stop';

/** The shop's earlier time zones, and when each was replaced. */
export type FormerTimeZones = readonly { readonly timeZone: string; readonly until: string }[];

export type CatalogEntry =
  | { readonly kind: 'promotion'; readonly record: PromotionRecord }
  | { readonly kind: 'definition'; readonly of: string; readonly record: DefinitionRecord }
  | { readonly kind: 'settings'; readonly settings: Settings; readonly formerTimeZones?: FormerTimeZones };

/** Its name will do, so that pricing need not load its schema. */
type Kind<Content> = Partial<DefinitionKind<Content>> & { readonly name: string };

/** An edit. It takes the catalog from `version - 1` to `version`. */
export interface CatalogChange {
  readonly version: number;
  readonly entry: CatalogEntry;
}

/** A shop's settings and promotions at one version. It never changes: an edit makes a new one. */
export class Catalog {
  private readonly indexes: { cart?: PromotionIndex; product?: PromotionIndex } = {};
  private sorted: readonly PromotionRecord[] | undefined;

  private constructor(
    readonly promotionTypes: PromotionTypes,
    readonly version: number,
    readonly settings: Settings,
    readonly promotions: ReadonlyMap<string, PromotionRecord>,
    readonly formerTimeZones: FormerTimeZones,
    /** By kind and id, as in "campaign#summer", with those that were deleted. */
    readonly definitions: ReadonlyMap<string, DefinitionRecord>,
  ) {}

  static empty(promotionTypes: PromotionTypes): Catalog {
    return new Catalog(promotionTypes, 0, defaultSettings(), new Map(), [], new Map());
  }

  with(entries: readonly CatalogEntry[], version = this.version): Catalog {
    if (entries.length === 0 && version === this.version) return this;
    const promotions = new Map(this.promotions);
    const definitions = new Map(this.definitions);
    let { settings, formerTimeZones } = this;
    for (const entry of entries) {
      if (entry.kind === 'settings') ({ settings, formerTimeZones = [] } = entry);
      else if (entry.kind === 'definition') definitions.set(`${entry.of}#${entry.record.id}`, entry.record);
      else promotions.set(entry.record.id, entry.record);
    }
    return new Catalog(this.promotionTypes, version, settings, promotions, formerTimeZones, definitions);
  }

  without(ids: readonly string[]): Catalog {
    if (!ids.some((id) => this.promotions.has(id))) return this;
    const promotions = new Map(this.promotions);
    for (const id of ids) promotions.delete(id);
    const { promotionTypes, version, settings, formerTimeZones, definitions } = this;
    return new Catalog(promotionTypes, version, settings, promotions, formerTimeZones, definitions);
  }

  get timeZone(): string {
    return this.settings.timeZone;
  }

  hasPromotion(id: string): boolean {
    return this.promotions.has(id);
  }

  isStopped(batch: string | undefined): boolean {
    return batch !== undefined && this.definitions.get(`${STOP}#${batch}`)?.archived === false;
  }

  definition<Content>({ name }: Kind<Content>, id: string): DefinitionRecord<Content> | undefined {
    const record = this.definitions.get(`${name}#${id}`);
    return record?.archived ? undefined : (record as DefinitionRecord<Content> | undefined);
  }

  /** By id. */
  definitionsOf<Content>(kind: Kind<Content>): DefinitionRecord<Content>[] {
    const ids = new Set(Array.from(this.definitions.values(), ({ id }) => id));
    return [...ids].sort(compareText).flatMap((id) => this.definition(kind, id) ?? []);
  }

  /** Archived ones too, by id. */
  records(): readonly PromotionRecord[] {
    return (this.sorted ??= [...this.promotions.values()].sort((a, b) => compareText(a.id, b.id)));
  }

  compile(record: PromotionRecord): CompiledPromotion {
    return new CompiledPromotion(record, this.promotionTypes);
  }

  /** The enabled promotions that need no code and can touch one of these lines. */
  touching(lines: LineIndex): CompiledPromotion[] {
    return (this.indexes.cart ??= this.buildIndex('cart')).touching((facet) => lines.byTerm(facet).terms);
  }

  /** Those of them with an item benefit that can select this product. */
  selecting(product: Line): CompiledPromotion[] {
    return (this.indexes.product ??= this.buildIndex('product')).touching((facet) => searchTermsOf(product, facet));
  }

  private buildIndex(of: 'cart' | 'product'): PromotionIndex {
    const index = new PromotionIndex();
    // A start runs this before V8 has optimised it, and `for...of` then costs an object for each step.
    this.promotions.forEach((record) => {
      const { enabled, requiresCoupon, benefit } = record.promotion;
      if (!record.archived && enabled && !requiresCoupon) index.add(this.compile(record), reachOf(benefit, of));
    });
    return index;
  }
}

/** The settings, if any, and each promotion as its first version. */
export function entriesOf(content: Omit<CatalogContent, 'coupons'>, at: Date): CatalogEntry[] {
  const { settings, promotions, definitions = [] } = content;
  const updatedAt = at.toISOString();
  const entries: CatalogEntry[] = settings ? [{ kind: 'settings', settings }] : [];
  for (const { of, id, content } of definitions) {
    entries.push({ kind: 'definition', of, record: { id, version: 1, updatedAt, archived: false, content } });
  }
  for (const [id, promotion] of promotions) {
    entries.push({ kind: 'promotion', record: { id, version: 1, updatedAt, archived: false, promotion } });
  }
  return entries;
}
