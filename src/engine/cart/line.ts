import { faults, type Fault } from '../../base/faults.ts';
import type { Attributes, Line } from '../pricing/basket.ts';
import type { Currency } from '../pricing/currencies.ts';
import type { Minor } from '../pricing/money.ts';

const DECIMALS = 6;

/** In minor units. On a line with a measure it is instead the decimal text of the price for one measure. */
export type Price = Minor | string;

/** A line as it was sent, validated. */
export interface LineFields {
  readonly id?: string | null;
  readonly sku: string;
  readonly name?: string | null;
  readonly unitPrice: Price;
  readonly quantity?: number | null;
  readonly measure?: string | number | null;
  readonly floorPrice?: Price | null;
  readonly compareAtPrice?: Price | null;
  readonly unitCost?: Price | null;
  readonly discountable?: boolean | null;
  readonly categories?: readonly string[] | null;
  readonly attributes?: Attributes | null;
}

export interface CartLine extends Line {
  /** For the answer to repeat. */
  readonly measureAsSent?: string | number | undefined;
}

export const NONE: readonly never[] = Object.freeze([]);
export const NO_ATTRIBUTES = Object.freeze({});

export function toLine(fields: LineFields, position: number, currency: Currency): CartLine {
  const quantity = fields.quantity ?? 1;
  const measure = fields.measure == null ? undefined : millionthsOf(fields.measure);
  const unitPrice = ofOneUnit(fields.unitPrice, measure, currency);
  const { floorPrice, compareAtPrice, unitCost } = fields;
  return {
    id: fields.id ?? String(position + 1),
    sku: fields.sku,
    name: fields.name ?? undefined,
    unitPrice,
    quantity,
    subtotal: unitPrice * quantity,
    categories: fields.categories ?? NONE,
    attributes: fields.attributes ?? NO_ATTRIBUTES,
    discountable: fields.discountable ?? undefined,
    floorPrice: floorPrice == null ? undefined : Math.min(ofOneUnit(floorPrice, measure, currency), unitPrice),
    measure: measure === undefined ? undefined : Number(measure),
    measureAsSent: fields.measure ?? undefined,
    onSale: compareAtPrice == null ? undefined : sizeOf(compareAtPrice) > sizeOf(fields.unitPrice),
    regularPrice: undefined,
    unitCost: unitCost == null ? undefined : ofOneUnit(unitCost, measure, currency),
  };
}

function ofOneUnit(price: Price, measure: bigint | undefined, currency: Currency): Minor {
  return typeof price === 'number' ? price : Number(inMinorUnits(millionthsOf(price), measure!, currency));
}

function sizeOf(price: Price): number | bigint {
  return typeof price === 'number' ? price : millionthsOf(price);
}

/** The product of two decimals that are given in millionths, rounded half up. */
export function inMinorUnits(price: bigint, measure: bigint, { decimals }: Currency): bigint {
  const divisor = 10n ** BigInt(2 * DECIMALS - decimals);
  return (price * measure + divisor / 2n) / divisor;
}

export function readMillionths(value: unknown): bigint | Fault {
  if (typeof value !== 'string' && typeof value !== 'number') return faults.not_decimal();
  const text = String(value);
  if (/^-\d/.test(text)) return faults.negative();
  // A very small number prints with an exponent.
  if (typeof value === 'number' && text.includes('e-')) return faults.too_fine({ decimals: DECIMALS });
  const [, whole, fraction = ''] = /^(\d{1,30})(?:\.(\d{1,30}))?$/.exec(text) ?? [];
  if (whole === undefined) return faults.not_decimal();
  if (/[1-9]/.test(fraction.slice(DECIMALS))) return faults.too_fine({ decimals: DECIMALS });
  return BigInt(whole + fraction.slice(0, DECIMALS).padEnd(DECIMALS, '0'));
}

/** For a decimal that has been validated already. */
function millionthsOf(value: string | number): bigint {
  const millionths = readMillionths(value);
  if (typeof millionths !== 'bigint') throw new RangeError(`${JSON.stringify(value)} ${millionths.message}`);
  return millionths;
}
