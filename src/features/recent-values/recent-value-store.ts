import { Inject, Service } from 'typedi';
import type { Clock } from '../../base/clock.ts';
import { CLOCK } from '../../base/tokens.ts';
import { remember } from '../../base/remember.ts';
import { DAY_MS } from '../../base/time.ts';
import { shardOf } from '../../platform/hash.ts';
import { itemKind } from '../../platform/table/items.ts';
import { Table, type Item } from '../../platform/table/table.ts';
import type { RecentValues } from './answers.ts';
import type { CartSample } from '../orders/cart-sample.ts';
import { merged, sightingsIn, toRecentValues, type Sighting } from './sightings.ts';
import { ALWAYS_KEPT } from '../orders/common-values.ts';

const RECENT = 'RECENT';
/** Small items, so that a new product costs a write unit or two. In all they hold at most a megabyte. */
const BUCKETS = 256;
const BUCKET_LENGTH = 4_000;
const KEPT_FOR_DAYS = 90;
/** A sighting that tells nothing new is written again only after this long. */
const RENEWED_AFTER_DAYS = 7;

const BUCKET = itemKind<Bucket, number>({
  type: 'recent',
  key: (bucket) => ({ pk: RECENT, sk: String(bucket).padStart(3, '0') }),
  formats: { 2: true },
});

/** The products, groups and attributes that recent orders had, within a fixed size. */
@Service()
export class RecentValueStore {
  constructor(
    private readonly table: Table,
    @Inject(CLOCK) private readonly clock: Clock,
  ) {}

  async read(): Promise<RecentValues> {
    const buckets = (await this.table.query({ pk: RECENT }, bucketIn)).items;
    const since = this.today() - KEPT_FOR_DAYS;
    const sightings = buckets.flatMap((bucket) => bucket.sightings).filter(({ day }) => day >= since);
    const isTruncated = buckets.some(({ droppedOn = -Infinity }) => droppedOn >= since);
    return toRecentValues(sightings, isTruncated);
  }

  /** Two writers can overwrite each other. What is lost comes back with the next order that has it. */
  async add(samples: readonly CartSample[]): Promise<void> {
    const today = this.today();
    const byBucket = new Map<number, Sighting[]>();
    for (const sighting of samples.flatMap((sample) => sightingsIn(sample, today))) {
      remember(byBucket, shardOf(sighting.id, BUCKETS), () => []).push(sighting);
    }
    const stored = await this.table.getAll([...byBucket.keys()].map(BUCKET.key));
    for (const [position, [bucket, sightings]] of [...byBucket].entries()) {
      const next = withSightings(bucketIn(stored[position]), sightings, today);
      if (next) await this.table.put(BUCKET.item(bucket, { ...next, vetted: true }));
    }
  }

  /** Drops the values of these carts' attributes, for an erasure. One that others send too comes back with them. */
  async forget(samples: readonly CartSample[]): Promise<void> {
    const sent = new Map<string, unknown[]>();
    for (const [name, values] of samples.flatMap(({ cart = {} }) => Object.entries(cart)))
      if (values.length > 0 && !ALWAYS_KEPT.includes(name)) remember(sent, name, () => []).push(...values);
    for (const [name, values] of sent) {
      const [id, number] = [`cart:${name}`, shardOf(`cart:${name}`, BUCKETS)];
      const bucket = bucketIn(await this.table.get(BUCKET.key(number)));
      const others = (seen: Sighting) => seen.attributes?.[name]?.filter((value) => !values.includes(value)) ?? [];
      const sightings = bucket.sightings.map((seen) =>
        seen.id === id ? { ...seen, attributes: { [name]: others(seen) } } : seen,
      );
      await this.table.put(BUCKET.item(number, { ...bucket, sightings, vetted: true }));
    }
  }

  private today(): number {
    return Math.floor(this.clock.now().getTime() / DAY_MS);
  }
}

interface Bucket {
  /** The latest last. */
  readonly sightings: readonly Sighting[];
  /** The last day on which one that was still recent had to make room. */
  readonly droppedOn?: number | undefined;
  /** Absent where version 0.2.0 wrote it, which kept values that may be personal. */
  readonly vetted?: true;
}

function bucketIn(item: Item | undefined): Bucket {
  const bucket = item ? BUCKET.read(item) : { sightings: [] };
  if (bucket.vetted) return bucket;
  const sightings = bucket.sightings.map(({ attributes = {}, ...sighting }) => {
    const kept = Object.entries(attributes).map(([name, values]) => [name, ALWAYS_KEPT.includes(name) ? values : []]);
    return { ...sighting, attributes: Object.fromEntries(kept) };
  });
  return { ...bucket, sightings };
}

/** Undefined if they tell nothing new. */
function withSightings(bucket: Bucket, added: readonly Sighting[], today: number): Bucket | undefined {
  const recent = bucket.sightings.filter(({ day }) => day >= today - KEPT_FOR_DAYS);
  const byId = new Map(recent.map((sighting) => [sighting.id, sighting]));
  let hasChanged = false;
  for (const sighting of added) {
    const known = byId.get(sighting.id);
    const next = merged(known, sighting);
    if (known && next === known && known.day > today - RENEWED_AFTER_DAYS) continue;
    byId.delete(next.id);
    byId.set(next.id, { ...next, prices: next.prices && { ...next.prices, ...sighting.prices }, day: today });
    hasChanged = true;
  }
  if (!hasChanged) return undefined;
  const sightings = [...byId.values()];
  while (JSON.stringify(sightings).length > BUCKET_LENGTH) sightings.shift();
  return { sightings, droppedOn: sightings.length < byId.size ? today : bucket.droppedOn };
}
