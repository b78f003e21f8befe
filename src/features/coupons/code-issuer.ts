import { newCardCode } from '../../base/card-code.ts';
import { parse } from '../../base/parse.ts';
import { notFound, Problem } from '../../base/problems.ts';
import { retried } from '../../base/retry.ts';
import type { Scope } from '../../base/scope.ts';
import { DAY_MS } from '../../base/time.ts';
import * as field from '../../engine/cart/fields.ts';
import type { Coupon } from '../../engine/promotions/coupon.ts';
import { sha256 } from '../../platform/hash.ts';
import { CONTENDED } from '../../platform/table/once-visible.ts';
import { putNew, Table } from '../../platform/table/table.ts';
import { authorIn, CALLER } from '../access/caller.ts';
import type { Role } from '../access/roles.ts';
import { auditItem } from '../audit/audit-log.ts';
import { CatalogCache } from '../catalog/catalog-cache.ts';
import { commit } from '../limits/commit.ts';
import { CounterStore } from '../limits/counter-store.ts';
import { joinBatch } from './batches.ts';
import { reviewed } from './coupon-editor.ts';
import { CouponStore } from './coupon-store.ts';
import { couponItem, fromIssued, ISSUE, ownerHashes, POINTER, pointerWrites } from './items.ts';
import { issueRequestSchema } from './schemas.ts';

/** 50 random bits. */
const LENGTH = 10;
/** The audit log is for people, and one partition. */
const PROGRAMS: readonly Role[] = ['checkout', 'issuer'];

type Issued = { readonly created: boolean; readonly coupon: Coupon };

const hashOf = (text: string): string => sha256(text).toString('base64url');

/** Makes one code. No two requests meet on an item, and no cache can know the code, so none is told. */
export function issueCode(promotionId: string, issueId: string, body: unknown, scope: Scope): Promise<Issued> {
  const [table, author, { role }] = [scope.get(Table), authorIn(scope), scope.get(CALLER)];
  const { at } = author;
  const id = hashOf(`${promotionId}#${parse(field.id, issueId, ['issueId'])}`);
  const request = parse(issueRequestSchema, body ?? {});
  const requestHash = hashOf(JSON.stringify(request));
  const { prefix = '', validDays, maxUses = request.referrer ? undefined : 1, ...terms } = request;
  const endsAt = validDays ? new Date(Date.parse(at) + validDays * DAY_MS).toISOString() : undefined;

  return retried(CONTENDED, 'The code could not be stored', async () => {
    const [earlier, catalog] = await Promise.all([ISSUE.get(table, id), scope.get(CatalogCache).latest()]);
    if (earlier) {
      if (earlier.requestHash !== requestHash)
        throw new Problem(409, 'issue_conflict', 'A code was issued under this id with another body.');
      const coupon = (await scope.get(CouponStore).find([earlier.code])).get(earlier.code);
      return coupon && { created: false, coupon };
    }
    if (catalog.promotions.get(promotionId)?.archived !== false) throw notFound('unarchived promotion with this id');
    const code = prefix + newCardCode().replaceAll('-', '').slice(0, LENGTH);
    const coupon = { code, promotionId, enabled: true, maxUses, ...terms, endsAt };
    const writes = [
      putNew(ISSUE.item(id, { code, requestHash })),
      putNew(couponItem(coupon)),
      ...pointerWrites(coupon, at),
      ...(ownerHashes(coupon).length > 0 ? [{ put: POINTER.item({ from: fromIssued(code), code: id }, { at }) }] : []),
      ...(PROGRAMS.includes(role) ? [] : [{ put: auditItem(reviewed(undefined, coupon, () => true, author)) }]),
    ];
    const joining = await joinBatch(table, scope.get(CounterStore), coupon, author);
    return (await commit(table, [{ writes }, ...joining])) ? { created: true, coupon } : undefined;
  });
}
