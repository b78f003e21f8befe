import { type Browser, chromium } from 'playwright-core';
import { IN_FIREFOX, launchFirefox } from './firefox.ts';
import { findChromium, installedChromium } from './installed-chromium.ts';
import { HAS_PACKAGED_CHROMIUM, packagedChromium } from './packaged-chromium.ts';

export { findChromium };

/** Keeps the browser from calling anyone by itself. */
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** Firefox, if the run asks for it. Else an installed Chromium, or else the one that comes with the development dependencies. */
export async function launchBrowser(): Promise<Browser> {
  if (IN_FIREFOX) return launchFirefox();
  const program =
    installedChromium() || !HAS_PACKAGED_CHROMIUM ? { executablePath: findChromium() } : await packagedChromium();
  return chromium.launch({ ...program, args: QUIET });
}
