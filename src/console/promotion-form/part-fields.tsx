import { Fragment, type ComponentChildren, type RenderableProps, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { FormField } from '../../engine/promotions/form.ts';
import type { Part } from '../../engine/promotions/parts.ts';
import type { SelectorData } from '../../engine/promotions/selector.ts';
import { readTypedNumber } from '../format/typed-number.ts';
import { choicesOf } from '../forms/choices.ts';
import { CheckField, Fault, SelectField, TextField, type FieldProps } from '../forms/fields.tsx';
import { NumberField, PercentField, WholeField } from '../forms/number-fields.tsx';
import { ChipsField } from '../forms/list-fields.tsx';
import { edited, type Slot } from '../forms/slot.ts';
import { useKnownValues, type Suggestion } from '../forms/suggestions.tsx';
import { AddButton, IconButton, Opener, Segments } from '../ui/button.tsx';
import { AmountField, EditedDraft } from './amounts.tsx';
import { pathOf, valueOf } from './draft-changes.ts';
import { PriceListField } from './price-list-field.tsx';
import { ProductFields } from './product-fields.tsx';

const IN_A_ROW: readonly FormField['kind'][] = [
  'money',
  'percent',
  'whole',
  'number',
  'text',
  'time',
  'choice',
  'list',
];

interface Props {
  readonly slot: Slot<Part>;
  readonly fields: readonly FormField[];
  /** Fields that open the first row. */
  readonly first?: ComponentChildren;
  readonly isNested?: boolean;
  /** Draws a field that holds conditions or benefits. */
  readonly inner: (field: FormField) => ComponentChildren;
  readonly suggest?: (field: FormField) => Suggestion[] | undefined;
}

function isAskedFor({ showIf }: FormField, part: Part | undefined): boolean {
  return !showIf || showIf.is.includes(valueOf(part, showIf.name) ?? null);
}

/** A field that a choice has hidden gives its value to its stand-in of the same name, or else loses it. */
function withoutHidden(fields: readonly FormField[], old: Part, next: Part): Part {
  return edited(next, (slot) => {
    for (const field of fields.filter((each) => isAskedFor(each, old) && !isAskedFor(each, next))) {
      const standIn = fields.find((each) => each.name === field.name && isAskedFor(each, next));
      const values = [valueOf(next, field.name) ?? []].flat();
      slot.down(pathOf(field)).set(standIn && (standIn.kind === 'list' && values.length > 0 ? values : values[0]));
    }
  });
}

/** The form that a condition or a benefit describes for itself. */
export function PartFields({ slot: whole, fields, first, isNested, inner, suggest }: Props): VNode {
  const known = useKnownValues();
  const isSale = useContext(EditedDraft).stacking === 'sale';
  const slot = whole.settledBy((old, next) => withoutHidden(fields, old, next));
  const fits = { topLevel: !isNested, sale: isSale, notSale: !isSale };
  // One that is filled in always shows, so that it can be cleared.
  const isFilled = ({ name }: FormField): boolean => valueOf(slot.value, name) !== undefined;
  const shown = fields.filter(
    (field) => isAskedFor(field, slot.value) && (!field.only || fits[field.only] || isFilled(field)),
  );

  const draw = (field: FormField): VNode => (
    <Fragment key={`${field.name} ${field.kind}`}>
      <ValueField
        field={field}
        slot={slot.down(pathOf(field))}
        suggestions={suggest?.(field) ?? known.of(field.suggest)}
      />
      {inner(field)}
    </Fragment>
  );
  const section = (some: readonly FormField[], opening?: ComponentChildren): VNode => {
    const row = some.filter(({ kind }) => IN_A_ROW.includes(kind));
    // A long row gets a line of its own.
    const rows = row.length > 2 ? [[opening], row.map(draw)] : [[opening, ...row.map(draw)]];
    return (
      <>
        {rows.map((cells) => cells.some(Boolean) && <div class="fields">{cells}</div>)}
        {some.filter((field) => !row.includes(field)).map(draw)}
      </>
    );
  };
  const advanced = shown.filter((field) => field.advanced);
  const parents = new Set(fields.flatMap((field) => pathOf(field).slice(0, -1).slice(0, 1)));
  return (
    <>
      {section(
        shown.filter((field) => !field.advanced),
        first,
      )}
      {advanced.length > 0 && (
        <Opener key={slot.filled.type} label="More options" isFilled={advanced.some(isFilled)}>
          {section(advanced)}
        </Opener>
      )}
      {[...parents].map((name) => (
        <Fault slot={slot.down([name])} />
      ))}
      <Fault slot={slot} />
    </>
  );
}

interface ValueProps {
  readonly field: FormField;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the field's kind says what it holds
  readonly slot: Slot<any>;
  readonly suggestions: readonly Suggestion[];
}

/** A described field that holds no conditions or benefits. */
function ValueField({ field, slot, suggestions }: ValueProps): VNode | null {
  const { label, placeholder, help } = field;
  const props = { slot, label, placeholder, help };
  switch (field.kind) {
    case 'money':
      return <AmountField {...props} />;
    case 'percent':
      return <PercentField {...props} />;
    case 'whole':
      return <WholeField {...props} />;
    case 'number':
      return <NumberField {...props} read={readTypedNumber} />;
    case 'text':
      return <TextField {...props} suggestions={suggestions} />;
    case 'time':
      return <TextField {...props} type="time" />;
    case 'checkbox':
      return <CheckField {...props} fallback={field.isOnByDefault} />;
    case 'list':
      return <ChipsField {...props} suggestions={suggestions} />;
    case 'choice': {
      const none = field.initial ? undefined : (placeholder ?? 'Not chosen');
      return <SelectField {...props} none={none} choices={choicesOf(field.choices)} />;
    }
    case 'choices':
      return <Toggles slot={slot} label={label} choices={field.choices} />;
    case 'products':
      return <ProductFields slot={slot} label={label} opener={field.opener} />;
    case 'prices':
      return <PriceListField slot={slot} />;
    case 'parts':
      return <BundleParts slot={slot} />;
    default:
      return null;
  }
}

/** With no value, all are chosen. */
function Toggles({ slot, label, choices }: FieldProps<string[]> & { choices: Record<string, string> }): VNode {
  const all = Object.keys(choices);
  const chosen = slot.value ?? all;
  const toggle = (value: string): void => slot.set(all.filter((each) => chosen.includes(each) !== (each === value)));
  return (
    <>
      <Segments label={label} choices={choicesOf(choices)} chosen={chosen} onChoose={toggle} />
      <Fault slot={slot} />
    </>
  );
}

function BundleParts({ slot }: { slot: Slot<{ quantity?: number; items?: SelectorData }[]> }): VNode {
  return (
    <Blocks slot={slot} title={(n) => `Part ${n} of the set`} adder="Add a part" next={() => ({ quantity: 1 })}>
      {(part) => (
        <>
          <div class="fields">
            <WholeField slot={part.at('quantity')} label="How many" />
          </div>
          <ProductFields slot={part.at('items')} label="Of these products" />
        </>
      )}
    </Blocks>
  );
}

/** One entry of a list in a form: a condition, a tier, a part of a bundle. */
export function Block({ title, onRemove, children }: RenderableProps<{ title: string; onRemove?: () => void }>): VNode {
  return (
    <div class="panel block stack tight" role="group" aria-label={title}>
      <div class="panel-head row">
        <h3>{title}</h3>
        {onRemove && <IconButton icon="trash" label={`Remove “${title}”`} onClick={onRemove} />}
      </div>
      {children}
    </div>
  );
}

interface BlocksProps<T> {
  readonly slot: Slot<T[]>;
  readonly title: (number: number) => string;
  readonly adder: string;
  readonly next: () => T;
  readonly children: (entry: Slot<T>) => ComponentChildren;
}

/** A list that always keeps one entry. */
export function Blocks<T>({ slot, title, adder, next, children }: BlocksProps<T>): VNode {
  const entries = slot.entries();
  return (
    <>
      {entries.map((entry, index) => (
        <Block title={title(index + 1)} onRemove={entries.length > 1 ? () => slot.removeAt(index) : undefined}>
          {children(entry)}
        </Block>
      ))}
      <Fault slot={slot} />

      <AddButton onClick={() => slot.add(next())}>{adder}</AddButton>
    </>
  );
}
