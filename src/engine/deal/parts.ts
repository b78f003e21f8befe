// Within the search, each part of an `all` is an offer of its own with the same id. These functions take offers apart,
// and put what they gave together again.
import { remember } from '../../base/remember.ts';
import { sort } from '../../base/sort.ts';
import type { Minor } from '../pricing/money.ts';
import { hasItsItems, isVoucher, stageOf, type AllEffect, type AppliedOffer, type Offer } from '../pricing/offer.ts';
import { compareStagesAndTurns } from './line-up.ts';
import { pickUnits } from './picking.ts';
import type { Search } from './search.ts';

/** `offers` as line-ups are priced: part by part, in turn, and with the units that each may reward. */
export function toParts(search: Search, offers: readonly Offer[]): Offer[] {
  const parts: Offer[] = [];
  for (const offer of offers) {
    if (offer.effect.kind === 'all') parts.push(...split(offer, offer.effect));
    else parts.push(offer);
  }
  return pickUnits(search, sort(parts, compareStagesAndTurns));
}

function split(whole: Offer, all: AllEffect): Offer[] {
  const effects = all.parts.filter(hasItsItems);
  const first = effects.findIndex((effect) => stageOf(effect) === stageOf(all));
  const { minimums } = whole;
  return effects.map((effect, part) => ({ ...whole, effect, part, whole, minimums: part === first ? minimums : [] }));
}

/** The offer as the search was given it. */
export function wholeOf(offer: Offer): Offer {
  return offer.whole ?? offer;
}

/** One entry for each offer. */
export function joinParts(turns: readonly AppliedOffer[]): readonly AppliedOffer[] {
  if (!turns.some(({ offer }) => offer.whole || isVoucher(offer))) return turns;
  const byOffer = new Map<Offer, AppliedOffer[]>();
  for (const turn of turns) remember(byOffer, wholeOf(turn.offer), () => []).push(turn);
  return [...byOffer].map(([offer, own]) => join(offer, own)).sort((a, b) => compareStagesAndTurns(a.offer, b.offer));
}

function join(offer: Offer, turns: readonly AppliedOffer[]): AppliedOffer {
  const total = (field: 'amount' | 'value' | 'offShipping'): Minor => turns.reduce((sum, turn) => sum + turn[field], 0);
  const byLine = new Map<number, Minor>();
  for (const { line, amount } of turns.flatMap(({ shares }) => shares))
    byLine.set(line, (byLine.get(line) ?? 0) + amount);
  return {
    offer,
    amount: total('amount'),
    value: total('value'),
    offShipping: total('offShipping'),
    gifts: turns.flatMap(({ gifts }) => gifts),
    shares: [...byLine].map(([line, amount]) => ({ line, amount })).sort((a, b) => a.line - b.line),
  };
}
