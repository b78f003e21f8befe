import * as z from 'zod';
import { faults } from '../../base/faults.ts';
import { asIssue, peek } from '../../base/parse.ts';
import type { Cart } from '../pricing/cart.ts';
import type { Currency } from '../pricing/currencies.ts';
import { isBirthdayText } from './birthday.ts';
import { MAX_CODES, MAX_LABEL, MAX_LINES, MAX_SHIPMENTS } from './bounds.ts';
import * as field from './fields.ts';
import { lineSchema } from './line-schema.ts';
import { languageTag } from './locale-schema.ts';

const MAX_CARDS = 5;
const MAX_DAYS = 36_500;

const customer = z.strictObject({
  id: z.string().max(MAX_LABEL).nullish(),
  email: field.email.nullish(),
  birthday: z.string().refine(isBirthdayText, asIssue(faults.not_birthday())).nullish(),
  firstOrder: z.boolean().nullish().describe("The shop's word. If absent, the stored orders decide."),
  groups: field.labels().nullish(),
  attributes: field.attributes.nullish(),
});

const allOrUpTo = <Most extends z.ZodType>(most: Most) => z.union([z.boolean(), most]).nullish();

const paymentFields = (currency: Currency | undefined) => ({
  tax: field.minorUnits(currency).nullish().describe('What the shop adds on top of the total.'),
  usePoints: allOrUpTo(z.int().min(0)).describe('`true`, or at most this many.'),
  useCredit: allOrUpTo(field.minorUnits(currency)).describe('`true`, or at most this amount.'),
  giftCards: field.list(z.string(), MAX_CARDS).nullish().describe('Codes. Case, spaces and dashes do not matter.'),
});

/** The fields that a quote and an order share. */
export const cartFields = field.perCurrency((currency) => {
  const money = field.minorUnits(currency);
  const line = lineSchema(currency, { quantity: field.quantity.nullish() });
  const shipment = z.strictObject({ id: field.label, amount: money, method: field.label.nullish() });
  const shipments = field.list(shipment, MAX_SHIPMENTS);
  return z.strictObject({
    currency: field.currencyCode,
    lines: field.list(line, MAX_LINES),
    shipping: money.nullish(),
    shipments: shipments.nullish().describe('In place of `shipping`, which is then their sum.'),
    locale: languageTag.nullish().describe("The language of the offers' names and the codes' messages."),
    coupons: field.list(z.string(), MAX_CODES).nullish(),
    session: field.session,
    experimentKey: z
      .string()
      .max(MAX_LABEL)
      .nullish()
      .describe("Decides the shopper's arms, in place of the id or email."),
    arms: z.record(field.id, field.id).nullish().describe('By experiment, an arm that you have chosen yourself.'),
    customer: customer.nullish(),
    ...paymentFields(currency),
    attributes: field.attributes.nullish(),
  });
});

/** The fields that an amendment and its quote share. */
export const amendingFields = {
  terms: z
    .enum(['current', 'checkout', 'both'])
    .nullish()
    .describe('By default `checkout` once placed, else `current`.'),
  keep: z.boolean().nullish().describe("What is left out is as in the order, also `currency` and a line's fields."),
  ifReturns: z.int().min(0).nullish().describe('How many returns you have seen. An order with returns needs it.'),
};

function madeUpHistorySchema(currency: Currency | undefined) {
  // A condition's own amount will do, which may be a map of currencies.
  const spent = field.decimal((amount) => field.readMinorUnits(peek(amount, currency?.code ?? '') ?? amount, currency));
  return z
    .strictObject({
      orderCount: field.optional(z.int().min(0)),
      totalSpent: field.optional(spent),
      daysSinceLastOrder: field.optional(z.int().min(0).max(MAX_DAYS)),
    })
    .describe('Previews a customer who placed all these orders on one day. Not for a checkout key.');
}

export const quoteRequestSchema = field.perCurrency((currency) =>
  cartFields({ currency: currency?.code }).extend({
    at: field.instant.nullish().describe('Previews another moment. Not for a checkout key.'),
    history: madeUpHistorySchema(currency).nullish(),
    orderId: field.id.nullish().describe('Gives the price that an amendment of this order would have.'),
    ...amendingFields,
  }),
);

export type CartFields = z.output<ReturnType<typeof cartFields>>;
export type QuoteRequest = z.input<ReturnType<typeof quoteRequestSchema>>;

export type AmendingFields = z.output<z.ZodObject<typeof amendingFields>>;

export interface ParsedQuoteRequest extends AmendingFields {
  readonly cart: Cart;
  readonly at: Date | undefined;
  readonly orderId: string | undefined;
}
