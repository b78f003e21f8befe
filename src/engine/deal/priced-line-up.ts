import { compareText } from '../../base/compare.ts';
import type { Minor } from '../pricing/money.ts';
import type { AppliedOffer, Offer } from '../pricing/offer.ts';

/** A line-up, priced. */
export interface PricedLineUp {
  /** What each offer, or each part of one, gave at its turn. */
  readonly turns: readonly AppliedOffer[];
  readonly saving: Minor;
}

export const NOTHING: PricedLineUp = { turns: [], saving: 0 };

export function toPricedLineUp(turns: readonly AppliedOffer[]): PricedLineUp {
  return { turns, saving: turns.reduce((sum, { value }) => sum + value, 0) };
}

export function offersOf({ turns }: PricedLineUp): Offer[] {
  return turns.map(({ offer }) => offer);
}

export function beats(challenger: PricedLineUp, holder: PricedLineUp): boolean {
  if (challenger.saving !== holder.saving) return challenger.saving > holder.saving;
  // Where no offer applies, as for many of a listing's products, there is no tie to settle.
  if (challenger.turns.length + holder.turns.length === 0) return false;
  return winsTie(offersOf(challenger), offersOf(holder));
}

export function better(holder: PricedLineUp, challenger: PricedLineUp): PricedLineUp {
  return beats(challenger, holder) ? challenger : holder;
}

/** Fewer codes, then a later rule, then the sorted ids that come first. */
export function winsTie(challenger: readonly Offer[], holder: readonly Offer[]): boolean {
  const [a, b] = [tieBreakOf(challenger), tieBreakOf(holder)];
  return (a.codes - b.codes || b.rank - a.rank || compareIds(a.ids, b.ids)) < 0;
}

/** What settles a tie between two line-ups. */
export function tieBreakOf(offers: readonly Offer[]): { codes: number; rank: number; ids: string[] } {
  return {
    codes: new Set(offers.flatMap(({ code }) => code ?? [])).size,
    rank: offers.reduce((latest, { rank }) => Math.max(latest, rank), -1),
    ids: [...new Set(offers.map(({ id }) => id))].sort(compareText),
  };
}

/** The order of turns within a stage. */
export function compareTurns(a: Offer, b: Offer): number {
  return b.priority - a.priority || compareText(a.id, b.id) || (a.part ?? 0) - (b.part ?? 0);
}

function compareIds(a: readonly string[], b: readonly string[]): number {
  const differing = a.findIndex((id, position) => id !== b[position]);
  return differing < 0 || differing === b.length ? a.length - b.length : compareText(a[differing]!, b[differing]!);
}
