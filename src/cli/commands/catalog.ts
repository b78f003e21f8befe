import type { Command } from 'commander';
import { counted } from '../../base/words.ts';
import { catalogSchema } from '../../engine/promotions/catalog-schema.ts';
import { PromotionTypes } from '../../engine/promotions/promotion-types.ts';
import { parseSettings } from '../../engine/promotions/settings.ts';
import { catalogText } from '../catalog/catalog-text.ts';
import { changesBetween, describeChanges, entriesOf, type Change } from '../catalog/entries.ts';
import { readShopCatalog } from '../catalog/read-catalog.ts';
import { fetchCatalog, fetchCoupons } from '../catalog/stored-catalog.ts';
import { sync, type SyncOptions } from '../catalog/sync.ts';
import { otherWarnings, strictWarnings } from '../catalog/warnings.ts';
import { assertFree, PRIVATE, writeWhole } from '../disk.ts';
import { describeFinding, InvalidDocument } from '../document.ts';
import { Failure } from '../failure.ts';
import { addCommand, addGroup, connect, loadExtensions, targetOf, withExtensions, withService } from '../options.ts';
import { toJson, type Terminal } from '../terminal.ts';
import * as z from 'zod';

interface Options extends SyncOptions {
  readonly strict?: boolean;
  readonly strictAll?: boolean;
  readonly exitCode?: boolean;
  readonly coupons?: boolean;
}

const FILE = 'a catalog, as JSON or YAML';
const ARCHIVE = ['--archive', 'archive the promotions that the file lacks'] as const;

export function addCatalog(program: Command, terminal: Terminal): void {
  const checkUse = 'catalog check promotions.yaml';
  const catalog = addGroup(program, 'catalog', 'Keep promotions in a file, under version control.', checkUse);
  const add = (name: string, about: string, ...uses: string[]): Command =>
    withExtensions(addCommand(catalog, name, about, ...uses));

  add('check', 'Find the errors and likely mistakes in a file.', checkUse)
    .argument('<file>', FILE)
    .option('--strict', 'fail on a promotion that has ended, and on a stack that makes an item free')
    .option('--strict-all', 'fail on any warning')
    .action((path, options) => check(path, options, terminal));

  const diffUses = ['catalog diff promotions.yaml', 'catalog diff old.yaml new.yaml'];
  withService(add('diff', 'Show what a push would change, or compare two files.', ...diffUses))
    .argument('<file>', FILE)
    .argument('[newer]', 'compare the first file with this one, and not with the service')
    .option(...ARCHIVE)
    .option('--exit-code', 'exit with 1 if they differ')
    .action(async (path, newer, options) => {
      const changes = await (newer
        ? diffFiles(path, newer, options, terminal)
        : sync(path, { ...options, dryRun: true }, terminal));
      if (options.exitCode && changes.length > 0) throw new Failure([]);
    });

  withService(add('push', 'Show and make the changes that a file holds.', 'catalog push promotions.yaml'))
    .argument('<file>', FILE)
    .option(...ARCHIVE)
    .option('--dry-run', 'show the changes, and make none')
    .option('--force', 'also undo what was changed in the service after the file was pulled')
    .option('--keep-stops', 'switch nothing on that is off in the service')
    .action(async (path, options) => void (await sync(path, options, terminal)));

  const pullUse = 'catalog pull promotions.yaml';
  withService(addCommand(catalog, 'pull', "Write the service's settings and promotions as a file.", pullUse))
    .argument('[file]', 'JSON if it ends in .json, else YAML (default: standard output)')
    .option('--coupons', 'include the coupons, generated ones too')
    .option('--force', 'replace the file if it exists')
    .action((path, options) => pull(path, options, terminal));

  const schemaUse = 'catalog schema > catalog.schema.json';
  add('schema', "Print a catalog's JSON Schema, for editors.", schemaUse).action(async (options) => {
    const schema = catalogSchema(new PromotionTypes((await loadExtensions(options)).conditions));
    // Draft 7 is the one that all editors read.
    const json = z.toJSONSchema(schema, { io: 'input', target: 'draft-7', unrepresentable: 'any' });
    terminal.write(toJson({ title: 'discount-chain catalog', ...json }));
  });
}

async function check(path: string, options: Options, terminal: Terminal): Promise<void> {
  const { document, content, promotionTypes } = await readShopCatalog(path, terminal, options).catch((error) => {
    if (error instanceof InvalidDocument)
      terminal.result(options, { valid: false, errors: error.findings, warnings: [] }, () => []);
    throw error;
  });
  const now = new Date();
  const strict = strictWarnings(content, now);
  const others = await otherWarnings(content, promotionTypes, now);
  const warnings = [...strict, ...others].map((warning) => ({ ...document.locate(warning), code: warning.code }));
  warnings.map(describeFinding).forEach(terminal.warn);
  terminal.result(options, { valid: true, errors: [], warnings }, () => [
    `${document.name} is valid: ${counted(content.promotions.size, 'promotion')} and ${counted(content.coupons.length, 'coupon')}.`,
  ]);
  if (options.strictAll && warnings.length > 0)
    throw new Error(`${counted(warnings.length, 'warning')}, under --strict-all.`);
  if (options.strict && strict.length > 0) throw new Error(`${counted(strict.length, 'warning')}, under --strict.`);
}

async function diffFiles(older: string, newer: string, options: Options, terminal: Terminal): Promise<Change[]> {
  const read = async (path: string) => {
    const { content } = await readShopCatalog(path, terminal, options);
    return entriesOf({ ...content, settings: content.settings ?? parseSettings({}) });
  };
  const changes = changesBetween(await read(older), await read(newer), true);
  terminal.result(options, { changes }, () => describeChanges(changes));
  return changes;
}

async function pull(path: string | undefined, options: Options, terminal: Terminal): Promise<void> {
  if (path !== undefined) assertFree(path, options);
  const client = connect(options, terminal);
  const stored = await fetchCatalog(client);
  // A file must hold the promotion of each of its coupons, and an archived one is not pulled.
  const all = options.coupons ? await fetchCoupons(client) : [];
  const coupons = all.filter(({ promotionId }) => promotionId === undefined || stored.promotions.has(promotionId));
  if (coupons.length < all.length)
    terminal.warn(`Left out ${counted(all.length - coupons.length, 'coupon')} of archived promotions.`);

  const isJson = path === undefined ? options.json : /\.json$/i.test(path);
  const text = catalogText({ ...stored, coupons }, targetOf(options, terminal), isJson ? 'json' : 'yaml');
  if (path === undefined) return void terminal.write(text);
  await writeWhole(path, text, options.coupons ? PRIVATE : undefined);
  terminal.result(options, { file: path, promotions: stored.promotions.size, coupons: coupons.length }, () => [
    `Wrote ${counted(stored.promotions.size, 'promotion')} and ${counted(coupons.length, 'coupon')} to ${path}.`,
  ]);
}
