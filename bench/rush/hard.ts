import type { Quote } from 'discount-chain';
import assert from 'node:assert/strict';
import { setFlagsFromString } from 'node:v8';
import { createSalesRepository } from '../../src/app/sales-repository.ts';
import { seedCatalog } from '../../src/app/seed.ts';
import { sumBy } from '../../src/base/sum.ts';
import { toMoney } from '../../src/engine/pricing/money.ts';
import { Book } from '../../src/features/balances/book.ts';
import { ACCOUNT, cardKeyOf } from '../../src/features/balances/items.ts';
import { EmbeddedTable } from '../../src/platform/table/embedded-table.ts';
import type { Item } from '../../src/platform/table/table.ts';
import { makeWorkload, seededRandom, toCart, toCatalog } from '../workload.ts';
import { cents, DRAIN_MS, summarise, warmForOrders, type OrderOutcome } from './scenarios.ts';
import { CODE, CODED, CODED_PROMOTION, orderPath, runIn } from './shops.ts';
import { atRandomMoments, simulate, timed, type Answer, type Deployment, type Load } from './simulate.ts';
import type { Request } from './simulated-lambda.ts';
import { sleep } from './simulated-time.ts';
import { currentVersion, startSweeper } from './versions.ts';

const PROMOTIONS = 100;
const LISTED = [CODED, ...Array.from({ length: PROMOTIONS }, (_, n) => `sale-${n}`)];
const MOST_LINES = 40;
const CARDS = 3_000;
const CARD_CENTS = 10_000_000;
const ONE_IN = { abandoned: 10, withCard: 5 };
const CONFIRMED_AFTER_MS = { least: 5_000, most: 20_000 };
/** A hold lasts only this much longer than the slowest shopper, so that the first sweep meets the rush. */
const HOLD_MARGIN_MS = 5_000;
const SWEEP_MS = 60_000;

export interface HardLoad extends Load {
  readonly maxUses: number;
  /** Shoppers and sweeps take this share of their time, so that a short run has them all at once. */
  readonly pace?: number | undefined;
  readonly units?: number | undefined;
  onSecond?(line: string): void;
}

export interface HardOutcome extends OrderOutcome {
  readonly checkouts: number;
  /** Holds that got the code, those that were then abandoned too. */
  readonly taken: number;
  readonly slowestMs: number;
  /** For how long the code's counter was locked for a deal of shares, each time, at the full rate. */
  readonly dealsMs: readonly number[];
}

