import { withArms } from '../src/engine/experiments/arms.ts';
import { liftOf, MIN_BUYERS, type Lift, type Sample } from '../src/engine/experiments/interval.ts';
import { parseQuoteRequest } from '../src/engine/cart/parse-quote.ts';
import { LocalShop } from '../src/engine/quote/local-shop.ts';
import { median } from './rounds.ts';
import { printTable, type Target } from './targets.ts';

const EXPERIMENTS = 2_000;
const DAYS = 60;
const MEASURES = ['buyers', 'revenue', 'profit'] as const;
/** A buyer orders again with this chance, after a week on average. */
const RETURNS_TO_BUY = 0.35;
const [COST, DISCOUNT, MORE_BUYERS] = [0.6, 0.1, 0.3];

type Measure = (typeof MEASURES)[number];
type Random = () => number;
type Sums = Record<Measure, { sum: number; squares: number }>;

const atMost = (measure: string, result: number, must: number): Target => ({ measure, result, bound: 'at most', must });

/** A Weyl sequence through a mixer, in (0, 1). */
function seeded(seed: number): Random {
  let state = Math.imul(seed, 0x632be5ab);
  return () => {
    let bits = (state = (state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return (((bits ^ (bits >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  };
}

/** Log-normal around 50, drawn from a table since that is most of the time otherwise. */
const SIZES = Float64Array.from({ length: 4_096 }, (_, index) => {
  const random = seeded(-1 - index);
  return Math.exp(0.6 * Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random()));
});
const size = (random: Random): number => SIZES[(random() * SIZES.length) | 0]!;

/** Of one measure: what each day adds to the sum and to the squares, and the changes of the buyer at hand. */
class Series {
  readonly changes = new Float64Array(DAYS + 15);
  private readonly sums = new Float64Array(DAYS);
  private readonly squares = new Float64Array(DAYS);

  closeBuyer(first: number, last: number): void {
    for (let day = first, kept = 0; day <= last; day += 1) {
      const change = this.changes[day]!;
      this.changes[day] = 0;
      if (change === 0 || day >= DAYS) continue;
      this.sums[day]! += change;
      this.squares[day]! += (kept + change) ** 2 - kept ** 2;
      kept += change;
    }
  }

  byDay(): Sums[Measure][] {
    let [sum, squares] = [0, 0];
    return Array.from(this.sums, (more, day) => ({ sum: (sum += more), squares: (squares += this.squares[day]!) }));
  }
}

/**
 * One arm's sums at the end of each day. Buyers come at random, and each has a size of their own that all their baskets
 * share. One in 200 is twenty times as large. Costs are 20% to 100% of the price, so a discount makes some orders a loss.
 * One order in eight comes back, whole or half, within two weeks.
 */
function simulateArm(random: Random, buyersADay: number, discount: number): Sums[] {
  const [buyers, revenue, profit] = [new Series(), new Series(), new Series()];
  for (let first = -Math.log(random()) / buyersADay; first < DAYS; first -= Math.log(random()) / buyersADay) {
    const own = size(random) * (random() < 0.005 ? 20 : 1);
    let last = 0;
    for (let at = first; at < DAYS; at = random() < RETURNS_TO_BUY ? at - 7 * Math.log(random()) : DAYS) {
      const basket = 50 * own * size(random);
      const paid = basket * (1 - discount);
      const earned = paid - basket * (COST + 0.8 * (random() - 0.5));
      revenue.changes[at | 0]! += paid;
      profit.changes[at | 0]! += earned;
      last = Math.max(last, at | 0);
      if (random() >= 0.125) continue;
      const [back, share] = [(at + 1 + 13 * random()) | 0, random() < 0.5 ? 1 : 0.5];
      revenue.changes[back]! -= share * paid;
      profit.changes[back]! -= share * earned;
      last = Math.max(last, back);
    }
    buyers.changes[first | 0] = 1;
    buyers.closeBuyer(first | 0, first | 0);
    revenue.closeBuyer(first | 0, last);
    profit.closeBuyer(first | 0, last);
  }
  const [revenues, profits] = [revenue.byDay(), profit.byDay()];
  return buyers.byDay().map((count, day) => ({ buyers: count, revenue: revenues[day]!, profit: profits[day]! }));
}

/** The usual 95% interval of a ratio, by the delta method. It gets the same minimum of buyers. */
function singleLook(arm: Sample, control: Sample): Lift {
  if (Math.min(arm.buyers, control.buyers) < MIN_BUYERS) return {};
  const ratio = arm.sum / arm.weight / (control.sum / control.weight);
  const margin = 1.96 * ratio * Math.sqrt(arm.squares / arm.sum ** 2 + control.squares / control.sum ** 2);
  return { low: ratio - 1 - margin, high: ratio - 1 + margin };
}

interface Row {
  /** The control's share. */
  readonly control: number;
  readonly buyersADay: number;
  readonly hasLift: boolean;
}

/** For each measure: the percent of experiments in which an interval ever missed, and the widths on the last day. */
function simulate({ control, buyersADay, hasLift }: Row, seed: number) {
  const [more, discount] = hasLift ? [1 + MORE_BUYERS, DISCOUNT] : [1, 0];
  const truth = { buyers: more, revenue: more * (1 - discount), profit: (more * (1 - discount - COST)) / (1 - COST) };
  const tallies = MEASURES.map((measure) => ({ measure, ours: 0, single: 0, widths: [] as number[] }));
  for (let experiment = 0; experiment < EXPERIMENTS; experiment += 1) {
    const random = seeded(seed * EXPERIMENTS + experiment);
    const controls = simulateArm(random, buyersADay * control, 0);
    const arms = simulateArm(random, buyersADay * (1 - control) * more, discount);
    for (const tally of tallies) {
      const sample = (sums: Sums, weight: number): Sample => {
        const { sum, squares } = sums[tally.measure];
        return { weight, buyers: sums.buyers.sum, sum, squares };
      };
      const looks = (method: typeof liftOf): Lift[] =>
        arms.map((sums, day) => method(sample(sums, 1 - control), sample(controls[day]!, control)));
      const lift = truth[tally.measure] - 1;
      const misses = ({ low = -Infinity, high = Infinity }: Lift): boolean => lift < low || lift > high;
      const width = ({ low = -Infinity, high = Infinity }: Lift): number => high - low;
      const [ours, single] = [looks(liftOf), looks(singleLook)];
      if (ours.some(misses)) tally.ours += 100 / EXPERIMENTS;
      if (single.some(misses)) tally.single += 100 / EXPERIMENTS;
      tally.widths.push(width(ours.at(-1)!) / width(single.at(-1)!));
    }
  }
  return tallies;
}

export async function experimentIntervals(): Promise<Target[]> {
  const rows: Row[] = [false, true].flatMap((hasLift) =>
    [0.5, 0.1, 0.9].map((control) => ({ control, buyersADay: 50, hasLift })),
  );
  const atSize = { control: 0.5, buyersADay: 10_000 / DAYS, hasLift: false };
  const results = [...rows, atSize].map((row, seed) => ({ ...row, tallies: simulate(row, seed) }));
  printTable(
    [
      'true lift',
      'control:arm',
      'buyers a day',
      ...MEASURES.map((measure) => `${measure}: % missed, ours / single look`),
    ],
    results.map(({ control, buyersADay, hasLift, tallies }) => [
      hasLift ? 'yes' : 'no',
      `${control * 100}:${100 - control * 100}`,
      buyersADay,
      ...tallies.map(({ ours, single }) => `${ours.toFixed(1)} / ${single.toFixed(1)}`),
    ]),
  );
  const all = (hasLift: boolean) => results.filter((row) => row.hasLift === hasLift).flatMap(({ tallies }) => tallies);
  const worst = (hasLift: boolean): number => Math.max(...all(hasLift).map(({ ours }) => ours));
  const widest = Math.max(...results.at(-1)!.tallies.map(({ widths }) => median(widths)));
  const fewestAlarms = Math.min(...all(false).map(({ single }) => single));
  return [
    atMost('no difference: % of experiments with a false alarm, worst row and measure', worst(false), 5),
    atMost('a true lift: % of experiments that ever leave it out, worst row and measure', worst(true), 5),
    atMost("median width at 5,000 buyers an arm, over a single look's", widest, 1.7),
    { measure: "the single look's false alarms in %, best row", result: fewestAlarms, bound: 'at least', must: 10 },
  ];
}

/** Pearson's statistic, as a normal deviate by Wilson and Hilferty's cube root. */
function deviate(counts: Uint32Array, shares: readonly number[], keys: number): number {
  const freedom = shares.length - 1;
  const statistic = shares.reduce((sum, share, cell) => sum + (counts[cell]! - share * keys) ** 2 / (share * keys), 0);
  return (Math.cbrt(statistic / freedom) - 1 + 2 / (9 * freedom)) / Math.sqrt(2 / (9 * freedom));
}

export async function experimentArms(): Promise<Target[]> {
  const KEYS = 1_000_000;
  const weights = Object.entries({ 'test-1': [1, 1], 'test-2': [1, 1], 'test-3': [90, 10], spring: [1, 2, 3, 4, 10] });
  const experiments = Object.fromEntries(
    weights.map(([id, each]) => [id, { name: id, arms: each.map((weight, arm) => ({ id: String(arm), weight })) }]),
  );
  const now = new Date();
  const { catalog } = new LocalShop({ now: () => now }, { experiments });
  const { cart } = parseQuoteRequest({ currency: 'USD', lines: [] });
  const random = seeded(1);
  const hex = (): string => Math.floor(random() * 2 ** 32).toString(16);
  const kinds = { random: () => hex() + hex(), sequential: String, emails: (n: number) => `user${n}@example.com` };
  const shares = weights.map(([, each]) => each.map((weight) => weight / each.reduce((a, b) => a + b)));
  const pairs = shares.flatMap((_, a) => shares.slice(0, a).map((_, b) => [a, b] as const));
  const rows = Object.entries(kinds).map(([kind, keyOf]) => {
    const [alone, together] = [shares.map(() => new Uint32Array(5)), pairs.map(() => new Uint32Array(25))];
    for (let n = 0; n < KEYS; n += 1) {
      const { arms } = withArms({ ...cart, experimentKey: keyOf(n) }, catalog, now);
      const drawn = weights.map(([id]) => Number(arms![id]));
      drawn.forEach((arm, experiment) => (alone[experiment]![arm]! += 1));
      pairs.forEach(([a, b], pair) => (together[pair]![drawn[a]! * shares[b]!.length + drawn[b]!]! += 1));
    }
    const product = (a: number, b: number): number[] => shares[a]!.flatMap((x) => shares[b]!.map((y) => x * y));
    return [
      kind,
      Math.max(...shares.map((each, experiment) => deviate(alone[experiment]!, each, KEYS))),
      Math.max(...pairs.map(([a, b], pair) => deviate(together[pair]!, product(a, b), KEYS))),
    ] as const;
  });
  printTable(['a million keys', 'worst experiment, in deviations', 'worst pair, in deviations'], rows);
  // Of 30 tests, one passes 3.3 by chance about once in 70 runs.
  return [
    atMost('arms against their weights, in standard deviations', Math.max(...rows.map((row) => row[1])), 3.3),
    atMost('arms of two experiments against independence, likewise', Math.max(...rows.map((row) => row[2])), 3.3),
  ];
}
