import type { RuleClass } from '../chain/rule.ts';
import type { Extensions } from '../context/extensions.ts';
import type { PricingContext } from '../context/pricing-context.ts';
import { BirthdayRule, CouponRule, FirstOrderRule } from './built-in-rules.ts';
import { PromotionsRule } from './promotions-rule.ts';

/** The chain's order. Of two deals that save the same, the later rule's wins. */
export function rulesOf(extensions: Extensions, of: 'cart' | 'product'): RuleClass<PricingContext>[] {
  const { rulesBefore = [], rules = [] } = extensions;
  // These three take their percent off the order, which no product's price shows.
  const orderRules = of === 'cart' ? [CouponRule, BirthdayRule, FirstOrderRule] : [];
  return [...rulesBefore, ...orderRules, PromotionsRule, ...rules];
}