/** Held checkouts with varied carts, cards and points. It checks that every sum then equals the answers given. */
export async function hardRush(load: HardLoad): Promise<HardOutcome> {
  const { maxUses, pace = 1 } = load;
  const holdSeconds = Math.ceil((CONFIRMED_AFTER_MS.most * pace + HOLD_MARGIN_MS) / 1_000);
  const random = seededRandom(20_261_130);
  // Or else each zlib buffer hastens a collection of the whole table, which takes most of the run's time.
  setFlagsFromString('--external-memory-accounted-in-global-limit --heap-growing-percent=100');

  async function run(deployment: Deployment): Promise<HardOutcome> {
    const { api, stream, table } = deployment;
    await api.warm(warmForOrders(load), { method: 'POST', path: '/v1/quotes', body: JSON.stringify(cartOf(random)) });
    const [before, startedAt] = [{ ...table.bill }, performance.now()];
    const answers: Answer[] = [];
    const expected = new Sums();
    const count = { checkouts: 0, taken: 0 };

    async function send(request: Request, isSteady: boolean): Promise<string | undefined> {
      const { body, ...answer } = await timed(api, request, isSteady);
      answers.push(answer);
      return answer.status < 300 ? body : undefined;
    }

    async function checkOut(number: number, isSteady: boolean): Promise<void> {
      const path = orderPath(number);
      const card = random(1, ONE_IN.withCard) === 1 && { giftCards: [cardCode(random(1, CARDS))] };
      const cart = { ...cartOf(random), coupons: [CODE], customer: { id: `customer-${number}` }, holdSeconds, ...card };
      const held = await send({ method: 'PUT', path, body: JSON.stringify(cart) }, isSteady);
      if (!held) return;
      const sums = sumsOf(JSON.parse(held));
      count.checkouts += 1;
      if (sums.has('used')) count.taken += 1;
      if (random(1, ONE_IN.abandoned) === 1) return;
      await sleep(pace * random(CONFIRMED_AFTER_MS.least, CONFIRMED_AFTER_MS.most));
      if (await send({ method: 'POST', path: `${path}/confirm` }, true)) expected.addAll(sums);
    }

    let endedAt = Infinity;
    async function sweepEveryMinute(): Promise<void> {
      const sweep = startSweeper();
      await sleep((holdSeconds + 1) * 1_000);
      for (let isDone = false; !isDone;) {
        const haveAllLapsed = performance.now() > endedAt + holdSeconds * 1_000;
        const [expired] = await Promise.all([sweep(), sleep(SWEEP_MS * pace)]);
        isDone = haveAllLapsed && expired === 0;
      }
    }

    async function report(): Promise<void> {
      for (let second = 1; load.onSecond && endedAt === Infinity; second += 1) {
        const former = table.bill.writeUnits;
        await sleep(1_000);
        const refused = answers.filter(({ status }) => status >= 300).length;
        const counts = `${count.checkouts} held, ${count.taken} with the code, ${refused} refused`;
        load.onSecond(
          `${second} s: ${counts}, ${api.coldStarts} cold starts, ${table.bill.writeUnits - former} write units`,
        );
      }
    }

    const shopping = atRandomMoments(load, checkOut).finally(() => (endedAt = performance.now()));
    await Promise.all([shopping, sweepEveryMinute(), report()]);
    const { lagMs, left } = await stream.drain(DRAIN_MS);
    const each = (units: number): number => units / count.checkouts;
    const outcome = {
      ...summarise(answers, deployment),
      checkouts: count.checkouts,
      taken: count.taken,
      discounted: expected.get('used') ?? 0,
      slowestMs: answers.reduce((most, { ms }) => Math.max(most, ms), 0),
      dealsMs: table.locks.flatMap(({ pk, from, until }) =>
        pk.endsWith(CODE) && from > startedAt + load.rampMs ? until - from : [],
      ),
      lagSeconds: left > 0 ? Infinity : lagMs / 1_000,
      writeUnits: each(table.bill.writeUnits - before.writeUnits),
      writtenTo: [...table.written].map(([what, units]) => `${what} ${each(units).toFixed(1)}`).join(', '),
      readUnits: each(table.bill.readUnits - before.readUnits),
    };
    load.onSecond?.(JSON.stringify(outcome));
    assert.ok(outcome.discounted <= maxUses);
    if (left === 0) assert.deepEqual(expected.differencesFrom(await storedSums(deployment)), []);
    return outcome;
  }
  return simulate(currentVersion(), { items: await openHardShop(maxUses) }, run, load.units, 'varied');
}

const cardCode = (number: number): string => `RUSHCARD${String(number).padStart(8, '0')}`;

/** Half of the SKUs are on sale, each above a minimum of its own. */
function cartOf(random: (min: number, max: number) => number): object {
  const lines = Array.from({ length: random(1, MOST_LINES) }, () => ({
    sku: `SKU${random(0, 2 * PROMOTIONS - 1)}`,
    price: random(100, 4_900),
    quantity: random(1, 3),
  }));
  return toCart({ lines, subtotal: 0 });
}

