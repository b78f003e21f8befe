import * as z from 'zod';
import { faults, type Fault } from '../../base/faults.ts';
import { ONE_MEASURE } from '../pricing/basket.ts';
import type { Currency } from '../pricing/currencies.ts';
import { formatMoney, MAX_AMOUNT } from '../pricing/money.ts';
import { MAX_TEXT } from './bounds.ts';
import * as field from './fields.ts';
import { inMinorUnits, readMillionths, type LineFields, type Price } from './line.ts';

/** In millionths it is still a safe integer. */
const MAX_MEASURE = 1_000_000_000;
const PRICES = ['unitPrice', 'floorPrice', 'compareAtPrice', 'unitCost'] as const;

/** A field's schema cannot see the measure beside it, so the prices of such a line are marked first. */
class PerMeasure {
  constructor(readonly price: unknown) {}
}

function markPrices(line: unknown): unknown {
  if ((line as LineFields | null | undefined)?.measure == null) return line;
  const marked = { ...(line as Record<string, unknown>) };
  for (const name of PRICES) if (marked[name] != null) marked[name] = new PerMeasure(marked[name]);
  return marked;
}

/** The schema of a line that also has the fields in `more`. */
// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- the types are derived from this
export function lineSchema<More extends z.ZodRawShape>(currency: Currency | undefined, more: More) {
  const price = field.decimal((value): Price | Fault => {
    if (!(value instanceof PerMeasure)) return field.readMinorUnits(value, currency);
    const millionths = readMillionths(value.price);
    if (typeof millionths !== 'bigint') return millionths;
    const isTooLarge = currency && inMinorUnits(millionths, BigInt(ONE_MEASURE), currency) > MAX_AMOUNT;
    return isTooLarge ? faults.too_large({ max: formatMoney(MAX_AMOUNT, currency) }) : String(value.price);
  });
  const line = z.strictObject({
    id: field.label.nullish().describe('Defaults to the position, from "1".'),
    sku: field.label,
    name: z.string().max(MAX_TEXT).nullish(),
    unitPrice: price,
    ...more,
    measure: field
      .decimal(readMeasure)
      .nullish()
      .describe('How much one unit weighs or measures. The prices are then for one measure, with up to 6 decimals.'),
    floorPrice: price.nullish().describe('No offer takes a unit below this.'),
    compareAtPrice: price.nullish().describe('The former price. Above `unitPrice`, it marks the line as on sale.'),
    unitCost: price.nullish().describe("What it costs the shop, for an experiment's profit. No answer repeats it."),
    discountable: z.boolean().nullish().describe('If false, no offer touches the line, and it counts towards none.'),
    categories: field.labels().nullish(),
    attributes: field.attributes.nullish(),
  });
  return z.preprocess(markPrices, line) as unknown as z.ZodType<z.output<typeof line>, z.input<typeof line>>;
}

function readMeasure(value: unknown): string | number | Fault {
  const millionths = readMillionths(value);
  if (typeof millionths !== 'bigint') return millionths.code === 'not_decimal' ? faults.not_measure() : millionths;
  if (millionths === 0n) return faults.zero();
  return millionths > MAX_MEASURE * ONE_MEASURE ? faults.too_large({ max: MAX_MEASURE }) : (value as string | number);
}
