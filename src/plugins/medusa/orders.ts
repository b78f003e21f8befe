import type { OrderChangeDTO } from '@medusajs/framework/types';
import { MathBN } from '@medusajs/framework/utils';
import { paidByBalances } from '../core/balances.ts';
import { editOf, type Edit } from '../core/cart.ts';
import { cardCalls } from '../core/sold-cards.ts';
import { summary } from './adjustments.ts';
import { comparable, countOf, priceOf } from './amounts.ts';
import { taxOnOrder, usesBalances } from './balances.ts';
import { Changes, nameOf } from './changes.ts';
import { byId, isGift, loadCart, PRICED_FIELDS, toCart, toLines, toShipments } from './mapping.ts';
import type { MedusaItem, MedusaOrder, Priced } from './records.ts';
import type { Shop } from './shop.ts';
import type { CartState } from './tables.ts';

/** The state of a cart that has become an order. */
export type OrderState = CartState & {
  readonly order_id: string;
  readonly checkout: NonNullable<CartState['checkout']>;
};

const HEAD_FIELDS = ['id', 'status', 'version', 'currency_code', 'transactions.*'];
const ORDER_FIELDS = [...HEAD_FIELDS, 'summary', 'items.detail.*', 'shipping_methods.detail.*', ...PRICED_FIELDS];

export async function loadOrder(shop: Shop, id: string, version?: number, fields = ORDER_FIELDS): Promise<MedusaOrder> {
  const [order] = await shop.find<MedusaOrder>('order', fields, version ? { id, version } : { id });
  if (!order) throw new Error(`There is no order ${id}.`);
  return order;
}

export async function orderOfPayment(shop: Shop, id: string): Promise<string | undefined> {
  type Payment = { payment_collection?: { order?: { id: string } } };
  const [payment] = await shop.find<Payment>('payment', ['payment_collection.order.id'], { id });
  return payment?.payment_collection?.order?.id;
}

/**
 * Stores a call for all that has happened to the order since the last time. It reads that from the order itself, so
 * events may come in any order, twice or not at all. It gives undefined if the plugin did not price the order.
 */
export async function noteOrder(shop: Shop, orderId: string): Promise<OrderState | undefined> {
  const state = await notePlaced(shop, orderId);
  if (!state) return undefined;
  const { version, status, transactions = [] } = await loadOrder(shop, orderId, undefined, HEAD_FIELDS);
  const seen = state.seen_version ?? 1;
  if (state.checkout.order && version > seen) {
    const changes = await Changes.of(shop, state);
    for (const change of changes.all) {
      if (change.version > seen && change.version <= version) await noteChange(shop, state, changes, change);
    }
  }
  if (status === 'canceled') await shop.tables.addCall(state.cart_id, { type: 'cancel', orderId: state.engine_id });
  if (state.checkout.sellsCards) await noteCards(shop, state);
  const mayOweCredit = usesBalances(state) && version > seen;
  const unchecked = state.unchecked || mayOweCredit || transactions.length > (state.seen_transactions ?? 0);
  const marks = { seen_version: version, unchecked };
  await shop.tables.save(state.cart_id, marks);
  return { ...state, ...marks };
}

async function notePlaced(shop: Shop, orderId: string): Promise<OrderState | undefined> {
  const [origin] = await shop.find<{ cart_id: string }>('order_cart', ['cart_id'], { order_id: orderId });
  const state = origin && (await shop.tables.stateOf(origin.cart_id));
  if (!state?.checkout) return undefined;
  const { cart_id, engine_id, checkout } = state;
  if (state.order_id) return { ...state, checkout, order_id: orderId };

  const held = checkout.order;
  const paid = held && usesBalances(state) ? paidByBalances(held) : undefined;
  if (held) await shop.tables.addCall(cart_id, { type: 'confirm', orderId: engine_id, total: held.total, paid });
  // Without discounts, an earlier hold must give back what it took.
  else await shop.tables.addCall(cart_id, { type: 'cancel', orderId: engine_id, ifStatus: 'held' });
  const [cart, order] = await Promise.all([loadCart(shop, cart_id), loadOrder(shop, orderId, 1)]);
  const link = { order_id: orderId, wallet: null, line_ids: matchItems(order.items, cart?.items ?? []) };
  await shop.tables.save(cart_id, link);
  return { ...state, checkout, ...link };
}

