import { remember } from '../../base/remember.ts';
import type { Line, LineSet } from '../pricing/basket.ts';
import type { Minor } from '../pricing/money.ts';
import type { Difference } from '../pricing/offer.ts';
import { matches, searchTermsOf, type Facet, type Selector } from './selector.ts';

const NO_LINES: LineSet = [];
/** A selection of at least so many lines, with at most so many exceptions, is worth keeping as a difference. */
const [MANY_LINES, FEW_EXCEPTIONS] = [256, 32];

interface Sums {
  readonly subtotal: Minor;
  readonly units: number;
}

/**
 * One cart's discountable lines by SKU, category and attribute, so that a selector looks only at lines that it may
 * match.
 */
export class LineIndex {
  private readonly all: LineSet;
  private readonly facets: Partial<Record<Facet, LinesByTerm>>;
  private selected: Map<string, LineSet> | undefined;
  private sumsOfAll: Sums | undefined;
  private sums: Map<LineSet, Sums> | undefined;

  /** `before` is the index of the same lines at other prices. */
  constructor(
    private readonly lines: readonly Line[],
    before?: LineIndex,
  ) {
    this.facets = before?.facets ?? {};
    const all: number[] = [];
    lines.forEach(({ discountable }, position) => discountable !== false && all.push(position));
    this.all = all;
  }

  byTerm(facet: Facet): LinesByTerm {
    return (this.facets[facet] ??= this.index(facet));
  }

  /** Equal selectors get the very same array, so that what is worked out about it is worked out once. */
  select(selector: Selector): LineSet {
    // A product's price is that of a cart of one line, which is not worth indexing.
    if (this.all.length === 1) return matches(selector, this.lines[this.all[0]!]!) ? this.all : NO_LINES;
    const { key, facet, term } = selector;
    if (key !== undefined) return remember((this.selected ??= new Map()), key, () => this.find(selector));
    return facet === undefined ? this.all : (this.byTerm(facet).get(term!) ?? NO_LINES);
  }

  /** The selected lines without writing them out, where they are many with a few exceptions. */
  differenceOf({ beforeExclusions, exclude }: Selector): Difference | undefined {
    if (!beforeExclusions || this.all.length < MANY_LINES) return undefined;
    const [of, excluded] = [this.select(beforeExclusions), this.selectAny(exclude)];
    if (of.length < MANY_LINES || excluded.length > FEW_EXCEPTIONS) return undefined;
    return { of, except: excluded.filter((position) => matches(beforeExclusions, this.lines[position]!)) };
  }

  subtotalOf(lines: LineSet): Minor {
    return this.sumsOf(lines).subtotal;
  }

  unitsOf(lines: LineSet): number {
    return this.sumsOf(lines).units;
  }

  sizeOf(of: 'amount' | 'quantity', lines: LineSet): number {
    return of === 'amount' ? this.subtotalOf(lines) : this.unitsOf(lines);
  }

  private sumsOf(lines: LineSet): Sums {
    if (lines === this.all) return (this.sumsOfAll ??= this.addUp(lines));
    return remember((this.sums ??= new Map()), lines, () => this.addUp(lines));
  }

  private addUp(lines: LineSet): Sums {
    let [subtotal, units] = [0, 0];
    for (const position of lines) {
      subtotal += this.lines[position]!.subtotal;
      units += this.lines[position]!.quantity;
    }
    return { subtotal, units };
  }

  private find(selector: Selector): LineSet {
    const { requirements, onSale, prices, anyOf, allOf, exclude, beforeExclusions } = selector;
    if (beforeExclusions) return without(this.select(beforeExclusions), this.selectAny(exclude));
    const candidates = this.candidates(selector);
    // The candidates pass one of the tests already.
    const tests = requirements.length + (anyOf ? 1 : 0) + allOf.length;
    if (tests <= 1 && onSale === undefined && !prices) return candidates;
    return candidates.filter((position) => matches(selector, this.lines[position]!));
  }

  private candidates({ requirements: [first], anyOf, allOf }: Selector): LineSet {
    if (first) return this.withAny(first.facet, first.terms);
    if (anyOf) return this.selectAny(anyOf);
    return allOf[0] ? this.select(allOf[0]) : this.all;
  }

  private selectAny(selectors: readonly Selector[]): LineSet {
    return union(selectors.map((each) => this.select(each)));
  }

  private withAny(facet: Facet, terms: ReadonlySet<string>): LineSet {
    const byTerm = this.byTerm(facet);
    const found: LineSet[] = [];
    for (const term of terms.size <= byTerm.terms.length ? terms : byTerm.terms) {
      const lines = byTerm.get(term);
      if (lines && terms.has(term)) found.push(lines);
    }
    return union(found);
  }

  private index(facet: Facet): LinesByTerm {
    const byTerm = new LinesByTerm(this.all.length);
    for (const position of this.all) {
      for (const term of searchTermsOf(this.lines[position]!, facet)) byTerm.add(term, position);
    }
    return byTerm;
  }
}

function union(sets: readonly LineSet[]): LineSet {
  if (sets.length <= 1) return sets[0] ?? NO_LINES;
  const positions = new Set<number>();
  for (const lines of sets) for (const position of lines) positions.add(position);
  return [...positions].sort((a, b) => a - b);
}

/** Gives `lines` itself where nothing is taken out. */
function without(lines: LineSet, unwanted: LineSet): LineSet {
  if (unwanted.length === 0) return lines;
  let next = 0;
  const kept = lines.filter((position) => {
    while (next < unwanted.length && unwanted[next]! < position) next += 1;
    return unwanted[next] !== position;
  });
  return kept.length === lines.length ? lines : kept;
}

/** V8 gives a larger map pages of its own, which made it four times as slow to fill. */
const TERMS_A_MAP = 4_096;

/** For each of a cart's SKUs, categories or attributes, the lines that have it. */
class LinesByTerm {
  readonly terms: string[] = [];
  private readonly maps: Map<string, number[]>[];

  constructor(lineCount: number) {
    this.maps = [new Map()];
    while (this.maps.length * TERMS_A_MAP < lineCount) this.maps.push(new Map());
  }

  get(term: string): LineSet | undefined {
    return this.mapOf(term).get(term);
  }

  /** Positions must come in ascending order. */
  add(term: string, position: number): void {
    const map = this.mapOf(term);
    const lines = map.get(term);
    if (!lines) {
      map.set(term, [position]);
      this.terms.push(term);
    } else if (lines.at(-1) !== position) lines.push(position);
  }

  private mapOf(term: string): Map<string, number[]> {
    const { maps } = this;
    return maps.length === 1 ? maps[0]! : maps[(term.charCodeAt(term.length - 1) || 0) % maps.length]!;
  }
}
