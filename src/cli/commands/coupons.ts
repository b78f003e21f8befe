import type { Command } from 'commander';
import { counted, quoted } from '../../base/words.ts';
import type { CouponView } from '../../features/coupons/answers.ts';
import { couponsCsv } from '../../tools/coupon-codes/export.ts';
import { DEFAULT_LENGTH } from '../../tools/coupon-codes/generate.ts';
import { PAGE_SIZE } from '../catalog/stored-catalog.ts';
import { generate } from '../coupons/generate.ts';
import { importCoupons } from '../coupons/import.ts';
import { assertFree, PRIVATE, writeWhole } from '../disk.ts';
import { withReadOptions } from '../imports.ts';
import { addCommand, addGroup, connect, wholeNumber, withService, type CommonOptions } from '../options.ts';
import { toJson, type Terminal } from '../terminal.ts';

const PER_CUSTOMER = ['--max-uses-per-customer <number>', 'how often one customer may use a code'] as const;
const BATCH = ['--batch <name>', 'a name to find these codes by, in the console and in an export'] as const;

const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export function addCoupons(program: Command, terminal: Terminal): void {
  const generateUse = 'coupons generate --count 10000 --prefix SUMMER- --promotion summer --out codes.csv';
  const coupons = addGroup(program, 'coupons', 'Make, import, export and stop coupon codes in bulk.', generateUse);

  withService(addCommand(coupons, 'generate', 'Make random codes, write them to a file and store them.', generateUse))
    .requiredOption('--count <number>', 'how many', wholeNumber)
    .requiredOption('--out <file>', 'the CSV file to write them to')
    .option('--promotion <id>', 'what they unlock (default: the built-in coupon rule)')
    .option(...BATCH)
    .option('--prefix <text>', 'what each starts with')
    .option('--length <number>', 'of the random part', wholeNumber, DEFAULT_LENGTH)
    .option('--max-uses <number>', 'how often a code may be used', wholeNumber, 1)
    .option(...PER_CUSTOMER, wholeNumber)
    .option('--starts-at <date>', 'their first day, or an instant')
    .option('--ends-at <date>', 'their last day, or an instant')
    .option('--resume', 'finish the batch in the file, after an interruption')
    .action((options) => generate(options, terminal));

  const importUses = [
    'coupons import codes.txt --promotion summer --max-uses 1',
    'coupons import discounts_export.csv --currency USD --dry-run',
  ];
  const importing = addCommand(coupons, 'import', 'Add codes from a file. None is overwritten.', ...importUses);
  const sources = 'a list of codes, or an export from Shopify, WooCommerce, Voucherify, Talon.One or this command';
  withReadOptions(withService(importing))
    .argument('<file>', sources)
    .option('--promotion <id>', "what they all unlock (default: promotions made from the export's values)")
    .option('--currency <code>', "of the export's amounts")
    .option('--max-uses <number>', 'for the codes that have no limit in the file', wholeNumber)
    .option(...PER_CUSTOMER, wholeNumber)
    .option(...BATCH)
    .option('--code-column <name>', 'where the codes are')
    .option('--ignore-column <name>', 'a column that does not restrict the codes, whatever its name', repeated)
    .option('--dry-run', 'show what would be imported; this needs no service')
    .action((path, options) => importCoupons(path, options, terminal));

  const exportUse = 'coupons export --promotion summer --out used.csv';
  withService(addCommand(coupons, 'export', 'Write coupons and their use as CSV.', exportUse))
    .option('--promotion <id>', "only this promotion's")
    .option('--batch <name>', "only this batch's")
    .option('--out <file>', '(default: standard output)')
    .option('--force', 'replace the file if it exists')
    .action((options) => exportCoupons(options, terminal));

  const switches = { stop: "Stop all of a batch's codes.", start: 'Start a stopped batch again.' };
  for (const [verb, summary] of Object.entries(switches)) {
    withService(addCommand(coupons, verb, summary, `coupons ${verb} "June mailing"`))
      .argument('<batch>', 'its name')
      .action((name, options) => switchBatch(name, verb === 'start', options, terminal));
  }
}

async function switchBatch(name: string, enabled: boolean, options: CommonOptions, terminal: Terminal): Promise<void> {
  const batch = await connect(options, terminal).coupons.switchBatch(name, { enabled });
  const verb = enabled ? 'Started' : batch.stopping ? 'Within minutes, this stops' : 'Stopped';
  terminal.result(options, batch, () => [`${verb} the ${counted(batch.count, 'code')} of ${quoted(name)}.`]);
}

async function exportCoupons(options: CommonOptions, terminal: Terminal): Promise<void> {
  const { out, promotion: promotionId, batch } = options;
  if (out !== undefined) assertFree(out, options);
  const client = connect(options, terminal);
  // A mistyped id would otherwise give an empty file.
  if (promotionId !== undefined) await client.promotions.get(promotionId);
  const coupons: CouponView[] = [];
  for await (const coupon of client.coupons.all({ promotionId, batch, limit: PAGE_SIZE })) {
    terminal.progress('Coupons read', coupons.push(coupon));
  }
  if (batch !== undefined && coupons.length === 0) throw new Error(`No coupon is in a batch named ${quoted(batch)}.`);

  if (out === undefined) return void terminal.write(options.json ? toJson({ coupons }) : couponsCsv(coupons));
  const csv = couponsCsv(coupons);
  // Excel takes a file for UTF-8 only by this mark.
  await writeWhole(out, /[^\0-\x7f]/.test(csv) ? `\ufeff${csv}` : csv, PRIVATE);
  const count = coupons.length;
  terminal.result(options, { file: out, count }, () => [`Wrote ${counted(count, 'coupon')} to ${out}.`]);
}
