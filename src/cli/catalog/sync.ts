import { stat } from 'node:fs/promises';
import { counted } from '../../base/words.ts';
import type { Client } from '../../sdk/client/client.ts';
import { ApiError } from '../../sdk/client/errors.ts';
import { createCoupons } from '../../tools/coupon-codes/create.ts';
import { writeWhole } from '../disk.ts';
import { describeFinding } from '../document.ts';
import { describeFailure, Failure } from '../failure.ts';
import { connect, targetOf, type CommonOptions } from '../options.ts';
import type { Terminal } from '../terminal.ts';
import { Baseline } from './catalog-text.ts';
import {
  changesBetween,
  describeChanges,
  entriesOf,
  methodsOf,
  nameOf,
  sectionsOf,
  type Change,
  type Entry,
} from './entries.ts';
import { readShopCatalog } from './read-catalog.ts';
import { fetchCatalog, fetchCoupons, unlessRouteIsMissing, type StoredCatalog } from './stored-catalog.ts';
import { strictWarnings } from './warnings.ts';

export interface SyncOptions extends CommonOptions {
  readonly archive?: boolean;
  readonly keepStops?: boolean;
}

const named = ({ kind, id }: Change): string => nameOf(kind, id);

/** Shows what a file would change in the service and, but for a dry run, changes it. */
export async function sync(path: string, options: SyncOptions, terminal: Terminal): Promise<Change[]> {
  const [client, target] = [connect(options, terminal), targetOf(options, terminal)];
  const stored = await fetchCatalog(client);
  const { document, content } = await readShopCatalog(path, terminal, options, stored);
  const codes = content.coupons.map(({ code }) => code);
  const coupons = await fetchCoupons(client, codes);
  const [before, after] = [entriesOf({ ...stored, coupons }), entriesOf(content)];
  for (const warning of strictWarnings(content, new Date())) terminal.warn(describeFinding(document.locate(warning)));

  const switchesOn = (change: Change): boolean =>
    change.fields?.some(({ path, from }) => /^(rules\.\w+\.)?enabled$/.test(path) && from === false) ??
    (change.action === 'add' && stored.versions.has(named(change)));
  // The settings and coupons stay where the file lacks them.
  const stays = (change: Change): boolean => ['settings', 'coupon'].includes(change.kind) && !after.has(named(change));
  const all = changesBetween(before, after, options.archive ?? false).filter((change) => !stays(change));
  const stops = new Set(all.filter((change) => options.keepStops && switchesOn(change)).map(named));
  const changes = all.filter((change) => !stops.has(named(change)));
  const writes = changes.filter(({ action }) => action !== 'keep');
  const pulled = /\?pulled=([\w-]+)/.exec(Object(document.value).$schema)?.[1];
  const baseline = new Baseline(pulled);
  const isGuarded = baseline.had('service', target);
  const conflicts = writes.map(named).filter((name) => isGuarded && !baseline.had(name, before.get(name)?.value));

  terminal.result(options, { changes }, () => describeChanges(changes));
  if (pulled && !isGuarded) terminal.warn(`${path} was pulled from another address, so later changes are not spared.`);
  for (const name of stops) terminal.warn(`${name} is off in the service, and is left as it is.`);
  for (const name of conflicts) terminal.warn(`${name} was changed in the service after ${path} was pulled.`);
  if (options.dryRun) return changes;
  if (conflicts.length > 0 && !options.force)
    throw new Failure([`Nothing was changed in ${target}. Pull again, or pass --force to undo those changes.`]);

  terminal.say(`Pushing to ${target}.`);
  await push(client, writes, after, stored, terminal);
  terminal.say(`Made ${counted(writes.length, 'change')}.`);
  if (!pulled || !isGuarded || path === '-') return changes;
  for (const name of [...after.keys(), ...writes.map(named)])
    if (!stops.has(name)) baseline.note(name, after.get(name)?.value);
  if (String(baseline) === pulled) return changes;
  await writeWhole(path, document.text.replace(pulled, String(baseline)), (await stat(path)).mode).then(
    () => terminal.say(`Noted this push in ${path}. Keep that version of the file.`),
    (error: Error) => terminal.warn(`${error.message} Pull it again before the next edit.`),
  );
  return changes;
}

/** Each promotion is written only at the version that the changes were worked out from. */
async function push(
  client: Client,
  changes: readonly Change[],
  entries: ReadonlyMap<string, Entry>,
  { versions }: StoredCatalog,
  terminal: Terminal,
): Promise<void> {
  const entryOf = (change: Change): Entry | undefined => entries.get(named(change));
  const changed = changes.flatMap((change) => entryOf(change) ?? []);
  await judge(client, changed);
  const isNewCoupon = ({ kind, action }: Change): boolean => kind === 'coupon' && action === 'add';
  const singles = changes.filter((change) => !isNewCoupon(change));

  function make(change: Change): Promise<unknown> {
    const { kind, id = '' } = change;
    const [value, ifVersion] = [entryOf(change)?.value, versions.get(nameOf(kind, id)) ?? 0];
    if (kind === 'settings') return client.settings.put({ ...value });
    if (kind === 'coupon') return client.coupons.put({ ...value, code: id });
    if (value) return methodsOf(client, kind).put(id, value, { ifVersion });
    return (kind === 'promotion' ? client.promotions.archive : methodsOf(client, kind).delete)(id, { ifVersion });
  }

  for (const [done, change] of singles.entries()) {
    terminal.progress('Pushing', done, singles.length);
    await make(change).catch((error: unknown) => {
      const wasEdited = error instanceof ApiError && error.status === 412;
      throw new Failure([
        ...(wasEdited ? [`Someone changed ${change.id} meanwhile.`] : describeFailure(error)),
        `Stopped at ${named(change)}, with ${done} of the changes made. Push again for the rest.`,
      ]);
    });
  }
  const added = changes.filter(isNewCoupon).map((change) => ({ ...entryOf(change)?.value, code: change.id ?? '' }));
  const onProgress = (done: number): void => terminal.progress('Adding coupons', done, added.length);
  const { conflicts } = await createCoupons(client, added, onProgress);
  if (conflicts.length > 0)
    throw new Error(`Someone made these coupons meanwhile, and they stay: ${conflicts.join(', ')}.`);
}

/** The service may know other conditions or fields than this command. It gets the entries in parts that fit a request. */
async function judge(client: Client, entries: readonly Entry[]): Promise<void> {
  const shared = entries.filter(({ kind }) => kind !== 'promotion' && kind !== 'coupon');
  // A coupon's promotion may be in another part, and this command has checked that it exists.
  const alone = (entry: Entry): Entry => ({ ...entry, value: { ...entry.value, promotionId: undefined } });
  const rest = entries.filter((entry) => !shared.includes(entry)).map(alone);
  let size = 0;
  const parts: Entry[][] = [[]];
  for (const entry of rest) (parts[Math.floor((size += JSON.stringify(entry).length) / 500_000)] ??= []).push(entry);
  for (const part of parts.filter(Boolean)) {
    const checked = client.check(sectionsOf([...shared, ...part])).catch(unlessRouteIsMissing);
    await checked.catch((error: unknown) => {
      throw new Failure([...describeFailure(error), 'Nothing was changed.']);
    });
  }
}
