import type { Fault } from '../../base/faults.ts';
import { formatPath } from '../../base/parse.ts';
import { fieldError, InvalidRequest } from '../../base/problems.ts';
import { BENEFITS, earns, fitsSale, stagesOf } from './benefits/index.ts';
import { measuresAfterDiscounts } from './conditions/minimums.ts';
import { faults } from './faults.ts';
import type { Part } from './parts.ts';
import { isEmptyPeriod } from './period.ts';
import type { Promotion } from './promotion.ts';
import type { SelectorData } from './selector.ts';
import { amountsOf, childrenOf, fieldsOf, partsIn, type Found, type FoundField, type Path } from './walk.ts';

const MAX_CONDITION_DEPTH = 8;
const MAX_SELECTOR_DEPTH = 4;

type Contradiction = readonly [Path, Fault];

/** A promotion, or a rule's offer. */
interface Checked extends Partial<Omit<Promotion, 'benefit'>> {
  readonly benefit: Part;
}

/** Throws `InvalidRequest` if there are any. */
export function refuse(found: Iterable<Contradiction>, at: readonly PropertyKey[]): void {
  const errors = [...found].map(([path, fault]) => fieldError(formatPath([...at, ...path]), fault));
  if (errors.length > 0) throw new InvalidRequest(errors);
}

/** The combinations of valid fields that could never work, in a promotion or in a rule's offer. */
export function* contradictionsOf(promotion: Checked, shopTimeZone: string): Generator<Contradiction> {
  const { when = [], benefit, limits, stacking } = promotion;
  if (isEmptyPeriod(promotion, promotion.timeZone ?? shopTimeZone)) yield [['endsAt'], faults.ends_before_start()];
  for (const [index, condition] of when.entries()) {
    if (conditionDepth(condition) > MAX_CONDITION_DEPTH) {
      yield [['when', index], faults.conditions_too_deep({ max: MAX_CONDITION_DEPTH })];
    }
    if (measuresAfterDiscounts(condition) && stagesOf(benefit).includes('item')) {
      yield [['when', index, 'afterDiscounts'], faults.not_with_item_benefit()];
    }
  }
  yield* ofLimits(limits);
  if (earns(benefit) && stacking) yield [['stacking'], faults.not_when_earning()];
  const givesPoints = BENEFITS.get(benefit.type)?.earns?.type === 'points';
  for (const name of ['budget', 'budgetPerCustomer'] as const) {
    if (givesPoints && limits?.[name]) yield [['limits', name], faults.budget_of_points()];
  }
  if (promotion.referral && !promotion.requiresCoupon)
    yield [['referral'], faults.needs_field({ other: 'requiresCoupon' })];
  yield* ofCombining(promotion);

  const fields = fieldsOf(promotion);
  for (const { kind, only, path, value } of fields) {
    if (kind === 'products') yield* ofSelector(value as SelectorData, path);
    if (only === 'sale' && stacking !== 'sale') yield [path, faults.only_on_sale()];
  }
  if (stacking === 'sale') yield* ofSale(promotion, fields);
  if (promotion.currency === undefined) yield* ofAmountMaps(amountsOf(promotion, fields));
}

export function* ofLimits(limits: Checked['limits'] = {}): Generator<Contradiction> {
  const { total, perCustomer, budget, budgetPerCustomer, period, warnAtPercent } = limits;
  if (period && !(total ?? perCustomer ?? budget ?? budgetPerCustomer))
    yield [['limits', 'period'], faults.period_without_limit()];
  if (warnAtPercent && !(total ?? budget))
    yield [['limits', 'warnAtPercent'], faults.needs_field({ other: 'a total or a budget' })];
}

export function* ofCombining({ stacking, combinesWith }: Partial<Checked>): Generator<Contradiction> {
  if (combinesWith && stacking !== 'exclusive' && stacking !== 'override')
    yield [['combinesWith'], faults.only_exclusive()];
}

export function* ofSelector(selector: SelectorData, path: Path): Generator<Contradiction> {
  if (selectorDepth(selector) > MAX_SELECTOR_DEPTH)
    yield [path, faults.selectors_too_deep({ max: MAX_SELECTOR_DEPTH })];
}

function* ofSale({ benefit, group }: Checked, fields: readonly FoundField[]): Generator<Contradiction> {
  if (group !== undefined) yield [['group'], faults.not_on_sale()];
  for (const { path, value, type } of partsIn({ benefit })) {
    if (!('inner' in type) && !fitsSale(value)) yield [[...path, 'type'], faults.not_sale_benefit()];
  }
  for (const { only, path } of fields) if (only === 'notSale') yield [path, faults.not_on_sale()];
}

function* ofAmountMaps([first, ...others]: readonly Found[]): Generator<Contradiction> {
  const keysOf = ({ value }: Found): string[] => Object.keys(value as object).sort();
  const currencies = first ? keysOf(first) : [];
  for (const other of others) {
    if (keysOf(other).join() !== currencies.join()) yield [other.path, faults.currencies_differ({ currencies })];
  }
}

function conditionDepth(condition: Part): number {
  return 1 + Math.max(0, ...childrenOf(condition).map(conditionDepth));
}

function selectorDepth({ anyOf = [], allOf = [], exclude = [] }: SelectorData): number {
  const inner = [...anyOf, ...allOf].map((each) => 1 + selectorDepth(each));
  return Math.max(0, ...inner, ...[exclude].flat().map(selectorDepth));
}
