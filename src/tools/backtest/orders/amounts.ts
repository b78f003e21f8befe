import { quoted } from '../../../base/words.ts';
import { MAX_QUANTITY } from '../../../engine/cart/fields.ts';
import { inMinorUnits } from '../../../engine/cart/line.ts';
import { ONE_MEASURE } from '../../../engine/pricing/basket.ts';
import type { Currency } from '../../../engine/pricing/currencies.ts';
import { MAX_AMOUNT, type Minor } from '../../../engine/pricing/money.ts';
import { decimalReader, toUnits, type DecimalMark, type ReadDecimal } from '../../files/numbers.ts';
import { placeIn, UnreadableFile } from '../../files/source.ts';
import { signFits } from './currency.ts';
import type { OrderFile } from './order-file.ts';
import type { NumberCell } from './order-rows.ts';
import type { SkipReason } from './skipped.ts';

/** The places of a measure, and of a price for one. */
const FINE_PLACES = 6;

/** Reads one file's number cells, each once, after the whole file has shown its decimal mark. */
export class Amounts {
  /** A whole number of units. */
  readonly quantity = once((cell) => this.readQuantity(cell));
  readonly unitPrice = once((cell) => this.readAmount(cell, false));
  /** Rounded half up, where it is finer than the currency. */
  readonly total = once((cell) => this.readAmount(cell, true));
  /** In millionths, without its sign. Null for a cell that is no number. */
  readonly fine = once((cell) => {
    const decimal = this.decimal(cell, this.currency.decimals);
    return decimal === undefined ? null : toUnits(decimal, FINE_PLACES);
  });
  /** Whether a spreadsheet has worked the numbers out, as its noise shows. Such prices are often finer than a cent. */
  readonly areComputed: boolean;
  /** The cells that `total` has rounded. */
  readonly rounded = new Set<NumberCell>();
  private readonly readDecimal: ReadDecimal;

  constructor(
    private readonly file: OrderFile,
    readonly currency: Currency,
    private readonly chosenMark: DecimalMark | undefined,
  ) {
    const cells = file.numbers.map(({ parsed }) => parsed);
    this.areComputed = file.numbers.some(({ text }) => /[.,]\d{11}/.test(text));
    this.readDecimal = decimalReader(file.delimiter, chosenMark, cells);
  }

  /** Without its sign, for a measure in millionths, and rounded half up. Nothing for a cell that is no number. */
  size(cell: NumberCell, measure = ONE_MEASURE): Minor | undefined {
    const amount = this.fine(cell);
    return amount ? Number(inMinorUnits(amount.units, BigInt(measure), this.currency)) : undefined;
  }

  private readQuantity(cell: NumberCell): number | SkipReason {
    if (!cell.text) return 'no_positive_quantity';
    const decimal = cell.parsed?.sign ? undefined : this.decimal(cell, 0);
    if (decimal === undefined) return 'unreadable_quantity';
    if (Number(decimal) <= 0) return 'no_positive_quantity';
    if (Number(decimal) > MAX_QUANTITY) return 'beyond_cart_limits';
    const { units, isExact } = toUnits(decimal, 0);
    return isExact ? Number(units) || 'no_positive_quantity' : 'fractional_quantity';
  }

  private readAmount(cell: NumberCell, mayRound: boolean): Minor | SkipReason {
    const { code, decimals } = this.currency;
    const decimal = this.decimal(cell, decimals);
    if (decimal === undefined) return 'unreadable_price';
    if (cell.parsed?.sign && !signFits(cell.parsed.sign, code)) {
      const problem = `${placeIn(this.file.name, cell.firstLine)}: ${quoted(cell.text)} is not in ${code}.`;
      throw new UnreadableFile(problem, 'currency', 'Check --currency.');
    }
    if (decimal.startsWith('-')) return 'negative_price';
    const { units, isExact } = toUnits(decimal, decimals);
    if (!isExact && !mayRound) return 'price_too_fine';
    if (!isExact) this.rounded.add(cell);
    return units > MAX_AMOUNT ? 'beyond_cart_limits' : Number(units);
  }

  private decimal({ text, parsed, firstLine }: NumberCell, decimals: number): string | undefined {
    if (this.chosenMark) return parsed?.[this.chosenMark];
    return this.readDecimal(placeIn(this.file.name, firstLine), text, decimals, parsed);
  }
}

function once<Value>(read: (cell: NumberCell) => Value): (cell: NumberCell) => Value {
  const values: Value[] = [];
  return (cell) => (values[cell.index] ??= read(cell));
}
