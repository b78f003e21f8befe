import { faults } from '../../base/faults.ts';
import { invalidField, type InvalidRequest } from '../../base/problems.ts';
import { sumBy } from '../../base/sum.ts';
import type { Shipment } from '../pricing/basket.ts';
import type { Cart } from '../pricing/cart.ts';
import { currencyOf, type Currency } from '../pricing/currencies.ts';
import { describeMoney, MAX_AMOUNT } from '../pricing/money.ts';
import type { CartFields } from './cart-schema.ts';
import { normaliseCode } from './code.ts';
import { NO_ATTRIBUTES, NONE, toLine } from './line.ts';
import { toPaymentRequest } from './payment.ts';

/** Fills in the defaults, and checks what no single field shows. */
export function toCart(fields: CartFields): Cart {
  const currency = currencyOf(fields.currency);
  const lines = fields.lines.map((line, position) => toLine(line, position, currency));
  if (fields.lines.some((line) => line.id != null)) assertDistinctIds(lines, 'lines');
  const { customer } = fields;
  const shipments = shipmentsOf(fields, currency);
  const subtotal = lines.reduce((sum, line) => sum + line.subtotal, 0);
  if (subtotal > MAX_AMOUNT) throw tooLarge('lines', currency);
  return {
    currency,
    lines,
    subtotal,
    shipping: shipments ? sumBy(shipments, ({ amount }) => amount) : (fields.shipping ?? 0),
    shipments,
    locale: fields.locale ?? undefined,
    session: fields.session ?? undefined,
    experimentKey: fields.experimentKey?.trim() ? fields.experimentKey : undefined,
    arms: fields.arms ?? undefined,
    payment: toPaymentRequest(fields),
    codes: fields.coupons ? [...new Set(fields.coupons.map(normaliseCode))] : NONE,
    customer: {
      // A form's blank field must not make all guests one customer.
      id: customer?.id?.trim() ? customer.id : undefined,
      email: customer?.email || undefined,
      birthday: customer?.birthday ?? undefined,
      firstOrder: customer?.firstOrder ?? undefined,
      groups: customer?.groups ?? NONE,
      attributes: customer?.attributes ?? NO_ATTRIBUTES,
    },
    attributes: fields.attributes ?? NO_ATTRIBUTES,
  };
}

function shipmentsOf({ shipping, shipments }: CartFields, currency: Currency): Shipment[] | undefined {
  if (!shipments) return undefined;
  if (shipping != null) throw invalidField('shipments', faults.excludes_field({ other: 'shipping' }));
  assertDistinctIds(shipments, 'shipments');
  if (sumBy(shipments, ({ amount }) => amount) > MAX_AMOUNT) throw tooLarge('shipments', currency);
  return shipments.map(({ id, amount, method }) => ({ id, amount, method: method ?? undefined }));
}

export function tooLarge(path: string, currency: Currency): InvalidRequest {
  return invalidField(path, faults.subtotal_too_large({ max: describeMoney(MAX_AMOUNT, currency) }));
}

export function assertDistinctIds(lines: readonly { id: string }[], list: string): void {
  const positions = new Map<string, number>();
  lines.forEach(({ id }, position) => {
    const first = positions.get(id);
    if (first !== undefined)
      throw invalidField(`${list}[${position}].id`, faults.repeated_id({ other: `${list}[${first}]` }));
    positions.set(id, position);
  });
}
