import { expect, test } from '@jest/globals';
import { inSimulatedTime, sleep } from '../../../bench/rush/simulated-time.ts';
import { systemClock } from '../../../src/base/clock.ts';
import { CounterItems } from '../../../src/features/limits/counter-items.ts';
import { CounterStore } from '../../../src/features/limits/counter-store.ts';
import { counterKey } from '../../../src/features/limits/keys.ts';
import { WIDE } from '../../../src/features/limits/spread.ts';
import { RoughTable } from './support.ts';

const counter = { of: 'coupon', id: 'C' } as const;
const key = counterKey(counter);
const USES = 100;
const SEEDS = [1, 2, 3].map((n) => n * 7_919);

/** A code whose uses are dealt out to as many shares. Each call is a function of its own. */
async function busyCode(uses = USES) {
  const table = new RoughTable();
  const items = new CounterItems(table, systemClock);
  await items.redeal((await items.read([key]))[0]!, { key, add: { uses: 1n }, limits: { uses: BigInt(uses) } }, WIDE);
  const open = () => new CounterStore(table, { ttlMs: 1_000 });
  async function change(request: Parameters<CounterStore['plan']>[0]) {
    const store = open();
    const plan = await store.plan(request);
    return plan !== undefined && store.commit(plan, []);
  }
  return {
    table,
    open,
    /** Uses up all the shares but one, which keeps so many uses. */
    async leaveInOneShare(left: number) {
      const [stored] = await items.read([key]);
      const shares = items.sharesOf(stored!, stored!.spread!);
      for (let number = 0; number < WIDE; number += 1) {
        await table.transact([shares.add(number, { uses: BigInt(uses / WIDE - (number ? 0 : left)) }, Date.now())]);
      }
    },
    take: (maxUses = uses, force = false) => change({ wanted: { now: [{ counter, maxUses }], later: [] }, force }),
    planOnly: () => open().plan({ wanted: { now: [{ counter, maxUses: uses }], later: [] } }),
    giveBack: () => change({ held: { now: [{ key }], later: [] } }),
    seen: async (options: object) => (await open().read([{ ...counter, limit: { uses: USES } }], options))[0]!.uses,
    used: async () => (await open().totals([counter]))[0]!.uses,
    deals: () => Number(table.items().find(({ pk }) => pk === key.pk)!.turn) / 2,
  };
}

async function usedUpCode() {
  const code = await busyCode();
  for (let n = 0; n < USES; n += 1) expect(await code.take()).toBe(true);
  expect(await code.take()).toBe(false);
  return code;
}

test.each(SEEDS)('racing orders take every use and no more, without a new deal (seed %i)', (seed) =>
  inSimulatedTime(seed, async () => {
    const code = await busyCode();
    const answers = await Promise.all(Array.from({ length: 150 }, (_, n) => sleep(n / 5).then(() => code.take())));
    expect([answers.filter(Boolean).length, await code.used(), code.deals()]).toEqual([USES, USES, 1]);
  }),
);

test.each(SEEDS)('as many orders as there are uses all get one, whatever they meet (seed %i)', (seed) =>
  inSimulatedTime(seed, async () => {
    // With three uses a share, the last shares have several tickets each.
    const code = await busyCode(1_536);
    for (let n = 0; n < 1_436; n += 1) await code.take();
    code.table.conflicts = 0.3;
    const answers = await Promise.all(Array.from({ length: 100 }, () => code.take()));
    expect([answers.filter(Boolean).length, await code.used(), code.deals()]).toEqual([100, 1_536, 1]);
  }),
);

/** Among so many shares, no sample finds the last use by chance. */
async function codeWithOneUseLeft() {
  const code = await busyCode(WIDE);
  for (let n = 1; n < WIDE; n += 1) await code.take();
  await sleep(600);
  return code;
}

test('while the last use is contended, one order keeps trying and the others need not wait', () =>
  inSimulatedTime(7_919, async () => {
    const code = await codeWithOneUseLeft();
    const [tryTransact, until] = [code.table.tryTransact.bind(code.table), performance.now() + 200];
    code.table.tryTransact = async (writes) =>
      performance.now() < until && writes.some((write) => 'update' in write)
        ? { failed: [], busy: [0] }
        : tryTransact(writes);
    const first = code.take();
    await sleep(20);
    expect([await code.take(), await code.take(), performance.now() < until]).toEqual([false, false, true]);
    expect([await first, await code.used()]).toEqual([true, WIDE]);
  }));