async function noteChange(shop: Shop, state: OrderState, changes: Changes, change: OrderChangeDTO): Promise<void> {
  const { cart_id, engine_id: orderId } = state;
  const lines = changes
    .received(change)
    .map(({ id, quantity }) => ({ id: lineIdOf(state, id), quantity }))
    .filter((line) => !isGift(line));
  if (lines.length === 0 && !changes.isAmendment(change)) return;
  const kept = changes.kept(await loadOrder(shop, state.order_id, change.version), change.version);
  const tax = usesBalances(state) ? taxOnOrder(kept, state.checkout.cart.currency) : undefined;
  if (lines.length > 0) {
    await shop.tables.addCall(cart_id, { type: 'return', orderId, id: change.id, items: { lines }, taxLeft: tax });
  } else {
    const cart = { ...(await toEdit(shop, state, kept, changes.isExchange(change))), tax };
    await shop.tables.addCall(cart_id, { type: 'amend', orderId, id: nameOf(change), cart });
  }
}

/** Makes the gift cards of a paid order, and stops those that have been cancelled or have come back. */
async function noteCards(shop: Shop, state: OrderState): Promise<void> {
  const { currency } = state.checkout.cart;
  const order = await loadOrder(shop, state.order_id);
  const { items } = (await Changes.of(shop, state)).kept(order, order.version);
  const lines = (order.status === 'canceled' ? [] : items)
    .filter((item) => shop.engine.sellsCard(item.variant_sku) && !isGiftOf(state, item))
    .map(({ id, kept = 0, unit_price }) => ({ id, quantity: kept, amount: priceOf(unit_price, currency) }));
  const isPaid = MathBN.lte(order.summary?.pending_difference ?? 0, 0);
  const earlier = (await shop.tables.callsOf(state.cart_id)).map(({ call }) => call);
  for (const call of cardCalls({ orderId: state.engine_id, shopsId: order.id, currency, isPaid }, lines, earlier)) {
    await shop.tables.addCall(state.cart_id, call);
  }
}

/** The customer, the codes, the attributes and what is known of the first lines stay those of the checkout. */
export async function toEdit(shop: Shop, state: OrderState, order: Priced, isExchange: boolean): Promise<Edit> {
  const { cart, hash } = state.checkout;
  const bought = order.items.filter((item) => !isGiftOf(state, item));
  const lines = (await toLines(shop, bought, cart.currency)).map((line) => {
    const first = cart.lines.find(({ id }) => id === lineIdOf(state, line.id!));
    return first ? { ...first, unitPrice: line.unitPrice, quantity: line.quantity } : line;
  });
  const from = hash ? undefined : await loadCart(shop, state.cart_id);
  const customer = from && { ...cart.customer, email: (await toCart(shop, from)).customer?.email };
  const shipments = toShipments(order.shipping_methods, cart.currency);
  return editOf({ ...cart, lines, shipments }, isExchange, customer);
}

/** An order's items have new ids. Two that are alike in all of this can stand for each other. */
function matchItems(ordered: readonly MedusaItem[], inCart: readonly MedusaItem[]): Record<string, string> {
  const likeness = ({ variant_id, title, unit_price, quantity, adjustments = [] }: MedusaItem): string =>
    [variant_id, title, comparable(unit_price), countOf(quantity), summary(adjustments)].join();
  const left = byId(inCart);
  const pairs = byId(ordered).flatMap((item) => {
    const index = left.findIndex((each) => likeness(each) === likeness(item));
    return index < 0 ? [] : [[item.id, left.splice(index, 1)[0]!.id] as const];
  });
  return Object.fromEntries(pairs);
}

export function giftsIn(state: CartState, { items }: Priced): MedusaItem[] {
  return items.filter((item) => isGiftOf(state, item));
}

function isGiftOf(state: CartState, { id }: MedusaItem): boolean {
  return isGift({ id: lineIdOf(state, id) });
}

/** An item that an edit added goes by its own id. */
function lineIdOf({ line_ids }: CartState, itemId: string): string {
  return line_ids?.[itemId] ?? itemId;
}
