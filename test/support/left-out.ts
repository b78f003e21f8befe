import { globSync, readFileSync } from 'node:fs';
import { inProject, ROOT } from '../../scripts/project.ts';
import { IN_FIREFOX } from './firefox.ts';
import { installedChromium } from './installed-chromium.ts';
import { HAS_PACKAGED_CHROMIUM } from './packaged-chromium.ts';

function browserSuites(): string[] {
  const opensBrowser = (file: string) => /\b(use|launch)Browser\(/.test(readFileSync(inProject(file), 'utf8'));
  return globSync('test/**/*.test.ts', { cwd: ROOT }).filter(opensBrowser);
}

/** The suites that `npm test` leaves to `npm run test:e2e`. */
export function endToEndSuites(): string[] {
  return [...new Set([...globSync('test/e2e/**/*.test.ts', { cwd: ROOT }), ...browserSuites()])];
}

/** The suites that open a browser, on a machine that has none and cannot run the packaged one. */
export function browserSuitesLeftOut(): string[] {
  if (process.env.SUITES === 'quick' || IN_FIREFOX) return [];
  return HAS_PACKAGED_CHROMIUM || installedChromium() ? [] : browserSuites();
}
