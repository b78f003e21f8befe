import { expect, test } from '@jest/globals';
import { bundleFunction } from '../../scripts/build-handlers.ts';
import { inProject } from '../../scripts/project.ts';

test("but for a shop's own code, what `api` starts with does not import Zod", async () => {
  const { inputs } = await bundleFunction(inProject('handlers/api.ts'), inProject('.build/test-start'));
  // From each file to the one that first imports it, so that a failure shows the way.
  const ways = new Map([['handlers/api.ts', 'api']]);
  for (const [file, way] of ways) {
    for (const { path, kind, original } of inputs[file]?.imports ?? []) {
      if (kind === 'dynamic-import' || original === 'shop-config') continue;
      if (!ways.has(path)) ways.set(path, `${way} > ${path}`);
    }
  }
  expect(ways.has('src/engine/quote/cart-pricer.ts')).toBe(true);
  expect([...ways.values()].find((way) => way.includes('node_modules/zod/'))).toBeUndefined();
});
