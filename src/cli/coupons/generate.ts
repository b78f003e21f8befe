import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { counted, grouped } from '../../base/words.ts';
import { parseCoupon, type Coupon } from '../../engine/promotions/coupon.ts';
import type { Client } from '../../sdk/client/client.ts';
import { BATCH_SIZE } from '../../tools/coupon-codes/create.ts';
import { couponsCsv } from '../../tools/coupon-codes/export.ts';
import { generateCodes, type CodePattern } from '../../tools/coupon-codes/generate.ts';
import { planImport } from '../../tools/coupon-codes/import/plan-import.ts';
import { openSource, PRIVATE, writeWhole } from '../disk.ts';
import { describeFailure, Failure } from '../failure.ts';
import { connect, type CommonOptions } from '../options.ts';
import type { Terminal } from '../terminal.ts';

type Terms = Pick<Coupon, 'maxUses' | 'maxUsesPerCustomer' | 'startsAt' | 'endsAt'>;

interface GenerateOptions extends CommonOptions, CodePattern, Terms {
  readonly out: string;
  readonly resume?: boolean;
}

/**
 * The file is written before any code is stored, and holds each coupon whole. So no stored code is ever lost, and to
 * resume is to send the rest of the file.
 */
export async function generate(options: GenerateOptions, terminal: Terminal): Promise<void> {
  const { out } = options;
  const client = connect(options, terminal);
  const isResumed = existsSync(out);
  if (isResumed && !options.resume)
    throw new Error(`${out} exists already. Pass --resume to finish its batch, or choose another --out.`);
  const coupons = isResumed ? await readBatch(options, terminal) : await newBatch(options, client);
  const save = (): Promise<void> => writeWhole(out, couponsCsv(coupons), PRIVATE);
  if (!isResumed) await save();

  let created = 0;
  try {
    const first = isResumed ? await placeToResume(coupons, client) : 0;
    for (let start = first; start < coupons.length; start += BATCH_SIZE) {
      terminal.progress('Storing codes', start, coupons.length);
      for (let pending = coupons.slice(start, start + BATCH_SIZE); pending.length > 0;) {
        const result = await client.coupons.createBatch(pending, { name: options.batch });
        created += result.created;
        pending = await replaceTaken(coupons, result.conflicts, options, client);
        if (pending.length > 0) await save();
      }
    }
  } catch (error) {
    const advice = `Not all the codes in ${out} work yet. Run the same command with --resume.`;
    throw new Failure([...describeFailure(error), advice]);
  }
  const earlier = created < coupons.length ? ` (${grouped(coupons.length - created)} were stored already)` : '';
  const done = `${counted(coupons.length, 'code')} in ${out}, ready for use${earlier}.`;
  terminal.result(options, { file: out, count: coupons.length, created }, () => [done]);
}

async function newBatch(options: GenerateOptions, client: Client): Promise<Coupon[]> {
  const { promotion: promotionId, batch, maxUses, maxUsesPerCustomer, startsAt, endsAt } = options;
  const codes = generateCodes(options);
  const { timeZone } = await client.settings.get();
  const terms = { promotionId, maxUses, maxUsesPerCustomer, startsAt, endsAt, attributes: { batch: randomUUID() } };
  const first = parseCoupon({ ...terms, code: codes[0] }, { timeZone, hasPromotion: () => true });
  if (promotionId !== undefined) await assertUnlockable(client, promotionId);
  // The service checks the name here, before the file is written.
  if (batch !== undefined) await client.coupons.list({ batch, limit: 1 });
  return codes.map((code) => ({ ...first, code }));
}

/** Codes that could never do anything are refused before they are made. */
export async function assertUnlockable(client: Client, promotionId: string): Promise<void> {
  const { requiresCoupon, status } = await client.promotions.get(promotionId);
  if (status === 'archived') throw new Error(`The promotion ${promotionId} is archived.`);
  if (!requiresCoupon)
    throw new Error(`The promotion ${promotionId} applies without a code. Set its requiresCoupon first.`);
}

async function readBatch({ out, count, promotion }: GenerateOptions, terminal: Terminal): Promise<Coupon[]> {
  const { coupons, leftOut } = await planImport(await openSource(out, terminal), { timeZone: 'UTC' });
  const isBatch = coupons.every(({ attributes, promotionId }) => attributes?.batch && promotionId === promotion);
  if (isBatch && leftOut.length === 0 && coupons.length === count) return [...coupons];
  throw new Error(`${out} is not a batch with this --count and --promotion. Resume with the options that began it.`);
}

/** A request is sent only once all before it are stored, so the last one that left a trace is the one to repeat. */
async function placeToResume(coupons: readonly Coupon[], client: Client): Promise<number> {
  let next = BATCH_SIZE;
  while (await isStored(coupons[next], client)) next += BATCH_SIZE;
  return next - BATCH_SIZE;
}

async function isStored(coupon: Coupon | undefined, client: Client): Promise<boolean> {
  return !!coupon && (await client.coupons.find(coupon.code))?.attributes?.batch === coupon.attributes?.batch;
}

/** Gives new codes to those that turned out to be other coupons'. One of the batch that was edited since stays. */
async function replaceTaken(batch: Coupon[], codes: string[], pattern: CodePattern, client: Client): Promise<Coupon[]> {
  const replaced: Coupon[] = [];
  for (const code of codes) {
    const position = batch.findIndex((coupon) => coupon.code === code);
    const taken = batch[position];
    if (!taken || (await isStored(taken, client))) continue;
    let fresh = code;
    while (batch.some((coupon) => coupon.code === fresh)) [fresh = code] = generateCodes({ ...pattern, count: 1 });
    replaced.push((batch[position] = { ...taken, code: fresh }));
  }
  return replaced;
}
