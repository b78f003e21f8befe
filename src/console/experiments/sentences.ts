import type { Listing } from '../../base/paging.ts';
import { sumBy } from '../../base/sum.ts';
import { DAY_MS } from '../../base/time.ts';
import { boundary, type Lift } from '../../engine/experiments/interval.ts';
import type { ArmResult } from '../../features/experiments/answers.ts';
import type { OrderSummary } from '../../features/orders/answers.ts';
import { counted } from '../format/text.ts';

const FEWEST_ORDERS = 10;
const LONGEST_DAYS = 365;
/** In standard deviations, the margin with which four experiments in five find a lift that is there. */
const POWER = 0.84;

export function showLift(lift: number, signDisplay: 'exceptZero' | 'never' = 'exceptZero'): string {
  return lift.toLocaleString(undefined, { style: 'percent', signDisplay, maximumSignificantDigits: 2 });
}

/** Only an interval that leaves out zero says that something changed. */
export function directionOf({ low = 0, high = 0 }: Lift = {}): 'more' | 'less' | undefined {
  return low > 0 ? 'more' : high < 0 ? 'less' : undefined;
}

export function verdictOf(
  subject: string,
  { revenue, profit }: NonNullable<ArmResult['lift']>,
  isOver: boolean,
): string {
  const unsure = isOver ? 'the orders do not show' : 'it is too early to say';
  const change = (lift: Lift | undefined, measure: string): string | undefined =>
    directionOf(lift) && `about ${showLift(lift?.estimate ?? 0, 'never')} ${directionOf(lift)} ${measure}`;
  const [ofRevenue, ofProfit] = [change(revenue, 'revenue'), change(profit, 'profit')];
  if (ofRevenue && ofProfit) return `${subject} brought ${ofRevenue} and ${ofProfit}.`;
  if (ofProfit) return `${subject} brought ${ofProfit}, and ${unsure} whether revenue rose.`;
  if (ofRevenue) return `${subject} brought ${ofRevenue}${profit ? `, and ${unsure} whether profit rose` : ''}.`;
  return `For ${subject}, ${unsure} whether revenue${profit ? ' or profit' : ''} rose.`;
}

/** How long a lift in revenue would take to show, if orders like these keep coming, each from another shopper. */
export function estimateFrom({ items, cursor }: Listing<OrderSummary>, heldOut: number, now = Date.now()): string {
  const totals = items.map(({ total, refunded }) => Number(total) - Number(refunded));
  if (totals.filter(Boolean).length < FEWEST_ORDERS) return 'There are too few recent orders to say how long it takes.';
  // Only a busy shop fills the page within a day.
  const aDay = totals.length / Math.max((now - Date.parse(items.at(-1)?.placedAt ?? '')) / DAY_MS, cursor ? 0.01 : 1);
  const spread = (totals.length * sumBy(totals, (total) => total ** 2)) / sumBy(totals, (total) => total) ** 2;
  function timeFor(lift: number): string {
    for (let days = 1; days <= LONGEST_DAYS; days += 1) {
      const [control, arm] = [days * aDay * heldOut, days * aDay * (1 - heldOut)];
      const margin = (boundary(arm, control) + POWER) * Math.sqrt(spread / control + spread / arm);
      if (margin < lift) return `about ${counted(days, 'day')}`;
    }
    return 'over a year';
  }
  const [ten, twenty] = [timeFor(0.1), timeFor(0.2)];
  return `Going by recent orders, 10% more revenue would take ${ten} to show, and 20% ${twenty}. Repeat buyers make it longer.`;
}
