import type * as z from 'zod';
import type { Moment } from '../../base/time.ts';
import type * as field from '../cart/fields.ts';
import type { Cart } from '../pricing/cart.ts';
import type { Money } from '../pricing/money.ts';
import type { Effect, Stage } from '../pricing/offer.ts';
import type { CartData, Need } from './cart-data.ts';
import type { Demand, Example, Gauge, InnerExample, Ways } from './examples.ts';
import type { Form } from './form.ts';
import type { Words } from './format.ts';
import type { LineIndex } from './line-index.ts';
import type { Reasons } from './reason.ts';
import type { Selector, SelectorData } from './selector.ts';
import type { Amount, Part, Reason } from './stored-shapes.ts';

export type { Amount, Part };
export type AmountInput = string | number | Record<string, string | number>;

type Builders = 'strictObject' | 'looseObject' | 'literal' | 'enum' | 'union' | 'discriminatedUnion';
type Scalars = 'string' | 'number' | 'int' | 'boolean';
type Shared = 'optional' | 'defaulted' | 'list' | 'matching' | 'label' | 'labels' | 'count' | 'quantity' | 'percent';

/** What a type builds its schema from. Zod is handed in, so that the console can import the types without it. */
export interface Fields extends Pick<typeof field, Shared> {
  readonly z: Pick<typeof z, Builders | Scalars>;
  /** Zero or more. */
  readonly money: z.ZodType<Amount, AmountInput>;
  readonly positiveMoney: z.ZodType<Amount, AmountInput>;
  readonly prices: z.ZodType<Record<string, Amount>, Record<string, AmountInput>>;
  readonly items: field.Optional<z.ZodType<SelectorData, SelectorData<AmountInput>>>;
  readonly nestedCondition: z.ZodType<Part, Part>;
  readonly tierBenefit: z.ZodType<Part, Part>;
  readonly partBenefit: z.ZodType<Part, Part>;
  stageOf(benefit: Part): Stage;
}

export interface OwnFields<Type extends string> extends Fields {
  /** The object that has this `type`, these fields and no others. */
  part<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape, z.core.$strict>;
}

/** Turns a promotion's stored fields into what is quick to evaluate. */
export interface Compiler {
  money(amount: Amount): Money;
  optionalMoney(amount: Amount | undefined): Money | undefined;
  selector(items: SelectorData | undefined): Selector;
  condition(condition: Part): Check;
  /** Where the benefit names no items, it takes `inherited`. */
  benefit(benefit: Part, inherited?: SelectorData): Reward;
  stageOf(benefit: Part): Stage;
  /** The promotion's own, if it has one. */
  readonly timeZone: string | undefined;
  /** Says that the verdict can change at this time of any day, for the `validUntil` of product prices. */
  changesAt(time: TimeOfDay): void;
}

export interface TimeOfDay {
  /** Since midnight. */
  readonly minute: number;
  /** By default the shop's. */
  readonly timeZone?: string | undefined;
}

/** All that a condition or benefit may know. Evaluating reads nothing else. */
export interface Facts {
  readonly cart: Cart;
  readonly lines: LineIndex;
  readonly moment: Moment;
  readonly firstOrder: boolean | undefined;
  readonly data: CartData;
}

/** What the shopper would have to add. */
export interface Shortfall {
  readonly of: 'amount' | 'quantity';
  readonly missing: number;
  readonly needed: number;
}

export interface Verdict {
  readonly met: boolean;
  /** Names the condition, with the needed and the actual value. Made on demand, since few quotes ask. */
  reason(): Reason;
  /** Set where more in the cart is all that it takes. */
  readonly shortfall?: Shortfall | undefined;
  /** Set where a fuller cart would meet it, also where no one shortfall says by how much. */
  readonly needsItems?: boolean | undefined;
  /** Set where it fails only because the cart names no customer. */
  readonly needsCustomer?: boolean | undefined;
}

export type Check = (facts: Facts) => Verdict;

export interface Reward {
  /** What it does to this cart, or why the cart does not reach it. */
  effect(facts: Facts): Effect | Verdict;
  nextStep?(facts: Facts): NextStep | undefined;
  /** What it could do to these lines in a fuller cart, where that is more than its `effect`. */
  prospects?(facts: Facts): Effect[];
}

