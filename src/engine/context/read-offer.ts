import * as z from 'zod';
import { faults } from '../promotions/faults.ts';
import { assertShallow, parse, peek } from '../../base/parse.ts';
import { invalidField, InvalidRequest } from '../../base/problems.ts';
import { normaliseCode } from '../cart/code.ts';
import * as field from '../cart/fields.ts';
import { names } from '../cart/locale-schema.ts';
import { nameIn } from '../cart/locale.ts';
import type { Cart } from '../pricing/cart.ts';
import { listedParts } from '../promotions/benefits/all.ts';
import { defaultStacking, earns } from '../promotions/benefits/index.ts';
import { compileTerms } from '../promotions/compile.ts';
import { contradictionsOf, refuse } from '../promotions/contradictions.ts';
import { CONDITION_TYPES, CONDITIONS } from '../promotions/conditions/index.ts';
import { partSchemas } from '../promotions/part-schemas.ts';
import { isAmountMap, isEffect } from '../promotions/parts.ts';
import { amountsOf, type Typed } from '../promotions/walk.ts';
import type { OfferInput } from './discount-context.ts';
import { notMet, otherCurrency, refused, toProposal, type Candidate } from './judgement.ts';

const offerSchema = field.perCurrency((currency) =>
  z.strictObject({
    id: field.id,
    name: field.label,
    names: field.optional(names),
    benefit: partSchemas(CONDITIONS, currency).benefit,
    stacking: field.optional(field.stacking),
    combinesWith: field.optional(field.stages),
    group: field.optional(field.label),
    priority: field.defaulted(field.priority, 0),
    code: field.optional(z.string().overwrite(normaliseCode)),
  }),
);

/** Checks the offer of a shop's rule as a promotion would be checked. A fault is the rule's, not the caller's. */
export function readOffer(input: OfferInput, cart: Cart, ruleName: string): Candidate {
  try {
    return toCandidate(input, cart);
  } catch (error) {
    throw error instanceof InvalidRequest ? new Error(`${ruleName} made an invalid offer: ${error.message}`) : error;
  }
}

function toCandidate(sent: OfferInput, cart: Cart): Candidate {
  assertShallow(sent);
  // A rule that builds its list of parts cannot know that it will have two.
  const parts = listedParts(sent?.benefit);
  const input = parts.length === 1 ? { ...sent, benefit: parts[0] } : sent;
  const hasMaps = amountsOf({ benefit: peek(input, 'benefit') as Typed }).some(({ value }) => isAmountMap(value));
  const currency = hasMaps ? undefined : cart.currency.code;
  const fields = parse(offerSchema({ currency }), input);
  if (earns(fields.benefit)) throw invalidField('benefit.type', faults.invalid({ text: 'is only for promotions' }));
  const offer = { ...fields, currency, when: [], stacking: fields.stacking ?? defaultStacking(fields.benefit) };
  refuse(contradictionsOf(offer, 'UTC'), []);
  const { id, code } = offer;
  if (code !== undefined && !cart.codes.includes(code)) throw invalidField('code', faults.code_not_entered());

  const { currencies, reward } = compileTerms(offer, CONDITION_TYPES, cart.currency.code);
  const mismatch = otherCurrency(currencies, cart.currency);
  if (mismatch) return { ...refused(id, notMet(mismatch)), code };
  return {
    id,
    code,
    isSale: offer.stacking === 'sale',
    judge(facts, rank) {
      const effect = reward.effect(facts);
      if (!isEffect(effect)) return { refusal: notMet(effect) };
      return { proposal: toProposal({ ...offer, name: nameIn(cart.locale, offer), group: offer.group, effect, rank }) };
    },
  };
}
