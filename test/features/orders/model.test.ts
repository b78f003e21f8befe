import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { CLOCK } from '../../../src/base/tokens.ts';
import { Rebuild } from '../../../src/features/reports/rebuild.ts';
import { Table } from '../../../src/platform/table/table.ts';
import { hasGitHistory } from '../../support/release.ts';
import { spreadCounter } from '../limits/support.ts';
import { openBuffer } from '../reports/support.ts';
import { Audit } from './support/audit.ts';
import type { Request } from './support/expected-answers.ts';
import { FAULTS, type Fault } from './support/faults.ts';
import { useRealTables } from './support/real-table.ts';
import { openReleasedShop } from './support/released-shop.ts';
import { amountOff, cart, secondsLater, type Shop } from './support/shop.ts';
import { embeddedStore, realStore, type Store } from './support/stores.ts';

// The seed fixes the wishes and the faults. How racing requests interleave is left open, and no check depends on it.
const SEED = Number(process.env.MODEL_SEED ?? 4);
const ORDERS_A_ROUND = 4;

const newTable = useRealTables();
const combinable = { stacking: 'combinable' } as const;
const percent = (percent: number, limits: object) =>
  amountOff('', { benefit: { type: 'orderPercentOff', percent }, limits });
const catalogFor = (rounds: number, more: object = {}) => ({
  settings: { rules: { coupon: combinable, firstOrder: combinable } },
  promotions: {
    total: amountOff('1.00', { limits: { total: rounds } }),
    budget: percent(3, { budget: `${2 * rounds}.00` }),
    each: amountOff('0.50', { limits: { perCustomer: 2 } }),
    free: amountOff('0.33', { when: [{ type: 'minQuantity', quantity: 3 }] }),
    ...more,
  },
  coupons: [{ code: 'FEW', maxUses: 5 }, { code: 'EACH', maxUsesPerCustomer: 1 }, { code: 'FREE' }],
});
const LIMITED = [
  { of: 'promotion', id: 'total' },
  { of: 'promotion', id: 'budget' },
  { of: 'coupon', id: 'FEW' },
] as const;

const contents = {
  quantity: fc.integer({ min: 2, max: 4 }),
  code: fc.constantFrom('FEW', 'EACH', 'FREE'),
  holdSeconds: fc.constantFrom(null, null, 5, 15, 600),
  sent: fc.constantFrom(1, 1, 2),
};
const followUp = fc.record({
  ...contents,
  actions: fc.array(
    fc.constantFrom('place', 'confirm', 'confirm', 'cancel', 'giveBack', 'giveBack', 'amend', 'amend', 'amend'),
    { minLength: 1, maxLength: 3 },
  ),
  age: fc.integer({ min: 2, max: 19 }),
  terms: fc.constantFrom(null, 'current'),
  revive: fc.constantFrom(null, 'ifRoom', 'always'),
  ifStatus: fc.constantFrom(null, 'held'),
  shipping: fc.boolean(),
  // What version 0.2.0 does not know.
  later: fc.subarray(['both', 'keep', 'final', 'parcel', 'guarded', 'blind']),
});
const round = fc.record({
  checkouts: fc.array(fc.record({ ...contents, knownBy: fc.subarray(['id', 'email']) }), {
    minLength: ORDERS_A_ROUND,
    maxLength: ORDERS_A_ROUND,
  }),
  followUps: fc.array(followUp, { minLength: 7, maxLength: 7 }),
  sweeps: fc.boolean(),
  recordsRepeated: fc.integer({ min: 0, max: 6 }),
});
const sample = <T>(arbitrary: fc.Arbitrary<T>, numRuns: number, seed: number) =>
  fc.sample(fc.noBias(arbitrary), { seed, numRuns });

/** They make an order too large for one part, so that it takes several writes. */
const freeLines = Array.from({ length: 1_200 }, (_, n) => ({
  sku: createHash('shake256', { outputLength: 190 }).update(String(n)).digest('base64url'),
  unitPrice: 0,
}));

function cartOf({ quantity, code, knownBy = ['id', 'email'], holdSeconds }: any, number: number) {
  // A new customer every other round, whose first orders race.
  const who = Math.floor(number / (2 * ORDERS_A_ROUND));
  const names: any = { id: `c${who}`, email: `c${who}@example.com` };
  const customer = Object.fromEntries(knownBy.map((key: string) => [key, names[key]]));
  const lines = [{ sku: 'A', unitPrice: '19.99', quantity }, ...(number === 9 ? freeLines : [])];
  return { ...cart({ lines, shipping: '4.00', coupons: [code], holdSeconds }), customer };
}

