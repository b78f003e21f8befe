import { spanOf } from '../../engine/promotions/period.ts';
import { liftOf, type Lift, type Sample } from '../../engine/experiments/interval.ts';
import { currencyOf } from '../../engine/pricing/currencies.ts';
import { formatMoney } from '../../engine/pricing/money.ts';
import type { Catalog } from '../../engine/promotions/catalog.ts';
import type { DefinitionRecord } from '../../engine/promotions/definitions.ts';
import { armConditionsOf, type Experiment } from '../../engine/promotions/experiment.ts';
import type { Promotion } from '../../engine/promotions/promotion.ts';
import { assertReadable } from '../../platform/table/items.ts';
import type { Table } from '../../platform/table/table.ts';
import type { ExperimentResults } from './answers.ts';
import { attributeOf, NO_ARM, runOf, STRIPES, SUMS, type SumName } from './items.ts';

/** When counting began, or will: not before it was saved. */
export function startOf({ content, updatedAt }: DefinitionRecord<Experiment>, timeZone: string): Date {
  return new Date(content.run?.startedAt ?? Math.max(Date.parse(updatedAt), spanOf(content, timeZone).start));
}

/** One request, however many orders there are. */
export async function resultsOf(
  table: Table,
  record: DefinitionRecord<Experiment>,
  { catalog, currency, now }: { catalog: Catalog; currency: string; now: Date },
): Promise<ExperimentResults> {
  const { id, content } = record;
  const run = runOf(id, content, currency);
  const keys = Array.from({ length: STRIPES }, (_, stripe) => SUMS.key({ run, stripe }));
  const stripes = (await table.getAll(keys)).flatMap((item) => item ?? []);
  stripes.forEach(assertReadable);
  const sum = (name: SumName, arm: number): bigint =>
    stripes.reduce((total, item) => total + BigInt(String(item[attributeOf(name, arm)] ?? 0)), 0n);
  const money = (amount: bigint): string => formatMoney(amount, currencyOf(currency));
  const sample = (measure: 'buyers' | 'revenue' | 'profit', arm: number): Sample => ({
    weight: content.arms[arm]?.weight ?? 0,
    buyers: Number(sum('buyers', arm)),
    sum: Number(sum(measure, arm)),
    squares: Number(sum(measure === 'buyers' ? measure : `${measure}Squares`, arm)),
  });
  const hasProfit = content.arms.every((_, arm) => sum('uncosted', arm) === 0n);
  const arms = content.arms.map(({ id: armId }, arm) => {
    const lift = (measure: Parameters<typeof sample>[0]): Lift => {
      const found = liftOf(sample(measure, arm), sample(measure, 0));
      // Only a profit can fall by more than all of it.
      return found.low && measure !== 'profit' ? { ...found, low: Math.max(found.low, -1) } : found;
    };
    return {
      id: armId,
      promotions: catalog.records().flatMap((each) => (isFor(each.promotion, id, armId) ? each.id : [])),
      buyers: Number(sum('buyers', arm)),
      orders: Number(sum('orders', arm)),
      revenue: money(sum('revenue', arm)),
      discount: money(sum('discount', arm)),
      profit: hasProfit ? money(sum('profit', arm)) : undefined,
      ...(arm > 0 && {
        lift: { buyers: lift('buyers'), revenue: lift('revenue'), profit: hasProfit ? lift('profit') : undefined },
      }),
    };
  });
  const { decidedAt } = content.run ?? {};
  const stop = Math.min(spanOf(content, catalog.timeZone).end, decidedAt ? Date.parse(decidedAt) : Infinity);
  return {
    currency,
    startedAt: startOf(record, catalog.timeZone).toISOString(),
    stoppedAt: stop <= now.getTime() ? new Date(stop).toISOString() : undefined,
    arms,
    ordersWithoutShopper: Number(sum('orders', NO_ARM)),
  };
}

/** Under `not`, a condition stands for the other arms. */
function isFor(promotion: Promotion, experiment: string, arm: string): boolean {
  return armConditionsOf(promotion).some(({ path, value }) => {
    const isNegated = path.filter((step) => step === 'condition').length % 2 === 1;
    return value.experiment === experiment && (value.arm === arm) !== isNegated;
  });
}
