import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { once } from '../../base/remember.ts';
import { CONDITION_TYPES } from '../../engine/promotions/conditions/index.ts';
import type { Form as PartForm, FormField } from '../../engine/promotions/form.ts';
import type { Part } from '../../engine/promotions/parts.ts';
import { Mistyped } from '../format/typed-number.ts';
import { isSame } from '../forms/data.ts';
import { CodeField, Fault } from '../forms/fields.tsx';
import { Slot } from '../forms/slot.ts';
import { useKnownValues, type KnownValues, type Suggestion } from '../forms/suggestions.tsx';
import { useShop } from '../session/shop.tsx';
import { AddButton, Button } from '../ui/button.tsx';
import { useExample } from './amounts.tsx';
import { newPart, pathOf } from './draft-changes.ts';
import { Block, PartFields } from './part-fields.tsx';

const MAX_DEPTH = 8;

const holdsConditions = ({ kind }: FormField): boolean => kind === 'condition' || kind === 'conditions';

/** By type: the built-in conditions, and then the shop's own, which may have no form. */
function useForms(): Map<string, PartForm | undefined> {
  return new Map([
    ...Array.from(CONDITION_TYPES, ([type, { form }]) => [type, form] as const),
    ...useShop().ownConditions,
  ]);
}

export function ConditionList({ slot, depth }: { slot: Slot<Part[]>; depth: number }): VNode {
  return (
    <>
      {slot.entries().map((entry, index) => (
        <ConditionBlock slot={entry} depth={depth} onRemove={() => slot.removeAt(index)} />
      ))}
      <AddCondition slot={slot} depth={depth} onAdd={(condition) => slot.add(condition)} />
    </>
  );
}

function ConditionBlock({ slot, depth, onRemove }: { slot: Slot<Part>; depth: number; onRemove: () => void }): VNode {
  const condition = slot.filled;
  const known = useKnownValues();
  const described = useForms().get(condition.type);
  const form =
    CART_ATTRIBUTES.find(({ start }) => isSame({ ...condition, value: undefined }, start))?.form ?? described;
  const inner = (field: FormField): ComponentChildren => {
    if (field.kind === 'conditions') return <ConditionList slot={slot.down(pathOf(field))} depth={depth + 1} />;
    if (field.kind !== 'condition') return null;
    const one = slot.down<Part>(pathOf(field));
    return one.value ? (
      <ConditionBlock slot={one} depth={depth + 1} onRemove={() => one.set(undefined)} />
    ) : (
      <AddCondition slot={one} depth={depth + 1} onAdd={(added) => one.set(added)} />
    );
  };
  return (
    <Block title={form?.label ?? condition.type} onRemove={onRemove}>
      {form ? (
        <PartFields
          slot={slot}
          fields={form.fields}
          isNested={depth > 1}
          inner={inner}
          suggest={(field) => attributeSuggestions(condition, field, known)}
        />
      ) : (
        <JsonFields slot={slot} />
      )}
      {form?.help && <p class="help">{form.help}</p>}
    </Block>
  );
}

function AddCondition<T>({ slot, depth, onAdd }: { slot: Slot<T>; depth: number; onAdd(part: Part): void }): VNode {
  const money = useExample();
  const [isOpen, setOpen] = useState(false);
  const kinds = Array.from(useForms(), ([type, form]) => ({ form, start: newPart(type, form?.fields ?? [], money) }));
  const [groups = [], single = []] = [true, false].map((wanted) =>
    kinds.filter(({ form }) => Boolean(form?.fields.some(holdsConditions)) === wanted),
  );
  const add = (condition: Part, event: Event): void => {
    (event.target as Element).closest('.adding')?.querySelector('button')?.focus();
    setOpen(false);
    onAdd(condition);
  };
  return (
    <div class="adding stack tight">
      <AddButton onClick={() => setOpen(!isOpen)}>Add a condition</AddButton>

      {isOpen && (
        <div class="actions" role="group" aria-label="Kinds of condition">
          {[...single, ...CART_ATTRIBUTES, ...(depth < MAX_DEPTH ? groups : [])].map(({ form, start }) => (
            <Button onClick={(event) => add(start, event)}>{form?.label ?? start.type}</Button>
          ))}
        </div>
      )}
      <Fault slot={slot} />
    </div>
  );
}

