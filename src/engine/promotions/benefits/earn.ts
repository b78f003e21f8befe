import type * as z from 'zod';
import { faults } from '../../../base/faults.ts';
import { asIssue } from '../../../base/parse.ts';
import { toBasisPoints } from '../../pricing/money.ts';
import type { Days, EarnRate } from '../../pricing/payment.ts';
import { needsNothing, oneUnit } from '../examples.ts';
import { input, type FormField } from '../form.ts';
import type { Words } from '../format.ts';
import { benefitType, type Fields, type Reward } from '../parts.ts';
import type { Selector, SelectorData } from '../selector.ts';
import { exactlyOneOf, SOME_PRODUCTS } from './shared.ts';

const MAX_DAYS = 3_650;
const GROUP = 'Points and credit';
const COMMON = { stage: 'order', needs: needsNothing, example: oneUnit, depth: () => 0 } as const;

export const DAY_FIELDS: readonly FormField[] = [
  input('whole', 'pendingDays', 'Days until it can be spent', { placeholder: 'At once' }),
  input('whole', 'validDays', 'Days until it expires', { placeholder: 'Never' }),
];

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- the types are derived from this
export const dayShape = ({ z, optional }: Fields) => ({
  pendingDays: optional(z.int().min(0).max(MAX_DAYS)),
  validDays: optional(z.int().min(1).max(MAX_DAYS)),
});

/** That it can be spent before it expires, and has just one of these fields. */
export function checkAward(...fields: string[]): (award: Days, context: z.RefinementCtx) => void {
  return (award, context) => {
    const { pendingDays = 0, validDays = Infinity } = award;
    if (validDays <= pendingDays) context.addIssue(asIssue(faults.not_above({ min: pendingDays }), ['validDays']));
    exactlyOneOf(...fields)({ ...award }, context);
  };
}

export const earnPoints = benefitType({
  type: 'earnPoints',
  ...COMMON,
  schema(fields) {
    const { part, quantity: points, optional, positiveMoney, items } = fields;
    return part({ points, per: optional(positiveMoney), items, ...dayShape(fields) }).superRefine(checkAward('points'));
  },
  earns: {
    type: 'points',
    worth: ({ points, per }, minorOf, point) =>
      per ? { fixed: 0, share: (points * point) / minorOf(per) } : { fixed: points * point, share: 0 },
  },
  compile: ({ points, per, items, ...days }, { selector, optionalMoney }) =>
    earning(selector(items), { ...days, type: 'points', amount: points, per: optionalMoney(per) }),
  describe: (benefit, say) =>
    `${say.count(benefit.points, 'point')} for ${benefit.per ? `each ${say.money(benefit.per)} spent` : 'an order'}${sayTerms(benefit, say)}`,
  form: {
    label: 'Earn points',
    group: GROUP,
    fields: [
      input('whole', 'points', 'Points', { initial: 1 }),
      input('money', 'per', 'For each', { placeholder: 'Once an order', initial: 1 }),
      ...DAY_FIELDS,
      SOME_PRODUCTS,
    ],
  },
});

export const earnCredit = benefitType({
  type: 'earnCredit',
  ...COMMON,
  schema(fields) {
    const { part, percent, optional, positiveMoney, items } = fields;
    const shape = { percent: optional(percent), amount: optional(positiveMoney), items, ...dayShape(fields) };
    return part(shape).superRefine(checkAward('percent', 'amount'));
  },
  earns: {
    type: 'credit',
    worth: ({ amount, percent = 0 }, minorOf) => ({ fixed: minorOf(amount), share: percent / 100 }),
  },
  compile({ percent, amount, items, ...days }, { selector, optionalMoney }) {
    const rate = { basisPoints: percent && toBasisPoints(percent), amount: optionalMoney(amount) };
    return earning(selector(items), { ...days, type: 'credit', ...rate });
  },
  describe: (benefit, say) =>
    `${benefit.amount ? say.money(benefit.amount) : say.percent(benefit.percent)} back as store credit${sayTerms(benefit, say)}`,
  form: {
    label: 'Earn store credit',
    group: GROUP,
    fields: [
      input('percent', 'percent', 'Percent back', { initial: 5 }),
      input('money', 'amount', 'Or this amount'),
      ...DAY_FIELDS,
      SOME_PRODUCTS,
    ],
  },
});

/** It takes nothing off, and the search never sees it. */
function earning(items: Selector, earn: EarnRate): Reward {
  return { effect: ({ lines }) => ({ kind: 'order', lines: lines.select(items), basisPoints: 0, max: 0, earn }) };
}

function sayTerms({ items, pendingDays, validDays }: Days & { items?: SelectorData | undefined }, say: Words): string {
  const products = say.products(items);
  const dates = [
    pendingDays && `usable after ${say.count(pendingDays, 'day')}`,
    validDays && `expiring after ${say.count(validDays, 'day')}`,
  ].filter(Boolean);
  return `${products ? ` on ${products}` : ''}${dates.length > 0 ? ` (${dates.join(', ')})` : ''}`;
}
