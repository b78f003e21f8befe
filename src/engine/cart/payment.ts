import type { Money } from '../pricing/money.ts';
import type { PaymentRequest } from '../pricing/payment.ts';
import { normaliseCode } from './code.ts';

export interface PaymentFields {
  readonly tax?: Money | null;
  readonly usePoints?: number | boolean | null;
  readonly useCredit?: Money | boolean | null;
  readonly giftCards?: readonly string[] | null;
  readonly expectedDue?: Money | null;
}

export function toPaymentRequest(fields: PaymentFields): PaymentRequest | undefined {
  const { tax, usePoints, useCredit, giftCards, expectedDue } = fields;
  if ((usePoints ?? useCredit ?? giftCards) == null) {
    return (tax ?? expectedDue) == null ? undefined : { tax: tax ?? undefined };
  }
  const most = (use: number | boolean | null | undefined): number => (use === true ? Infinity : use || 0);
  const cards = [...new Set(giftCards?.map(normaliseCardCode))].map((code) => ({ code, last4: lastFour(code) }));
  return { tax: tax ?? undefined, use: { points: most(usePoints), credit: most(useCredit), cards } };
}

/** A card is found by the hash of this, so it must never change. */
export function normaliseCardCode(entered: string): string {
  return normaliseCode(entered).replace(/[\s\p{Dash}\p{Cf}]/gu, '');
}

export function lastFour(code: string): string {
  return [...code].slice(-4).join('');
}
