import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { PromotionVersion, PromotionView } from '../../features/catalog/answers.ts';
import { Backtest } from '../backtest/backtest.tsx';
import { LiveCart } from '../cart/live-cart.tsx';
import { toCheck } from '../cart/trial-cart.ts';
import { useTrial } from '../cart/use-trial.ts';
import { showMoment } from '../format/dates.ts';
import { SaveActions, useEditing, type Editing } from '../forms/editing.tsx';
import { FormView } from '../forms/form.tsx';
import { PromotionForm } from '../promotion-form/promotion-form.tsx';
import { codeOf, toDraft, toInput, type Draft } from '../promotions/draft.ts';
import { useCampaignOf, usePromotion } from '../promotions/lookups.tsx';
import { PromotionBadge, UsageLine } from '../promotions/status.tsx';
import { passesCheck } from '../promotions/warnings.tsx';
import { campaignSentence, combiningOf, describePromotion, sentenceOf } from '../promotions/wording.ts';
import { api } from '../session/api.ts';
import { linkTo, stayAt, type ScreenProps } from '../session/navigation.ts';
import { useMay, useShop } from '../session/shop.tsx';
import { Button, Segments } from '../ui/button.tsx';
import { confirmed } from '../ui/dialog.tsx';
import { Emblem } from '../ui/icon.tsx';
import { Badge, Loaded, Outlet, Page } from '../ui/layout.tsx';
import { announce } from '../ui/toast.tsx';
import { createPromotion, freeIdFor, useFreeId } from './create-promotion.ts';
import { History } from './history.tsx';
import { draftFrom, TEMPLATES } from './templates.ts';

export function NewScreen({ query: { template, copy } }: ScreenProps): VNode {
  const { currency } = useShop();
  const original = usePromotion(copy);
  // Paused, so that saving it does not give the same discount twice.
  const copyOf = (stored: PromotionView): Draft => ({
    ...toDraft(stored),
    name: `${stored.name} (copy)`,
    enabled: false,
  });
  if (copy) return <Loaded from={original}>{(stored) => <Editor blank={copyOf(stored)} />}</Loaded>;
  const chosen = new Map(Object.entries(TEMPLATES)).get(template ?? '');
  return chosen ? <Editor blank={draftFrom(chosen, currency)} /> : <Gallery />;
}

export function EditScreen({ query: { id = '', tab } }: ScreenProps): VNode {
  return <Loaded from={usePromotion(id)}>{(stored) => <Editor id={id} blank={toDraft(stored)} tab={tab} />}</Loaded>;
}

function Gallery(): VNode {
  const lead = 'Pick the nearest starting point. You can change all of it afterwards.';
  return (
    <Page title="New promotion" lead={lead} back={BACK_TO_PROMOTIONS}>
      <div class="gallery">
        {Object.entries(TEMPLATES).map(([id, { name, icon, about }]) => (
          <a class="card" href={linkTo('promotions/new', { template: id })}>
            <Emblem icon={icon} />
            <h2>{name}</h2>
            <p class="muted">{about}</p>
          </a>
        ))}
      </div>
    </Page>
  );
}

const BACK_TO_PROMOTIONS = { href: linkTo('promotions'), label: 'Promotions' };

/** Above a saved promotion's form. */
export const PROMOTION_SECTIONS = new Outlet<{ promotion: PromotionView }>();

const TABS = ['Set up', 'Backtest', 'History'] as const;
const REPLACE_CHANGES = {
  title: 'Replace your unsaved changes?',
  text: 'The older version takes their place in the editor.',
  yes: 'Replace them',
  no: 'Keep them',
};

type Stored = PromotionView & Pick<PromotionVersion, 'updatedBy'>;

async function readWithAuthor({ id }: Stored): Promise<Stored> {
  const [latest, { items }] = await Promise.all([api.promotions.get(id), api.promotions.versions(id, { limit: 1 })]);
  return { ...latest, updatedBy: items.find(({ version }) => version === latest.version)?.updatedBy };
}

interface Props {
  /** Of a saved promotion. */
  readonly id?: string;
  /** What a new promotion starts as. */
  readonly blank: Draft;
  readonly tab?: string;
}

