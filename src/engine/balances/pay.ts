import { compareText } from '../../base/compare.ts';
import { sumBy } from '../../base/sum.ts';
import type { Currency } from '../pricing/currencies.ts';
import { formatMoney, parseMoney, toMoney, type Amount, type Money } from '../pricing/money.ts';
import type { CardName, Payment, PaymentRequest, Points, WantedCard } from '../pricing/payment.ts';
import { Account, type Funds } from './account.ts';
import type { CardStatus, ShownPayment } from './answers.ts';

export interface Card extends CardName {
  readonly currency: string;
  readonly enabled: boolean;
  readonly funds: Funds;
}

/** What a cart asks to pay with. It has an entry for each of its cards, in their order. */
export interface Wallet {
  readonly points?: Funds | undefined;
  readonly credit?: Funds | undefined;
  readonly cards: readonly (Card | undefined)[];
}

/** So many points are worth so much, and pay only together. */
export interface PointsRate {
  readonly step: Points;
  readonly worth: Money;
}

interface Bill {
  readonly currency: string;
  /** With the tax. */
  readonly amount: Money;
  /** What the discountable lines cost, which is all that points pay for. */
  readonly goods: Money;
  readonly rate: PointsRate | undefined;
  readonly now: number;
}

export interface CardResult {
  readonly last4: string;
  readonly status: CardStatus;
  /** What is left afterwards, in the card's own currency. */
  readonly left?: { readonly amount: Money; readonly currency: string };
}

export interface Paid {
  readonly payments: readonly Payment[];
  readonly cards: readonly CardResult[];
  readonly due: Money;
}

/** Points pay first, then credit, then the cards: the one that expires first, then the smaller, then the first id. */
export function pay(bill: Bill, { use, held = [] }: PaymentRequest, wallet: Wallet): Paid {
  const payments: Payment[] = [];
  let due: number = bill.amount;
  const upTo = (most: number): Money => {
    const amount = Math.min(due, most);
    due -= amount;
    return toMoney(amount);
  };
  const available = (type: 'points' | 'credit'): number => {
    const balance = new Account(wallet[type] ?? { grants: [] }, bill.now).balance;
    return Math.min(use?.[type] ?? 0, Math.max(balance, 0) + payingAgain(held)[type]);
  };

  if (bill.rate) {
    const { step, worth } = bill.rate;
    const steps = Math.min(Math.floor(available('points') / step), Math.floor(bill.goods / worth));
    payments.push({ type: 'points', amount: upTo(steps * worth), points: steps * step });
  }
  payments.push({ type: 'credit', amount: upTo(available('credit')) });

  const appraised = (use?.cards ?? []).map((wanted, index) => appraise(wanted, wallet.cards[index], held, bill));
  const inTurn = appraised
    .filter((each) => each.card !== undefined)
    .sort((a, b) => a.expiry - b.expiry || a.balance - b.balance || compareText(a.card.id, b.card.id));
  const paid = new Map(inTurn.map(({ card, most }) => [card, upTo(most)]));
  for (const [{ id, last4, key }, amount] of paid) payments.push({ type: 'giftCard', amount, id, last4, key });

  const cards = appraised.map(({ card, last4, refusal, balance }): CardResult => {
    if (!card) return { last4, status: 'unknown' };
    const amount = paid.get(card) ?? 0;
    const left = { amount: toMoney(refusal === 'expired' ? 0 : balance - amount), currency: card.currency };
    return { last4, status: amount > 0 ? 'applied' : (refusal ?? 'not_needed'), left };
  });
  return { payments: payments.filter(({ amount }) => amount > 0), cards, due: toMoney(due) };
}

function appraise({ last4, most }: WantedCard, card: Card | undefined, held: readonly Payment[], bill: Bill) {
  if (!card) return { last4, card };
  const account = new Account(card.funds, bill.now);
  const own = sumBy(held, (each) => (each.type === 'giftCard' && each.key === card.key ? each.amount : 0));
  const balance = account.balance + own;
  const refusal = refusalOf(card, account, bill) ?? (balance === 0 ? 'empty' : undefined);
  const usable = Math.min(refusal ? own : balance, most ?? Infinity);
  return { last4, card, refusal, balance, expiry: account.firstExpiry, most: usable } as const;
}

function refusalOf(card: Card, account: Account, { currency, now }: Bill): CardResult['status'] | undefined {
  if (!card.enabled) return 'disabled';
  if (account.firstExpiry <= now) return 'expired';
  return card.currency === currency ? undefined : 'wrong_currency';
}

/** What it takes from its account. */
export function unitsOf(payment: Payment): number {
  return payment.type === 'points' ? payment.points : payment.amount;
}

/** Asks the same accounts for at most the same again. */
export function payingAgain(payments: readonly Payment[]): NonNullable<PaymentRequest['use']> {
  const unitsIn = (type: Payment['type']): number =>
    sumBy(payments, (each) => (each.type === type ? unitsOf(each) : 0));
  const cards = payments.flatMap((each) =>
    each.type === 'giftCard' && each.amount > 0 ? { key: each.key, last4: each.last4, most: each.amount } : [],
  );
  return { points: unitsIn('points'), credit: unitsIn('credit'), cards };
}

type PointsSetting = { readonly step: number; readonly worth: Amount };

/** Points pay nothing in a currency that it does not name. */
export function pointsRate(setting: PointsSetting | undefined, currency: Currency): PointsRate | undefined {
  const worth = typeof setting?.worth === 'object' && setting.worth[currency.code];
  return setting && worth ? { step: setting.step, worth: parseMoney(worth, currency) } : undefined;
}

export function showPayment(payment: Payment, currency: Currency): ShownPayment {
  const shown = { type: payment.type, amount: formatMoney(payment.amount, currency) };
  if (payment.type === 'giftCard') return { ...shown, id: payment.id, last4: payment.last4 };
  return payment.type === 'points' ? { ...shown, points: payment.points } : shown;
}
