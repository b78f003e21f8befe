import type { VNode } from 'preact';
import type { CampaignInput } from '../../engine/promotions/campaign.ts';
import type { CampaignView } from '../../features/campaigns/routes.ts';
import { idFromName } from '../editor/create-promotion.ts';
import { CURRENCY_CHOICES } from '../forms/choices.ts';
import { SaveActions, useEditing } from '../forms/editing.tsx';
import { PeriodFields } from '../forms/date-fields.tsx';
import { CheckField, SelectField, TextField } from '../forms/fields.tsx';
import { FormCurrency } from '../forms/number-fields.tsx';
import { FormView } from '../forms/form.tsx';
import { PagedTable } from '../forms/pages.tsx';
import { EditedDraft } from '../promotion-form/amounts.tsx';
import { LimitsCard } from '../promotion-form/promotion-form.tsx';
import { useAllPromotions } from '../promotions/lookups.tsx';
import { PROMOTION_COLUMNS } from '../promotions/promotion-list.tsx';
import { CampaignBadge, PeriodCell, SpentMeter, UsageLine, UsedMeter } from '../promotions/status.tsx';
import { describeTerms, type Terms } from '../promotions/wording.ts';
import { api, useRead, write } from '../session/api.ts';
import { linkTo, moveOnTo, stayAt, type ScreenProps } from '../session/navigation.ts';
import { useMay, useShop } from '../session/shop.tsx';
import { Button, NewButton } from '../ui/button.tsx';
import { confirmed } from '../ui/dialog.tsx';
import { Card, Empty, ListPage, Loaded, Page } from '../ui/layout.tsx';
import { Table, type Column } from '../ui/table.tsx';
import { announce } from '../ui/toast.tsx';

const COLUMNS: Column<CampaignView>[] = [
  { title: 'Name', cell: ({ id, name }) => <a href={linkTo('campaigns/edit', { id })}>{name}</a> },
  { title: 'Status', onPhone: 'beside', cell: (each) => <CampaignBadge campaign={each} /> },
  { title: 'Dates', cell: (each) => <PeriodCell period={each} /> },
  { title: 'Uses', cell: (each) => <UsedMeter promotion={each} /> },
  { title: 'Spent', cell: (each) => <SpentMeter promotion={each} /> },
];

export function CampaignList(): VNode {
  const add = useMay('edit') && <NewButton href={linkTo('campaigns/edit')}>New campaign</NewButton>;
  const empty = <Empty icon="box" title="No campaigns yet" />;
  return (
    <ListPage title="Campaigns" lead="One switch, dates and budget for several promotions." actions={add}>
      <PagedTable label="Campaigns" read={api.campaigns.list} columns={COLUMNS} empty={empty} />
    </ListPage>
  );
}

/** Without an id, it makes a new one. */
export function CampaignScreen({ query: { id } }: ScreenProps): VNode {
  const campaign = useRead(['campaign', id], id !== undefined && ((signal) => api.campaigns.get(id, { signal })));
  if (id === undefined) return <CampaignForm />;
  return <Loaded from={campaign}>{(latest) => <CampaignForm latest={latest} />}</Loaded>;
}

/** A deleted id keeps its count, so each form adds an ending of its own. A second try finds the first one by it. */
async function create(draft: Terms, formId: string): Promise<CampaignView> {
  const ending = `-${formId.slice(-6)}`;
  const earlier = (await api.campaigns.list()).items.find(({ id }) => id.endsWith(ending));
  return write(() => api.campaigns.put(earlier?.id ?? idFromName(draft.name) + ending, draft as CampaignInput));
}

function CampaignForm({ latest }: { latest?: CampaignView }): VNode {
  const [shop, mayEdit] = [useShop(), useMay('edit')];
  const editing = useEditing<CampaignView, Terms>({
    stored: latest,
    blank: { enabled: true, currency: shop.currency },
    toDraft: ({ id, version, status, updatedAt, usage, ...fields }) => fields,
    create,
    replace: (draft, { id, version }) => api.campaigns.put(id, draft as CampaignInput, { ifVersion: version }),
    read: ({ id }) => api.campaigns.get(id),
    subject: 'this campaign',
    describe: (draft) => describeTerms(draft, shop),
  });
  const { form, stored } = editing;
  const slot = form.slot();
  const amounts = form.saved.limits?.budget ?? form.saved.limits?.budgetPerCustomer;
  const currencies = typeof amounts === 'object' ? Object.keys(amounts) : undefined;

  async function save(draft: Terms): Promise<void> {
    const saved = await editing.save(draft);
    if (!saved) return;
    announce('The campaign is saved.');
    if (!latest) (form.isChangedSince(draft) ? stayAt : moveOnTo)(linkTo('campaigns/edit', { id: saved.id }));
  }
  return (
    <Page
      title={stored?.name ?? 'New campaign'}
      badge={stored && <CampaignBadge campaign={stored} />}
      back={{ href: linkTo('campaigns'), label: 'Campaigns' }}
      actions={mayEdit && <SaveActions editing={editing} onSave={save} />}
    >
      {stored && <UsageLine promotion={stored} />}
      {stored && <Members campaign={stored} />}
      <FormView form={form} onSubmit={save} isReadOnly={!mayEdit}>
        <Card title="The campaign">
          <div class="fields">
            <TextField slot={slot.at('name')} label="Name" />
            {!currencies && (
              <SelectField slot={slot.at('currency')} label="Currency of its budget" choices={CURRENCY_CHOICES} />
            )}
          </div>
          <PeriodFields slot={slot} />
          <CheckField slot={slot.at('enabled')} label="Switched on" help="Switch it off to pause all its promotions." />
        </Card>
        <EditedDraft.Provider value={{ currencies }}>
          <FormCurrency.Provider value={form.value.currency ?? shop.currency}>
            <LimitsCard limits={slot.at('limits')} />
          </FormCurrency.Provider>
        </EditedDraft.Provider>
      </FormView>
    </Page>
  );
}

function Members({ campaign }: { campaign: CampaignView }): VNode {
  const all = useAllPromotions();
  const rows = all.value?.filter((each) => each.campaign === campaign.id) ?? [];
  const mayDelete = useMay('edit') && all.value && rows.length === 0;
  const action = mayDelete && <Button onClick={() => remove(campaign)}>Delete the campaign</Button>;
  const empty = <p class="muted">None yet.</p>;
  return (
    <Card title="Its promotions" lead="A promotion joins on its own page, under “Campaign”." actions={action}>
      <Loaded from={all}>
        {() => <Table label="Its promotions" columns={PROMOTION_COLUMNS} rows={rows} empty={empty} />}
      </Loaded>
    </Card>
  );
}

async function remove({ id, name, version }: CampaignView): Promise<void> {
  if (!(await confirmed({ title: `Delete “${name}”?`, text: 'No promotion is in it.', yes: 'Delete it' }))) return;
  const isGone = async () => !(await api.campaigns.list()).items.some((each) => each.id === id);
  await write<unknown>(() => api.campaigns.delete(id, { ifVersion: version }), isGone);
  announce(`“${name}” is deleted.`);
  moveOnTo(linkTo('campaigns'));
}