/** Where text that cannot be read stands in the condition, to stop the saving. */
const UNREADABLE = 'json';

function readFields(type: string, text: string): Part {
  try {
    const fields: unknown = JSON.parse(text);
    if (typeof fields === 'object' && fields && !Array.isArray(fields)) return { ...fields, type };
  } catch {
    // Refused below, like JSON of the wrong shape.
  }
  return { type, [UNREADABLE]: new Mistyped(text, 'Must be a JSON object, such as {"atLeast": 3}.') };
}

/** The plain form of a shop's own condition whose fields nothing describes. */
function JsonFields({ slot }: { slot: Slot<Part> }): VNode {
  const { type, ...fields } = slot.filled;
  const place = slot.down([UNREADABLE]);
  const [typing, setTyping] = useState<{ text: string; value: Part }>();
  const text =
    typing && isSame(typing.value, slot.value)
      ? typing.text
      : (place.mistyped?.text ?? JSON.stringify(fields, null, 2));
  const typed = new Slot(
    text,
    (change) => {
      const next = change(text) ?? '';
      const value = readFields(type, next);
      setTyping({ text: next, value });
      slot.set(value);
    },
    new Map(place.fault ? [[place.path, place.fault]] : []),
    place.path,
  );
  const help = 'Your developers added this condition, and can tell you its fields.';
  return (
    <>
      <CodeField slot={typed} label="Its fields, as JSON" help={help} rows={4} />
      <Fault slot={slot} />
    </>
  );
}

function oneOf(key: string, label: string, valuesLabel: string, placeholder: string): { start: Part; form: PartForm } {
  return {
    start: { type: 'attribute', of: 'cart', key, op: 'in' },
    form: {
      label,
      help: `Your shop must send it with the cart, as the attribute “${key}”.`,
      fields: [{ kind: 'list', name: 'value', label: valuesLabel, placeholder }],
    },
  };
}

/** Conditions on an attribute that are common enough to have a form of their own. */
const CART_ATTRIBUTES = [
  oneOf('country', 'Country', 'In any of these countries', 'Type a country’s name or code'),
  oneOf('shippingMethod', 'Shipping method', 'With any of these methods', 'Type a method, then Enter'),
];

/** Two-letter regions that are no country. */
const OTHER_REGIONS = ['EU', 'EZ', 'QO', 'UN', 'XA', 'XB', 'ZZ'];
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

/** ISO 3166's codes, which the browser can name but not list. A retired code reads back as its successor. */
const countries = once((): ReadonlyMap<string, string> => {
  const names = new Intl.DisplayNames(undefined, { type: 'region', fallback: 'none' });
  const codes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).filter(
    (code) => names.of(code) && new Intl.Locale(`und-${code}`).region === code && !OTHER_REGIONS.includes(code),
  );
  return new Map(codes.map((code) => [code, names.of(code) ?? code]));
});

/** What a condition on someone's attribute suggests depends on its other fields. */
function attributeSuggestions(
  { of: owner, key }: Part,
  { name }: FormField,
  known: KnownValues,
): Suggestion[] | undefined {
  if (owner !== 'cart' && owner !== 'customer') return undefined;
  if (name === 'key') return known.namesOf(owner);
  const seen = known.valuesOf(owner, String(key));
  if (key !== 'country') return seen;
  return [...new Set([...seen.map(({ value }) => value), ...countries().keys()])].map((value) => ({
    value,
    note: countries().get(value),
  }));
}
