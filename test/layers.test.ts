import { expect, test } from '@jest/globals';
import { spawnSync } from 'node:child_process';
import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

test('ESLint refuses an import from a higher layer, and a clock in the engine', () => {
  const source = `
    export { createApp } from '../../app/container.ts';
    export { CartPricer } from '../quote/cart-pricer.ts';
    export { systemClock } from '../../base/clock.ts';
    export const now = [new Date(), Date.now()];
    export const epoch = new Date(0);`;
  const flags = ['--stdin', '--stdin-filename', 'src/engine/pricing/new.ts', '--format', 'json'];
  const eslint = ['node_modules/eslint/bin/eslint.js', '--rule', 'import-x/no-cycle: off', ...flags];
  const [{ messages }] = JSON.parse(spawnSync(process.execPath, eslint, { input: source, encoding: 'utf8' }).stdout);
  expect(messages.map(({ line, ruleId }) => [line, ruleId])).toEqual([
    [2, 'import-x/no-restricted-paths'],
    [3, 'import-x/no-restricted-paths'],
    [4, 'no-restricted-imports'],
    [5, 'no-restricted-syntax'],
    [5, 'no-restricted-syntax'],
  ]);
});

function importsOf(file: string): string[] {
  const found = readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g);
  return [...found].map(([, path]) => join(dirname(file), path));
}

// ESLint's rule lets a circle pass if one of its imports is of types alone.
test('no files import each other in a circle, not even for types', () => {
  const [circles, done] = [new Array<string>(), new Set<string>()];
  function visit(file: string, path: string[]) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    if (done.has(file)) return;
    done.add(file);
    for (const next of importsOf(file)) visit(next, [...path, file]);
  }
  for (const file of globSync('src/**/*.{ts,tsx}')) visit(file, []);
  expect(importsOf('src/base/retry.ts')).toContain('src/base/problems.ts');
  expect(circles).toEqual([]);
});

test('no two folders import each other, at any depth', () => {
  const edges = new Set<string>();
  for (const file of globSync('src/**/*.{ts,tsx}')) {
    for (const imported of importsOf(file)) {
      const [from, to] = [file.split('/'), imported.split('/')];
      const depth = from.findIndex((name, index) => name !== to[index]) + 1;
      const areFolders = depth < from.length && depth < to.length;
      if (areFolders) edges.add(`${from.slice(0, depth).join('/')} ${to.slice(0, depth).join('/')}`);
    }
  }
  expect(edges).toContain('src/app src/features');
  expect([...edges].filter((edge) => edges.has(edge.split(' ').reverse().join(' ')))).toEqual([]);
});
