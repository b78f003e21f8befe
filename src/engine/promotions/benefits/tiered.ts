import type * as z from 'zod';
import { asIssue } from '../../../base/parse.ts';
import { comparisons } from '../../pricing/money.ts';
import { atLeast, minimumReason } from '../conditions/minimums.ts';
import { needsNothing } from '../examples.ts';
import { faults } from '../faults.ts';
import { input } from '../form.ts';
import { benefitType, isEffect, prospectsOf, type Amount, type Facts, type Fields, type Part } from '../parts.ts';
import { defineReasons } from '../reason.ts';
import { PRODUCTS } from './shared.ts';

const MAX_TIERS = 50;
const MEASURES = { quantity: 'Units bought', subtotal: 'Amount spent' };

const reasons = defineReasons({ first_tier: minimumReason('The first tier', 'The first tier needs') });

function tiersSchema<From extends z.ZodType<Amount | number>>(from: From, { z, list, tierBenefit, stageOf }: Fields) {
  return list(z.strictObject({ from, benefit: tierBenefit }), MAX_TIERS, 1).superRefine((value, context) => {
    const tiers = value as { from: Amount | number; benefit: Part }[];
    tiers.forEach(({ from, benefit }, index) => {
      if (comparisons(from, tiers[index - 1]?.from).some((order) => order <= 0))
        context.addIssue(asIssue(faults.tier_out_of_order(), [index, 'from']));
      const stage = stageOf(tiers[0]?.benefit ?? benefit);
      if (stageOf(benefit) !== stage)
        context.addIssue(asIssue(faults.tier_stage_differs({ stage }), [index, 'benefit']));
    });
  });
}

export const tiered = benefitType({
  type: 'tiered',
  reasons,
  schema(fields) {
    const { z, part, items } = fields;
    return z.discriminatedUnion('by', [
      part({ items, by: z.literal('quantity'), tiers: tiersSchema(z.int().min(0), fields) }),
      part({ items, by: z.literal('subtotal'), tiers: tiersSchema(fields.money, fields) }),
    ]);
  },
  inner: ({ tiers = [] }) => tiers.map(({ benefit }) => benefit),
  compile(benefit, compiler) {
    const items = compiler.selector(benefit.items);
    const of = benefit.by === 'quantity' ? 'quantity' : 'amount';
    const tiers = benefit.tiers.map((tier) => ({
      from: typeof tier.from === 'number' ? tier.from : compiler.money(tier.from),
      reward: compiler.benefit(tier.benefit, benefit.items),
    }));
    const measure = ({ lines }: Facts): number => lines.sizeOf(of, lines.select(items));

    return {
      effect(facts) {
        const actual = measure(facts);
        const reached = tiers.findLast(({ from }) => from <= actual);
        if (reached) return reached.reward.effect(facts);
        return atLeast(reasons.first_tier, of, tiers[0]!.from, actual, facts.cart.currency);
      },
      prospects: (facts) => tiers.flatMap(({ reward }) => prospectsOf(reward, facts)),
      nextStep(facts) {
        const actual = measure(facts);
        const next = tiers.find(({ from }) => from > actual);
        if (!next) return tiers.at(-1)!.reward.nextStep?.(facts);
        const effect = next.reward.effect(facts);
        const shortfall = { of, missing: next.from - actual, needed: next.from } as const;
        return isEffect(effect) ? { shortfall, effect } : undefined;
      },
    };
  },
  describe({ by, items, tiers = [] }, say) {
    const steps = tiers.map(({ from, benefit }) => {
      const reached = by === 'subtotal' ? `a spend of ${say.money(from)}` : say.count(from, 'unit');
      return `${say.benefit({ ...benefit, items: benefit.items ?? items })} from ${reached}`;
    });
    const products = say.products(items);
    // A benefit that is worded differently with these products has named them already.
    const isSaid = tiers.every(
      ({ benefit }) => !benefit.items && say.benefit({ ...benefit, items }) !== say.benefit(benefit),
    );
    return `${steps.join(', or ')}${products && !isSaid ? `, counting only ${products}` : ''}`;
  },
  needs: needsNothing,
  example: ({ items, tiers = [] }) =>
    tiers.map(({ from, benefit }) => ({
      benefit,
      threshold: typeof from === 'number' ? { quantity: from, items } : { amount: from, items },
    })),
  depth: () => 0,
  form: {
    label: 'More as they buy more',
    group: 'In tiers',
    fields: [
      input('choice', 'by', 'Tiers go by', { choices: MEASURES, initial: 'quantity' }),
      PRODUCTS,
      input('tiers', 'tiers', 'Tiers', { initial: [{ from: 3, benefit: { type: 'itemPercentOff', percent: 10 } }] }),
    ],
  },
});
