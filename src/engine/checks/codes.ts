import { remember } from '../../base/remember.ts';
import { parseQuoteRequest } from '../cart/parse-quote.ts';
import { BUILT_IN_OFFERS } from '../promotions/built-in-offers.ts';
import { Catalog } from '../promotions/catalog.ts';
import type { Coupon } from '../promotions/coupon.ts';
import { STEPS } from '../quote/request-work.ts';
import type { Occasions } from './occasion.ts';
import type { CheckedShop } from './shop.ts';

/** As many as one cart can carry. */
const SAMPLE = 20;

/** Unlocks an offer in a cart that is not shown. */
export function standInCoupon(offerId: string, position: number): Coupon {
  return { code: `EXAMPLE-CODE-${position}`, promotionId: promotionIdOf(offerId), enabled: true };
}

/** An offer's codes, with drafts in place of the stored ones that they replace. */
export class Codes {
  private readonly samples = new Map<string, Promise<readonly Coupon[]>>();
  private readonly drafts = new Map<string | undefined, Coupon[]>();
  private readonly draftCodes: ReadonlySet<string>;

  constructor(
    private readonly shop: CheckedShop,
    private readonly occasions: Occasions,
  ) {
    for (const coupon of shop.draftCoupons) remember(this.drafts, coupon.promotionId, () => []).push(coupon);
    this.draftCodes = new Set(shop.draftCoupons.map(({ code }) => code));
  }

  /** How many offers' codes have been read. */
  get reads(): number {
    return this.samples.size;
  }

  isRead(offerId: string): boolean {
    return this.samples.has(offerId);
  }

  /** The drafts and the first `limit` stored ones, without those that are switched off or have ended. */
  async live(offerId: string, limit: number): Promise<Coupon[]> {
    const promotionId = promotionIdOf(offerId);
    const stored = (await this.shop.storedCoupons(promotionId, limit)).filter(({ code }) => !this.draftCodes.has(code));
    this.shop.work.spend(STEPS.read + STEPS.coupon * stored.length);
    return [...(this.drafts.get(promotionId) ?? []), ...stored].filter((coupon) => {
      const { start, end } = this.occasions.spanOf(coupon);
      return coupon.enabled && start < end;
    });
  }

  /** Whether a shopper could still enter one. A full sample that is used up says nothing of the others. */
  async anyLeft(offerId: string): Promise<boolean> {
    return (await this.unspent(offerId)).length > 0 || (await this.live(offerId, SAMPLE)).length >= SAMPLE;
  }

  /** One that anyone can use at that moment, and that whoever asks may see. */
  async toShow(offerId: string, at: number): Promise<Coupon | undefined> {
    return (await this.unspent(offerId)).find((coupon) => {
      const { start, end } = this.occasions.spanOf(coupon);
      const maySee = this.shop.showsStoredCodes || this.draftCodes.has(coupon.code);
      return maySee && !coupon.customer && start <= at && at < end;
    });
  }

  private unspent(offerId: string): Promise<readonly Coupon[]> {
    return remember(this.samples, offerId, async () => {
      const draftCoupons = (await this.live(offerId, SAMPLE)).slice(0, SAMPLE);
      if (draftCoupons.length === 0) return [];
      const { catalog, now } = this.shop;
      const { cart } = parseQuoteRequest({ currency: 'USD', lines: [], coupons: draftCoupons.map(({ code }) => code) });
      const empty = Catalog.empty(catalog.promotionTypes);
      const { codes } = await this.shop.pricer.price(cart, empty, { now, draftCoupons });
      return codes.flatMap(({ coupon, refusal }) => (coupon && refusal !== 'used_up' ? [coupon] : []));
    });
  }
}

function promotionIdOf(offerId: string): string | undefined {
  return offerId === BUILT_IN_OFFERS.coupon ? undefined : offerId;
}
