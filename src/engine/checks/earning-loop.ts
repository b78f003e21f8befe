import { awardOf } from '../balances/earn.ts';
import { pointsRate } from '../balances/pay.ts';
import { describeMoney, type Minor } from '../pricing/money.ts';
import { BENEFITS } from '../promotions/benefits/index.ts';
import type { Settings } from '../promotions/settings.ts';
import { minorOf } from './depth.ts';
import type { Subject } from './subject.ts';
import { thresholdsOf, type Variant } from './variants.ts';
import type { Mistake } from './warning.ts';

/** An order that brings more than it costs, and can be placed again and again. Floats will do for a warning. */
export function earningLoop({ id, variants, products: { currency }, others }: Subject, settings: Settings): Mistake {
  const rate = pointsRate(settings.points, currency);
  const pointWorth = rate ? rate.worth / rate.step : 0;
  const money = (amount: Minor): string => describeMoney(Math.floor(amount), currency);

  /** What it earns once, and as a share of what is spent. */
  function earnedBy({ promotion: { benefit, limits }, demands }: Variant): { fixed: number; share: number } {
    const isRepeatable =
      !(limits?.perCustomer ?? limits?.budgetPerCustomer) && !demands.some(({ firstOrder }) => firstOrder);
    const earns = isRepeatable ? BENEFITS.get(benefit.type)?.earns : undefined;
    return earns?.worth(benefit, (amount) => minorOf(amount, currency), pointWorth) ?? { fixed: 0, share: 0 };
  }

  for (const variant of variants) {
    const { referral, group = id } = variant.promotion;
    const minimum = Math.max(0, ...thresholdsOf(variant).map(({ amount }) => minorOf(amount, currency)));
    const own = earnedBy(variant);
    const award = referral && awardOf(referral, currency);
    if (!award && own.fixed + own.share === 0) continue;

    const shares = new Map<string, number>();
    for (const other of others.beside(variant, 'order', currency.code)) {
      const name = other.promotion.group ?? other.id;
      if (name !== group) shares.set(name, Math.max(shares.get(name) ?? 0, earnedBy(other).share));
    }
    const share = [...shares.values()].reduce((sum, each) => sum + each, own.share);
    if (own.share > 0 && share >= 1) {
      const company = own.share < 1 ? ', together with other offers' : '';
      const says = `earns ${Math.round(share * 100)}% of what an order costs${company}. Each order then pays for the next.`;
      return { code: 'earning_loop', says };
    }
    // Anyone can be their own friend under another name, whatever the limit for each customer.
    const fixed = own.fixed + (award ? award.amount * (award.type === 'points' ? pointWorth : 1) : 0);
    const cost = Math.max(0, minimum - minorOf(variant.amountOff, currency));
    if (fixed > 0 && fixed + share * cost > cost) {
      const costs = cost > 0 ? `costs ${money(cost)}` : 'can cost next to nothing';
      const says = `earns ${money(fixed + share * cost)} on an order that ${costs}, again and again. Give it a higher minimum spend.`;
      return { code: 'earning_loop', says };
    }
  }
  return undefined;
}
