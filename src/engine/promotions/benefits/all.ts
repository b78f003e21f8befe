import { peek } from '../../../base/parse.ts';
import { partsOf, STAGES } from '../../pricing/offer.ts';
import { allOf } from '../conditions/logic.ts';
import { needsNothing } from '../examples.ts';
import { input } from '../form.ts';
import { benefitType, isEffect, nearest, prospectsOf, type Verdict } from '../parts.ts';

const [MIN_PARTS, MAX_PARTS] = [2, 10];
const FIRST_PARTS = [
  { type: 'orderPercentOff', percent: 10 },
  { type: 'shippingPercentOff', percent: 100 },
];

export const all = benefitType({
  type: 'all',
  schema: ({ part, list, partBenefit }) => part({ of: list(partBenefit, MAX_PARTS, MIN_PARTS) }),
  inner: ({ of = [] }) => of,
  compile({ of }, compiler) {
    const rewards = of.map((part) => compiler.benefit(part));
    const stages = STAGES.filter((stage) => of.some((part) => compiler.stageOf(part) === stage));
    return {
      effect(facts) {
        const results = rewards.map((reward) => reward.effect(facts));
        const parts = results.filter(isEffect).flatMap(partsOf);
        if (parts.length > 0) return { kind: 'all', parts, stages };
        // Any one part would be enough, so the nearest says what is missing.
        const verdicts = results as Verdict[];
        return { ...allOf(verdicts.map((verdict) => () => verdict))(facts), shortfall: nearest(verdicts)?.shortfall };
      },
      prospects: (facts) => rewards.flatMap((reward) => prospectsOf(reward, facts)),
      nextStep: (facts) => nearest(rewards.map((reward) => reward.nextStep?.(facts))),
    };
  },
  describe: ({ of = [] }, say) => say.allOf(of.map(say.benefit)),
  needs: needsNothing,
  example: ({ of = [] }) => of.map((benefit) => ({ benefit })),
  depth: () => 0,
  form: {
    label: 'Several benefits at once',
    group: 'Together',
    fields: [input('benefits', 'of', 'All of these', { initial: FIRST_PARTS })],
  },
});

/** Those of a benefit that has not been validated yet. None unless it is an `all`. */
export function listedParts(benefit: unknown): unknown[] {
  const parts = peek(benefit, 'type') === all.type && peek(benefit, 'of');
  return Array.isArray(parts) ? parts : [];
}
