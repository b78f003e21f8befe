import * as z from 'zod';
import { ACCOUNT_TYPES } from './account.ts';

const CARD_STATUSES = [
  'too_many_attempts',
  'unknown',
  'disabled',
  'expired',
  'wrong_currency',
  'empty',
  'not_needed',
  'applied',
] as const;

const money = z.string();

export type CardStatus = (typeof CARD_STATUSES)[number];

export const paymentSchema = z.object({
  type: z.enum(ACCOUNT_TYPES),
  amount: money,
  points: z.int().optional(),
  id: z.string().optional().describe("A gift card's."),
  last4: z.string().optional(),
});

const card = z.object({
  last4: z.string(),
  status: z.enum(CARD_STATUSES),
  balance: money.optional().describe('What is left afterwards.'),
  currency: z.string().optional().describe("That of the balance, where it is not the cart's."),
});

const earned = z.object({
  id: z.string(),
  name: z.string(),
  points: z.int().optional(),
  credit: money.optional(),
  coupon: z.string().optional(),
});

/** What a quote gains when its cart has a field of paying, or the shop has an offer that earns. */
export const settlementFields = {
  tax: money.optional(),
  due: money.optional().describe('The total and the tax, less the payments: what the shop collects.'),
  dueDifference: money.optional().describe('That of the amendment which this is the price of.'),
  payments: z.array(paymentSchema).optional(),
  giftCards: z.array(card).optional().describe('In the order sent.'),
  earned: z.array(earned).optional(),
};

export type ShownPayment = z.output<typeof paymentSchema>;
