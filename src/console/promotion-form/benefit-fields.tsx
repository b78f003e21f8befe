import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { BENEFITS } from '../../engine/promotions/benefits/index.ts';
import type { FormField } from '../../engine/promotions/form.ts';
import type { Amount, Part } from '../../engine/promotions/parts.ts';
import { isSame } from '../forms/data.ts';
import { CheckField, SelectField } from '../forms/fields.tsx';
import { WholeField } from '../forms/number-fields.tsx';
import { edited, Slot } from '../forms/slot.ts';
import { AmountField, useExample } from './amounts.tsx';
import { changeKind, firstBenefit, pathOf, valueOf } from './draft-changes.ts';
import { Blocks, PartFields } from './part-fields.tsx';

interface Tier {
  from?: number | Amount;
  benefit: Part;
}

interface Props {
  readonly slot: Slot<Part>;
  /** The kinds of list that it stands in, which it cannot hold itself. */
  readonly within?: readonly FormField['kind'][];
  /** A tier's field for where it starts, which goes first. */
  readonly threshold?: ComponentChildren;
}

export function BenefitFields({ slot, within = [], threshold }: Props): VNode {
  const money = useExample();
  const benefit = slot.filled;
  const kinds = [...BENEFITS.values()]
    .filter(({ form }) => !form.fields.some(({ kind }) => within.includes(kind)))
    .filter(({ earns }) => !earns || within.length === 0)
    .map(({ type, form: { label, group } }) => ({ value: type, label, group }));
  // Looking through the kinds, as arrow keys do, must not cost the tiers or parts that were there.
  const browsing = useRef<{ from: Part; shown: Part }>(undefined);
  const chooseKind = (type: string): void => {
    const from = browsing.current?.shown === benefit ? browsing.current.from : benefit;
    browsing.current = { from, shown: type === from.type ? from : changeKind(from, type, money) };
    slot.set(browsing.current.shown);
  };
  const first = (
    <>
      {threshold}
      <div class="roomy">
        <SelectField slot={slot.at('type')} label="Shoppers get" choices={kinds} onChoose={chooseKind} />
      </div>
    </>
  );
  // A tier as a rule takes the products of its promotion.
  const fields = (BENEFITS.get(benefit.type)?.form.fields ?? []).map((field) =>
    threshold && field.name === 'items' ? { ...field, opener: 'Only on some products' } : field,
  );
  if (fields.some(({ name }) => name === 'get.items'))
    return <BuyGetFields slot={slot} fields={fields} first={first} />;

  // Units do not translate into money, so the thresholds start again.
  const remeasured = (next: Part): Part => ({
    ...next,
    tiers: (next.tiers as Tier[]).map((tier, index) => ({
      ...tier,
      from: next.by === 'subtotal' ? money(50 * (index + 1)) : 3 * (index + 1),
    })),
  });
  const part = slot.settledBy((old, next) => (next.by === old.by ? next : remeasured(next)));
  const inner = (field: FormField): ComponentChildren => {
    if (field.kind === 'tiers') return <Tiers slot={slot.down(pathOf(field))} isBySpend={benefit.by === 'subtotal'} />;
    return field.kind === 'benefits' && <Several slot={slot.down(pathOf(field))} />;
  };
  return <PartFields slot={part} fields={fields} first={first} inner={inner} />;
}

function Tiers({ slot, isBySpend }: { slot: Slot<Tier[]>; isBySpend: boolean }): VNode {
  const money = useExample();
  const thresholdOf = (tier: Slot<Tier>): VNode =>
    isBySpend ? (
      <AmountField slot={tier.down(['from'])} label="From a spend of" />
    ) : (
      <WholeField slot={tier.down(['from'])} label="From units" />
    );
  return (
    <Blocks
      slot={slot}
      title={(number) => `Tier ${number}`}
      adder="Add a tier"
      next={() => ({ benefit: slot.filled.at(-1)?.benefit ?? firstBenefit(money) })}
    >
      {(tier) => (
        <BenefitFields slot={tier.at('benefit')} within={['tiers', 'benefits']} threshold={thresholdOf(tier)} />
      )}
    </Blocks>
  );
}

function Several({ slot }: { slot: Slot<Part[]> }): VNode {
  const money = useExample();
  return (
    <Blocks slot={slot} title={(number) => `Benefit ${number}`} adder="Add a benefit" next={() => firstBenefit(money)}>
      {(entry) => <BenefitFields slot={entry} within={['benefits']} />}
    </Blocks>
  );
}

const REWARDS = ['percent', 'amount', 'price'];

interface BuyGetProps {
  readonly slot: Slot<Part>;
  readonly fields: readonly FormField[];
  readonly first: ComponentChildren;
}

/** The described form, with two shortcuts: one set of products serves both sides, and a reward replaces the others. */
function BuyGetFields({ slot, fields, first }: BuyGetProps): VNode {
  const [isOpened, setOpened] = useState(false);
  const isApart = isOpened || !isSame(valueOf(slot.value, 'buy.items'), valueOf(slot.value, 'get.items'));
  const apart = new Slot(isApart, () => {
    if (isApart) slot.down(['get', 'items']).set(valueOf(slot.value, 'buy.items'));
    setOpened(!isApart);
  });

  const settled = (old: Part, next: Part): Part =>
    edited(next, (part) => {
      if (!isApart) part.down(['get', 'items']).set(valueOf(next, 'buy.items'));
      const typed = REWARDS.find(
        (name) => valueOf(next, `get.${name}`) !== undefined && valueOf(old, `get.${name}`) === undefined,
      );
      for (const name of typed ? REWARDS : []) if (name !== typed) part.down(['get', name]).set(undefined);
    });
  const together = fields.flatMap((field) => {
    if (field.name === 'get.items') return [];
    return field.name === 'buy.items' ? { ...field, label: 'On these products' } : field;
  });
  return (
    <PartFields
      slot={slot.settledBy(settled)}
      fields={isApart ? fields : together}
      first={first}
      inner={({ name }) => name === 'buy.items' && <CheckField slot={apart} label="They get different products" />}
    />
  );
}
