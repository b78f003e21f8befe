// The benefits that give each unit a price of its own.
import { toBasisPoints } from '../../pricing/money.ts';
import type { UnitEffect } from '../../pricing/offer.ts';
import { needsNothing, oneUnit } from '../examples.ts';
import { input } from '../form.ts';
import type { Words } from '../format.ts';
import { benefitType, type Fields } from '../parts.ts';
import type { SelectorData } from '../selector.ts';
import { UnitReward } from './rewards.ts';
import { AMOUNT, MAX, NOT_ON_SALES, ON_PRODUCTS, onlyWith, PERCENT, PICK, PICKS, PRODUCTS, sayMax } from './shared.ts';

type UnitFields = Pick<UnitEffect, 'maxUnits' | 'pick'> & { items?: SelectorData | undefined };

const COMMON = { stage: 'item', fitsSale: true, needs: needsNothing, example: oneUnit } as const;
const ROUNDINGS = { down: 'Down', nearest: 'To the nearest' };
const ON_SALES = { only: 'sale', advanced: true } as const;
const MAX_UNITS = input('whole', 'maxUnits', 'Units per order', { placeholder: 'No limit', ...NOT_ON_SALES });
const UNIT_FIELDS = [MAX_UNITS, PICK, PRODUCTS];

function unitShape({ z, items, count, optional }: Fields) {
  return { items, maxUnits: optional(count), pick: optional(z.enum(PICKS)) };
}

const pickNeedsMaxUnits = onlyWith('maxUnits', 'pick');

export const itemPercentOff = benefitType({
  type: 'itemPercentOff',
  ...COMMON,
  schema(fields) {
    const { z, part, percent, optional, positiveMoney } = fields;
    const rounding = { roundPriceTo: optional(positiveMoney), rounding: optional(z.enum(['down', 'nearest'])) };
    return part({ percent, ...unitShape(fields), max: optional(positiveMoney), ...rounding })
      .superRefine(pickNeedsMaxUnits)
      .superRefine(onlyWith('roundPriceTo', 'rounding'));
  },
  compile({ items, percent, max, roundPriceTo: step, ...terms }, { selector, optionalMoney }) {
    const [cap, roundPriceTo] = [max, step].map(optionalMoney);
    return new UnitReward(selector(items), { ...terms, basisPoints: toBasisPoints(percent), cap, roundPriceTo });
  },
  describe({ percent, max, roundPriceTo: step, rounding, ...units }, say) {
    const way = rounding === 'nearest' ? 'to the nearest' : 'down to a';
    const rounded = step === undefined ? '' : ` (prices rounded ${way} multiple of ${say.money(step)})`;
    return `${say.percent(percent)} off ${sayProducts(units, say)}${sayMaxUnits(units, say)}${sayMax(max, say)}${rounded}`;
  },
  depth: ({ percent, roundPriceTo }, gauge) => percent / 100 + gauge.off(roundPriceTo),
  form: {
    label: 'Percent off products',
    group: ON_PRODUCTS,
    fields: [
      PERCENT,
      input('money', 'roundPriceTo', 'Round prices to', { placeholder: 'No rounding', ...ON_SALES }),
      input('choice', 'rounding', 'Rounding', { choices: ROUNDINGS, ...ON_SALES }),
      { ...MAX, label: 'At most in an order', ...NOT_ON_SALES },
      ...UNIT_FIELDS,
    ],
  },
});

export const itemAmountOff = benefitType({
  type: 'itemAmountOff',
  ...COMMON,
  schema: (fields) =>
    fields.part({ amount: fields.positiveMoney, ...unitShape(fields) }).superRefine(pickNeedsMaxUnits),
  compile: ({ items, amount, ...terms }, { selector, money }) =>
    new UnitReward(selector(items), { ...terms, max: money(amount) }),
  describe: (benefit, say) =>
    `${say.money(benefit.amount)} off each unit of ${sayProducts(benefit, say)}${sayMaxUnits(benefit, say)}`,
  depth: ({ amount }, gauge) => gauge.off(amount),
  form: { label: 'Amount off each product', group: ON_PRODUCTS, fields: [AMOUNT, ...UNIT_FIELDS] },
});

export const itemFixedPrice = benefitType({
  type: 'itemFixedPrice',
  ...COMMON,
  schema: (fields) => fields.part({ price: fields.money, ...unitShape(fields) }).superRefine(pickNeedsMaxUnits),
  compile: ({ items, price, ...terms }, { selector, money }) =>
    new UnitReward(selector(items), { ...terms, floor: money(price) }),
  describe: (benefit, say) =>
    `${sayProducts(benefit, say)} for ${say.money(benefit.price)} each${sayMaxUnits(benefit, say)}`,
  example: (benefit) => ({ ...oneUnit(benefit), price: { amount: benefit.price, units: 1 } }),
  depth: ({ price }, gauge) => gauge.downTo(price),
  form: {
    label: 'Products at a fixed price',
    group: ON_PRODUCTS,
    fields: [input('money', 'price', 'Price each', { initial: 10 }), ...UNIT_FIELDS],
  },
});

function sayProducts({ items }: UnitFields, say: Words): string {
  return say.products(items) ?? 'every product';
}

function sayMaxUnits({ maxUnits, pick }: UnitFields, say: Words): string {
  if (maxUnits === undefined) return '';
  if (pick !== 'cheapest') return ` (at most ${say.count(maxUnits, 'unit')} in an order)`;
  return ` (the ${maxUnits === 1 ? 'cheapest unit' : `${say.count(maxUnits)} cheapest units`} in an order)`;
}
