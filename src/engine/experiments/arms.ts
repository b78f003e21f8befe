import { remember } from '../../base/remember.ts';
import { sumBy } from '../../base/sum.ts';
import type { Cart } from '../pricing/cart.ts';
import { assertArm } from '../promotions/assert-arm.ts';
import type { Catalog } from '../promotions/catalog.ts';
import type { Experiment } from '../promotions/experiment.ts';
import { spanOf, type Span } from '../promotions/period.ts';

/** An experiment, with what every quote would otherwise work out. */
export interface Split extends Span {
  readonly id: string;
  readonly experiment: Experiment;
  readonly seed: number;
  readonly totalWeight: number;
}

const splits = new WeakMap<Catalog, Split[]>();

export function splitsOf(catalog: Catalog): readonly Split[] {
  return remember(splits, catalog, () =>
    catalog.definitionsOf<Experiment>({ name: 'experiment' }).map(({ id, content: experiment }) => {
      const totalWeight = sumBy(experiment.arms, ({ weight }) => weight);
      return { id, experiment, seed: hash(id), totalWeight, ...spanOf(experiment, catalog.timeZone) };
    }),
  );
}

export function isRunning({ experiment, start, end }: Split, now: Date): boolean {
  return !experiment.winner && start <= now.getTime() && now.getTime() < end;
}

export function shopperOf({ experimentKey, customer }: Cart): string | undefined {
  return experimentKey ?? customer.id ?? customer.foldedEmail ?? customer.email;
}

/** The cart with the arms that it is in, in place of those that it asked for. */
export function withArms(cart: Cart, catalog: Catalog, now: Date): Cart {
  const shopper = shopperOf(cart);
  const point = shopper === undefined ? undefined : hash(shopper);
  const arms: [string, string][] = [];
  for (const split of splitsOf(catalog)) {
    const arm = isRunning(split, now) ? (chosenArm(cart, split) ?? drawnArm(point, split)) : split.experiment.winner;
    if (arm) arms.push([split.id, arm]);
  }
  if (arms.length > 0) return { ...cart, arms: Object.fromEntries(arms) };
  return cart.arms ? { ...cart, arms: undefined } : cart;
}

function chosenArm({ arms }: Cart, { id, experiment }: Split): string | undefined {
  if (!arms || !Object.hasOwn(arms, id)) return undefined;
  assertArm(experiment.arms, arms[id], ['arms', id]);
  return arms[id];
}

function drawnArm(point: number | undefined, { experiment, seed, totalWeight }: Split): string | undefined {
  if (point === undefined) return undefined;
  let left = (mix(point + seed) / 2 ** 32) * totalWeight;
  for (const { id, weight } of experiment.arms) if ((left -= weight) < 0) return id;
}

/** Shoppers would change arms if this or `mix` ever changed. */
function hash(text: string): number {
  let state = 0x9e3779b9;
  for (let index = 0; index < text.length; index += 1) state = mix(state ^ text.charCodeAt(index));
  return state;
}

/** The finaliser of MurmurHash3: each bit that goes in flips each of the 32 that come out half of the time. */
function mix(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}
