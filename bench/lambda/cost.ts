import assert from 'node:assert/strict';
import { openShop, type ShopOptions } from '../rush/shops.ts';
import { simulate } from '../rush/simulate.ts';
import type { Request } from '../rush/simulated-lambda.ts';
import { REQUEST_MS, type Bill } from '../rush/simulated-table.ts';
import { currentVersion, startSweeper } from '../rush/versions.ts';
import { sleep } from '../rush/simulated-time.ts';
import { printTable, type Target } from '../targets.ts';

/** List prices in us-east-1, in dollars a million. `lambdaMs` is a millisecond of 1 GB on arm64. */
const PRICES = { readUnit: 0.125, writeUnit: 0.625, httpRequest: 1, invocation: 0.2, lambdaMs: 0.0133334, event: 1 };

/** Assumed, since nothing here runs on AWS. */
const MS_OF_OWN_WORK = 2;

const CARTS = 50;
/** Long enough for every cache to have run out, and for the publisher to have counted an order alone. */
const PAUSE_MS = 5_000;

/** DynamoDB's work for a quote and for an order in a quiet shop, and the price of a million of each. */
export async function cost(): Promise<Target[]> {
  const { anonymous, quote, order, afterwards } = await billsOf({ maxUses: 1_000 });
  const varied = await billsOf({ maxUses: 1_000, promotions: 100 });
  printTable(
    ['mean of 20-line carts', 'requests', 'read units', 'write units', 'DynamoDB, $ a million', 'in all, $ a million'],
    [
      row('quote, anonymous', anonymous, PRICES.httpRequest),
      row('quote, with a customer and a limited code', quote, PRICES.httpRequest),
      row('order, with those and five offers', order, PRICES.httpRequest),
      row('that order afterwards: reports and its event', afterwards, PRICES.event),
      row('order, with its own offers out of 100', varied.order, PRICES.httpRequest),
      row('that order afterwards', varied.afterwards, PRICES.event),
    ],
  );
  const writeUnits = order.writeUnits + afterwards.writeUnits;
  return [
    { measure: 'requests in a quote with a customer and a code', result: quote.requests, bound: 'at most', must: 3 },
    { measure: 'write units an order in a quiet shop', result: writeUnits, bound: 'at most', must: 40 },
  ];
}

async function billsOf(options: ShopOptions): Promise<Record<'anonymous' | 'quote' | 'order' | 'afterwards', Bill>> {
  const shop = await openShop(options);
  return simulate(currentVersion(), shop, async ({ api, table }) => {
    const noBill = (): Bill => ({ requests: 0, readUnits: 0, writeUnits: 0 });
    const moveTo = (mean: Bill): void => {
      for (const kind of ['requests', 'readUnits', 'writeUnits'] as const) mean[kind] += table.bill[kind] / CARTS;
      Object.assign(table.bill, noBill());
    };

    /** The mean of what is done until the answer, and of what is done after it. */
    async function measure(requestOf: (number: number) => Request): Promise<[Bill, Bill]> {
      const [during, after] = [noBill(), noBill()];
      for (let number = 0; number < CARTS; number += 1) {
        assert.ok((await api.send(requestOf(number))).statusCode < 300);
        moveTo(during);
        await sleep(PAUSE_MS);
        moveTo(after);
      }
      return [during, after];
    }

    await api.warm(1, shop.browse);
    moveTo(noBill());
    const [[anonymous], [quote], [order, afterwards]] = [
      await measure(() => shop.browse),
      await measure(shop.quote),
      await measure(shop.order),
    ];
    // The orders also pay for flushing what they have left in the reports' buffer.
    await startSweeper()();
    afterwards.writeUnits += table.bill.writeUnits / CARTS;
    const written = [...table.written].map(([what, units]) => `${what} ${units / CARTS}`);
    console.log(`An order's write units by partition: ${written.join(', ')}\n`);
    return { anonymous, quote, order, afterwards };
  });
}

/** `fixed` is the price of whatever carries a million of them to the function, or away from it. */
function row(
  name: string,
  { requests, readUnits: reads, writeUnits: writes }: Bill,
  fixed: number,
): (string | number)[] {
  const table = reads * PRICES.readUnit + writes * PRICES.writeUnit;
  const lambda = PRICES.invocation + (MS_OF_OWN_WORK + requests * REQUEST_MS) * PRICES.lambdaMs;
  return [name, requests, reads, writes, table, table + lambda + fixed];
}
