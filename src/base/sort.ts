/** Up to here, starting V8's own sort costs more than all the comparisons. */
const FEW = 12;

/** As an array's own `sort`: stable, and in place. It is for the short lists where a benchmark shows it. */
export function sort<Item>(items: Item[], compare: (a: Item, b: Item) => number): Item[] {
  if (items.length > FEW) return items.sort(compare);
  for (let next = 1; next < items.length; next += 1) {
    const item = items[next]!;
    let place = next;
    for (; place > 0 && compare(items[place - 1]!, item) > 0; place -= 1) items[place] = items[place - 1]!;
    items[place] = item;
  }
  return items;
}
