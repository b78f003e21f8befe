import assert from 'node:assert/strict';
import type { Engine } from './engines/engine.ts';
import { jsonRules } from './engines/json-rules.ts';
import { medusa } from './engines/medusa.ts';
import { ours, released } from './engines/ours.ts';
import { zen } from './engines/zen.ts';
import { alternate, type Contender } from './rounds.ts';
import { printTable, type Target } from './targets.ts';
import { makeWorkload, type Workload } from './workload.ts';

const SIZES = [100, 1_000, 10_000];
/** Two runs of the same code differ by about this much. */
const NOISE = 1.05;

async function assertAgreement(engine: Engine, { sales, baskets }: Workload): Promise<void> {
  for (const [position, { lines, subtotal }] of baskets.entries()) {
    const due = sales.filter(({ sku, minimum }) => subtotal >= minimum && lines.some((line) => line.sku === sku));
    const applied = await engine.apply(position);
    assert.deepEqual(
      applied.toSorted(),
      due.map(({ id }) => id).sort(),
      `${engine.name} disagrees on cart ${position}`,
    );
  }
}

function contender(engine: Engine, label: string | number, { baskets }: Workload): Contender {
  return { name: `${engine.name} @ ${label}`, run: (turn) => engine.apply(turn % baskets.length) };
}

export async function againstPeers(): Promise<Target[]> {
  const contenders: Contender[] = [];
  const names = new Set<string>();
  for (const size of SIZES) {
    const workload = makeWorkload(size);
    for (const engine of [ours, zen, jsonRules, medusa].flatMap((make) => make(workload))) {
      await assertAgreement(engine, workload);
      contenders.push(contender(engine, size, workload));
      names.add(engine.name);
    }
  }
  const times = await alternate(contenders);
  printTable(
    ['µs a 20-line cart', ...SIZES.map((size) => `${size} promotions`)],
    Array.from(names, (name) => [name, ...SIZES.map((size) => times.get(`${name} @ ${size}`)!)]),
  );

  const fastest = (prefix: string, size: number): number =>
    Math.min(...[...names].filter((name) => name.startsWith(prefix)).map((name) => times.get(`${name} @ ${size}`)!));
  const against = (peer: string, size: number, must: number): Target => ({
    measure: `times as fast as ${peer}, at ${size}`,
    result: fastest(peer, size) / fastest('discount-chain', size),
    bound: 'at least',
    must,
  });
  const growth = fastest('discount-chain', 10_000) / fastest('discount-chain', 1_000);
  return [
    against('zen-engine', 1_000, 21),
    against('zen-engine', 10_000, 222),
    against('json-rules-engine', 1_000, 100),
    against('@medusajs/promotion', 1_000, 100),
    { measure: 'time at 10,000 promotions over 1,000', result: growth, bound: 'at most', must: 2.5 },
  ];
}

export async function againstRelease(): Promise<Target[]> {
  const lastRelease = await released();
  const targets: Target[] = [];
  for (const size of [1_000, 10_000]) {
    const workload = makeWorkload(size);
    const contenders = [ours, lastRelease].map((make) => contender(make(workload)[0]!, size, workload));
    const [now, before] = (await alternate(contenders, 101, 25)).values();
    const measure = `time over the last release's, at ${size}`;
    targets.push({ measure, result: now! / before!, bound: 'at most', must: NOISE });
  }
  return targets;
}

/** The lines are drawn from 20,000 SKUs, so the offers grow tenfold with them. */
async function shortAndLong(promotions: number): Promise<[short: number, long: number, ratio: number]> {
  const contenders = [500, 5_000].map((lines) => {
    // As many lines in all on each side, or the short carts' promotions would stay in the processor's cache.
    const { sales, baskets } = makeWorkload(10_000, lines, 50_000 / lines);
    const workload = { sales: sales.slice(0, promotions), baskets };
    return contender(ours(workload)[0]!, lines, workload);
  });
  const [short, long] = (await alternate(contenders, 21, 300)).values();
  return [short!, long!, long! / short!];
}

export async function longCarts(): Promise<Target[]> {
  const [usual, dense] = [await shortAndLong(1_000), await shortAndLong(10_000)];
  printTable(
    ['µs a cart', '500 lines', '5,000 lines', 'ratio'],
    [
      ['1000 promotions', ...usual],
      ['10000 promotions', ...dense],
    ],
  );
  return [
    {
      measure: 'time at 5,000 lines over 500, the worse row',
      result: Math.max(usual[2], dense[2]),
      bound: 'at most',
      must: 13,
    },
  ];
}
