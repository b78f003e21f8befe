/* What an order keeps of its request, so that an amendment with `keep` need send only what changes. */
import * as z from 'zod';
import { parse } from '../../base/parse.ts';
import { Problem } from '../../base/problems.ts';
import { isBirthday } from '../../engine/cart/birthday.ts';
import { MAX_LINES } from '../../engine/cart/bounds.ts';
import * as field from '../../engine/cart/fields.ts';
import type { Attributes } from '../../engine/pricing/basket.ts';
import type { Cart } from '../../engine/pricing/cart.ts';
import { needsOf } from '../../engine/promotions/walk.ts';
import type { PricedCart } from '../../engine/quote/priced-cart.ts';
import { customerHash, standInFor } from '../limits/keys.ts';
import type { Frozen, KeptCart } from './stored-order.ts';

type Fields = Readonly<Record<string, unknown>>;

const outline = z.looseObject({
  lines: field.list(z.looseObject({}), MAX_LINES),
  customer: z.looseObject({}).nullish(),
});

const given = (fields: Fields | null | undefined): Fields =>
  Object.fromEntries(Object.entries(fields ?? {}).filter(([, value]) => value != null));

/** `body` is the whole request. What `former` kept of attributes and a birthday stays, since its offer can come back. */
export function keptCartOf(body: unknown, priced: PricedCart, former?: KeptCart): KeptCart {
  const { cart, catalog, moment, proposals, refusals } = priced;
  const { id, email, foldedEmail, birthday, firstOrder, groups } = cart.customer;
  const compared = (
    of: 'cart' | 'customer',
    attributes: Attributes,
    before: Attributes = {},
  ): Attributes | undefined => {
    if (Object.keys(attributes).length === 0) return undefined;
    const judged = [...proposals.keys(), ...refusals.keys()].flatMap(
      (offerId) => catalog.promotions.get(offerId) ?? [],
    );
    const needs = new Set(judged.flatMap(({ promotion }) => needsOf(promotion)));
    const kept = Object.entries(attributes).filter(([key]) => needs.has(`${of}.${key}`) || Object.hasOwn(before, key));
    return Object.fromEntries(kept);
  };
  const hashOf = (kind: string, name?: string): string | undefined => name && customerHash(`${kind}:${name}`);
  const { date } = moment.local;
  return {
    // The quote has the rest, but for the price of one measure.
    lines: parse(outline, body).lines.map(({ id, sku, name, quantity, unitPrice, ...line }) =>
      line.measure == null ? line : { ...line, unitPrice },
    ),
    locale: cart.locale,
    attributes: compared('cart', cart.attributes, former?.attributes),
    customer: {
      ...{ firstOrder, groups: groups[0] === undefined ? undefined : groups },
      attributes: compared('customer', cart.customer.attributes, former?.customer?.attributes),
      birthday: birthday && (isBirthday(birthday, date) ? date.slice(-5) : former?.customer?.birthday),
    },
    hashes: { id: hashOf('id', id), email: hashOf('email', email), foldedEmail: hashOf('email', foldedEmail) },
  };
}

/** The request, with all that it leaves out as in the order. The id and the email follow in `withKeptCustomer`. */
export function filledIn(body: unknown, { cart, content: { quote } }: Frozen, at: readonly PropertyKey[] = []): Fields {
  if (!cart) throw new Problem(409, 'cart_unknown', 'An earlier release stored this order. Send its whole cart.');
  const { lines, customer, ...sent } = parse(outline, body, at);
  const own = new Map<unknown, { shown: string; fields: Fields }>(
    quote.lines.map(({ id, sku, name, quantity, unitPrice }, position) => [
      id,
      { shown: unitPrice, fields: { sku, name, quantity, unitPrice, ...cart.lines[position] } },
    ]),
  );
  const shipments = quote.shipments?.map(({ discount, ...shipment }) => shipment);
  return {
    ...{ currency: quote.currency, coupons: quote.coupons.map(({ code }) => code) },
    ...{ locale: cart.locale, attributes: cart.attributes },
    ...((sent.shipping ?? sent.shipments) == null && (shipments ? { shipments } : { shipping: quote.shipping })),
    ...given(sent),
    customer: { ...cart.customer, ...given(customer) },
    // A line may come as an order's answer has it: with its sums, and with the price of one unit and not of one measure.
    lines: lines.map(({ subtotal, discount, total, discounts, salePrice, ...line }) => {
      const kept = own.get(line.id);
      if (!kept || (line.sku ?? kept.fields.sku) !== kept.fields.sku) return line;
      return {
        ...kept.fields,
        ...given({ ...line, unitPrice: line.unitPrice === kept.shown ? null : line.unitPrice }),
      };
    }),
  };
}

export function withKeptCustomer(cart: Cart, kept: KeptCart | undefined): Cart {
  const { id, email, foldedEmail = email } = kept?.hashes ?? {};
  const { customer } = cart;
  const emails = email &&
    foldedEmail &&
    !customer.email && { email: standInFor(email), foldedEmail: standInFor(foldedEmail) };
  return { ...cart, customer: { ...customer, id: customer.id ?? (id && standInFor(id)), ...emails } };
}
