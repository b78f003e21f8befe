import type { Minor } from '../../../engine/pricing/money.ts';
import { AMOUNT_ROLES, type AmountRole } from '../formats/roles.ts';
import type { Amounts } from './amounts.ts';
import { shipsEachUnit } from './columns.ts';
import type { OrderFile } from './order-file.ts';
import type { NumberCell, OrderRows } from './order-rows.ts';

/** Reads the shipping, discounts and subtotals of one file's orders. */
export class OrderAmounts {
  /** The columns whose rows each hold a share. In the others, an order's amount stands once, or is repeated. */
  private readonly shared: ReadonlySet<AmountRole>;

  constructor(
    private readonly file: OrderFile,
    private readonly amounts: Amounts,
  ) {
    const differs = ([first, ...others]: readonly NumberCell[]): boolean =>
      others.some((cell) => first && cell !== first && amounts.size(cell) !== amounts.size(first));
    const isShared = (role: AmountRole): boolean =>
      file.columns.format.perRow?.includes(role) ||
      (role === 'shipping' && shipsEachUnit(file.columns)) ||
      file.orders.some((order) => differs(this.cells(order, role)));
    this.shared = new Set(AMOUNT_ROLES.filter(isShared));
  }

  /** Nothing where a cell is no amount of the currency. */
  shipping(order: OrderRows): Minor | undefined {
    const read = (cell: NumberCell) => (/^free$/i.test(cell.text) ? 0 : this.amounts.total(cell));
    return sumOf(this.counted(order, 'shipping').map(read));
  }

  isShippingRounded(order: OrderRows): boolean {
    return this.cells(order, 'shipping').some((cell) => this.amounts.rounded.has(cell));
  }

  /** What the shop really gave, which some exports write as a negative amount. Nothing where a cell is no amount. */
  discount(order: OrderRows): Minor | undefined {
    const cells = [...this.counted(order, 'discount'), ...this.counted(order, 'shippingDiscount')];
    return sumOf(cells.map((cell) => this.amounts.size(cell)));
  }

  /** The file's own subtotal, if ours is not that. `unknown` is the money of ours that the file's may be without. */
  otherSubtotal(order: OrderRows, ours: Minor, unknown: Minor): Minor | undefined {
    const sizes = this.cells(order, 'subtotal').map((cell) => this.amounts.size(cell));
    const [first, sum] = [sizes[0], sumOf(sizes)];
    if (first === undefined || sum === undefined) return undefined;
    // A subtotal may be from before the discounts or after them, and each line may have been rounded.
    const rounding = this.file.items.of(order).length - 1;
    const allowance = (this.discount(order) ?? 0) + unknown + rounding;
    const agrees = (theirs: Minor): boolean => ours >= theirs - rounding && ours <= theirs + allowance;
    if (agrees(first) || agrees(sum)) return undefined;
    return this.shared.has('subtotal') ? sum : first;
  }

  /** In a file without subtotals, its total if tax, shipping and discounts cannot explain the gap to ours. */
  farTotal(order: OrderRows, ours: Minor): Minor | undefined {
    const { at, totalAt = -1 } = this.file.columns;
    const sizes =
      at.subtotal === undefined ? order.amounts[totalAt]?.map((cell) => this.amounts.size(cell) ?? 0) : undefined;
    const [least, most] = [(ours - (this.discount(order) ?? 0)) / 2, 1.5 * (ours + (this.shipping(order) ?? 0))];
    const isNear = (total: Minor | undefined): boolean => !!total && total >= least && total <= most;
    return sizes?.[0] && !isNear(sizes[0]) && !isNear(sumOf(sizes)) ? sizes[0] : undefined;
  }

  private cells({ amounts }: OrderRows, role: AmountRole): readonly NumberCell[] {
    const column = this.file.columns.at[role];
    return column === undefined ? [] : (amounts[column] ?? []);
  }

  private counted(order: OrderRows, role: AmountRole): readonly NumberCell[] {
    return this.shared.has(role) ? this.cells(order, role) : this.cells(order, role).slice(0, 1);
  }
}

function sumOf(values: readonly unknown[]): Minor | undefined {
  return values.every((value) => typeof value === 'number') ? values.reduce((sum, value) => sum + value, 0) : undefined;
}
