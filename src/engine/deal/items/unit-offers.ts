import { perUnit, type Basket, type Line, type LineSet } from '../../pricing/basket.ts';
import { compareIntegers, add, multiply } from '../../pricing/integer.ts';
import type { BasisPoints, Minor } from '../../pricing/money.ts';
import { capOf, type AppliedOffer, type BuyGetEffect, type Offer, type UnitEffect } from '../../pricing/offer.ts';
import { compareTurns } from '../priced-line-up.ts';
import { remember } from '../../../base/remember.ts';
import type { Search } from '../search.ts';
import { splitOver } from '../shares.ts';
import { roundHalfUp, toExact, type Exact } from './exact.ts';
import { STEPS } from './steps.ts';

export type UnitOffer = Offer & { readonly effect: UnitEffect };

/** By line: the unit offer that takes most off one of its units, and how much. */
export type BestByLine = readonly ({ readonly offer: UnitOffer; readonly discount: Exact } | undefined)[];

/** Below this many offers, trying each on its lines is quicker than weeding some out first. */
const FEW = 16;

/** Whether it takes any number of units, each by itself. One with a cap on its units makes sets of one instead. */
export function isUnitOffer(offer: Offer): offer is UnitOffer {
  const { effect } = offer;
  return effect.kind === 'unit' && (effect.maxUnits ?? Infinity) === Infinity && effect.picked === undefined;
}

export function unitDiscount({ basisPoints, floor, max }: UnitEffect, line: Line): Exact {
  return discountOn(line.unitPrice, basisPoints, perUnit(floor, line), perUnit(max, line));
}

export function rewardDiscount({ basisPoints, floor = 0, max = Infinity }: BuyGetEffect, price: Minor): Exact {
  return discountOn(price, basisPoints, floor, max);
}

function discountOn(price: Minor, basisPoints: BasisPoints, floor: Minor, max: Minor): Exact {
  const discount = multiply(Math.max(price - floor, 0), basisPoints);
  return max === Infinity || discount < toExact(max) ? discount : toExact(max);
}

export function bestByLine({ basket, work }: Search, offers: readonly UnitOffer[]): BestByLine {
  const best = new Array<BestByLine[number]>(basket.lines.length);
  for (const offer of offers) {
    work.spend(STEPS.startUnitOffer + offer.effect.lines.length);
    for (const line of offer.effect.lines) {
      const discount = unitDiscount(offer.effect, basket.lines[line]!);
      if (winsLine(offer, discount, best[line])) best[line] = { offer, discount };
    }
  }
  return best;
}

export function winsLine(offer: UnitOffer, discount: Exact, holder: BestByLine[number]): boolean {
  return holder ? (compareIntegers(holder.discount, discount) || compareClaims(offer, holder.offer)) < 0 : discount > 0;
}

/** Drops offers that can win no line because stronger ones have the very same lines, but for a few exceptions. */
export function withoutDominated({ work }: Search, offers: readonly UnitOffer[]): readonly UnitOffer[] {
  if (offers.length < FEW) return offers;
  work.spend(STEPS.dominanceTest * offers.length);
  const rivalsByLines = new Map<LineSet, UnitOffer[]>();
  for (const offer of offers)
    remember(rivalsByLines, offer.effect.difference?.of ?? offer.effect.lines, () => []).push(offer);
  if (rivalsByLines.size === offers.length) return offers;

  const dominated = new Set<UnitOffer>();
  for (const rivals of rivalsByLines.values()) {
    const strongest: UnitOffer[] = [];
    for (const offer of rivals.sort(compareClaims)) {
      if (isCovered(offer, strongest)) dominated.add(offer);
      else if (strongest.length < FEW) strongest.push(offer);
    }
  }
  return offers.filter((offer) => !dominated.has(offer));
}

/** Gives each line's units to its best offer, except those that sets have `taken`. */
export function applyUnitOffers(basket: Basket, best: BestByLine, taken?: readonly number[]): AppliedOffer[] {
  const claims = new Map<Offer, { lines: number[]; discounts: Exact[] }>();
  for (let line = 0; line < best.length; line++) {
    const winner = best[line];
    if (!winner) continue;
    const discount = multiply(winner.discount, basket.lines[line]!.quantity - (taken?.[line] ?? 0));
    const claim = claims.get(winner.offer);
    // Pushing onto an empty list would reserve room for seventeen.
    if (!claim) claims.set(winner.offer, { lines: [line], discounts: [discount] });
    else {
      claim.lines.push(line);
      claim.discounts.push(discount);
    }
  }
  const applied: AppliedOffer[] = [];
  for (const [offer, { lines, discounts }] of claims) {
    const amount = Math.min(roundHalfUp(discounts.reduce(add, 0)), capOf(offer.effect));
    if (amount > 0) applied.push(splitOver(basket, offer, amount, lines, discounts));
  }
  return applied;
}

/** Between equal discounts: the offer that needs no code, then the one with the stronger terms. */
function compareClaims(a: UnitOffer, b: UnitOffer): number {
  return (
    Number(a.code !== undefined) - Number(b.code !== undefined) ||
    b.effect.basisPoints - a.effect.basisPoints ||
    a.effect.floor - b.effect.floor ||
    compareIntegers(b.effect.max, a.effect.max) ||
    compareIntegers(capOf(b.effect), capOf(a.effect)) ||
    compareTurns(a, b)
  );
}

/** Whether each line of the offer belongs to one of these rivals that is at least as strong. */
function isCovered({ effect }: UnitOffer, rivals: readonly UnitOffer[]): boolean {
  const stronger = rivals.map((rival) => rival.effect).filter((rival) => isAtLeast(rival, effect));
  const lacks = ({ difference }: UnitEffect, line: number): boolean => difference?.except.includes(line) ?? false;
  const [first] = stronger;
  if (!first) return false;
  return (first.difference?.except ?? []).every(
    (line) => lacks(effect, line) || stronger.some((rival) => !lacks(rival, line)),
  );
}

function isAtLeast(a: UnitEffect, b: UnitEffect): boolean {
  return a.basisPoints >= b.basisPoints && a.floor <= b.floor && a.max >= b.max;
}
