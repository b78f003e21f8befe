import { Inject, Service } from 'typedi';
import type { Clock } from '../../base/clock.ts';
import { cursorAfter, thoseThatFit, type Listing, type Page } from '../../base/paging.ts';
import { Moment } from '../../base/time.ts';
import { CLOCK } from '../../base/tokens.ts';
import { isCode } from '../../engine/cart/code.ts';
import { identitiesOf } from '../../engine/pricing/cart.ts';
import type { Coupon } from '../../engine/promotions/coupon.ts';
import { CatalogCache } from '../catalog/catalog-cache.ts';
import { CounterStore } from '../limits/counter-store.ts';
import { customerHash } from '../limits/keys.ts';
import type { CouponBatch, CouponView } from './answers.ts';
import { CouponOwners } from './coupon-owners.ts';
import { couponStatus, type CouponFacts } from './coupon-status.ts';
import { CouponStore } from './coupon-store.ts';
import type { BatchesQuery, CouponsQuery } from './schemas.ts';
import { promotionUsages } from '../limits/promotion-usage.ts';
import { asLimited } from '../../engine/context/limits.ts';
import { campaignOf } from '../../engine/promotions/campaign-of.ts';
import { showBatches } from './batches.ts';
import type { Limited } from '../../engine/context/limit-periods.ts';
import { isSpent } from '../limits/is-spent.ts';

/** A coupon, with where a list goes on after it. */
interface Listed {
  readonly coupon: Coupon;
  readonly place: CouponsQuery['cursor'];
}

@Service()
export class CouponViews {
  constructor(
    private readonly catalogs: CatalogCache,
    private readonly coupons: CouponStore,
    private readonly owners: CouponOwners,
    private readonly counters: CounterStore,
    @Inject(CLOCK) private readonly clock: Clock,
  ) {}

  async list(query: CouponsQuery): Promise<Listing<CouponView>> {
    const { items, more } = await this.find(query);
    const page = thoseThatFit(items);
    const { promotionId, include } = query;
    // Only the index filters by promotion itself.
    const coupons = page.map(({ coupon }) => coupon).filter((each) => !promotionId || each.promotionId === promotionId);
    return {
      items: await this.show(coupons, include),
      cursor: cursorAfter({ items: page, more: more || page.length < items.length }, ({ place }) => place),
    };
  }

  async show(coupons: readonly Coupon[], include?: 'status'): Promise<CouponView[]> {
    const usages = await this.counters.totals(coupons.map(({ code }) => ({ of: 'coupon', id: code })));
    const facts = include && (await this.factsFor(coupons));
    return coupons.map((coupon, index) => {
      const used = usages[index]?.uses ?? 0;
      // The command line of version 0.2.0 would write a `batch` into its catalog file, and then refuse that.
      const { batch, ...terms } = coupon;
      return facts ? { ...coupon, used, status: couponStatus(coupon, used, facts) } : { ...terms, used };
    });
  }

  async showOne(coupon: Coupon, include?: 'status'): Promise<CouponView> {
    const batch = include && (await this.coupons.find([coupon.code])).get(coupon.code)?.batch;
    return { used: 0, ...coupon, ...(await this.show([{ ...coupon, batch }], include))[0] };
  }

  async batches({ limit, cursor }: BatchesQuery): Promise<Listing<CouponBatch>> {
    const page = await this.coupons.batches(limit, cursor);
    const items = await showBatches(page.items, this.counters, await this.catalogs.latest());
    return { items, cursor: cursorAfter(page, ({ name }) => name) };
  }

  private async find(query: CouponsQuery): Promise<Page<Listed>> {
    const { code, batch, promotionId, customerId: id, email, limit, cursor } = query;
    if (id ?? email) {
      const all = await this.owners.couponsOf(identitiesOf({ id, email }).map(customerHash));
      const rest = all.filter((each) => each.code === (code ?? each.code) && each.code > (cursor?.code ?? ''));
      const items = rest.slice(0, limit).map((coupon) => ({ coupon, place: { code: coupon.code } }));
      return { items, more: rest.length > limit };
    }
    if (code !== undefined) {
      const coupon = (await this.coupons.find(isCode(code) ? [code] : [])).get(code);
      const fits = coupon && coupon.batch === (batch ?? coupon.batch);
      return { items: fits ? [{ coupon, place: undefined }] : [], more: false };
    }
    if (batch !== undefined) {
      const after = cursor?.group === undefined ? undefined : { ...cursor, group: cursor.group };
      const { items, more } = await this.coupons.codesOfBatch(batch, limit, after);
      const found = await this.coupons.find(items.map((place) => place.code));
      const listed = items.map((place) => ({ coupon: found.get(place.code), place }));
      return { items: listed.flatMap(({ coupon, place }) => (coupon ? { coupon, place } : [])), more };
    }
    const { items, more } = await this.coupons.list({ promotionId, limit, after: cursor });
    const placeOf = ({ code, promotionId }: Coupon) => ({ code, promotionId });
    return { items: items.map((coupon) => ({ coupon, place: placeOf(coupon) })), more };
  }

  private async factsFor(coupons: readonly Coupon[]): Promise<CouponFacts> {
    const catalog = await this.catalogs.latest();
    const moment = new Moment(this.clock.now(), catalog.timeZone);
    const ids = new Set(coupons.flatMap(({ promotionId }) => promotionId ?? []));
    const records = [...ids].flatMap((id) => catalog.promotions.get(id) ?? []);
    const campaigns = new Set(records.flatMap(({ promotion }) => campaignOf(promotion, catalog) ?? []));
    const limited: Limited[] = [...records, ...[...campaigns].map(asLimited)];
    const usages = await promotionUsages(this.counters, limited, catalog, moment.instant);
    const spent = limited.filter(({ promotion }, index) => usages[index] && isSpent(promotion, usages[index]));
    const isOut = (id?: string, of?: string): boolean => spent.some((each) => each.id === id && each.of === of);
    const out = records.filter(({ id, promotion }) => isOut(id) || isOut(promotion.campaign, 'campaign'));
    return { catalog, moment, spentPromotions: new Set(out.map(({ id }) => id)) };
  }
}
