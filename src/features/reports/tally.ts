import { compareText } from '../../base/compare.ts';
import { indexAttributes } from '../../platform/table/items.ts';
import type { Key, Update } from '../../platform/table/table.ts';
import { mapCounts, negated, spentName, sumOf, type Counts } from '../limits/counts.ts';
import { isShared } from '../limits/keys.ts';
import { datedCountsOf } from '../limits/uses.ts';
import type { Frozen, OrderHead } from '../orders/stored-order.ts';
import { DAY, dayList, daySortKey, TOTALS, totalsSortKey, type DayPlace, type TotalsPlace } from './keys.ts';

/** Numbers to add to a counter without limits, a promotion's day, or a day's totals. */
export type Addition = { readonly add: Counts } & (
  { readonly counter: Key } | { readonly day: DayPlace } | { readonly totals: TotalsPlace }
);

/** What the reports need of an order's head. */
export interface Sums extends Pick<OrderHead, 'total' | 'discount' | 'refunded'> {
  /** Absent where an earlier release counted it, until a rebuild. */
  readonly netSales?: number | undefined;
}

export function targetOf(addition: Addition): string {
  if ('counter' in addition) return addition.counter.pk + (isShared(addition.counter) ? '' : addition.counter.sk);
  return 'day' in addition ? `DAY#${daySortKey(addition.day)}` : `TOTALS#${totalsSortKey(addition.totals)}`;
}

/** In the order in which the first release counted them, since its marks name them by position. */
export function usageOf({ uses, sale }: Frozen, currency: string): Addition[] {
  return [
    ...uses.later.map((use) => ({ counter: use.key, add: datedCountsOf(use) })),
    ...sale.offers.map(({ id, value }) => ({
      day: { day: sale.day, promotionId: id, currency },
      add: { uses: 1n, [spentName(currency, false)]: BigInt(value) },
    })),
  ];
}

export function revenueOf({ sale: { day, offers } }: Frozen, currency: string, sums: Sums): Addition[] {
  const revenue = BigInt(sums.total);
  const totals = {
    orders: 1n,
    discountedOrders: offers.length > 0 ? 1n : 0n,
    revenue,
    discount: BigInt(sums.discount),
    refunded: BigInt(sums.refunded),
  };
  return [
    ...offers.map(({ id }) => ({
      day: { day, promotionId: id, currency },
      add: { revenue, netSales: BigInt(sums.netSales ?? 0) },
    })),
    { totals: { day, currency }, add: totals },
  ];
}

export function reversed(additions: readonly Addition[]): Addition[] {
  return additions.map((addition) => ({ ...addition, add: negated(addition.add) }));
}

/** JSON has no big integers, so stored additions have texts for their numbers. */
export const toTexts = (additions: readonly Addition[]): object[] =>
  additions.map((each) => ({ ...each, add: mapCounts(each.add, String) }));
export const fromTexts = (stored: readonly Addition[]): Addition[] =>
  stored.map((each) => ({ ...each, add: mapCounts(each.add, BigInt) }));

/** One addition a target, in an order that is always the same, and none that changes nothing. */
export function combined(additions: readonly Addition[]): Addition[] {
  const byTarget = new Map<string, Addition>();
  for (const addition of additions) {
    const target = targetOf(addition);
    const before = byTarget.get(target);
    byTarget.set(target, before ? { ...before, add: sumOf([before.add, addition.add]) } : addition);
  }
  return [...byTarget]
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([, addition]) => (Object.values(addition.add).some((count) => count !== 0n) ? addition : []));
}

/** None for a counter, which features/limits writes. */
export function reportWrites(additions: readonly Addition[], stripe: number): Update[] {
  return additions.flatMap((addition): Update[] => {
    const { add } = addition;
    if ('counter' in addition) return [];
    if ('totals' in addition) {
      return [{ update: TOTALS.key([addition.totals, stripe]), set: TOTALS.attributes(addition.totals), add }];
    }
    const key = DAY.key([addition.day, stripe]);
    const listed = indexAttributes('gsi1', { pk: dayList(stripe), sk: key.sk });
    return [{ update: key, set: { ...DAY.attributes(addition.day), ...listed }, add }];
  });
}