export interface NextStep {
  readonly shortfall: Shortfall;
  /** What the step would do to the cart as it is; absent where that depends on the units to be added. */
  readonly effect?: Effect;
}

type AnySchema = z.ZodType<Part>;

interface PartType<S extends AnySchema, Type extends string> {
  readonly type: Type;
  /** It lists every field: the checks of a whole promotion find amounts, selectors and nested parts by it. */
  readonly form: Form;
  readonly reasons?: Reasons;
  schema(fields: OwnFields<Type>): S;
  /** Without those of the parts inside it. What is stored is read before the promotion is evaluated, and only then. */
  needs(draft: Partial<z.output<S>>): readonly Need[];
}

export interface ConditionType<S extends AnySchema = AnySchema, Type extends string = string> extends PartType<
  S,
  Type
> {
  compile(condition: z.output<S>, compiler: Compiler): Check;
  /** Ends the phrase "when ...". */
  describe(draft: Partial<z.output<S>>, say: Words, isNegated: boolean): string;
  example(draft: Partial<z.output<S>>, waysOf: (inner: Part) => Ways): Demand | Ways;
}

/** A benefit can touch, or be hinted to, only a cart with a line that matches one of these. Undefined matches all. */
export type Reach = readonly (SelectorData | undefined)[];

export interface BenefitType<S extends AnySchema = AnySchema, Type extends string = string> extends PartType<S, Type> {
  /** Absent where the benefits inside it decide. */
  readonly stage?: Stage;
  inner?(draft: Partial<z.output<S>>): Part[];
  /** By default its `items`, or every line at the shipping stage. `inherited` is what the tiers around it select. */
  reach?(benefit: z.output<S>, inherited: SelectorData | undefined): Reach;
  /** Whether it does nothing unless the cart has a line for each selector of its reach. */
  readonly needsWholeReach?: boolean;
  /** Whether it gives each unit a price of its own, as a sale must. */
  readonly fitsSale?: boolean;
  /** Present if it gives points or credit. It then stands outside the deal, and in no other benefit. */
  readonly earns?: {
    readonly type: 'points' | 'credit';
    /** Once an order, in minor units, and as a share of what is spent. It only serves warnings. */
    worth(benefit: z.output<S>, minorOf: (amount?: Amount) => number, point: number): { fixed: number; share: number };
  };
  compile(benefit: z.output<S>, compiler: Compiler): Reward;
  example(draft: Partial<z.output<S>>): Example | InnerExample[];
  /** The largest share of the goods' price that it takes off by itself, from 0 to 1. It only chooses carts to price. */
  depth(benefit: z.output<S>, gauge: Gauge): number;
  /** Ends the phrase "Shoppers get ...". */
  describe(draft: Partial<z.output<S>>, say: Words): string;
}

export function conditionType<S extends AnySchema, Type extends string>(type: ConditionType<S, Type>): typeof type {
  return type;
}

export function benefitType<S extends AnySchema, Type extends string>(type: BenefitType<S, Type>): typeof type {
  return type;
}

export function isAmountMap(amount: unknown): amount is Record<string, string> {
  return typeof amount === 'object' && amount !== null && Object.keys(amount).some((key) => /^[A-Z]{3}$/i.test(key));
}

export function isEffect(outcome: Effect | Verdict): outcome is Effect {
  return 'kind' in outcome;
}

export function prospectsOf(reward: Reward, facts: Facts): Effect[] {
  return reward.prospects?.(facts) ?? [reward.effect(facts)].filter(isEffect);
}

export function missingShare({ missing, needed }: Shortfall): number {
  return missing / needed;
}

/** Of the steps that would each be enough, the one that lacks the smallest share. */
export function nearest<T extends Pick<Verdict, 'shortfall'>>(steps: readonly (T | undefined)[]): T | undefined {
  const share = (step: T | undefined): number => (step?.shortfall ? missingShare(step.shortfall) : Infinity);
  return steps.reduce((best, step) => (share(step) < share(best) ? step : best), undefined);
}
