import type { Terms } from './compile.ts';
import type { Reach } from './parts.ts';
import type { PromotionTypes } from './promotion-types.ts';
import type { Promotion, PromotionRecord } from './promotion.ts';
import { FACETS, indexTermsOf, type Facet } from './selector.ts';

/**
 * A promotion as a quote reads it. Its terms are compiled when they are first needed, so a cold start compiles none.
 * The fields are copied, since stored promotions come in many shapes and are slow to read.
 */
export class CompiledPromotion {
  readonly id: string;
  readonly name: string;
  readonly stacking: NonNullable<Promotion['stacking']>;
  readonly combinesWith: Promotion['combinesWith'];
  readonly group: string | undefined;
  readonly priority: number;
  readonly requiresCoupon: boolean;
  readonly hasLimits: boolean;
  /** Enabled, and without dates. */
  readonly alwaysRuns: boolean;
  /** The number of a search in its index, which finds it once however many terms lead to it. */
  lastFoundBy = 0;
  private currency: string | undefined;
  private terms: Terms | Error | undefined;

  constructor(
    readonly record: PromotionRecord,
    private readonly types: PromotionTypes,
  ) {
    const { promotion } = record;
    this.id = record.id;
    this.name = promotion.name;
    this.stacking = promotion.stacking ?? 'combinable';
    this.combinesWith = promotion.combinesWith;
    this.group = promotion.group;
    this.priority = promotion.priority;
    this.requiresCoupon = promotion.requiresCoupon;
    this.hasLimits = (promotion.limits ?? promotion.campaign) !== undefined;
    this.alwaysRuns =
      !record.archived && promotion.enabled && !(promotion.startsAt ?? promotion.endsAt ?? promotion.campaign);
  }

  termsIn(currency: string): Terms | Error {
    if (!this.terms || currency !== this.currency) {
      this.terms = this.types.termsOf(this.record.promotion, currency);
      this.currency = currency;
    }
    return this.terms;
  }
}

/** Most terms have one promotion, and a list around it would be two more trips to memory. */
type ByTerm = Map<string, CompiledPromotion | CompiledPromotion[]>;

/** Finds promotions by a cart's SKUs, categories and attributes, in time that follows the cart and not the catalog. */
export class PromotionIndex {
  private readonly everywhere: CompiledPromotion[] = [];
  private readonly byTerm: Record<Facet, ByTerm> = { sku: new Map(), category: new Map(), attribute: new Map() };
  private searches = 0;

  add(promotion: CompiledPromotion, reach: Reach): void {
    // A catalog is as a rule large because of these, and the lists below would slow a start.
    const skus = reach.length === 1 && reach[0]?.skus;
    if (skus) return this.file(promotion, 'sku', skus);
    const needs = reach.map(indexTermsOf);
    if (!needs.every((terms) => terms !== undefined)) this.everywhere.push(promotion);
    else for (const need of needs) for (const { facet, terms } of need) this.file(promotion, facet, terms);
  }

  private file(promotion: CompiledPromotion, facet: Facet, terms: readonly string[]): void {
    const byTerm = this.byTerm[facet];
    for (let position = 0; position < terms.length; position += 1) {
      const term = terms[position]!;
      const others = byTerm.get(term);
      if (Array.isArray(others)) others.push(promotion);
      else byTerm.set(term, others ? [others, promotion] : promotion);
    }
  }

  /** `searchTermsOf` gives the cart's terms. It is asked only for the facets that some promotion selects by. */
  touching(searchTermsOf: (facet: Facet) => readonly string[]): CompiledPromotion[] {
    const search = ++this.searches;
    const found = [...this.everywhere];
    const take = (promotion: CompiledPromotion): void => {
      if (promotion.lastFoundBy !== search) found.push(promotion);
      promotion.lastFoundBy = search;
    };
    for (const facet of FACETS) {
      const byTerm = this.byTerm[facet];
      if (byTerm.size === 0) continue;
      for (const term of searchTermsOf(facet)) {
        const promotions = byTerm.get(term);
        if (Array.isArray(promotions)) promotions.forEach(take);
        else if (promotions) take(promotions);
      }
    }
    return found;
  }
}