test.each([1, 4, 10])('of a crowd, only as many orders go for a share as it has uses left (%i)', (left) =>
  inSimulatedTime(7_919, async () => {
    const code = await busyCode(10 * WIDE);
    await code.leaveInOneShare(left);
    // Puts are slow, so that several orders take a census.
    const put = code.table.put.bind(code.table);
    code.table.put = (item) => sleep(10).then(() => put(item));
    // An order whose sample hits the share needs no ticket.
    const getAll = code.table.getAll.bind(code.table);
    let byChance = 0;
    code.table.getAll = (keys) => {
      if ([2, 8].includes(keys.length) && keys.some(({ pk }) => pk.startsWith('SHARE#0#'))) byChance += 1;
      return getAll(keys);
    };
    const plans = await Promise.all(Array.from({ length: 30 }, (_, n) => sleep(n).then(code.planOnly)));
    expect(plans.filter(Boolean).length - byChance).toBe(left);
  }),
);

test('an order that found no ticket is priced without the code, also before its list is published', () =>
  inSimulatedTime(7_919, async () => {
    const code = await codeWithOneUseLeft();
    await code.planOnly();
    code.table.put = () => sleep(100).then(() => undefined);
    const [store, startedAt] = [code.open(), performance.now()];
    expect(await store.plan({ wanted: { now: [{ counter, maxUses: WIDE }], later: [] } })).toBeUndefined();
    const [usage] = await store.read([{ ...counter, limit: { uses: WIDE } }], { willClaim: true });
    expect([usage!.uses, performance.now() - startedAt]).toEqual([WIDE, 0]);
  }));

test("a spread code's shares and the customer's own counter are read at the same time", () =>
  inSimulatedTime(7_919, async () => {
    const code = await busyCode();
    const store = code.open();
    const now = [
      { counter, maxUses: USES },
      { counter: { ...counter, customer: 'id:ann' }, maxUses: 1 },
    ];
    await store.plan({ wanted: { now, later: [] } });
    const getAll = code.table.getAll.bind(code.table);
    code.table.getAll = (keys) => sleep(10).then(() => getAll(keys));
    const startedAt = performance.now();
    expect((await store.plan({ wanted: { now, later: [] } }))?.writes).toHaveLength(2);
    expect(performance.now() - startedAt).toBe(10);
  }));

test('a use whose ticket was not used is on offer half a second later', () =>
  inSimulatedTime(7_919, async () => {
    const code = await codeWithOneUseLeft();
    expect([await code.planOnly(), await code.take()]).toEqual([expect.any(Object), false]);
    await sleep(500);
    expect([await code.take(), await code.used(), code.deals()]).toEqual([true, WIDE, 1]);
  }));

test('a rush learns cheaply that the code is used up, and the next deal waits until the rush is over', () =>
  inSimulatedTime(7_919, async () => {
    const code = await usedUpCode();
    code.table.reads = 0;
    for (let n = 0; n < 200; n += 1) {
      expect(await code.seen(n % 2 ? { willClaim: true } : { mayLag: true })).toBe(USES);
      await sleep(20);
    }
    expect(code.table.reads).toBeLessThan((200 * USES) / 8);
    expect(code.deals()).toBe(1);

    await sleep(5_000);
    expect([await code.take(), code.deals(), await code.used()]).toEqual([false, 2, USES]);
  }));

test.each(SEEDS)('a use that is given back is on offer half a second later, without a deal (seed %i)', (seed) =>
  inSimulatedTime(seed, async () => {
    const code = await usedUpCode();
    expect(await code.giveBack()).toBe(true);
    expect(await code.seen({})).toBeLessThan(USES);
    await sleep(500);
    expect(await code.seen({ willClaim: true })).toBeLessThan(USES);
    expect([await code.take(), await code.take(), await code.used(), code.deals()]).toEqual([true, false, USES, 1]);
  }),
);

test('a limit that is raised, and a revival that may pass it, do not go by the census', () =>
  inSimulatedTime(7_919, async () => {
    const [raised, passed] = [await usedUpCode(), await usedUpCode()];
    expect([await raised.take(USES + 1), await raised.take(USES + 1)]).toEqual([true, false]);
    expect([await passed.take(USES, true), await passed.take()]).toEqual([true, false]);
    expect([await raised.used(), await passed.used()]).toEqual([USES + 1, USES + 1]);
  }));
