import { expect, test } from '@jest/globals';
import { inSimulatedTime, sleep } from '../../../bench/rush/simulated-time.ts';
import { recentValuesReader } from '../../../src/features/recent-values/reader.ts';
import { ORDER } from '../../../src/features/orders/items.ts';

test('a rush is sampled until a minute after its last sign', () =>
  inSimulatedTime(7_919, async () => {
    const reader = recentValuesReader();
    async function readOf100(busy?: true) {
      const heads = Array.from({ length: 100 }, (_, n): any => ({ orderId: `o${n}`, revision: 1, busy }));
      let read = 0;
      const services = { of: async (some: unknown[]) => ((read = some.length), []), add: async () => undefined };
      const changes = heads.map((head) => ({ item: ORDER.item(head.orderId, head) }));
      await reader.take(changes, { scope: { get: () => services } } as any);
      return read;
    }
    expect(await readOf100()).toBe(100);
    expect(await readOf100(true)).toBeLessThan(5);
    await sleep(59_000);
    expect(await readOf100()).toBeLessThan(5);
    await sleep(1_000);
    expect(await readOf100()).toBe(100);
  }));
