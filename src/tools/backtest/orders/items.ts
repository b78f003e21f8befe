import { inMinorUnits, toLine } from '../../../engine/cart/line.ts';
import { ONE_MEASURE, type Line } from '../../../engine/pricing/basket.ts';
import { MAX_AMOUNT, type Minor } from '../../../engine/pricing/money.ts';
import type { Amounts } from './amounts.ts';
import type { ItemRow, NumberCell } from './order-rows.ts';
import type { PriceKind } from './price-kind.ts';
import type { SkipReason } from './skipped.ts';

const ONE = BigInt(ONE_MEASURE);

/** Turns one file's item rows into a cart's lines. A quantity such as 0.3 is one unit of that measure. */
export class ItemReader {
  constructor(
    private readonly amounts: Amounts,
    readonly priceKind: PriceKind,
  ) {}

  /** What the row adds to its order's subtotal, or why it is skipped. */
  subtotal(item: ItemRow): Minor | SkipReason {
    const { amounts } = this;
    if (item.isCancelled) return 'cancelled';
    const measure = this.measureOf(item);
    if (typeof measure === 'string') return measure;
    const units = this.unitsOf(item);
    if (typeof units === 'string') return units;
    if (item.product.floorPrice && !amounts.fine(item.product.floorPrice)) return 'unreadable_price';
    if (this.priceKind === 'lineTotal') return amounts.total(item.price);

    const price = amounts.unitPrice(item.price);
    if (price === 'price_too_fine' && measure === undefined) return this.fineTotal(item, units);
    if (measure === undefined || (typeof price === 'string' && price !== 'price_too_fine')) {
      return typeof price === 'string' ? price : price * units;
    }
    const each = amounts.fine(item.price)?.isExact ? this.perUnit(item.price, measure) : undefined;
    return each === undefined ? 'price_too_fine' : each * units;
  }

  /** For a unit price finer than the currency: the row's own total if it agrees, or else what a spreadsheet would show. */
  private fineTotal(item: ItemRow, units: number): Minor | SkipReason {
    const [stated, worked] = [item.total && this.amounts.total(item.total), Number(this.worth(item))];
    // The price may itself have been rounded to a tenth of the smallest unit.
    if (typeof stated === 'number' && Math.abs(stated - worked) <= 1 + units / 20) return stated;
    return this.amounts.areComputed && worked > 0 ? worked : 'price_too_fine';
  }

  /** The money on a row that is skipped, without its sign, as far as it can be read. */
  worth({ price, quantity }: ItemRow): bigint {
    const { amounts } = this;
    const times = this.priceKind === 'lineTotal' ? ONE : amounts.fine(quantity)?.units;
    return inMinorUnits(amounts.fine(price)?.units ?? 0n, times ?? 0n, amounts.currency);
  }

  isRounded({ price }: ItemRow): boolean {
    const { amounts } = this;
    return this.priceKind === 'lineTotal'
      ? amounts.rounded.has(price)
      : amounts.areComputed && amounts.unitPrice(price) === 'price_too_fine';
  }

  isFractional({ quantity }: ItemRow): boolean {
    return this.amounts.quantity(quantity) === 'fractional_quantity';
  }

  /** It adds none for a row that is skipped. */
  addLines(lines: Line[], item: ItemRow): void {
    const subtotal = this.subtotal(item);
    if (typeof subtotal === 'string') return;
    const units = this.unitsOf(item) as number;
    const measure = this.measureOf(item) as number | undefined;
    const { sku, name, categories, attributes, discountable } = item.product;
    const floorPrice = this.perUnit(item.product.floorPrice, measure);
    const compareAtPrice = this.perUnit(item.product.compareAtPrice, measure);
    const add = (unitPrice: Minor, quantity: number): void => {
      const fields = {
        sku,
        name,
        unitPrice,
        quantity,
        categories,
        attributes,
        discountable,
        floorPrice,
        compareAtPrice,
      };
      const line = toLine(fields, lines.length, this.amounts.currency);
      // Its prices are those of one unit already, so the measure is added afterwards.
      lines.push(measure === undefined ? line : { ...line, measure });
    };
    // A line's total need not divide by its units: 10.00 for three is two at 3.33 and one at 3.34.
    const dearer = subtotal % units;
    add((subtotal - dearer) / units, units - dearer);
    if (dearer > 0) add((subtotal - dearer) / units + 1, dearer);
  }

  unitsOf(item: ItemRow): number | SkipReason {
    const quantity = this.amounts.quantity(item.quantity);
    return quantity === 'fractional_quantity' && !item.product.measure ? 1 : quantity;
  }

  /** In millionths. */
  private measureOf(item: ItemRow): number | SkipReason | undefined {
    const cell = item.product.measure ?? (this.isFractional(item) ? item.quantity : undefined);
    if (!cell) return undefined;
    const measure = this.amounts.fine(cell);
    if (!measure) return 'unreadable_quantity';
    return measure.isExact && measure.units > 0n ? Number(measure.units) : 'fractional_quantity';
  }

  private perUnit(cell: NumberCell | undefined, measure: number | undefined): Minor | undefined {
    const amount = cell && this.amounts.size(cell, measure);
    return amount && Math.min(amount, MAX_AMOUNT + 1);
  }
}
