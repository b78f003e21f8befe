/** An order may have thousands of amendments, and all of them are in its answer. */
const MOST_CHANGES = 5;
const MOST_CHARACTERS = 30;

type Lines = readonly { readonly sku: string; readonly quantity: number }[];

export type LineChange = readonly [sku: string, from: number, to: number];

/** The first SKUs whose units differ. */
export function lineChanges(before: Lines, after: Lines): LineChange[] {
  const units = new Map<string, [from: number, to: number]>();
  for (const { sku, quantity } of before) units.set(sku, [(units.get(sku)?.[0] ?? 0) + quantity, 0]);
  for (const { sku, quantity } of after) {
    const [from, to] = units.get(sku) ?? [0, 0];
    units.set(sku, [from, to + quantity]);
  }
  const changed = [...units].filter(([, [from, to]]) => from !== to).slice(0, MOST_CHANGES);
  return changed.map(([sku, counts]) => [[...sku].slice(0, MOST_CHARACTERS).join(''), ...counts]);
}
