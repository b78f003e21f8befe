import { defineFaults, faults as ofAnyInput, type Fault } from '../../base/faults.ts';
import { formatPath } from '../../base/parse.ts';
import { invalidField, InvalidRequest } from '../../base/problems.ts';

type Max = { max: number | string };
type Other = { other: string };

const ofCatalogs = defineFaults({
  reserved_id: () => "is reserved for a built-in rule's offer",
  promotion_too_large: () => 'must be at most 256 KB as JSON: select by category or attribute, not by SKU',
  json_too_long: ({ max }: Max) => `must be at most ${max} characters as JSON`,
  currency_required: ({ other }: Other) => `is required, since ${other} names an amount`,
  amount_needs_currency: () => 'needs a currency',
  repeated_currency: () => 'repeats an earlier currency',
  map_with_currency: () => 'must be one amount, since the currency is given',
  currencies_differ: ({ currencies }: { currencies: readonly string[] }) =>
    `must have an amount for each of ${currencies.join(', ')} and no other, like the promotion's other amounts`,
  ends_before_start: () => 'must be after startsAt',
  conditions_too_deep: ({ max }: Max) => `is nested too deep: conditions may nest ${max} deep`,
  selectors_too_deep: ({ max }: Max) => `is nested too deep: anyOf and allOf may nest ${max} deep`,
  excludes_everything: () => 'is empty, and would exclude every line',
  empty_window: () => 'must differ from "from": for whole days, leave both out',
  only_top_level: () => 'is allowed only directly under "when"',
  not_with_item_benefit: () => 'is allowed only on order, shipping and gift benefits',
  tier_out_of_order: () => 'must be above the tier before it',
  tier_stage_differs: ({ stage }: { stage: string }) => `must be of the ${stage} stage, like the first tier's`,
  not_sale_benefit: () => 'must be itemPercentOff, itemAmountOff or itemFixedPrice, since this is a sale',
  not_on_sale: () => 'is not allowed on a sale',
  only_on_sale: () => 'is allowed only with stacking "sale"',
  only_exclusive: () => 'is allowed only with stacking "exclusive" or "override"',
  not_when_earning: () => 'is not allowed on an offer that earns, which stands outside the deal',
  budget_of_points: () => 'counts credit, and this offer earns points',
  period_without_limit: () => 'needs a total, a perCustomer or a budget to start afresh',

  code_not_entered: () => "must be one of the cart's codes",
  repeated_code: () => 'repeats an earlier code',
  unknown_promotion: () => 'names no promotion: make the promotion first',
  unknown_campaign: () => 'names no campaign: make the campaign first',
  unknown_experiment: () => 'names no experiment: make the experiment first',
  unknown_arm: ({ arms }: { arms: readonly string[] }) => `must be one of the experiment's arms: ${arms.join(', ')}`,
  not_prefix: () => 'must be up to 50 letters, digits, "-", "_" and ".", and start with a letter or digit',
  owner_unnamed: () => 'must have an id or an email',
});

/** What can be wrong with a promotion, a coupon or a rule's offer. */
export const faults = { ...ofAnyInput, ...ofCatalogs };

export function invalidAt(path: readonly PropertyKey[], fault: Fault): InvalidRequest {
  return invalidField(formatPath(path), fault);
}