/** The body that fits the order as it was just seen. It may have changed by the time that the body arrives. */
function bodyOf(action: string, wish: any, number: number, { status, returns = [], amendments = [] }: any) {
  const has = (name: string) => wish.later.includes(name) || undefined;
  const ifAmendments = has('guarded') && amendments.length;
  const ifReturns = has('blind') || wish.byRelease ? undefined : returns.length;
  if (action === 'confirm') return { revive: wish.revive };
  if (action === 'cancel') return { ifStatus: wish.ifStatus, final: has('final'), ifAmendments, ifReturns };
  if (action === 'giveBack')
    return { lines: [{ id: '1', quantity: 1 }], shipping: has('parcel') ? '1.50' : wish.shipping, ifAmendments };
  const whole = has('keep') ? { keep: true, lines: [{ id: '1', quantity: wish.quantity }] } : cartOf(wish, number);
  const terms = has('both') && status === 'placed' ? 'both' : wish.terms;
  return { ...whole, holdSeconds: status === 'placed' ? null : 15, terms, ifAmendments, ifReturns };
}

function faultsFor(seed: number) {
  const plan = sample(fc.constantFrom<Fault | undefined>(...FAULTS, ...Array(60).fill(undefined)), 5_003, seed);
  let turn = 0;
  return { choose: () => plan[turn++ % plan.length], stop: () => plan.fill(undefined) };
}

interface Run {
  readonly seed: number;
  readonly rounds: number;
  readonly store: Store;
  readonly audit: Audit;
  readonly stopFaults: () => void;
  /** Loses some of the stream's records, as when Lambda gives up on them, and has a rebuild mend that. */
  readonly rebuilds?: boolean;
  /** The functions of 0.2.0, while they serve. */
  released?(round: number): Shop | undefined;
}

