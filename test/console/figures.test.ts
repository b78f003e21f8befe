import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { currencySign } from '../../src/console/format/text.ts';
import { daysCsv, MEASURES, promotionsCsv, showChange, showValue } from '../../src/console/overview/measures.ts';
import { currenciesIn, periodBefore, reportOf } from '../../src/console/overview/report.ts';
import { daysOfMonth, overlap } from '../../src/console/promotions/spans.ts';
import { spanOf } from '../../src/engine/promotions/period.ts';
import { movesOf } from '../../src/console/settings/wording.ts';
import { axisMarks } from '../../src/console/ui/axis.ts';
import { readInEnglish } from './support/english.ts';

readInEnglish();

const total = (day, orders, revenue, discount, currency = 'USD') => ({
  day,
  currency,
  orders,
  discountedOrders: 1,
  revenue,
  discount,
  refunded: '0',
});
const days = { from: '2026-06-03', to: '2026-06-04' };
const rows = {
  days,
  totals: [
    total('2026-06-01', 2, '80.00', '20.00'),
    total('2026-06-03', 2, '70.00', '5.00'),
    total('2026-06-04', 1, '30.00', '20.00'),
    total('2026-06-04', 9, '9000', '0', 'JPY'),
  ],
  usage: [{ day: '2026-06-04', promotionId: 'a', currency: 'USD', uses: 1, spent: '20.00', revenue: '30.00' }],
};

test('a period is added up beside the one before, one currency at a time', () => {
  expect([periodBefore(days), currenciesIn(rows)]).toEqual([{ from: '2026-06-01', to: '2026-06-02' }, ['JPY', 'USD']]);
  const report = reportOf(rows, 'USD');
  expect(Object.values(MEASURES).map((each) => [showValue(each, report.now, 'USD'), showChange(each, report)])).toEqual(
    [
      ['$100.00', '+25%'],
      ['3', '+50%'],
      ['$33.33', '-16.7%'],
      ['$25.00', '+25%'],
      ['20%', '0 points'],
    ],
  );
  expect(daysCsv(report).split('\r\n').slice(1)).toEqual([
    '2026-06-03,2026-06-03,USD,70.00,2,35.00,5.00,6.67,80.00,2,40.00,20.00,20',
    '2026-06-04,2026-06-04,USD,30.00,1,30.00,20.00,40,0.00,0,,0.00,',
    '',
  ]);
});

test("a promotion's name stays text in a spreadsheet", () => {
  expect(promotionsCsv(reportOf(rows, 'USD'), () => '=1+1')).toContain("\r\n'=1+1,a,USD,30.00,");
});

test('a long period is drawn by the week, and loses nothing', () => {
  const { overTime } = reportOf({ ...rows, days: { from: '2025-06-05', to: '2026-06-04' } }, 'USD');
  expect([overTime.length, overTime.at(-1)!.days]).toEqual([53, { from: '2026-06-04', to: '2026-06-04' }]);
  expect(overTime.reduce((sum, { now }) => sum + now.revenue, 0n)).toBe(18_000n);
});

test('an axis has whole marks, and the peak reaches its top step', () => {
  expect([axisMarks(0), axisMarks(1001)]).toEqual([
    [0, 1],
    [0, 250, 500, 750, 1000, 1250],
  ]);
  const fits = fc.property(fc.oneof(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 1 })), (peak) => {
    const marks = axisMarks(peak);
    expect([
      marks.every(Number.isInteger),
      marks.length <= 6,
      marks.at(-2)! < peak,
      marks.at(-1)! >= peak,
    ]).not.toContain(false);
  });
  fc.assert(fits, { seed: 3 });
});

test("the currency's sign stands where the locale puts it", () => {
  expect(['en-US', 'de-DE'].map((locale) => currencySign('EUR', locale).isBefore)).toEqual([true, false]);
});

test('promotions that meet end to end do not overlap, unless their time zones differ', () => {
  const [first, second] = [{ endsAt: '2026-11-26' }, { startsAt: '2026-11-27' }];
  expect(overlap(spanOf(first, 'UTC'), spanOf(second, 'UTC'))).toBe(false);
  expect(overlap(spanOf(first, 'America/New_York'), spanOf(second, 'UTC'))).toBe(true);
  expect(daysOfMonth(new Date('2027-12-31T23:30:00Z'), 1, 'Europe/Berlin').at(-1)!.date).toBe('2028-02-29');
});

test('a new time zone moves whole days, and shows an instant at another hour', () => {
  const promotion = { benefit: { type: 'gift' }, startsAt: '2026-11-27', endsAt: '2026-11-30T12:00:00Z' };
  const moves = (fields, now = 0) => movesOf({ ...promotion, ...fields }, 'UTC', 'America/New_York', now);
  expect(moves({})).toEqual([
    'starts on Nov 27, 2026, 5 hours later than now',
    'ends at the same instant, which becomes Nov 30, 2026, 7:00 AM',
  ]);
  expect([moves({ timeZone: 'UTC' }), moves({}, Date.parse('2027-01-01'))]).toEqual([[], []]);
});
