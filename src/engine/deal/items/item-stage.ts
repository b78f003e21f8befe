import { flatMap } from '../../../base/flat.ts';
import { sumBy } from '../../../base/sum.ts';
import { add, multiply, subtract } from '../../pricing/integer.ts';
import type { AppliedOffer, Offer } from '../../pricing/offer.ts';
import { independentComponents } from '../components.ts';
import { compareTurns } from '../priced-line-up.ts';
import type { Search } from '../search.ts';
import type { Exact } from './exact.ts';
import { applySets, discountOf, formSets, type FormedOffer } from './form-sets.ts';
import { takeGreedily } from './greedy.ts';
import { toSetOffers } from './lots.ts';
import { sizeOf } from './model.ts';
import { gainOf, type Plan } from './plan.ts';
import { solve } from './solve.ts';
import { STEPS } from './steps.ts';
import { applyUnitOffers, bestByLine, isUnitOffer, withoutDominated, type BestByLine } from './unit-offers.ts';

/** Below this many, looking through a list is quicker than making a map. */
const FEW = 16;

/** Who gets each unit: the sets, and unit offers for the rest. */
interface Assignment {
  readonly sets: readonly FormedOffer[];
  readonly fallbacks: BestByLine;
  /** Units in sets, by line. */
  readonly taken: readonly number[];
  readonly discount: Exact;
}

/** Gives units to item `offers`, which are in turn, so that their exact discount is the largest possible. */
export function priceItems(search: Search, offers: readonly Offer[]): AppliedOffer[] {
  if (offers.length === 0) return [];
  const { basket } = search;
  let applied: AppliedOffer[];
  if (offers.every(isUnitOffer)) {
    applied = applyUnitOffers(basket, bestByLine(search, withoutDominated(search, offers)));
  } else {
    const { sets, fallbacks, taken } = assignWithFewCodes(search, offers);
    applied = [...flatMap(sets, (formed) => applySets(basket, formed)), ...applyUnitOffers(basket, fallbacks, taken)];
  }
  search.work.spend(applied.reduce((steps, { shares }) => steps + STEPS.share * shares.length, basket.lines.length));
  return inOrderOf(offers, applied).filter((one) => one !== undefined);
}

function inOrderOf(offers: readonly Offer[], applied: readonly AppliedOffer[]): (AppliedOffer | undefined)[] {
  if (applied.length < FEW) return offers.map((offer) => applied.find((one) => one.offer === offer));
  const byOffer = new Map<Offer, AppliedOffer>();
  for (const one of applied) byOffer.set(one.offer, one);
  return offers.map((offer) => byOffer.get(offer));
}

/** The stage's largest discount, unrounded. */
export function exactItemDiscount(search: Search, offers: readonly Offer[]): Exact {
  return assign(search, offers).discount;
}

/** Of equally good assignments, finds one that needs no code, or failing that, one that needs every code that it uses. */
function assignWithFewCodes(search: Search, offers: readonly Offer[]): Assignment {
  let best = assign(search, offers);
  let coded = codedOffersIn(search, best);
  const tryWithOnly = (allowed: readonly Offer[]): void => {
    if (search.work.mustStop()) return;
    const fewer = offers.filter((offer) => offer.code === undefined || allowed.includes(offer));
    const other = assign(search, fewer);
    if (other.discount < best.discount) return;
    best = other;
    coded = codedOffersIn(search, best);
  };
  if (coded.length > 0 && offers.length > 1) tryWithOnly([]);
  for (const spare of coded.toReversed()) {
    if (coded.length > 1 && coded.includes(spare)) tryWithOnly(coded.filter((offer) => offer !== spare));
  }
  return best;
}

function codedOffersIn({ basket }: Search, { sets, fallbacks, taken }: Assignment): Offer[] {
  const used = new Set(sets.filter(({ batches }) => batches.length > 0).map(({ offer }) => offer));
  fallbacks.forEach((fallback, line) => taken[line]! < basket.lines[line]!.quantity && used.add(fallback!.offer));
  return [...used].filter((offer) => offer.code !== undefined).sort(compareTurns);
}

function assign(search: Search, offers: readonly Offer[]): Assignment {
  const unitOffers = withoutDominated(search, offers.filter(isUnitOffer));
  const offersOfSets = offers.filter((offer) => !isUnitOffer(offer));
  const fallbacks = bestByLine(search, unitOffers);
  const setOffers = new Map(toSetOffers(search, offersOfSets, fallbacks).map((setOffer) => [setOffer.offer, setOffer]));
  // Small components go first, so that a hard one cannot use up the work that would have proven them.
  const solutions = independentComponents(search, offersOfSets)
    .map((component) => component.flatMap((offer) => setOffers.get(offer) ?? []))
    .map((rivals) => ({ rivals, size: sumBy(rivals, sizeOf) }))
    .sort((a, b) => a.size - b.size)
    .map(({ rivals }) => solve(search, rivals));
  const planned = flatMap(solutions, ({ plan }) => plan);
  let best = complete(search, planned, fallbacks);
  // A set that costs less than its amount off gains less than was planned.
  const isAsPlanned = (): boolean =>
    subtract(best.discount, complete(search, [], fallbacks).discount) >= gainOf(planned);
  const hasAmounts = planned.some(({ setOffer }) => setOffer.charge < 0);
  if (solutions.every(({ proven }) => proven) && (!hasAmounts || isAsPlanned())) return best;

  // Unproven, the answer must still be as good as letting the most valuable offer go first, unit offers included.
  search.work.cutShort = true;
  const everything =
    unitOffers.length === 0 ? [...setOffers.values()] : toSetOffers(search, [...offersOfSets, ...unitOffers], []);
  for (const ranking of ['worthAtFirst', 'worthNow'] as const) {
    const plan = takeGreedily(search, everything, ranking).filter(({ setOffer }) => !isUnitOffer(setOffer.offer));
    const greedy = complete(search, plan, fallbacks);
    if (greedy.discount > best.discount) best = greedy;
  }
  return best;
}

function complete({ basket, work }: Search, plan: Plan, fallbacks: BestByLine): Assignment {
  const sets = formSets(basket, plan);
  const taken = basket.lines.map(() => 0);
  for (const { times, units } of flatMap(sets, ({ batches }) => batches)) {
    work.spend(STEPS.lineInSet * units.length);
    for (const { line, count } of units) taken[line]! += count * times;
  }
  let discount = sets.map(discountOf).reduce(add, 0);
  fallbacks.forEach((fallback, line) => {
    discount = add(discount, multiply(fallback!.discount, basket.lines[line]!.quantity - taken[line]!));
  });
  work.spend(STEPS.visit * basket.lines.length);
  return { sets, fallbacks, taken, discount };
}
