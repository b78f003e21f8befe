import type { LineSet } from '../../pricing/basket.ts';
import { WHOLE, type Minor } from '../../pricing/money.ts';
import type { OrderEffect, UnitEffect } from '../../pricing/offer.ts';
import type { LineIndex } from '../line-index.ts';
import type { Facts, Reward } from '../parts.ts';
import type { Selector } from '../selector.ts';

/** Only a sale has `roundPriceTo`, so the search never sees it. */
export type SaleEffect = UnitEffect & {
  readonly roundPriceTo?: Minor | undefined;
  readonly rounding?: 'down' | 'nearest' | undefined;
};

/** One object, where a closure would be three. In a large catalog, each one that a quote reads is a wait for memory. */
export class UnitReward implements Reward {
  private readonly basisPoints;
  private readonly floor;
  private readonly max;
  private readonly cap;
  private readonly maxUnits;
  private readonly pick;
  private readonly roundPriceTo;
  private readonly rounding;

  constructor(
    private readonly items: Selector,
    terms: Partial<SaleEffect>,
  ) {
    this.basisPoints = terms.basisPoints;
    this.floor = terms.floor;
    this.max = terms.max;
    this.cap = terms.cap;
    this.maxUnits = terms.maxUnits;
    this.pick = terms.pick;
    this.roundPriceTo = terms.roundPriceTo;
    this.rounding = terms.rounding;
  }

  effect({ lines }: Facts): SaleEffect {
    const { items, basisPoints = WHOLE, floor = 0, max = Infinity, cap, maxUnits, pick, roundPriceTo, rounding } = this;
    const difference = maxUnits === undefined ? lines.differenceOf(items) : undefined;
    const kind = 'unit';
    if (difference)
      return onDemand({ kind, difference, basisPoints, floor, max, cap, roundPriceTo, rounding }, lines, items);
    return { kind, lines: lines.select(items), basisPoints, floor, max, cap, maxUnits, pick, roundPriceTo, rounding };
  }
}

export function orderReward(items: Selector, terms: Partial<OrderEffect>): Reward {
  const { basisPoints = WHOLE, max = Infinity, fixedAmount, includeShipping, compound } = terms;
  return {
    effect({ lines }): OrderEffect {
      const difference = lines.differenceOf(items);
      const kind = 'order';
      if (difference)
        return onDemand({ kind, difference, basisPoints, max, fixedAmount, includeShipping, compound }, lines, items);
      return { kind, lines: lines.select(items), basisPoints, max, fixedAmount, includeShipping, compound };
    },
  };
}

/** Adds `lines`, which are written out when they are first read. */
function onDemand<const T extends object>(effect: T, index: LineIndex, items: Selector): T & { lines: LineSet } {
  let lines: LineSet | undefined;
  return {
    ...effect,
    get lines() {
      return (lines ??= index.select(items));
    },
  };
}
