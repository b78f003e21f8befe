import { remember } from '../../base/remember.ts';
import { compileTerms, type Terms } from './compile.ts';
import { CONDITIONS } from './conditions/index.ts';
import type { Promotion } from './promotion.ts';
import { toConditionType, type ShopCondition } from './shop-condition.ts';

type Registered = ReturnType<typeof toConditionType>;

/** What one shop's promotions can say: the built-in conditions and benefits, and the shop's own conditions. */
export class PromotionTypes {
  /** The same list for every shop that has none of its own. */
  readonly conditions: readonly Registered[];
  private readonly conditionTypes = new Map<string, Registered>();
  private readonly compiled = new WeakMap<Promotion, Terms | Error>();
  private readonly byCurrency = new WeakMap<Promotion, Map<string, Terms | Error>>();

  constructor(shopConditions: readonly ShopCondition[] = []) {
    this.conditions = shopConditions.length > 0 ? [...CONDITIONS, ...shopConditions.map(toConditionType)] : CONDITIONS;
    for (const condition of this.conditions) {
      if (this.conditionTypes.has(condition.type)) throw new Error(`The condition type ${condition.type} is taken`);
      this.conditionTypes.set(condition.type, condition);
    }
  }

  /**
   * Compiles it on first use, in `currency` if that is one of several that it has. An error is returned, not thrown,
   * since one broken promotion must not stop every quote.
   */
  termsOf(promotion: Promotion, currency?: string): Terms | Error {
    const terms = this.compiled.get(promotion) ?? remember(this.compiled, promotion, () => this.compile(promotion));
    if (currency === undefined || terms instanceof Error || (terms.currencies?.indexOf(currency) ?? 0) <= 0)
      return terms;
    const others = remember(this.byCurrency, promotion, () => new Map<string, Terms | Error>());
    return remember(others, currency, () => this.compile(promotion, currency));
  }

  private compile(promotion: Promotion, currency?: string): Terms | Error {
    try {
      return compileTerms(promotion, this.conditionTypes, currency);
    } catch (error) {
      return error as Error;
    }
  }
}
