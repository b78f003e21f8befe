import { InvalidRequest } from '../../../base/problems.ts';
import { firstFew, shortened } from '../../../base/words.ts';
import type { Currency } from '../../../engine/pricing/currencies.ts';
import { parseCoupon, type Coupon } from '../../../engine/promotions/coupon.ts';
import { PromotionTypes } from '../../../engine/promotions/promotion-types.ts';
import { parsePromotion } from '../../../engine/promotions/parse-promotion.ts';
import type { Promotion } from '../../../engine/promotions/promotion.ts';
import type { ByteSource } from '../../files/source.ts';
import { CouponRow, LeftOut } from './coupon-row.ts';
import { isSet, PLAIN } from './formats.ts';
import { readCouponRows, type CouponFileOptions } from './read-rows.ts';
import { toCoupon } from './to-coupon.ts';
import { toPromotion } from './to-promotion.ts';
import { assertUnderstood } from './unknown-columns.ts';

export interface ImportOptions extends CouponFileOptions {
  /** For the amounts in an export. */
  readonly currency?: Currency;
  /** Every code unlocks this promotion, whatever the file says that it gave. */
  readonly promotionId?: string;
  /** For the rows that have no such limit. */
  readonly maxUses?: number;
  readonly maxUsesPerCustomer?: number;
}

export interface ImportPlan {
  readonly coupons: readonly Coupon[];
  /** Made from an export's values, for its codes to unlock. */
  readonly promotions: ReadonlyMap<string, Promotion>;
  readonly leftOut: readonly { readonly line: number; readonly code: string; readonly reason: string }[];
  /** What the imported codes lose, and which codes. */
  readonly notCarried: readonly { readonly what: string; readonly codes: readonly string[] }[];
  readonly warnings: readonly string[];
}

/** What a file would become. A row whose code would give more than it did, or to more people, is left out. */
export async function planImport(source: ByteSource, options: ImportOptions): Promise<ImportPlan> {
  const { file, rows, warnings } = await readCouponRows(source, options);
  assertUnderstood(file, rows, options.promotionId !== undefined);
  const promotionTypes = new PromotionTypes();
  const coupons = new Map<string, Coupon>();
  const promotions = new Map<string, Promotion>();
  const leftOut: ImportPlan['leftOut'][number][] = [];
  const disputed = new Map<Coupon, number>();
  const losses = new Map<string, string[]>();

  function add(row: CouponRow): void {
    const input = toCoupon(row, options.maxUses);
    const { timeZone, promotionId: chosen } = options;
    const made = chosen || !file.columns.format.columns.valueType ? undefined : toPromotion(row, options.currency);
    const promotion = made && (promotions.get(made.id) ?? parsePromotion(promotionTypes, made.promotion, timeZone));
    const promotionId = chosen ?? made?.id ?? input.promotionId;
    const maxUsesPerCustomer = input.maxUsesPerCustomer ?? options.maxUsesPerCustomer;
    const coupon = parseCoupon({ ...input, promotionId, maxUsesPerCustomer }, { timeZone, hasPromotion: () => true });
    const earlier = coupons.get(coupon.code);
    if (earlier && JSON.stringify(earlier) !== JSON.stringify(coupon)) disputed.set(earlier, row.row.line);
    if (earlier) throw new LeftOut('an earlier row has the same code');
    coupons.set(coupon.code, coupon);
    if (made && promotion) promotions.set(made.id, promotion);
    for (const what of lossesOf(row, coupon, made !== undefined)) {
      if (!losses.get(what)?.push(coupon.code)) losses.set(what, [coupon.code]);
    }
  }

  // Each row is let go once it is read, which leaves room for a million.
  rows.reverse();
  for (let cells = rows.pop(); cells; cells = rows.pop()) {
    const row = new CouponRow(file, cells);
    try {
      add(row);
    } catch (error) {
      if (!(error instanceof LeftOut || error instanceof InvalidRequest)) throw error;
      leftOut.push({ line: row.row.line, code: shortened(row.text('code')), reason: error.message.replace(/\.$/, '') });
    }
  }
  // Either row may be the one that says that the code is spent or stopped.
  for (const [{ code, ...terms }, line] of disputed) {
    coupons.set(code, { code, ...terms, enabled: false });
    warnings.push(`${code} has other terms on line ${line} than on an earlier one, so it is imported switched off.`);
  }
  const spaced = [...coupons.keys()].filter((code) => code.includes(' '));
  if (spaced.length > 0) {
    warnings.push(`Codes with spaces may be titles, or Shopify's automatic discounts: ${firstFew(spaced)}.`);
  }
  const notCarried = Array.from(losses, ([what, codes]) => ({ what, codes }));
  return { coupons: [...coupons.values()], promotions, leftOut, notCarried, warnings };
}

function* lossesOf(row: CouponRow, coupon: Coupon, hasOwnPromotion: boolean): Generator<string> {
  const { header, unread, restrictions, format, at } = row.file.columns;
  for (const index of [...unread, ...restrictions])
    if (isSet(row.row.cells[index])) yield `The column ${header[index]}`;
  if (format.columns.valueType && !hasOwnPromotion) yield 'Its value and minimum, which are now those of --promotion';
  if (hasOwnPromotion && isSet(row.text('freeShipping')) && isSet(row.text('value')))
    yield 'Free shipping, beside its discount';
  if (format !== PLAIN && coupon.maxUses && at.used === undefined)
    yield 'How often it was used, which the export does not say: its limit starts afresh';
  if (coupon.maxUsesPerCustomer && isSet(row.text('used')))
    yield 'Who has used it: the limit per customer starts afresh';
}
