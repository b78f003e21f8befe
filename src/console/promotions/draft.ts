import { defaultStacking } from '../../engine/promotions/benefits/index.ts';
import { CONDITION_TYPES } from '../../engine/promotions/conditions/index.ts';
import type { Part } from '../../engine/promotions/parts.ts';
import type { Promotion, PromotionInput } from '../../engine/promotions/promotion.ts';
import { amountsOf, childrenOf } from '../../engine/promotions/walk.ts';
import type { PromotionVersion } from '../../features/catalog/answers.ts';

export type Stacking = NonNullable<Promotion['stacking']>;

export type Combining = Partial<Pick<Promotion, 'stacking' | 'combinesWith' | 'group' | 'priority'>>;

/** A promotion while it is being written: the API's JSON, in which any field may still be missing. */
export interface Draft extends Partial<Omit<Promotion, 'when' | 'benefit'>> {
  when?: Part[];
  benefit: Part;

  // The editor's own, which are not sent with the promotion.
  /** Only of a new promotion, and only once someone has typed it. */
  id?: string;
  /** A code to make together with a new promotion. */
  code?: string;
  /** What a save of a new promotion has sent, and `former` what the try before it stored. */
  sent?: { id: string; input: PromotionInput; former?: PromotionInput };
  /** Nobody chose `currency`: it came with an amount. */
  isCurrencyImplied?: true;
  /** In place of `currency`: the keys of every amount. */
  currencies?: string[];
}

export function toDraft(stored: PromotionVersion & { usage?: unknown }): Draft {
  const { id, version, status, updatedAt, updatedBy, usage, ...fields } = stored;
  const draft = fields as Draft;
  const amount = draft.currency ? undefined : amountsOf(draft)[0];
  return amount ? { ...draft, currencies: Object.keys(amount.value as object) } : draft;
}

/** The API checks it. */
export function toInput({ id, code, sent, isCurrencyImplied, currencies, ...fields }: Draft): PromotionInput {
  return fields as PromotionInput;
}

export function codeOf({ requiresCoupon, code }: Draft): string | undefined {
  return (requiresCoupon && code?.trim()) || undefined;
}

export function stackingOf({ stacking, benefit }: Draft): Stacking {
  return stacking ?? defaultStacking(benefit);
}

/** With the nested ones. */
export function allConditions(conditions: readonly Part[] = []): Part[] {
  return conditions.flatMap((each) => [each, ...allConditions(childrenOf(each))]);
}

export function isShopsOwn({ type }: Part): boolean {
  return !CONDITION_TYPES.has(type);
}
