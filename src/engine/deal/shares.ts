// What an offer takes, and each line's share of it.
import { allocate } from '../pricing/allocate.ts';
import type { Basket } from '../pricing/basket.ts';
import { shareHalfUp } from '../pricing/divide.ts';
import type { Integer } from '../pricing/integer.ts';
import { WHOLE, type Minor } from '../pricing/money.ts';
import type { AppliedOffer, GiftEffect, Offer, OrderEffect, ShippingEffect } from '../pricing/offer.ts';
import { compareLines } from './line-order.ts';

export function amountOff({ basisPoints, max }: OrderEffect | ShippingEffect, remaining: Minor): Minor {
  return Math.min(shareHalfUp(remaining, basisPoints, WHOLE), max);
}

export function giftValue(gift: GiftEffect, { lines }: Basket): Minor {
  return lines.some(({ subtotal, discountable }) => subtotal > 0 && discountable !== false) ? gift.value : 0;
}

/** Applies `offer`, splitting `amount` over `lines` by their `weights`. */
export function splitOver(
  basket: Basket,
  offer: Offer,
  amount: Minor,
  lines: readonly number[],
  weights: readonly Integer[],
): AppliedOffer {
  const [line] = lines;
  if (line !== undefined && lines.length === 1)
    return { offer, amount, value: amount, offShipping: 0, gifts: [], shares: amount > 0 ? [{ line, amount }] : [] };
  return withShares(offer, amount, lines, allocate(amount, weights, byContent(basket, lines)));
}

export function withShares(offer: Offer, amount: Minor, lines: readonly number[], amounts: Minor[]): AppliedOffer {
  const shares = [];
  for (let i = 0; i < lines.length; i++) if (amounts[i]! > 0) shares.push({ line: lines[i]!, amount: amounts[i]! });
  return { offer, amount, value: amount, offShipping: 0, gifts: [], shares };
}

export function byContent(basket: Basket, lines: readonly number[]): (a: number, b: number) => number {
  return (a, b) => compareLines(basket.lines, lines[a]!, lines[b]!);
}
