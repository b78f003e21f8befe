// Reads an ordinary cart without Zod, which would take a sixth of a cold start. Each function gives undefined for
// whatever is faulty or rare, and the schema then decides. A property test holds the two equal.
import { findCurrency, type Currency } from '../pricing/currencies.ts';
import { readAmount, type Money } from '../pricing/money.ts';
import { isBirthdayText } from './birthday.ts';
import { MAX_CODES, MAX_EMAIL, MAX_LABEL, MAX_LINES, MAX_QUANTITY, MAX_SHIPMENTS, MAX_TEXT } from './bounds.ts';
import type { CartFields, ParsedQuoteRequest } from './cart-schema.ts';
import { canonical } from './locale.ts';
import { toCart } from './to-cart.ts';

type Absent = null | undefined;
type EntryOf<List extends 'lines' | 'shipments'> = NonNullable<CartFields[List]>[number];

const namesOf = (names: string): ReadonlySet<string> => new Set(names.split(' '));
const CART = namesOf('currency lines shipping shipments locale coupons session experimentKey customer attributes');
const LINE = namesOf(
  'id sku name unitPrice quantity floorPrice compareAtPrice unitCost discountable categories attributes',
);
const SHIPMENT = namesOf('id amount method');
const CUSTOMER = namesOf('id email birthday firstOrder groups attributes');

export function readPlainQuote(body: unknown): ParsedQuoteRequest | undefined {
  const fields = readCart(body);
  return fields && { cart: toCart(fields), at: undefined, orderId: undefined };
}

function readCart(sent: unknown): CartFields | undefined {
  if (!hasOnly(sent, CART)) return undefined;
  const { coupons, session, experimentKey, attributes } = sent;
  const currency = typeof sent.currency === 'string' && findCurrency(sent.currency);
  if (!currency || !mayBeText(session, MAX_TEXT) || !mayBeText(experimentKey, MAX_LABEL)) return undefined;
  if (!mayBeLabels(coupons) || (coupons && coupons.length > MAX_CODES) || !mayBeObject(attributes)) return undefined;
  const shipping = readMoney(sent.shipping, currency);
  const shipments = sent.shipments == null ? null : readList(sent.shipments, MAX_SHIPMENTS, readShipment, currency);
  const locale = sent.locale == null ? null : typeof sent.locale === 'string' ? canonical(sent.locale) : undefined;
  const customer = sent.customer == null ? null : readCustomer(sent.customer);
  if (shipping === undefined || shipments === undefined || locale === undefined || customer === undefined)
    return undefined;
  const lines = readList(sent.lines, MAX_LINES, readLine, currency);
  if (!lines) return undefined;
  return {
    currency: currency.code,
    lines,
    shipping,
    shipments,
    locale,
    coupons,
    session: session?.trim(),
    experimentKey,
    customer,
    attributes,
  };
}

function readLine(sent: unknown, currency: Currency): EntryOf<'lines'> | undefined {
  if (!hasOnly(sent, LINE)) return undefined;
  const { id, sku, name, quantity, discountable, categories, attributes } = sent;
  if (!isLabel(sku) || !mayBeLabel(id) || !mayBeText(name, MAX_TEXT) || !mayBeQuantity(quantity)) return undefined;
  if (!mayBeBoolean(discountable) || !mayBeLabels(categories) || !mayBeObject(attributes)) return undefined;
  const unitPrice = readMoney(sent.unitPrice, currency);
  const floorPrice = readMoney(sent.floorPrice, currency);
  const compareAtPrice = readMoney(sent.compareAtPrice, currency);
  const unitCost = readMoney(sent.unitCost, currency);
  if (unitPrice == null || floorPrice === undefined || compareAtPrice === undefined || unitCost === undefined)
    return undefined;
  return {
    id,
    sku,
    name,
    unitPrice,
    quantity,
    floorPrice,
    compareAtPrice,
    unitCost,
    discountable,
    categories,
    attributes,
  };
}

function readShipment(sent: unknown, currency: Currency): EntryOf<'shipments'> | undefined {
  if (!hasOnly(sent, SHIPMENT)) return undefined;
  const { id, method } = sent;
  const amount = readMoney(sent.amount, currency);
  return isLabel(id) && mayBeLabel(method) && amount != null ? { id, amount, method } : undefined;
}

function readCustomer(sent: unknown): CartFields['customer'] {
  if (!hasOnly(sent, CUSTOMER)) return undefined;
  const { id, email, birthday, firstOrder, groups, attributes } = sent;
  if (!mayBeText(id, MAX_LABEL) || !mayBeText(email, MAX_EMAIL) || !mayBeBoolean(firstOrder)) return undefined;
  if (!mayBeText(birthday, MAX_LABEL) || (birthday != null && !isBirthdayText(birthday))) return undefined;
  if (!mayBeLabels(groups) || !mayBeObject(attributes)) return undefined;
  return { id, email: email?.trim().toLowerCase(), birthday, firstOrder, groups, attributes };
}

function readList<Entry>(
  sent: unknown,
  max: number,
  read: (entry: unknown, currency: Currency) => Entry | undefined,
  currency: Currency,
): Entry[] | undefined {
  if (!Array.isArray(sent) || sent.length > max) return undefined;
  const entries: Entry[] = [];
  for (const each of sent) {
    const entry = read(each, currency);
    if (!entry) return undefined;
    entries.push(entry);
  }
  return entries;
}

/** Null where it is absent. */
function readMoney(sent: unknown, currency: Currency): Money | Absent {
  if (sent == null) return null;
  const amount = (typeof sent === 'string' || typeof sent === 'number') && readAmount(sent, currency);
  return typeof amount === 'number' ? amount : undefined;
}

function hasOnly(value: unknown, names: ReadonlySet<string>): value is Record<string, unknown> {
  if (!mayBeObject(value) || !value) return false;
  for (const name in value) if (!names.has(name)) return false;
  return true;
}

function isLabel(value: unknown): value is string {
  return typeof value === 'string' && value.length > 0 && value.length <= MAX_LABEL;
}

function mayBeLabel(value: unknown): value is string | Absent {
  return value == null || isLabel(value);
}

function mayBeLabels(value: unknown): value is string[] | Absent {
  // `every` would skip a list's holes.
  return value == null || (Array.isArray(value) && value.findIndex((entry) => !isLabel(entry)) < 0);
}

function mayBeText(value: unknown, max: number): value is string | Absent {
  return value == null || (typeof value === 'string' && value.length <= max);
}

function mayBeQuantity(value: unknown): value is number | Absent {
  return value == null || (typeof value === 'number' && Number.isInteger(value) && value >= 1 && value <= MAX_QUANTITY);
}

function mayBeBoolean(value: unknown): value is boolean | Absent {
  return value == null || typeof value === 'boolean';
}

function mayBeObject(value: unknown): value is Record<string, unknown> | Absent {
  return value == null || (typeof value === 'object' && !Array.isArray(value));
}
