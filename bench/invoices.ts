import { createPricer, type CatalogInput, type Pricer, type QuoteRequest } from 'discount-chain';
import { takeGreedily } from '../src/engine/deal/items/greedy.ts';
import { exactItemDiscount } from '../src/engine/deal/items/item-stage.ts';
import { toSetOffers } from '../src/engine/deal/items/lots.ts';
import { gainOf } from '../src/engine/deal/items/plan.ts';
import { inTurn, isItemOffer } from '../src/engine/deal/line-up.ts';
import { Search } from '../src/engine/deal/search.ts';
import { Work, WORK_BUDGET } from '../src/engine/deal/work.ts';
import { WHOLE } from '../src/engine/pricing/money.ts';
import { LocalShop } from '../src/engine/quote/local-shop.ts';
import { MAX_LINES } from '../src/engine/cart/bounds.ts';
import { parseQuoteRequest } from '../src/engine/cart/parse-quote.ts';
import { readInvoices, type InvoiceRow } from './backtest/orders.ts';
import { bestSellers, floorOf, retailCatalog, retailCatalogWithEveryRule } from './retail-catalog.ts';
import { alternate, median } from './rounds.ts';
import { printTable } from './targets.ts';
import { dollars, seededRandom } from './workload.ts';
import { systemClock } from '../src/base/clock.ts';

const PROVEN_TARGET = 99.5;

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Usage: npm run bench:run -- bench/invoices.ts FOLDER (CSV files of the Online Retail data set)');
  process.exit(2);
}
const rows = readInvoices(folder).filter(isSale);
const catalog = retailCatalog(rows);
const pricer = createPricer(catalog);
const carts = toCarts(rows);

const plain = await timeAll(pricer, carts);
const everyRule = await timeAll(createPricer(retailCatalogWithEveryRule(rows)), toCarts(rows, floorOf));
const gains = await gainsOverGreedy(catalog, carts);
const won = gains.filter(({ gain }) => gain >= 1);
const share = (of: typeof gains): number =>
  (100 * total(of.map(({ gain }) => gain))) / total(of.map(({ greedy }) => greedy));
const firstOnly = { promotions: Object.fromEntries(Object.entries(catalog.promotions!).slice(0, 1)) };
const hard = await time(pricer, hardCart(rows));

printTable(
  [`${carts.length} invoices, ${Object.keys(catalog.promotions!).length} promotions`, 'result'],
  [
    ['proven optimal', `${plain.proven} of ${carts.length}`],
    ['median quote, CPU ms', plain.median],
    ['slowest quote of one pass, after a pass to warm up, CPU ms', plain.slowest],
    [
      'proven optimal with sales, all, pick, floors and combinesWith among the 50 promotions',
      `${everyRule.proven} of ${carts.length}`,
    ],
    ['with those, median quote, CPU ms', everyRule.median],
    ['with those, slowest quote, CPU ms', everyRule.slowest],
    ['item stage beats most valuable first, % of invoices', (100 * won.length) / carts.length],
    ['by, on those invoices, % of the discount', share(won)],
    ['by, on all invoices, % of the discount', share(gains)],
    ['by, at most, GBP', Math.max(...gains.map(({ gain }) => gain)) / 100],
    ['time for 80,995 units against 3, under one set offer', await timeAgainst(3, createPricer(firstOnly))],
    ['time for 80,995 units against 3, under all', await timeAgainst(3, pricer)],
    ['time for 80,995 units against 29, which fill every set, under all', await timeAgainst(29, pricer)],
    [`made-up cart of ${MAX_LINES} lines (${hard.optimal ? 'proven' : 'not proven'}), CPU ms`, hard.milliseconds],
  ],
);
process.exitCode = [plain, everyRule].every(({ proven }) => (100 * proven) / carts.length >= PROVEN_TARGET) ? 0 : 1;

function isSale([invoice, , , quantity, , price]: InvoiceRow): boolean {
  return !invoice.startsWith('C') && Number(quantity) > 0 && /^\d+(\.\d\d?)?$/.test(price);
}

function toCarts(sales: readonly InvoiceRow[], floorPriceOf?: typeof floorOf): QuoteRequest[] {
  const invoices = new Map<string, QuoteRequest['lines']>();
  for (const [invoice, sku, , quantity, , unitPrice] of sales) {
    if (!invoices.has(invoice)) invoices.set(invoice, []);
    invoices
      .get(invoice)!
      .push({ sku, unitPrice, quantity: Number(quantity), floorPrice: floorPriceOf?.(sku, unitPrice) });
  }
  return [...invoices.values()].map((lines) => ({ currency: 'GBP', shipping: '4.95', lines }));
}

/** Every line is a product that sets compete for, at one of 25 prices, which leaves a search that is begun and cannot be finished. */
function hardCart(sales: readonly InvoiceRow[]): QuoteRequest {
  const skus = bestSellers(sales).slice(0, 40);
  const random = seededRandom(5_000);
  const lines = Array.from({ length: MAX_LINES }, (_, i) => ({
    sku: skus[i % skus.length]!,
    unitPrice: dollars(100 + 17 * random(1, 25)),
    quantity: random(1, 12),
  }));
  return { currency: 'GBP', shipping: '4.95', lines };
}

/** A first pass is not timed, so that the first invoices do not pay for the compiler's warming up. */
async function timeAll(shop: Pricer, requests: readonly QuoteRequest[]) {
  for (const request of requests) await shop.quote(request);
  const timings = [];
  for (const request of requests) timings.push(await time(shop, request));
  const milliseconds = timings.map((timing) => timing.milliseconds);
  const proven = timings.filter(({ optimal }) => optimal).length;
  return { proven, median: median(milliseconds), slowest: Math.max(...milliseconds) };
}

async function time(shop: Pricer, cart: QuoteRequest): Promise<{ milliseconds: number; optimal: boolean }> {
  const start = process.cpuUsage();
  const { optimal } = await shop.quote(cart);
  const { user, system } = process.cpuUsage(start);
  return { milliseconds: (user + system) / 1000, optimal };
}

/** In pence: what letting the most valuable item offer take all it wants, then the next, saves; and the search beyond. */
async function gainsOverGreedy(promotions: CatalogInput, requests: readonly QuoteRequest[]) {
  const shop = new LocalShop(systemClock, promotions);
  const results = [];
  for (const request of requests) {
    const { cart } = parseQuoteRequest(request);
    const { proposals } = await shop.price(cart, { now: new Date() });
    const offers = inTurn([...proposals.values()].map(({ offer }) => offer).filter(isItemOffer));
    const search = new Search(cart, new Work(Infinity));
    const greedy = Number(gainOf(takeGreedily(search, toSetOffers(search, offers, []), 'worthNow'))) / WHOLE;
    results.push({
      greedy,
      gain: Number(exactItemDiscount(new Search(cart, new Work(WORK_BUDGET)), offers)) / WHOLE - greedy,
    });
  }
  return results;
}

/** On a cart of the best seller alone. */
async function timeAgainst(few: number, shop: Pricer): Promise<number> {
  const [sku] = bestSellers(rows);
  const contenders = [few, 80_995].map((quantity) => {
    const cart = { currency: 'GBP', lines: [{ sku: sku!, unitPrice: '2.08', quantity }] };
    return { name: String(quantity), run: () => shop.quote(cart) };
  });
  const times = await alternate(contenders, 7, 100);
  return times.get('80995')! / times.get(String(few))!;
}

function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}
