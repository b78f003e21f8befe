import { counted, quoted } from '../../base/words.ts';
import { cellOf, isBlank, isEmail, isRoundedId, isTotalsLabel, plainId } from './cells.ts';
import { unguarded } from './csv-writer.ts';
import { DATE_ORDERS, isoDate, parseDate } from './dates.ts';
import { ColumnMatcher, columnNamed, type Positions, type WantedColumn } from './match-columns.ts';
import { decimalReader, parseNumber } from './numbers.ts';
import { openTable } from './open-table.ts';
import { detached, type Row } from './row-splitter.ts';
import { conventionShown, placeIn, UnreadableFile, type ByteSource, type ReadOptions, type Warn } from './source.ts';
import { columnKey, describeHeader } from './table.ts';

export const CUSTOMER_COLUMNS = {
  email: { names: 'email', beside: 'customer address billing contact', holds: isEmail, orBy: 'values' },
  customerId: { names: 'customer id, customer number, customer, id', beside: 'external source account' },
} satisfies Record<string, WantedColumn>;

/** Thrown while a row is read, it leaves that row out. The message says why. */
export class BadRow extends Error {}

export interface FileOptions extends ReadOptions {
  /** From a field to its column's name. An empty name leaves the field unused. */
  readonly columns?: Readonly<Record<string, string>>;
  readonly warn: Warn;
}

export interface ImportLayout<Field extends string> {
  readonly fields: Readonly<Record<Field, WantedColumn>>;
  /** The file needs a column for one field of each list. */
  readonly needs: readonly (readonly NoInfer<Field>[])[];
  /** What a list without a header holds. */
  readonly bare?: NoInfer<Field>;
}

/** Each gives nothing for a blank cell or a missing column, and throws `BadRow` for a cell that makes no sense. */
export interface ImportRow<Field extends string> {
  readonly line: number;
  text(field: Field): string | undefined;
  /** Text, as it was before a spreadsheet took it for a number. */
  id(field: Field): string | undefined;
  /** A plain decimal, such as `-1234.5`. `decimals` are those of its currency. */
  decimal(field: Field, decimals?: number): string | undefined;
  /** A date such as `2026-01-31`, or an instant where the cell has a time. */
  date(field: Field, timeZone: string): string | undefined;
}

export interface ImportFile<Field extends string> {
  /** From each field that was found to the name of its column. */
  readonly columns: Readonly<Record<string, string>>;
  /** So far. `first` has up to a hundred, as sentences with their lines. */
  readonly badRows: { count: number; readonly first: string[] };
  /** What `read` makes of the rows, in lists of up to `size`. It holds no more of the file than that. */
  batches<Value>(size: number, read: (row: ImportRow<Field>) => Value | undefined): AsyncGenerator<Value[]>;
}

/** Opens a table, a workbook or a bare list, as people save them. Its first rows settle how numbers and dates are read. */
export async function openImport<Field extends string>(
  source: ByteSource,
  { fields, needs, bare }: ImportLayout<Field>,
  options: FileOptions,
): Promise<ImportFile<Field>> {
  const matcher = new ColumnMatcher(fields);
  const chosen = Object.entries(options.columns ?? {});
  const table = await openTable(source, {
    ...options,
    isKnown: (key, name) => matcher.knows(name) || chosen.some(([, each]) => each && columnKey(each) === key),
    // In a bare list, an id such as "user" must not make titles of the ids above it.
    isHeader: (cells, titles) => cells.length > 1 || !titles.some((title) => /^\S*[\d@]\S*$/.test(title)),
  });
  const { sample, names, place, header = names.map((_, index) => `column ${index + 1}`) } = table;
  const given: Positions<string> = {};
  for (const [field, name] of chosen) {
    if (!Object.hasOwn(fields, field))
      throw new UnreadableFile(`${quoted(field)} is not a column's role. Use ${Object.keys(fields).join(', ')}.`);
    given[field] = name ? columnNamed(place, header, name) : undefined;
  }
  const isList = bare && !table.header && sample.every(({ cells }) => !cells.slice(1).some(Boolean));
  const at: Positions<string> = isList ? { [bare]: 0 } : matcher.match(header, sample, given);
  const missing = needs.find((choices) => choices.every((field) => at[field] === undefined));
  if (missing) {
    const problem = `${place}: the file has no column known as ${missing.join(' or ')}.`;
    throw new UnreadableFile(`${problem} ${describeHeader(names)}`, 'columns', `Pass --column ${missing[0]}=NAME.`);
  }
  // An id such as 17850.0 says nothing of the decimal mark.
  const typed = (Object.keys(fields) as Field[]).filter((field) => fields[field].holds);
  const shown = sample.flatMap((row) => typed.map((field) => cellOf(row, at[field])));
  const readDecimal = decimalReader(table.delimiter, options.decimal, shown.map(parseNumber));
  const dateOrder = options.dateOrder ?? conventionShown(DATE_ORDERS, shown.map(parseDate));

  function reader(row: Row): ImportRow<Field> {
    const place = placeIn(source.name, row.line);
    function cell(field: Field, fault: string, read: (text: string) => string | undefined): string | undefined {
      const text = unguarded(cellOf(row, at[field]));
      const value = isBlank(text) ? undefined : read(text);
      if (value !== undefined || isBlank(text)) return value && detached(value);
      throw new BadRow(`${quoted(text)} under ${header[at[field] ?? -1]} ${fault}`);
    }
    return {
      line: row.line,
      text: (field) => cell(field, '', (text) => text),
      id: (field) =>
        cell(field, 'was rounded by a spreadsheet. Use the file as it was exported', (text) =>
          isRoundedId(text) ? undefined : plainId(text).replace(/^'(?=\d)|^="(?=.*"$)|(?<=^=".*)"$/g, ''),
        ),
      decimal: (field, decimals = 2) => cell(field, 'is not a number', (text) => readDecimal(place, text, decimals)),
      date: (field, timeZone) => cell(field, 'is not a date', (text) => isoDate(place, text, { dateOrder, timeZone })),
    };
  }

  const badRows: ImportFile<Field>['badRows'] = { count: 0, first: [] };
  async function* batches<Value>(size: number, read: (row: ImportRow<Field>) => Value | undefined) {
    let batch: Value[] = [];
    for await (const rows of table.rows) {
      for (const row of rows) {
        try {
          const label = row.cells.find(Boolean) ?? '';
          if (isTotalsLabel(label) || label.startsWith('```'))
            throw new BadRow(`${quoted(label)} starts no row of data`);
          const value = read(reader(row));
          if (value !== undefined) batch.push(value);
        } catch (error) {
          if (!(error instanceof BadRow)) throw error;
          if (badRows.count++ < 100) badRows.first.push(`${placeIn(source.name, row.line)}: ${error.message}.`);
        }
        if (batch.length < size) continue;
        yield batch;
        batch = [];
      }
    }
    if (batch.length > 0) yield batch;
  }
  const found = Object.entries(at).flatMap(([field, index]) => (index === undefined ? [] : [[field, header[index]]]));
  return { columns: Object.fromEntries(found), badRows, batches };
}

/** Nothing where all rows were good. */
export function describeBadRows({ count, first }: ImportFile<string>['badRows']): string[] {
  return count === 0 ? [] : [...first, `Left out ${counted(count, 'row')}.`];
}
