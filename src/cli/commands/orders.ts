import { Option, type Command } from 'commander';
import { inChunks } from '../../platform/table/ranges.ts';
import { orderLines, ORDERS_HEADER } from '../../tools/order-export.ts';
import { assertFree, PRIVATE, writeWhole } from '../disk.ts';
import { addGroup, connect, examples, withService, type CommonOptions } from '../options.ts';
import type { Terminal } from '../terminal.ts';

type Options = CommonOptions & { readonly from?: string; readonly to?: string; readonly format: 'csv' | 'ndjson' };

const AT_ONCE = 16;

export function addOrders(program: Command, terminal: Terminal): void {
  const use = 'orders export --from 2026-01-01 --to 2026-01-31 --out january.csv';
  withService(addGroup(program, 'orders', 'Take orders out, for a warehouse or an accountant.', use).command('export'))
    .description('Write orders with their lines, discounts, payments and refunds, newest first.')
    .option('--from <date>', 'the first day, or an instant')
    .option('--to <date>', 'the last day, or an instant')
    .addOption(new Option('--format <format>', 'a row a line, or JSON').choices(['csv', 'ndjson']).default('csv'))
    .option('--out <file>', '(default: standard output)')
    .option('--force', 'replace the file if it exists')
    .addHelpText('after', examples(use))
    .action((options) => exportOrders(options, terminal));
}

async function exportOrders({ from, to, format, out, ...options }: Options, terminal: Terminal): Promise<void> {
  const client = connect(options, terminal);
  async function* pieces(): AsyncGenerator<string> {
    // Excel takes a file for UTF-8 only by its mark.
    if (format === 'csv') yield (out ? '\ufeff' : '') + ORDERS_HEADER;
    let done = 0;
    for await (const some of inChunks(client.orders.all({ from, to, limit: 1_000 }), AT_ONCE)) {
      const orders = await Promise.all(some.map(({ orderId }) => client.orders.get(orderId)));
      yield orders.map((order) => (format === 'csv' ? orderLines(order) : `${JSON.stringify(order)}\n`)).join('');
      terminal.progress('Orders read', (done += orders.length));
    }
  }
  if (out === undefined) return terminal.stream(pieces());
  assertFree(out, options);
  await writeWhole(out, pieces(), PRIVATE);
  terminal.say(`Wrote ${out}.`);
}
