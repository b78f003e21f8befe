import { quoted } from '../../base/words.ts';
import { normaliseCardCode } from '../../engine/cart/payment.ts';
import { findCurrency, type Currency } from '../../engine/pricing/currencies.ts';
import { MAX_AMOUNT } from '../../engine/pricing/money.ts';
import { boundsOf } from '../../engine/promotions/period.ts';
import { isCardCode } from '../../features/balances/schemas.ts';
import { isDate, isNumber } from '../../tools/files/cells.ts';
import { BadRow, CUSTOMER_COLUMNS, type ImportRow } from '../../tools/files/import-file.ts';
import { toUnits } from '../../tools/files/numbers.ts';

const LEFT = 'current remaining available left outstanding';
const COMMON = {
  currency: { names: 'currency', beside: 'code iso' },
  expires: {
    names: 'expires, valid until|to|through, end date, ablauf, gultig bis',
    beside: 'date card point credit',
    holds: isDate,
  },
};

export const CARD_LAYOUT = {
  fields: {
    ...COMMON,
    code: {
      names: 'card code|number, code, card, certificate, coupon, last character',
      beside: 'gift certificate coupon',
    },
    balance: {
      names: 'balance, remaining, guthaben, amount, value',
      beside: `${LEFT} gift card amount value`,
      holds: isNumber,
    },
    enabled: { names: 'enabled, active, status' },
    disabled: { names: 'disabled, deactivated', beside: 'date' },
  },
  needs: [['code'], ['balance']],
} as const;

export const CUSTOMER_LAYOUT = {
  fields: {
    customerId: CUSTOMER_COLUMNS.customerId,
    ...COMMON,
    points: { names: 'point, punkte', beside: `${LEFT} loyalty reward balance`, holds: isNumber },
    credit: { names: 'credit, guthaben, balance, amount', beside: `${LEFT} store balance amount`, holds: isNumber },
  },
  needs: [['customerId'], ['credit', 'points']],
} as const;

/** What is left on one card or account. `holder` is a code or a customer's id, and points have no currency. */
export interface Balance {
  readonly line: number;
  readonly holder: string;
  readonly amount: number;
  readonly currency: Currency | undefined;
  readonly expiresAt: string | undefined;
}

export interface RowSettings {
  readonly currency: string | undefined;
  readonly timeZone: string;
}

export type RowReader<Field extends string> = (row: ImportRow<Field>) => Balance[];

const OFF = /^(false|no|n|0|disabled|inactive|deactivated|blocked|cancell?ed|void(ed)?|expired)$/i;

/** Reads the rows of one file, in which no code may come twice. */
export function cardReader(settings: RowSettings): RowReader<keyof typeof CARD_LAYOUT.fields> {
  const lines = new Map<string, number>();
  return (row) => {
    const holder = normaliseCardCode(row.id('code') ?? '');
    if (!holder) throw new BadRow('it has no code');
    if (/[*•●·]|\.\.\.|^X{4}|X{8}|^.{1,4}$/.test(holder)) {
      throw new BadRow('the code is masked. Ask the other system for an export with whole codes');
    }
    if (!isCardCode(holder))
      throw new BadRow('a code needs 8 to 64 characters. A spreadsheet may have dropped its leading zeros');
    if (OFF.test(row.text('enabled') ?? '') || !/^(false|no|n|0|)$/i.test(row.text('disabled') ?? '')) {
      throw new BadRow('the card is switched off');
    }
    if (row.text('balance') === undefined) throw new BadRow('it has no balance');
    if (lines.has(holder)) throw new BadRow(`the code is also on line ${lines.get(holder)}`);
    const balances = balanceIn(row, 'balance', holder, settings);
    lines.set(holder, row.line);
    return balances;
  };
}

export function customerReader(settings: RowSettings): RowReader<keyof typeof CUSTOMER_LAYOUT.fields> {
  return (row) => {
    const holder = row.id('customerId');
    if (!holder || holder.length > 255)
      throw new BadRow('it has no customer id, and balances never belong to an email');
    return [...balanceIn(row, 'credit', holder, settings), ...balanceIn(row, 'points', holder, settings)];
  };
}

/** None if nothing is left. */
function balanceIn<Field extends string>(
  row: ImportRow<Field | keyof typeof COMMON>,
  field: Field,
  holder: string,
  settings: RowSettings,
): Balance[] {
  if (row.text(field) === undefined) return [];
  const currency = field === 'points' ? undefined : currencyNamed(row.text('currency') ?? settings.currency);
  const { decimals = 0 } = currency ?? {};
  const decimal = row.decimal(field, decimals) ?? '0';
  const { units, isExact } = toUnits(decimal, decimals);
  if (!isExact) throw new BadRow(`${decimal} has more decimals than ${currency?.code ?? 'a point'} has`);
  if (units === 0n) return [];
  if (decimal.startsWith('-') || units > MAX_AMOUNT) throw new BadRow(`${decimal} is negative or too large`);
  const [until] = boundsOf({ endsAt: row.date('expires', settings.timeZone) }, settings.timeZone);
  if (until !== undefined && until <= Date.now()) throw new BadRow('it has expired');
  // Some systems write the last day of 9999 for "never".
  const expiresAt = until && until < Date.UTC(9999, 0) ? new Date(until).toISOString() : undefined;
  return [{ line: row.line, holder, amount: Number(units), currency, expiresAt }];
}

function currencyNamed(code: string | undefined): Currency {
  if (!code) throw new BadRow('it has no currency. Pass --currency, or for points --column points=NAME');
  const currency = findCurrency(code);
  if (!currency) throw new BadRow(`${quoted(code)} is not a currency's code`);
  return currency;
}
