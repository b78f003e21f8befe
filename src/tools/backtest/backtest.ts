import { systemClock } from '../../base/clock.ts';
import { peek } from '../../base/parse.ts';
import { quoted } from '../../base/words.ts';
import { normaliseCode } from '../../engine/cart/code.ts';
import type { Extensions } from '../../engine/context/extensions.ts';
import type { CatalogInput } from '../../engine/promotions/catalog-schema.ts';
import { DEFINITION_KINDS } from '../../engine/promotions/definition-kinds.ts';
import { LocalShop } from '../../engine/quote/local-shop.ts';
import { withAdvice, withProgress, type ByteSource, type Warn, type Warning } from '../files/source.ts';
import { ROLES, type Role } from './formats/roles.ts';
import { needsOf } from './needs.ts';
import type { ColumnMap } from './orders/columns.ts';
import { History, type HistoryOptions } from './orders/history.ts';
import type { OrderFile } from './orders/order-file.ts';
import type { FileReader } from './orders/past-order.ts';
import { readProductList } from './orders/product-list.ts';
import { readOrderFile } from './orders/read-order-file.ts';
import { replay, type Shops } from './replay.ts';
import type { BacktestReport, FileRead, Progress } from './report.ts';
import { fileWarnings, needWarnings, replayWarnings, spellingWarnings } from './warnings.ts';

export interface BacktestOptions extends Omit<HistoryOptions, 'shopTimeZone'> {
  readonly columns?: ColumnMap;
  /** Runs promotions, campaigns, experiments and coupons whatever their start and end, to try next month's on last month's orders. */
  readonly ignoreDates?: boolean;
  /** Codes of the catalog, which every order is taken to have entered. */
  readonly assumeCodes?: readonly string[];
  /** Categories and attributes by SKU. */
  readonly products?: ByteSource;
  /** A second catalog, for the same orders. */
  readonly compare?: unknown;
  readonly extensions?: Extensions;
  /** Leaves the advice on flags out of the warnings, for a reader who has no command line. */
  readonly withoutAdvice?: boolean;
  /** Counts what gifts are worth into every `discount`, share and ranking. */
  readonly withGifts?: boolean;
  readonly onProgress?: (progress: Progress) => void;
}

const ITEM_ROLES: readonly Role[] = ['sku', 'name', 'quantity', 'lineTotal'];
const CAVEAT =
  'This replays the same baskets under other prices. It does not predict how shoppers would have changed what they buy.';

/**
 * What a catalog would have cost on past orders. Rejects with `InvalidRequest` for a faulty catalog, and with
 * `UnreadableFile` for a file that cannot be read without guessing.
 */
export async function backtest(
  sources: readonly ByteSource[],
  catalog: unknown,
  options: BacktestOptions = {},
): Promise<BacktestReport> {
  const { columns = {}, onProgress } = options;
  const catalogs = options.compare === undefined ? [catalog] : [catalog, options.compare];
  const shops: Shops = [openShop(catalog, options), ...catalogs.slice(1).map((each) => openShop(each, options))];
  const assumedCodes = [...new Set(options.assumeCodes?.map(normaliseCode))];
  const unlocked = unlockedBy(assumedCodes, catalogs as CatalogInput[], options.extensions);
  const parsed = shops.map((shop) => shop.catalog);
  const needs = needsOf(parsed, unlocked);

  const warnings: Warning[] = [];
  const warn: Warn = (warning) => void warnings.push(warning);
  const attributes = lineAttributes([...needs.keys()], columns);
  const productList = options.products && (await readProductList(options.products, { ...options, attributes }, warn));
  const files: OrderFile[] = [];
  for (const source of withProgress(sources, (done, total) => onProgress?.({ stage: 'reading', done, total })))
    files.push(await readOrderFile(source, { ...options, productList }, warn));
  const history = new History(files, { ...options, shopTimeZone: shops[0].catalog.timeZone }, warn);
  const total = history.orders.length;
  const onReplayed = (done: number): void => onProgress?.({ stage: 'replaying', done, total });
  const replayed = await replay(history, shops, assumedCodes, onReplayed, options.withGifts);

  warnings.push(
    ...fileWarnings(files, columns, productList),
    ...needWarnings(files, needs),
    ...spellingWarnings(files, parsed),
    ...replayWarnings(history, replayed),
  );
  const { ordersWithUnknownCodes, ...report } = replayed;
  return {
    files: history.readers.map(describeFile),
    ...report,
    ...(assumedCodes.length > 0 && { assumedCodes }),
    warnings: warnings.map((warning) => (options.withoutAdvice ? warning.text : withAdvice(warning))),
    caveat: CAVEAT,
  };
}

