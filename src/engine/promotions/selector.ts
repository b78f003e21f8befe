import { remember } from '../../base/remember.ts';
import type { Attributes, Line } from '../pricing/basket.ts';
import type { Currency } from '../pricing/currencies.ts';
import { amountIn, type Amount } from '../pricing/money.ts';

export type Scalar = string | number | boolean;

export interface SelectorData<Price = Amount> {
  skus?: string[] | undefined;
  categories?: string[] | undefined;
  attributes?: Record<string, Scalar[]> | undefined;
  onSale?: boolean | undefined;
  unitPrice?: { gte?: Price | undefined; lte?: Price | undefined } | undefined;
  anyOf?: SelectorData<Price>[] | undefined;
  allOf?: SelectorData<Price>[] | undefined;
  exclude?: SelectorData<Price> | SelectorData<Price>[] | undefined;
}

export type Facet = 'sku' | 'category' | 'attribute';
export const FACETS: readonly Facet[] = ['sku', 'category', 'attribute'];

/** A line must have one of these terms. */
interface Requirement {
  readonly facet: Facet;
  readonly terms: ReadonlySet<string>;
}

export interface Selector {
  /** The first, which is as a rule the narrowest, is the one that the indexes use. */
  readonly requirements: readonly Requirement[];
  readonly onSale: boolean | undefined;
  /** The lowest and the highest price of a unit, before sales. */
  readonly prices: readonly [number, number] | undefined;
  readonly anyOf: readonly Selector[] | undefined;
  readonly allOf: readonly Selector[];
  readonly exclude: readonly Selector[];
  /** The same without its `exclude`, if it has one. */
  readonly beforeExclusions: Selector | undefined;
  /** The same for equal selectors. Absent where one look-up in an index answers it. */
  readonly key: string | undefined;
  /** What that one look-up is for. */
  readonly facet: Facet | undefined;
  readonly term: string | undefined;
}

const NONE: readonly Selector[] = [];

/** Where `money` gives NaN for a bound, no line is within it. */
export function compileSelector(data: SelectorData, money = (_: Amount): number => NaN): Selector {
  const { onSale, unitPrice, anyOf, allOf, exclude } = data;
  const compile = (inner: SelectorData): Selector => compileSelector(inner, money);
  const beforeExclusions = exclude && compile({ ...data, exclude: undefined });
  const requirements = beforeExclusions?.requirements ?? requirementsOf(data);
  const isPlain = onSale === undefined && !unitPrice && !anyOf && !allOf && !exclude;
  const isOneLookUp = isPlain && requirements.reduce((count, { terms }) => count + terms.size, 0) <= 1;
  const only = isOneLookUp ? requirements[0] : undefined;
  return {
    requirements,
    onSale,
    prices: unitPrice && [unitPrice.gte ? money(unitPrice.gte) : 0, unitPrice.lte ? money(unitPrice.lte) : Infinity],
    anyOf: beforeExclusions?.anyOf ?? anyOf?.map(compile),
    allOf: beforeExclusions?.allOf ?? allOf?.map(compile) ?? NONE,
    exclude: exclude ? [exclude].flat().map(compile) : NONE,
    beforeExclusions,
    key: isOneLookUp ? undefined : JSON.stringify(data),
    facet: only?.facet,
    term: only && [...only.terms][0],
  };
}

export const EVERY_LINE: Selector = compileSelector({});

function requirementsOf({ skus, categories, attributes }: SelectorData): Requirement[] {
  const requirements: Requirement[] = [];
  if (skus) requirements.push({ facet: 'sku', terms: new Set(skus) });
  if (categories) requirements.push({ facet: 'category', terms: new Set(categories) });
  for (const [key, values] of Object.entries(attributes ?? {})) {
    requirements.push({ facet: 'attribute', terms: new Set(values.map((value) => attributeTerm(key, value))) });
  }
  return requirements;
}

type IndexTerms = readonly { readonly facet: Facet; readonly terms: readonly string[] }[];

/** Terms of which a matching line has at least one. Undefined where any line may match. */
export function indexTermsOf(data: SelectorData | undefined): IndexTerms | undefined {
  if (!data) return undefined;
  if (data.skus) return [{ facet: 'sku', terms: data.skus }];
  if (data.categories) return [{ facet: 'category', terms: data.categories }];
  const [attribute] = requirementsOf(data);
  if (attribute) return [{ facet: 'attribute', terms: [...attribute.terms] }];
  const choices = data.anyOf?.map(indexTermsOf);
  if (choices?.every((terms) => terms !== undefined)) return choices.flat();
  return data.allOf?.map(indexTermsOf).find(Boolean);
}

export function matches({ requirements, onSale, prices, anyOf, allOf, exclude }: Selector, line: Line): boolean {
  const price = line.regularPrice ?? line.unitPrice;
  return (
    requirements.every(({ facet, terms }) => searchTermsOf(line, facet).some((term) => terms.has(term))) &&
    (onSale === undefined || onSale === Boolean(line.onSale)) &&
    (!prices || (price >= prices[0] && price <= prices[1])) &&
    (!anyOf || anyOf.some((each) => matches(each, line))) &&
    allOf.every((each) => matches(each, line)) &&
    !exclude.some((each) => matches(each, line))
  );
}

export function searchTermsOf(line: Line, facet: Facet): readonly string[] {
  if (facet === 'sku') return [line.sku];
  if (facet === 'category') return line.categories;
  return Object.keys(line.attributes).flatMap((key) =>
    attributeValues(line.attributes, key).map((value) => attributeTerm(key, value)),
  );
}

/** An attribute's value, or each value of a list. Anything else is free data, which no promotion looks into. */
export function attributeValues(attributes: Attributes, key: string): Scalar[] {
  return Object.hasOwn(attributes, key) ? [attributes[key]].flat().filter(isScalar) : [];
}

export function isScalar(value: unknown): value is Scalar {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
}

// Values are compared as text, so that 42 and "42" are one size. The length keeps key and value apart.
function attributeTerm(key: string, value: Scalar): string {
  return `${key.length}:${key}${value}`;
}

const compiled = new WeakMap<SelectorData, Map<Currency, Selector>>();

/** For a selector outside a promotion. A bound on the price that lacks this currency holds for no line. */
export function selectorIn(currency: Currency, items: SelectorData | undefined): Selector {
  if (!items) return EVERY_LINE;
  const byCurrency = remember(compiled, items, () => new Map<Currency, Selector>());
  return remember(byCurrency, currency, () => compileSelector(items, (amount) => amountIn(currency, amount) ?? NaN));
}
