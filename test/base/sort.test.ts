import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { sort } from '../../src/base/sort.ts';

test("it sorts as an array's own sort does, and keeps equal items in their order", () => {
  const byKey = (a: { key: number }, b: { key: number }) => a.key - b.key;
  const isSame = (keys: number[]) => {
    const items = keys.map((key, position) => ({ key, position }));
    expect(sort([...items], byKey)).toEqual(items.toSorted(byKey));
  };
  fc.assert(fc.property(fc.array(fc.nat(5), { maxLength: 20, size: 'max' }), isSame), { seed: 1 });
});