function openShop(input: unknown, { extensions, ignoreDates }: BacktestOptions): LocalShop {
  const shop = new LocalShop(systemClock, input, extensions);
  if (!ignoreDates) return shop;
  const undated = (entry: object): object => ({ ...entry, startsAt: undefined, endsAt: undefined });
  const sections = ['promotions', ...DEFINITION_KINDS.map(({ name }) => `${name}s`)].map((name) => [
    name,
    Object.fromEntries(Object.entries(peek(input, name) ?? {}).map(([id, entry]) => [id, undated(entry)])),
  ]);
  const { settings, coupons } = input as CatalogInput;
  const catalog = { settings, coupons: coupons?.map(undated), ...Object.fromEntries(sections) };
  return new LocalShop(systemClock, catalog, extensions);
}

/** The ids of the promotions that the codes are for. A mistyped code would otherwise seem to cost nothing. */
function unlockedBy(codes: string[], catalogs: CatalogInput[], extensions: Extensions | undefined): Set<unknown> {
  const coupons = catalogs
    .flatMap(({ coupons }) => coupons ?? [])
    .filter(({ code }) => codes.includes(normaliseCode(code)));
  const unknown = codes.find((assumed) => !coupons.some(({ code }) => normaliseCode(code) === assumed));
  // A shop's own rule may know codes that no coupon has.
  if (unknown !== undefined && !extensions?.rules && !extensions?.rulesBefore) {
    const advice = 'Add it under "coupons", with its promotionId.';
    throw new Error(`The catalog has no coupon with the code ${quoted(unknown)}. ${advice}`);
  }
  return new Set(coupons.map(({ promotionId }) => promotionId));
}

/** From each attribute of a line that is needed or was chosen, to the name of its column. */
function lineAttributes(needs: readonly string[], columns: ColumnMap): Map<string, string> {
  const roles = [...needs, ...Object.keys(columns)].filter((role) => role.startsWith('line.'));
  return new Map(roles.map((role) => [role.slice('line.'.length), columns[role] ?? role.slice('line.'.length)]));
}

/** Which column a file's reader took for each role. */
function describeFile({ file, items }: FileReader): FileRead {
  const { at, header, packed, attributes, format } = file.columns;
  const packedNames = packed?.columns.map((column) => header[column]) ?? [];
  function nameFor(role: Role): string | undefined {
    if (packed && ITEM_ROLES.includes(role))
      return packedNames.length > 1 ? `${packedNames[0]} to ${packedNames.at(-1)}` : packedNames[0];
    return header[(role === items.priceKind ? (at.price ?? at.lineTotal) : at[role]) ?? -1];
  }
  const roles = ROLES.filter((role) => role !== (items.priceKind === 'price' ? 'lineTotal' : 'price'));
  const found = roles.filter(nameFor).map((role) => [role, nameFor(role)]);
  return {
    name: file.name,
    format: format.name,
    columns: Object.fromEntries([...found, ...attributes.map(({ of, key, at }) => [`${of}.${key}`, header[at]])]),
    missingRoles: roles.filter((role) => !nameFor(role)),
  };
}
