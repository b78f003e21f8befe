import type { CatalogContent } from '../../engine/promotions/catalog-schema.ts';
import type { Coupon, CouponSurroundings } from '../../engine/promotions/coupon.ts';
import { DEFINITION_KINDS } from '../../engine/promotions/definition-kinds.ts';
import type { Promotion } from '../../engine/promotions/promotion.ts';
import type { Settings } from '../../engine/promotions/settings.ts';
import type { PromotionView } from '../../features/catalog/answers.ts';
import type { CouponView } from '../../features/coupons/answers.ts';
import type { Client } from '../../sdk/client/client.ts';
import { ApiError } from '../../sdk/client/errors.ts';
import { methodsOf, nameOf } from './entries.ts';

/** What a service holds, its coupons aside. */
export interface StoredCatalog extends CouponSurroundings {
  readonly settings: Settings;
  /** Without the archived. */
  readonly promotions: ReadonlyMap<string, Promotion>;
  readonly definitions: CatalogContent['definitions'];
  /** By the entry's name, with the archived. */
  readonly versions: ReadonlyMap<string, number>;
}

/** Each item's use is read with it, and a busy store may not manage the 1,000 that the API allows in time. */
export const PAGE_SIZE = 250;

/** Up to this many codes are asked for one by one. Past it, listing them all takes fewer requests. */
const MAX_LOOKUPS = 200;

export async function fetchCatalog(client: Client): Promise<StoredCatalog> {
  const settings = await client.settings.get();
  const promotions = new Map<string, Promotion>();
  const versions = new Map<string, number>();
  for await (const view of client.promotions.all({ status: 'all', limit: PAGE_SIZE })) {
    versions.set(nameOf('promotion', view.id), view.version);
    if (view.status !== 'archived') promotions.set(view.id, toPromotion(view));
  }
  const definitions: { of: string; id: string; content: unknown }[] = [];
  for (const { name: of } of DEFINITION_KINDS) {
    const { items = [] } = (await methodsOf(client, of).list().catch(unlessRouteIsMissing)) ?? {};
    for (const { id, version, updatedAt, status, usage, ...content } of items) {
      versions.set(nameOf(of, id), version);
      definitions.push({ of, id, content });
    }
  }
  const hasPromotion = (id: string): boolean => versions.has(nameOf('promotion', id));
  const definition: StoredCatalog['definition'] = ({ name }, id) =>
    definitions.find((each) => each.of === name && each.id === id);
  return { settings, promotions, definitions, versions, timeZone: settings.timeZone, hasPromotion, definition };
}

/** A service of an earlier release lacks some routes. */
export function unlessRouteIsMissing(error: unknown): undefined {
  if (!(error instanceof ApiError && error.status === 404)) throw error;
}

/** At least those with these codes that exist, or all. */
export async function fetchCoupons(client: Client, codes?: readonly string[]): Promise<Coupon[]> {
  const views: (CouponView | undefined)[] = [];
  if (codes && codes.length <= MAX_LOOKUPS) for (const code of codes) views.push(await client.coupons.find(code));
  else for await (const view of client.coupons.all({ limit: PAGE_SIZE })) views.push(view);
  return views.filter((view) => view !== undefined).map(({ used, ...coupon }) => coupon);
}

export const toPromotion = ({ id, version, updatedAt, status, usage, ...terms }: PromotionView): Promotion => terms;
