import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { daysAfter, isDate } from '../../base/time.ts';
import type { CampaignView } from '../../features/campaigns/routes.ts';
import { finishedDate, showClock, showDays, today } from '../format/dates.ts';
import { listNames } from '../format/text.ts';
import { TextField } from '../forms/fields.tsx';
import { useFilters } from '../forms/use-slot.ts';
import { builtInName } from '../promotions/built-in.ts';
import { PromotionName, useAllPromotions, useCampaigns } from '../promotions/lookups.tsx';
import { api, collect, useRead, WHILE_TYPING } from '../session/api.ts';
import { linkTo } from '../session/navigation.ts';
import { useMay, useShop } from '../session/shop.tsx';
import { Button, NewButton, Segments } from '../ui/button.tsx';
import { CsvButton, downloadCsv } from '../ui/files.tsx';
import { Card, Empty, Loaded, Notice, Page } from '../ui/layout.tsx';
import { Table, type Column } from '../ui/table.tsx';
import { MEASURES, promotionsCsv, showValue, type Measure } from './measures.ts';
import { currenciesIn, periodBefore, reportOf, type Days, type Report, type Rows } from './report.ts';
import { Trend } from './trend.tsx';

const EVERY_MS = 15_000;
const SPANS = [
  ...[7, 30, 90].map((days) => ({ value: days, label: `${days} days` })),
  { value: 0, label: 'Other dates' },
];

interface Filters {
  /** The days up to today, or 0 for `from` and `to`. */
  span?: number;
  from?: string;
  to?: string;
  currency?: string;
}

export function Overview(): VNode {
  const shop = useShop();
  const filters = useFilters<Filters>('overview');
  const { span = 30, from, to, currency: chosen } = filters.value ?? {};
  const last = today(shop.settings.timeZone);
  const days = span > 0 ? { from: daysAfter(last, 1 - span), to: last } : typedDays(from, to);
  const rows = useRead(['report', days], days && ((signal) => loadRows(days, signal)), {
    ...(span === 0 && WHILE_TYPING),
    everyMs: EVERY_MS,
  });

  const currencies = rows.shown ? currenciesIn(rows.shown) : [];
  const currency = currencies.find((each) => each === chosen) ?? currencies[0];
  const asOf = rows.value ? `. As of ${showClock(rows.readAt, shop.settings.timeZone)}` : '';
  const before = days && periodBefore(days);
  const actions = (
    <>
      {currencies.length > 1 && (
        <Segments
          label="Currency"
          choices={currencies.map((each) => ({ value: each, label: each }))}
          chosen={currency}
          onChoose={(each) => filters.at('currency').set(each)}
        />
      )}
      <Segments
        label="Period"
        choices={SPANS}
        chosen={span}
        onChoose={(each) => filters.set({ ...filters.value, ...days, span: each })}
      />
    </>
  );
  return (
    <Page
      title="Overview"
      lead={before && `${showDays(days.from, days.to)}, compared with ${showDays(before.from, before.to)}${asOf}`}
      actions={actions}
    >
      {span === 0 && (
        <div class="fields dates">
          <TextField slot={filters.at('from')} type="date" label="From" />
          <TextField slot={filters.at('to')} type="date" label="To" />
        </div>
      )}
      {days ? (
        <Loaded from={rows}>
          {(value) => (currency ? <Results report={reportOf(value, currency)} /> : <NoOrders />)}
        </Loaded>
      ) : (
        <Notice>Choose a first day, and a last day that is not before it.</Notice>
      )}
    </Page>
  );
}

function typedDays(typedFrom: unknown, typedTo: unknown): Days | undefined {
  const [from, to] = [finishedDate(String(typedFrom)), finishedDate(String(typedTo))];
  return from && to && from <= to && isDate(periodBefore({ from, to }).from) ? { from, to } : undefined;
}

async function loadRows(days: Days, signal: AbortSignal): Promise<Rows> {
  const both = { from: periodBefore(days).from, to: days.to, limit: 1_000, signal };
  const [totals, usage] = await Promise.all([collect(api.reports.totals(both)), collect(api.reports.daily(both))]);
  return { days, totals, usage };
}

