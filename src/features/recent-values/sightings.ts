import { compareText } from '../../base/compare.ts';
import type { RecentValues } from './answers.ts';
import type { AttributeValues, CartSample, SampledProduct } from '../orders/cart-sample.ts';

/** A product, a customer group, or an attribute of carts or of customers, as orders have shown it. */
export interface Sighting extends Pick<SampledProduct, 'name' | 'categories' | 'attributes'> {
  /** Its kind and its SKU or name, as in `product:MUG`. */
  readonly id: string;
  /** When it was last written, in days since 1970. */
  readonly day: number;
  readonly prices?: Record<string, string> | undefined;
}

/** Enough for every country. */
const MAX_CART_VALUES = 250;
const MAX_PRODUCT_TERMS = 20;

export function sightingsIn({ currency, products, groups = [], cart, customer }: CartSample, day: number): Sighting[] {
  const each = (kind: string, all: AttributeValues = {}): Sighting[] =>
    Object.entries(all).map(([name, values]) => ({ id: `${kind}:${name}`, day, attributes: { [name]: values } }));
  const productOf = ({ sku, unitPrice, ...rest }: SampledProduct): Sighting => {
    return { ...rest, id: `product:${sku}`, day, prices: { [currency]: unitPrice } };
  };
  return [
    ...products.map(productOf),
    ...groups.map((group) => ({ id: `group:${group}`, day })),
    ...each('cart', cart),
    ...each('customer', customer),
  ];
}

/** `known` itself if the other adds nothing. A new price alone is no news, since prices can change with every order. */
export function merged(known: Sighting | undefined, seen: Sighting): Sighting {
  if (!known) return seen;
  const categories = seen.categories
    ? union(known.categories, seen.categories).slice(-MAX_PRODUCT_TERMS)
    : known.categories;
  const next: Sighting = {
    ...known,
    name: known.name ?? seen.name,
    prices: known.prices && { ...seen.prices, ...known.prices },
    categories,
    attributes: joined([known, seen], known.prices ? MAX_PRODUCT_TERMS : MAX_CART_VALUES),
  };
  const facts = ({ name, prices = {}, categories, attributes }: Sighting): string =>
    JSON.stringify([name, Object.keys(prices).length, categories, attributes ?? {}]);
  return facts(next) === facts(known) ? known : next;
}

export function toRecentValues(sightings: readonly Sighting[], truncated: boolean): RecentValues {
  const ofKind = (kind: string): (Sighting & { key: string })[] =>
    sightings
      .filter(({ id }) => id.startsWith(`${kind}:`))
      .map((sighting) => ({ ...sighting, key: sighting.id.slice(kind.length + 1) }))
      .sort((a, b) => compareText(a.key, b.key));
  const attributesOf = (kind: string): AttributeValues => joined(ofKind(kind), MAX_CART_VALUES);
  const products = ofKind('product').map(({ key, name, prices = {}, categories = [], attributes = {} }) => ({
    sku: key,
    name,
    prices,
    categories: [...categories],
    attributes,
  }));
  return {
    products,
    categories: [...new Set(products.flatMap(({ categories }) => categories))].sort(compareText),
    groups: ofKind('group').map(({ key }) => key),
    attributes: { line: attributesOf('product'), cart: attributesOf('cart'), customer: attributesOf('customer') },
    truncated,
  };
}

function union<T>(first: readonly T[] = [], second: readonly T[] = []): T[] {
  return [...new Set([...first, ...second])];
}

function joined(all: readonly Sighting[], most: number): AttributeValues {
  const byName = new Map<string, AttributeValues[string]>();
  for (const [name, values] of all.flatMap(({ attributes = {} }) => Object.entries(attributes))) {
    byName.set(name, union(byName.get(name), values).slice(0, most));
  }
  return Object.fromEntries(byName);
}
