import type { VNode } from 'preact';
import { wordReason } from '../../engine/promotions/reasons.ts';
import type { BacktestReport, DeepDiscount, NeverApplied, PromotionCost } from '../../tools/backtest/report.ts';
import { everyDay, showDay, showMoment, showPeriod } from '../format/dates.ts';
import {
  counted,
  listed,
  minorOf,
  percentOf,
  showMoney,
  showNumber,
  showPercent,
  showRoughMoney,
  sumMoney,
} from '../format/text.ts';
import { localeFormat } from '../promotions/wording.ts';
import { useShop } from '../session/shop.tsx';
import { Bar, ColumnChart } from '../ui/charts.tsx';
import { Card, Empty, Figures, Notes, type Figure } from '../ui/layout.tsx';
import { Table, type Column } from '../ui/table.tsx';
import type { Subject } from './catalogs.ts';
import { HowRead } from './reading-options.tsx';
import type { Run } from './use-backtest.ts';

const RANKED = 12;
/** Past this, one stray date has stretched the calendar, and only the days with orders are drawn. */
const LONGEST_CALENDAR = 800;

type Result = NonNullable<Run['result']>;

export function Results(result: Result): VNode {
  const { report, subject } = result;
  const { currency, days, promotions } = report;
  const format = { ...localeFormat(useShop()), offer: (id: string) => promotions.find((each) => each.id === id)?.name };
  const whyNever = ({ summary, nearest }: NeverApplied): string =>
    nearest ? `${summary} On order ${nearest.orderId}: ${wordReason(nearest, format)}` : summary;
  const notes = (
    <Card title="Good to know">
      <Notes notes={notesOf(result, whyNever)} />
    </Card>
  );
  const [first, last] = [days[0], days.at(-1)];
  if (!first || !last)
    return (
      <>
        <HowRead report={report} />
        <Empty icon="receipt" title="The file has no orders that can be priced" />
        {notes}
      </>
    );

  const amounts = new Map(days.map(({ date, discount }) => [date, discount]));
  const calendar = everyDay(first.date, last.date);
  const dates = calendar.length > LONGEST_CALENDAR ? [...amounts.keys()] : calendar;
  const columns: Column<DeepDiscount>[] = [
    { title: 'Order', cell: ({ orderId }) => orderId },
    { title: 'Date', onPhone: 'hidden', cell: ({ date }) => showMoment(date, 'UTC') },
    { title: 'Subtotal', kind: 'figure', cell: ({ subtotal }) => showMoney(subtotal, currency) },
    { title: 'Shipping', kind: 'figure', cell: ({ shipping }) => showMoney(shipping, currency) },
    { title: 'Discount', kind: 'figure', cell: ({ discount }) => showMoney(discount, currency) },
    { title: 'Share', kind: 'figure', cell: ({ percent }) => showPercent(percent) },
  ];
  const chart = dates.map((date) => {
    const amount = amounts.get(date) ?? '0';
    return {
      label: showDay(date),
      title: showMoment(date, 'UTC'),
      size: Number(minorOf(amount)),
      text: showMoney(amount, currency),
    };
  });
  const peak = promotions.map(({ discount }) => minorOf(discount)).reduce((a, b) => (b > a ? b : a), 0n);
  const ranking: Column<PromotionCost>[] = [
    { title: 'Promotion', cell: (each) => [each.name, <p class="help">{noteOn(each, currency)}</p>] },
    { title: 'Against the dearest', cell: ({ discount }) => <Bar percent={percentOf(minorOf(discount), peak)} /> },
    { title: 'Discount', kind: 'figure', cell: ({ discount }) => showMoney(discount, currency) },
  ];
  return (
    <>
      <HowRead report={report} />
      <Figures figures={figuresOf(report, subject)} />
      <Card title="Discount by day" lead={report.comparison && 'Of all promotions together.'}>
        <ColumnChart name="Discount" columns={chart} showMark={(minor) => showRoughMoney(minor, currency)} />
      </Card>
      {promotions.length > 0 && (
        <Card title="Discount by promotion">
          <Table label="Discount by promotion" columns={ranking} rows={promotions.slice(0, RANKED)} />
        </Card>
      )}
      {report.deepest.length > 0 && (
        <Card title="The deepest discounts">
          <Table label="The deepest discounts" columns={columns} rows={report.deepest} />
        </Card>
      )}
      {notes}
    </>
  );
}

function figuresOf(report: BacktestReport, subject: Subject | undefined): Figure[] {
  const { currency, comparison, days, discountBy, actual } = report;
  const money = (amount: string): string => showMoney(amount, currency);
  const own = report.promotions.find(({ id }) => id === subject?.id);
  const cost = subject
    ? {
        label: 'This promotion would have cost',
        value: money(own?.discount ?? '0'),
        note: own && noteOn(own, currency),
      }
    : {
        label: 'The promotions would have cost',
        value: money(discountBy.promotions),
        note: `and the built-in rules ${money(discountBy.builtInRules)} more`,
      };
  const share = comparison
    ? {
        label: 'Added to all discounts',
        value: money(sumMoney([report.discount, `-${comparison.discount}`], currency)),
        note: `${money(comparison.discount)} without it`,
      }
    : {
        label: 'Share of sales',
        value: showPercent(report.percentOfRevenue),
        note: `of ${money(sumMoney([report.subtotal, report.shipping], currency))}`,
      };
  const period = showPeriod({ startsAt: days[0]?.date, endsAt: days.at(-1)?.date }, 'UTC');
  const given = actual && {
    label: 'Discounts you really gave',
    value: money(actual.discount),
    note: `on ${counted(actual.orders, 'order')}`,
  };
  return [
    cost,
    share,
    ...(given ? [given] : []),
    { label: 'Orders priced', value: showNumber(report.orders), note: period },
  ];
}

function noteOn({ orders, giftValue, budgetRanOutOn, limitReachedOn }: PromotionCost, currency: string): string {
  return [
    `on ${counted(orders, 'order')}`,
    giftValue && `including gifts worth ${showMoney(giftValue, currency)}`,
    budgetRanOutOn && `its budget ran out on ${showMoment(budgetRanOutOn, 'UTC')}`,
    limitReachedOn && `its uses ran out on ${showMoment(limitReachedOn, 'UTC')}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function notesOf({ report, subject, leftOut }: Result, whyNever: (promotion: NeverApplied) => string): string[] {
  const unused = report.neverApplied.filter(({ id }) => !subject || id === subject.id);
  return [
    ...unused.slice(0, RANKED).map((each) => `“${each.name}” never applied. ${whyNever(each)}`),
    unused.length > RANKED && `${counted(unused.length - RANKED, 'more promotion')} never applied.`,
    subject?.draft.requiresCoupon === true && 'It needs a code, so this is what it would cost if every order had one.',
    leftOut.length > 0 &&
      `Left out, since a browser cannot run your shop’s own conditions: ${listed(leftOut, 'and', RANKED)}.`,
    report.notOptimal > 0 &&
      `For ${counted(report.notOptimal, 'order')}, a better deal may exist than the one that was found.`,
    ...report.skipped.map(
      ({ rows, description, example }) =>
        `Skipped ${counted(rows, 'row')} ${description}, as on line ${example.line} of ${example.file}.`,
    ),
    report.caveat,
  ].filter((note, index, all): note is string => note !== false && all.indexOf(note) === index);
}