function Results({ report }: { report: Report }): VNode {
  return (
    <>
      <Trend report={report} />
      {report.byPromotion.length > 0 && <ByPromotion report={report} />}
      <ByCampaign report={report} />
    </>
  );
}

function NoOrders(): VNode {
  const lead = 'Revenue and discounts show here within seconds of each order.';
  const actions = (
    <div class="actions">
      <Button href={linkTo('promotions')}>See the promotions</Button>
      {useMay('edit') && <NewButton href={linkTo('promotions/new')}>New promotion</NewButton>}
    </div>
  );
  return <Empty icon="chart" title="No orders in these days" lead={lead} actions={actions} />;
}

const AT_A_TIME = 10;

type Row = Report['byPromotion'][number];

function ByPromotion({ report }: { report: Report }): VNode {
  const { byPromotion, currency, days } = report;
  const [shown, setShown] = useState(AT_A_TIME);
  const column = (measure: Measure, title: string, onPhone?: 'hidden'): Column<Row> => ({
    title,
    kind: 'figure',
    onPhone,
    cell: ({ now, before }) => (
      <>
        {showValue(measure, now, currency)}
        {before.orders > 0 && <p class="help">was {showValue(measure, before, currency)}</p>}
      </>
    ),
  });
  const columns: Column<Row>[] = [
    { title: 'Promotion', cell: ({ id }) => <PromotionName id={id} /> },
    column(MEASURES.orders, 'Orders'),
    column(MEASURES.revenue, 'Their revenue'),
    column(MEASURES.averageOrder, 'Average order', 'hidden'),
    column(MEASURES.discount, 'Discount given'),
    column(MEASURES.discountRate, 'Discount rate', 'hidden'),
  ];

  async function downloadAll(): Promise<void> {
    const promotions = await collect(api.promotions.all({ status: 'all', limit: 1_000 }));
    const names = new Map(promotions.map(({ id, name }) => [id, name]));
    downloadCsv(
      `promotions-${days.from}-${days.to}-${currency}`,
      promotionsCsv(report, (id) => names.get(id) ?? builtInName(id) ?? id),
    );
  }
  return (
    <Card
      title="By promotion"
      lead="The orders that used each one. Some would have been placed without it, and an order with two promotions counts under both. Gifts count here, and not in the totals above."
      actions={<CsvButton about="by promotion" onClick={downloadAll} />}
    >
      <Table label="By promotion" columns={columns} rows={byPromotion.slice(0, shown)} />
      {byPromotion.length > shown && <Button onClick={() => setShown(shown + AT_A_TIME)}>Show more</Button>}
    </Card>
  );
}

/** Only discounts add up: an order with two of a campaign's promotions is in the orders and the revenue of both. */
function ByCampaign({ report: { byPromotion, currency } }: { report: Report }): VNode | null {
  const campaigns = useCampaigns();
  const promotions = useAllPromotions(campaigns.length > 0 && { status: 'all' }).value;
  if (!promotions || campaigns.length === 0) return null;
  const membersOf = ({ id }: CampaignView) => promotions.filter(({ campaign }) => campaign === id);
  const given = (side: 'now' | 'before') => (campaign: CampaignView) => {
    const rows = membersOf(campaign).flatMap(({ id }) => byPromotion.find((row) => row.id === id) ?? []);
    const discount = rows.reduce((sum, row) => sum + row[side].discount, 0n);
    return showValue(MEASURES.discount, { orders: 0, revenue: 0n, discount }, currency);
  };
  const columns: Column<CampaignView>[] = [
    { title: 'Campaign', cell: ({ id, name }) => <a href={linkTo('campaigns/edit', { id })}>{name}</a> },
    { title: 'Promotions', cell: (campaign) => listNames(membersOf(campaign), 3) },
    { title: 'Discount given', kind: 'figure', cell: given('now') },
    { title: 'In the period before', kind: 'figure', cell: given('before') },
  ];
  return (
    <Card title="By campaign" lead="What the promotions that are in each one today have given.">
      <Table label="By campaign" columns={columns} rows={campaigns} />
    </Card>
  );
}