async function openHardShop(maxUses: number): Promise<Item[]> {
  const table = new EmbeddedTable();
  await seedCatalog(createSalesRepository(table), {
    // Or else it would beat the code in some carts.
    settings: { rules: { firstOrder: { stacking: 'combinable' } } },
    promotions: {
      ...toCatalog(makeWorkload(PROMOTIONS, 0, 0).sales).promotions,
      [CODED]: CODED_PROMOTION,
      points: { name: 'Points', currency: 'USD', benefit: { type: 'earnPoints', points: 1, per: '0.50' } },
    },
    coupons: [{ code: CODE, promotionId: CODED, maxUses, maxUsesPerCustomer: 1 }],
  });
  await runIn(table);
  for (let number = 1; number <= CARDS; number += 1) {
    const [code, currency, amount] = [cardCode(number), 'USD', toMoney(CARD_CENTS)];
    const book = new Book({ type: 'giftCard', key: cardKeyOf(code), currency }, undefined, new Date(0));
    book.card = { id: `card-${number}`, last4: code.slice(-4), currency, initial: amount, enabled: true };
    book.add([{ amount }], { kind: 'issue' });
    await table.transact(book.writes());
  }
  return table.items();
}

class Sums extends Map<string, number> {
  add(name: string, more: number): void {
    this.set(name, (this.get(name) ?? 0) + more);
  }

  addAll(sums: Sums): void {
    for (const [name, more] of sums) this.add(name, more);
  }

  differencesFrom(stored: Sums): string[] {
    return [...new Set([...this.keys(), ...stored.keys()])].flatMap((name) => {
      const [given, found] = [this.get(name) ?? 0, stored.get(name) ?? 0];
      return given === found ? [] : `${name}: ${found} in place of ${given}`;
    });
  }
}

/** What a confirmed order with this answer adds to everything that is counted. */
function sumsOf({ applied, earned = [], payments = [], total, discount }: Quote): Sums {
  const sums = new Sums([
    ['orders', 1],
    ['histories', 1],
    ['revenue', cents(total)],
    ['discount', cents(discount)],
  ]);
  for (const { id, amount } of applied) {
    if (id === CODED) sums.add('used', 1);
    for (const where of LISTED.includes(id) ? ['usage', 'day'] : ['day']) {
      sums.add(`${where} ${id} uses`, 1);
      sums.add(`${where} ${id} spent`, cents(amount));
    }
  }
  const points = sumBy(earned, (each) => ('points' in each ? Number(each.points) : 0));
  for (const where of ['accounts', 'owed']) {
    sums.add(`${where} points`, points);
    sums.add(`${where} giftCard`, -sumBy(payments, ({ amount }) => cents(amount)));
  }
  return sums;
}

/** The same, as the API and the accounts have it. The cards were issued before the stream began. */
async function storedSums({ api, table }: Deployment): Promise<Sums> {
  const read = async (path: string) => JSON.parse((await api.send({ method: 'GET', path })).body);
  const sums = new Sums([['accounts giftCard', -CARDS * CARD_CENTS]]);
  sums.add('used', (await read(`/v1/coupons?code=${CODE}`)).items[0].used);
  const add = (name: string, { uses = 0, spent = '0' }): void => {
    sums.add(`${name} uses`, uses);
    sums.add(`${name} spent`, cents(spent));
  };
  for (const id of LISTED) add(`usage ${id}`, (await read(`/v1/promotions/${id}`)).usage);
  for (const row of (await read('/v1/reports/daily?limit=200')).items) {
    if (row.promotionId !== 'points') add(`day ${row.promotionId}`, row);
  }
  const [{ orders, revenue, discount }] = (await read('/v1/reports/totals')).items;
  sums.set('orders', orders).set('revenue', cents(revenue)).set('discount', cents(discount));
  for (const { type, outstanding } of (await read('/v1/reports/balances')).items) {
    sums.add(`owed ${type}`, cents(String(outstanding)));
  }
  for (const item of table.items()) {
    if (item.type === 'purchases') sums.add('histories', 1);
    if (item.type !== ACCOUNT.type) continue;
    const { name } = ACCOUNT.read(item);
    sums.add(`accounts ${name.type}`, new Book(name, item, new Date()).balance);
  }
  return sums;
}
