import { LOGGER } from '../../base/tokens.ts';
import type { StreamReader } from '../../platform/stream/reader.ts';
import { RecentValueStore } from './recent-value-store.ts';
import { isTestOrder } from '../orders/stored-order.ts';
import { headsIn, OrderContents } from '../reports/order-contents.ts';

/** Recent values lie in one partition, which every publisher reads. In a rush, this share of the orders is enough. */
const SHARE_OF_A_RUSH = 1 / 500;
/** A slow call means that the partition is throttled all the same. */
const SLOW_MS = 2_000;
const PAUSE_MS = 60_000;
/** A rush goes on when its code has run out, though its orders no longer say so. */
const RUSH_MS = 60_000;

/** Notes the products and attributes of new orders. What it misses comes with a later order, so it never fails. */
export function recentValuesReader(): StreamReader {
  let [pausedUntil, rushUntil] = [0, 0];
  return {
    name: 'recent values',
    wants: ['order'],
    liveOnly: true,
    async take(changes, { scope }) {
      const startedAt = performance.now();
      if (startedAt < pausedUntil) return;
      try {
        const placed = headsIn(changes).filter((head) => head.revision === 1 && !isTestOrder(head));
        if (placed.some(({ busy }) => busy)) rushUntil = startedAt + RUSH_MS;
        const sampled = placed.filter(() => startedAt >= rushUntil || Math.random() < SHARE_OF_A_RUSH);
        const orders = await scope.get(OrderContents).of(sampled);
        const samples = orders.flatMap(({ frozen }) => (frozen.sample?.vetted ? frozen.sample : []));
        await scope.get(RecentValueStore).add(samples);
      } catch (error) {
        scope.get(LOGGER).warn('Recent values were not collected', { error });
      }
      if (performance.now() - startedAt > SLOW_MS) pausedUntil = startedAt + PAUSE_MS;
    },
  };
}
