import { faults } from '../../base/faults.ts';
import { isCode, normaliseCode } from '../../engine/cart/code.ts';
import { BUILT_IN_NAMES } from '../../engine/promotions/built-in-offers.ts';
import type { PromotionView } from '../../features/catalog/answers.ts';
import { ApiError } from '../../sdk/client/errors.ts';
import { CODE_TAKEN, createCoupon } from '../coupons/create-coupons.ts';
import { hasChanges, isSame } from '../forms/data.ts';
import { FormRefusal } from '../forms/form.tsx';
import type { Slot } from '../forms/slot.ts';
import { codeOf, toInput, type Draft } from '../promotions/draft.ts';
import { api, useRead, WHILE_TYPING, write } from '../session/api.ts';
import { isConflict, isProblem } from '../ui/messages.ts';

/**
 * Stores a new promotion, and its code if it has one. `sent` is kept with the draft from before the request leaves, so
 * that a try after a lost answer, even after a reload, carries on with that promotion and makes no twin.
 */
export async function createPromotion(draft: Draft, sent: Slot<NonNullable<Draft['sent']>>): Promise<PromotionView> {
  const earlier = draft.sent && (await findSent(draft.sent));
  const id = earlier?.id ?? (draft.id?.trim() || (await freeIdFor(draft)));
  const [code, input] = [codeOf(draft), toInput(draft)];
  const isCodeMissing = code !== undefined && (await needsMaking(code, earlier?.id));

  let saved = earlier;
  if (!saved || !isSame(draft.sent?.input, input)) {
    sent.set({ id, input, former: earlier && draft.sent?.input });
    const put = (): Promise<PromotionView> => api.promotions.put(id, input, { ifVersion: earlier?.version ?? 0 });
    saved = await write(put, () => findSent({ id, input })).catch((error: unknown) => {
      if (error instanceof ApiError) sent.set(draft.sent);
      throw isConflict(error) ? new FormRefusal([{ path: 'id', message: 'Another promotion has this ID.' }]) : error;
    });
  }
  if (isCodeMissing) await createCoupon({ code, promotionId: id });
  sent.set(undefined);
  return saved;
}

async function findSent({ id, input, former = input }: NonNullable<Draft['sent']>): Promise<PromotionView | undefined> {
  const found = await api.promotions
    .get(id)
    .catch((error: unknown) => (isProblem(error, 'not_found') ? undefined : Promise.reject(error)));
  return [input, former].some((each) => hasChanges(found, undefined, each)) ? found : undefined;
}

/** Asked first, so that a code that cannot be made leaves no promotion behind. */
async function needsMaking(code: string, ownId: string | undefined): Promise<boolean> {
  if (!isCode(normaliseCode(code))) throw new FormRefusal([{ path: 'code', ...faults.not_code() }]);
  const found = await api.coupons.read(code);
  if (found && (!ownId || found.coupon.promotionId !== ownId)) throw new FormRefusal([CODE_TAKEN]);
  return !found;
}

export function idFromName(name = ''): string {
  const letters = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().slice(0, 60);
  return letters.match(/[a-z0-9]+/g)?.join('-') ?? 'promotion';
}

/** An id like the draft's name that no promotion has yet. */
export async function freeIdFor({ name }: Draft, signal?: AbortSignal): Promise<string> {
  const wanted = idFromName(name);
  const taken = new Set(BUILT_IN_NAMES.keys());
  for await (const { id } of api.promotions.all({ q: wanted, status: 'all', limit: 1_000, signal })) taken.add(id);
  let id = wanted;
  for (let number = 2; taken.has(id); number += 1) id = `${wanted}-${number}`;
  return id;
}

/** The id under which the draft is tried, and will be saved unless someone types another. */
export function useFreeId(draft: Draft, storedId: string | undefined): string | undefined {
  const wanted = idFromName(draft.name);
  const { shown, error } = useRead(
    ['free id', wanted],
    !storedId && ((signal) => freeIdFor(draft, signal)),
    WHILE_TYPING,
  );
  return storedId ?? shown ?? (error ? wanted : undefined);
}
