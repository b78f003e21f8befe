import { quoted } from '../../base/words.ts';
import { currencyOf } from '../../engine/pricing/currencies.ts';
import { formatMoney, readAmount } from '../../engine/pricing/money.ts';
import { isNumber } from '../files/cells.ts';
import { BadRow, describeBadRows, openImport } from '../files/import-file.ts';
import type { ByteSource } from '../files/source.ts';

const LAYOUT = {
  fields: {
    sku: { names: 'sku, item number, item code, stock code, item', beside: 'variant item' },
    price: { names: 'price, amount', beside: 'unit trade contract net new variant list', holds: isNumber },
  },
  needs: [['sku'], ['price']],
} as const;

/** A table of SKUs and prices, and a sentence for each row that was left out. */
export async function readPrices(
  source: ByteSource,
  code: string,
): Promise<{ prices: Map<string, string>; notes: string[] }> {
  const [currency, prices, notes] = [currencyOf(code), new Map<string, string>(), new Array<string>()];
  const file = await openImport(source, LAYOUT, { warn: ({ text }) => notes.push(text) });
  const rows = file.batches(1, (row): [string, string] => {
    const [sku, text] = [row.id('sku'), row.decimal('price', currency.decimals)];
    if (!sku || !text) throw new BadRow('it lacks its SKU or its price');
    const amount = readAmount(text, currency);
    if (typeof amount !== 'number') throw new BadRow(`its price ${amount.message}`);
    const price = formatMoney(amount, currency);
    if ((prices.get(sku) ?? price) !== price) throw new BadRow(`an earlier row gives ${quoted(sku)} another price`);
    return [sku, price];
  });
  for await (const batch of rows) for (const [sku, price] of batch) prices.set(sku, price);
  return { prices, notes: [...notes, ...describeBadRows(file.badRows)] };
}
