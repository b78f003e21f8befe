import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from 'playwright-core';

export const IN_FIREFOX = process.env.SUITES === 'firefox' || Boolean(process.env.FIREFOX_PATH);

const PROGRAMS = ['firefox-esr', 'firefox'];
/** The release of long support before it, 140, lacks a command that Playwright sends. */
const OLDEST = 153;
const ON_A_MAC = '/Applications/Firefox.app/Contents/MacOS/firefox';

/** Keeps Firefox from calling anyone by itself. With no name resolved, it reaches only the addresses that a test gives it. */
const QUIET = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.update.disabledForTesting': true,
  'extensions.update.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'toolkit.telemetry.server': '',
  'dom.push.connection.enabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
};

export function findFirefox({ FIREFOX_PATH, PATH = '' } = process.env, usualPlaces = [ON_A_MAC]): string {
  const onPath = PROGRAMS.flatMap((program) => PATH.split(delimiter).map((folder) => join(folder, program)));
  const found = (FIREFOX_PATH ? [FIREFOX_PATH] : [...onPath, ...usualPlaces]).find((path) => existsSync(path));
  if (found) return found;
  throw new Error('Install Firefox (`sudo apt-get install firefox-esr`), or set FIREFOX_PATH to its program.');
}

let downloadsPath: string;

/** An installed Firefox, over WebDriver BiDi. */
export async function launchFirefox(): Promise<Browser> {
  const executablePath = findFirefox();
  const version = execFileSync(executablePath, ['--version'], { encoding: 'utf8' }).trim();
  if (Number(/\d+/.exec(version)?.[0]) < OLDEST) throw new Error(`Install Firefox ${OLDEST} or later, not ${version}.`);
  // From 1.65 on, Playwright sends `emulation.setMediaFeaturesOverride`, which Firefox ESR 153 does not know.
  const { firefox } = await import('playwright-firefox-esr');
  const folder = (downloadsPath = mkdtempSync(join(tmpdir(), 'discount-chain-downloads-')));
  const browser = await firefox.launch({
    channel: 'moz-firefox',
    executablePath,
    downloadsPath,
    firefoxUserPrefs: QUIET,
    // Firefox then refuses any other address than a local one, and heeds the preference for remote settings.
    env: { ...process.env, MOZ_DISABLE_NONLOCAL_CONNECTIONS: '1' },
  });
  browser.on('disconnected', () => rmSync(folder, { recursive: true, force: true }));
  return browser as unknown as Browser;
}

/** Takes the next download from the disk. Firefox gives that of a blob no id, so Playwright has no event for it. */
export async function takeDownload(): Promise<{ name: string; text: string }> {
  for (let tries = 0; tries < 200; tries += 1) {
    // Until it is whole, there is an empty file under its name, and a `.part` beside that.
    const [name, ...others] = readdirSync(downloadsPath);
    const isAlone = name && !name.endsWith('.part') && others.length === 0;
    const text = isAlone && readFileSync(join(downloadsPath, name), 'utf8');
    if (text) {
      rmSync(join(downloadsPath, name));
      return { name, text };
    }
    await sleep(100);
  }
  throw new Error(`Expected one download, but found: ${readdirSync(downloadsPath).join(', ') || 'none'}`);
}