function Editor(props: Props): VNode {
  const shop = useShop();
  const mayEdit = useMay('edit');
  const [tab, setTab] = useState(TABS.find((each) => each === props.tab) ?? 'Set up');
  const [storedId, setStoredId] = useState(props.id);
  const editing: Editing<Stored, Draft> = useEditing<Stored, Draft>({
    stored: usePromotion(storedId).value,
    blank: props.blank,
    toDraft,
    create: (draft) => createPromotion(draft, editing.form.slot().at('sent')),
    replace: (draft, { id, version }) => api.promotions.put(id, toInput(draft), { ifVersion: version }),
    read: readWithAuthor,
    subject: 'this promotion',
    describe: (draft) => describePromotion(draft, shop),
    whoAndWhen: ({ updatedBy = 'They', updatedAt, status }) =>
      `${updatedBy} ${status === 'archived' ? 'archived' : 'saved'} it on ${showMoment(updatedAt, shop.settings.timeZone)}`,
  });
  const { form, stored } = editing;
  const draft = form.value;
  const id = useFreeId(draft, stored?.id ?? draft.sent?.id);
  const trial = useTrial(draft, id, stored !== undefined, stored?.id ?? form.id);
  const campaign = useCampaignOf(draft);
  const faults = new Map([...trial.draftFaults, ...form.faults]);

  async function checkAndSave(wanted: Draft): Promise<void> {
    if (!mayEdit) return;
    setTab('Set up');
    const drafts = toCheck(id ?? (await freeIdFor(wanted)), wanted, stored !== undefined);
    if (!(await passesCheck(drafts, 'Save anyway', trial.showCartOf))) return;
    const saved = await editing.save(wanted);
    if (!saved) return;
    announce(codeOf(wanted) ? 'The promotion and its code are saved.' : 'The promotion is saved.');
    setStoredId(saved.id);
  }
  useEffect(() => void (storedId && !props.id && stayAt(linkTo('promotions/edit', { id: storedId }))), [storedId]);
  // A field that cannot be read stops the save before it starts.
  useEffect(() => void (form.refusals > 0 && setTab('Set up')), [form.refusals]);
  const restore = async (version: Draft): Promise<void> => {
    if (form.isChanged && !(await confirmed(REPLACE_CHANGES))) return;
    // Whether it runs is not a part of what it offered.
    form.slot().set({ ...version, enabled: form.saved.enabled });
    setTab('Set up');
    announce(
      `That version is in the editor${form.saved.enabled ? '' : ', still paused'}. Save it to make it the current one.`,
    );
  };
  const actions = mayEdit ? (
    <SaveActions
      editing={editing}
      onSave={checkAndSave}
      label={stored?.status === 'archived' ? 'Save and bring back' : 'Save'}
      note={!stored && draft.enabled && !draft.startsAt && 'It starts as soon as you save'}
    />
  ) : (
    <span class="muted">Your key may try changes, but not save them</span>
  );
  const badge = stored ? <PromotionBadge promotion={stored} /> : <Badge tone="plain" label="Draft" />;
  const tabs = TABS.filter((each) => stored || each !== 'History').map((each) => ({ value: each, label: each }));
  return (
    <Page
      title={draft.name ?? 'Unnamed promotion'}
      badge={badge}
      back={BACK_TO_PROMOTIONS}
      actions={actions}
      width="wide"
      isHeadPinned
    >
      <Segments kind="tabs" label="View" choices={tabs} chosen={tab} onChoose={setTab} />
      <div class="split" hidden={tab !== 'Set up'}>
        <FormView form={form} faults={faults} onSubmit={checkAndSave}>
          <div class={trial.warnings.shown?.length ? 'sentence warn' : 'sentence good'}>
            <p>{sentenceOf(draft, shop)}</p>
            <p>{combiningOf(draft)}</p>
            {campaign && <p>{campaignSentence(campaign, shop)}</p>}
          </div>
          {stored && (
            <UsageLine promotion={stored}>
              <a href={linkTo('orders', { promotion: stored.id })}>Its orders</a>
            </UsageLine>
          )}
          {stored && PROMOTION_SECTIONS.draw({ promotion: stored })}
          <PromotionForm slot={form.slot(faults)} suggestedId={stored ? undefined : (id ?? '')} />
          {mayEdit && (
            <Button busy={form.isBusy} onClick={() => void form.submit(checkAndSave)}>
              Save the promotion
            </Button>
          )}
        </FormView>
        <LiveCart trial={trial} onPriority={(priority) => form.slot().at('priority').set(priority)} />
      </div>
      <div hidden={tab !== 'Backtest'}>
        {id && <Backtest owner={stored?.id ?? form.id} subject={stored && !form.isChanged ? { id } : { id, draft }} />}
      </div>
      {tab === 'History' && stored && <History promotion={stored} onRestore={mayEdit ? restore : undefined} />}
    </Page>
  );
}
