import { isDate, isInstant } from '../../../base/time.ts';
import { quoted } from '../../../base/words.ts';
import { cellOf } from '../../files/cells.ts';
import { unguarded } from '../../files/csv-writer.ts';
import { isoDate, type DateOrder } from '../../files/dates.ts';
import type { ReadDecimal } from '../../files/numbers.ts';
import type { Row } from '../../files/row-splitter.ts';
import { placeIn } from '../../files/source.ts';
import { isSet, type CouponFormat, type Field } from './formats.ts';

/** A row that cannot become a coupon without changing what its code gives. The message ends "Left out: ...". */
export class LeftOut extends Error {}

export interface CouponColumns {
  readonly format: CouponFormat;
  readonly header: readonly string[];
  readonly keys: readonly string[];
  readonly at: Readonly<Partial<Record<Field, number>>>;
  readonly restrictions: readonly number[];
  /** The columns that nothing is carried over from. */
  readonly unread: readonly number[];
  /** Those of them that neither the format nor the person who imports vouches for. */
  readonly unknown: readonly number[];
}

/** What all of a file's rows are read by. */
export interface CouponFile {
  readonly name: string;
  readonly columns: CouponColumns;
  readonly readDecimal: ReadDecimal;
  readonly dateOrder: DateOrder | undefined;
  readonly timeZone: string;
  /** Whether any value is written as `10.0`, which a spreadsheet would have saved as `10`. */
  readonly keepsZeros: boolean;
  /** Whether any count is written as `3.0`, so that a decimal mark does not show an amount. */
  readonly addsZeros: boolean;
}

/** Reads one row's cells by field. A cell that makes no sense leaves the row out. */
export class CouponRow {
  constructor(
    readonly file: CouponFile,
    readonly row: Row,
  ) {}

  text(field: Field): string {
    return unguarded(cellOf(this.row, this.file.columns.at[field]));
  }

  /** The text in the column with this key. */
  readonly cell = (key: string): string => this.row.cells[this.file.columns.keys.indexOf(key)] ?? '';

  /** A keyword, however it was typed. */
  word(field: Field): string {
    const text = this.text(field).normalize('NFKC').toLowerCase();
    return text.replace(/[^\p{L}\p{N}\p{S}]/gu, '');
  }

  /** A plain decimal, without its sign. */
  number(field: Field, decimals = 0): string | undefined {
    const text = this.text(field).replace(/\s*%$/, '');
    if (!text) return undefined;
    return this.file.readDecimal(this.place, text, decimals)?.replace('-', '') ?? this.refuse(field, 'a number');
  }

  count(field: Field): number | undefined {
    const word = this.word(field);
    if (/^(yes|true)$/.test(word)) return 1;
    if (/^(no|false|unlimited|null|none)$/.test(word) || this.text(field) === '-1') return undefined;
    const decimal = this.number(field);
    if (decimal === undefined) return undefined;
    return decimal.includes('.') || /^[-(]/.test(this.text(field)) ? this.refuse(field, 'a count') : Number(decimal);
  }

  /** A date or an instant. With `atMidnight`, a date is the instant at which that day begins. */
  time(field: Field, atMidnight = false): string | undefined {
    const text = this.text(field);
    if (!isSet(text) || /^000[01]-0[01]-0[01]/.test(text)) return undefined;
    if (isInstant(text) || (isDate(text) && !atMidnight)) return text;
    return isoDate(this.place, text, this.file, atMidnight)?.replace('.000', '') ?? this.refuse(field, 'a date');
  }

  refuse(field: Field, wanted: string): never {
    const { header, at } = this.file.columns;
    throw new LeftOut(`${quoted(this.text(field))} under ${header[at[field] ?? -1] ?? field} is not ${wanted}`);
  }

  get place(): string {
    return placeIn(this.file.name, this.row.line);
  }
}
