import { peek } from '../../base/parse.ts';
import {
  BENEFITS,
  defaultStacking,
  earns,
  fitsSale,
  stageOf,
  stagesOf,
} from '../../engine/promotions/benefits/index.ts';
import { namesAmount } from '../../engine/promotions/describe.ts';
import type { FormField } from '../../engine/promotions/form.ts';
import type { Amount, Part } from '../../engine/promotions/parts.ts';
import { amountsOf, fieldsOf } from '../../engine/promotions/walk.ts';
import { fromWallTime, toWallTime } from '../format/dates.ts';
import { Mistyped } from '../format/typed-number.ts';
import { edited } from '../forms/slot.ts';
import { isShopsOwn, stackingOf, type Draft } from '../promotions/draft.ts';
import type { Reader } from '../promotions/wording.ts';
import type { Shop } from '../session/shop.tsx';

type Money = (size: number) => Amount;

export const pathOf = ({ name }: FormField): string[] => name.split('.');

export const valueOf = (part: Part | undefined, name: string): unknown => name.split('.').reduce<unknown>(peek, part);

/** A condition or benefit with the values that its form starts from. */
export function newPart(type: string, fields: readonly FormField[], money: Money): Part {
  return edited<Part>({ type }, (slot) => {
    for (const field of fields) {
      const { kind } = field;
      const initial = kind === 'prices' ? { 'SKU-1': money(10) } : field.initial;
      // A shop's own schema may require a box to be there, ticked or not.
      const isOwnBox = kind === 'checkbox' && isShopsOwn({ type }) && !BENEFITS.has(type);
      const empty = kind === 'conditions' ? [] : isOwnBox ? false : undefined;
      slot
        .down(pathOf(field))
        .set(kind === 'money' && typeof initial === 'number' ? money(initial) : (initial ?? empty));
    }
  });
}

export function firstBenefit(money: Money): Part {
  const [first] = BENEFITS.values();
  return newPart(first?.type ?? '', first?.form.fields ?? [], money);
}

/** The chosen products carry over, so that changing the kind does not widen a discount to the whole shop. */
export function changeKind(old: Part, type: string, money: Money): Part {
  const fields = BENEFITS.get(type)?.form.fields ?? [];
  const fresh = newPart(type, fields, money);
  const products = fieldsOf({ benefit: old }).find(({ kind }) => kind === 'products')?.value;
  // "Free shipping" must not turn into 100% off the order.
  const keepsFigures = [old, fresh].every((each) => stageOf(each) !== 'shipping');
  return edited(fresh, (slot) => {
    for (const field of fields.filter(({ advanced }) => !advanced)) {
      const place = slot.down(pathOf(field));
      if (field.kind === 'products') place.set(products);
      if (field.kind === 'parts') place.down([0, 'items']).set(products);
      if (field.kind === 'benefits' && stageOf(old) !== 'shipping') place.down([0]).set(old);
      if (keepsFigures && ['percent', 'amount'].includes(field.name) && old[field.name]) place.set(old[field.name]);
    }
  });
}

/** Stops the saving, since a promotion would silently not apply in a currency that its amounts lack. */
export const MISSING = new Mistyped('', 'Fill this in.') as unknown as string;

export function withEachCurrency(
  amounts: Readonly<Record<string, string>>,
  currencies: readonly string[],
): Record<string, string> {
  return Object.fromEntries(currencies.map((code) => [code, amounts[code] ?? MISSING]));
}

/** The draft in one currency, or in several. No amount is copied into a further currency. */
export function inCurrencies(draft: Draft, wanted: string | string[] | undefined): Draft {
  return edited(draft, (slot) => {
    for (const { path, value } of amountsOf(draft)) {
      const amounts = (draft.currencies ? value : { [draft.currency ?? '']: value }) as Record<string, string>;
      if (Array.isArray(wanted)) slot.down(path).set(withEachCurrency(amounts, wanted));
      else if (draft.currencies) slot.down(path).set(amounts[wanted ?? ''] ?? MISSING);
    }
    slot.at('currency').set(Array.isArray(wanted) ? undefined : wanted);
    slot.at('currencies').set(Array.isArray(wanted) ? wanted : undefined);
  });
}

/** `next`, with what its change means for other fields. */
export function withConsequences(old: Draft, next: Draft, shop: Pick<Shop, 'currency'> & Reader): Draft {
  const draft = { ...next };
  // The first amount brings the shop's usual currency with it, and the last takes it away again.
  if (draft.currency !== old.currency) delete draft.isCurrencyImplied;
  if (!draft.currency && !draft.currencies && namesAmount(draft))
    Object.assign(draft, { currency: shop.currency, isCurrencyImplied: true });
  if (draft.isCurrencyImplied && !namesAmount(draft))
    Object.assign(draft, { currency: undefined, isCurrencyImplied: undefined });

  if (draft.benefit !== old.benefit && draft.stacking === 'sale' && !fitsSale(draft.benefit)) delete draft.stacking;
  if (!draft.stacking && stackingOf(draft) !== stackingOf(old)) {
    const keepsShipping =
      defaultStacking(draft.benefit) === 'exclusive' && !stagesOf(draft.benefit).includes('shipping');
    draft.combinesWith = keepsShipping ? ['shipping'] : undefined;
  }
  if (earns(draft.benefit)) Object.assign(draft, { stacking: undefined, combinesWith: undefined });

  // Someone who types 9:00 and then chooses New York means 9:00 there.
  const [from, to] = [old.timeZone ?? shop.settings.timeZone, draft.timeZone ?? shop.settings.timeZone];
  for (const bound of from === to ? [] : (['startsAt', 'endsAt'] as const)) {
    const moment = draft[bound];
    if (typeof moment === 'string' && moment === old[bound]) draft[bound] = fromWallTime(toWallTime(moment, from), to);
  }
  return draft;
}
