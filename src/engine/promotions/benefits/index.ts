import type * as z from 'zod';
import { STAGES, type Stage } from '../../pricing/offer.ts';
import type { BenefitType, Part, Reach } from '../parts.ts';
import { indexTermsOf, type SelectorData } from '../selector.ts';
import { all } from './all.ts';
import { bundle } from './bundle.ts';
import { buyXGetY } from './buy-x-get-y.ts';
import { earnCredit, earnPoints } from './earn.ts';
import { gift } from './gift.ts';
import { itemAmountOff, itemFixedPrice, itemPercentOff } from './item-off.ts';
import { orderAmountOff, orderPercentOff } from './order-off.ts';
import { priceList } from './price-list.ts';
import { shippingAmountOff, shippingPercentOff } from './shipping-off.ts';
import { tiered } from './tiered.ts';

const TYPES = [
  itemPercentOff,
  itemAmountOff,
  itemFixedPrice,
  priceList,
  buyXGetY,
  bundle,
  orderPercentOff,
  orderAmountOff,
  shippingPercentOff,
  shippingAmountOff,
  gift,
  earnPoints,
  earnCredit,
  tiered,
  all,
] as const;

export type BenefitInput = z.input<ReturnType<(typeof TYPES)[number]['schema']>>;
export type Benefit = z.output<ReturnType<(typeof TYPES)[number]['schema']>>;

export const BENEFITS: ReadonlyMap<string, BenefitType> = new Map(TYPES.map((each) => [each.type, each]));

/** The stages that a benefit lies in, in their order. A draft that names none yet counts as an item benefit. */
export function stagesOf(benefit: { readonly type: string }): Stage[] {
  const type = BENEFITS.get(benefit.type);
  if (type?.stage) return [type.stage];
  const inner = type?.inner?.(benefit).flatMap(stagesOf) ?? [];
  return inner.length > 0 ? STAGES.filter((stage) => inner.includes(stage)) : ['item'];
}

/** The first of them. */
export function stageOf(benefit: { readonly type: string }): Stage {
  return stagesOf(benefit)[0]!;
}

export function defaultStacking(benefit: { readonly type: string }): 'combinable' | 'exclusive' {
  return stagesOf(benefit).every((stage) => stage === 'item') ? 'combinable' : 'exclusive';
}

export function earns(benefit: { readonly type: string }): boolean {
  return BENEFITS.get(benefit.type)?.earns !== undefined;
}

/** Whether it gives each unit a price of its own, as a sale must. */
export function fitsSale(benefit: { readonly type: string }): boolean {
  const type = BENEFITS.get(benefit.type);
  return type?.inner?.(benefit).every(fitsSale) ?? type?.fitsSale ?? false;
}

/** The lines that bring a benefit into play: in a cart, or on a product page, where any one part of a set is enough. */
export function reachOf(benefit: Part, of: 'cart' | 'product', inherited?: SelectorData): Reach {
  const type = BENEFITS.get(benefit.type);
  if (type?.reach) {
    const reach = type.reach(benefit, inherited);
    return type.needsWholeReach && of === 'cart' ? [reach.find(indexTermsOf)] : reach;
  }
  const items = (benefit.items as SelectorData | undefined) ?? inherited;
  if (type?.inner) return type.inner(benefit).flatMap((inner) => reachOf(inner, of, items));
  if (of === 'product' && type?.stage !== 'item') return [];
  return [type?.stage === 'shipping' ? undefined : items];
}