async function run({ seed, rounds, store, audit, stopFaults, rebuilds, released }: Run) {
  const { shop, calm } = store;
  const placings: Request[] = [];
  let now = secondsLater(0);

  /** After a 503 the same request is sent again, as the client would, and in the end to functions without faults. */
  async function send(app: Shop, request: Request, sent = 1) {
    const { action, orderId, id, body } = request;
    const call = (to: Shop) =>
      action === 'amend' || action === 'giveBack' ? to[action](orderId, id, body) : to[action](orderId, body);
    const once = () =>
      audit.hear(request, now, sent > 1, async (noteFailure) => {
        for (let tries = 1; ; tries += 1) {
          const faults = store.faults.length;
          const answer = await call(tries <= 3 || app !== shop ? app : calm);
          if (answer.status !== 503 || tries === 10) return answer;
          noteFailure(store.faults.length > faults);
        }
      });
    return (await Promise.all(Array.from({ length: sent }, once)))[0]!;
  }
  let made = 0;
  async function follow(app: Shop, action: Request['action'], number: number, wish: any) {
    if (action === 'place') return send(app, placings[number]!, 2);
    const [orderId, id, byRelease] = [`o${number}`, `n${made++}`, app !== shop];
    const body = bodyOf(
      action,
      byRelease ? { ...wish, later: [], byRelease } : wish,
      number,
      await calm.order(orderId),
    );
    return send(app, { action, orderId, id, body, byRelease }, wish.sent);
  }
  function place(app: Shop, wish: any) {
    const id = `o${placings.length}`;
    const request = {
      action: 'place',
      orderId: id,
      id,
      body: cartOf(wish, placings.length),
      byRelease: app !== shop,
    } as const;
    placings.push(request);
    return send(app, request, wish.sent);
  }
  function setTime(seconds: number, app = shop) {
    now = secondsLater(seconds);
    for (const each of [app, shop, calm]) each.setTime(now);
  }
  /** A sweep or a rebuild that meets a fault or a deadline fails, and leaves the rest to the next. */
  const unless = (error: Error & { status?: number }) => {
    if (error.status !== 503 && !/could not be released/.test(error.message)) throw error;
  };
  async function untilDone(job: () => Promise<unknown>) {
    for (let tries = 1; tries < 10; tries += 1) if (await job().then(() => true, unless)) return;
    await job();
  }

  let published = 0;
  const lost = new Set<string>();
  const publish = async (repeated: number) => (published = await store.publish(Math.max(0, published - repeated)));

  for (const [turn, { checkouts, followUps, sweeps, recordsRepeated }] of sample(round, rounds, seed).entries()) {
    const app = released?.(turn) ?? shop;
    setTime(turn * 10, app);
    if (turn % 6 === 2)
      for (const counter of LIMITED.slice(0, released ? 1 : 3))
        await untilDone(() => spreadCounter(calm.get(Table), counter, calm.get(CLOCK)));
    if (rebuilds && turn === rounds - 1) {
      for (const { orderId, revision } of (await store.heads()).slice(published))
        published = lost.add(`order/${orderId}/${revision}`) && published + 1;
    }
    const placing = checkouts.map((wish) => place(app, wish));
    const following = (turn > 0 ? followUps : []).flatMap(({ actions, age, ...wish }) =>
      actions.map((action) => follow(app, action, Math.abs(placings.length - 1 - age) % placings.length, wish)),
    );
    const sweeping = sweeps && app.sweep().catch(unless);
    const rebuilding = rebuilds && turn % 5 === 1 && new Rebuild(shop.get(Table)).run().catch(unless);
    await Promise.all([...placing, ...following, sweeping, rebuilding, publish(recordsRepeated)]);
    await audit.checkLimits();
  }

  // Whatever the races left, one order goes the whole way.
  released?.(rounds);
  const wish = { quantity: 3, code: 'FREE', holdSeconds: 5, revive: 'always', later: [] };
  await place(shop, wish);
  setTime(rounds * 10 + 5);
  await untilDone(calm.sweep);
  for (const action of ['confirm', 'amend', 'giveBack', 'amend', 'giveBack', 'cancel'] as const) {
    expect((await follow(shop, action, placings.length - 1, wish)).status).toBeLessThan(300);
  }
  await audit.checkLimits();

  stopFaults();
  setTime(7_200);
  await untilDone(calm.sweep);
  const heads = await store.heads();
  for (let tries = 0; published < heads.length && tries < 10; tries += 1) await publish(0);
  // For the tallies that the last batch left.
  await untilDone(calm.sweep);
  if (rebuilds) expect(await new Rebuild(calm.get(Table)).run()).toMatchObject({ differences: [], inUse: [] });
  await audit.checkAnswers();
  await audit.checkOrders();
  await audit.checkCounters();
  await audit.checkReports();
  await audit.checkEvents(lost);
  expect(new Set(await store.attempts())).toEqual(new Set(heads.map(({ attempt }) => attempt)));
}

test.each([
  ['the stream alone', 0, false],
  ['the stream alone, with the buffer open', 1, false],
  ['a rebuild after lost records', 2, true],
])(
  'under races and faults, every answer is right and everything adds up, by %s',
  async (_name, offset, rebuilds) => {
    const [seed, rounds] = [SEED + offset, 14];
    // With so many sums in a batch, a publisher that has met a conflict stores tallies.
    const many = Object.fromEntries([1, 2, 3, 4].map((n) => [`cent-${n}`, amountOff('0.01')]));
    const catalog = catalogFor(rounds, { ...many, allowance: percent(2, { budgetPerCustomer: '3.00' }) });
    const { choose, stop } = faultsFor(seed);
    const store = await embeddedStore(catalog, choose);
    if (offset > 0) await openBuffer(store.calm.get(Table));
    const audit = new Audit(store, catalog, { failsOnlyByFaults: true });
    await run({ seed, rounds, store, audit, stopFaults: stop, rebuilds });
    expect(new Set(store.faults)).toEqual(new Set(FAULTS));
  },
  600_000,
);

test('the same holds on DynamoDB, where version 0.2.0 serves the first rounds', async () => {
  const [table, rounds] = [await newTable(), 4];
  const catalog = catalogFor(rounds);
  const { choose, stop } = faultsFor(SEED);
  const former = hasGitHistory() ? await openReleasedShop(table) : undefined;
  let serving: typeof former;
  const store = await realStore(table, catalog, choose, () => serving ?? table);
  const audit = new Audit(store, catalog, { failsOnlyByFaults: false });
  const released = (round: number) => (serving = round < 2 ? former : undefined);
  await run({ seed: SEED, rounds, store, audit, stopFaults: stop, released });
}, 600_000);
