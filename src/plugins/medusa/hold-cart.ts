import type { MedusaContainer } from '@medusajs/framework/types';
import { MathBN, MedusaError } from '@medusajs/framework/utils';
import type { Quote } from '../../sdk/client/index.ts';
import { paidByBalances } from '../core/balances.ts';
import type { Cart } from '../core/cart.ts';
import { differences } from './adjustments.ts';
import { comparable, priceOf } from './amounts.ts';
import { creditLacking, withWallet } from './balances.ts';
import { unearned } from './gifts.ts';
import { isGift, loadCart, toCart } from './mapping.ts';
import { checkoutFor, checkoutOf, refreshCart, secondsLeft } from './price-cart.ts';
import type { MedusaCart } from './records.ts';
import { shopOf, type Shop } from './shop.ts';

const REFUSALS = {
  price_changed: 'The price has changed. Please check your cart, and pay again.',
  discounts_unavailable: 'Your order cannot be taken just now. Please try again in a moment.',
};
type Refusal = keyof typeof REFUSALS;

/** A hold is renewed before a payment. On completion the shopper may have paid, so even an expired one stands. */
type Step = 'payment' | 'completion';

/**
 * Rejects unless the engine has recorded the cart's discounts, and the payment is for the cart's total. Call it from the
 * hook `validate` of `completeCartWorkflow`.
 */
export async function validateCart(container: MedusaContainer, cartId: string): Promise<void> {
  const refusal = await holdCart(shopOf(container), cartId, 'completion');
  if (refusal) throw errorOf(refusal);
}

/** The same for a route, which runs outside Medusa's lock on the cart and so can give it the new price. */
export async function holdOrReprice(container: MedusaContainer, cartId: string, step: Step): Promise<void> {
  const refusal = await holdCart(shopOf(container), cartId, step);
  if (refusal === 'price_changed') await refreshCart(container, cartId);
  if (refusal) throw errorOf(refusal);
}

// Medusa replaces the message of a conflict, and keeps that of this type.
function errorOf(refusal: Refusal): Error {
  return new MedusaError('not_allowed', REFUSALS[refusal], refusal);
}

function holdCart(shop: Shop, cartId: string, step: Step): Promise<Refusal | undefined> {
  return shop.locked(cartId, async () => {
    const from = await loadCart(shop, cartId);
    // Completing a cart again gives its order, and a refusal then could refund the payment.
    if (!from || from.completed_at || from.items.length === 0) return undefined;
    const { total, payment_collection: payment } = from;
    if (payment && comparable(payment.amount) !== comparable(total)) return 'price_changed';
    return hold(shop, from, step);
  });
}

async function hold(shop: Shop, from: MedusaCart, step: Step): Promise<Refusal | undefined> {
  const { engine, tables } = shop;
  const [cart, state] = await Promise.all([toCart(shop, from), tables.stateOf(from.id)]);
  const former = checkoutOf(state, cart);
  const stands = former && shows(from, former.order);
  const seconds = stands && former.order ? secondsLeft(former.order) : 0;
  if (stands && (step === 'completion' || seconds > engine.settings.holdSeconds / 2)) return undefined;

  // A hold that gets no answer may have replaced the former one.
  if (!stands) await tables.save(from.id, { checkout: null });
  const shown = { total: state.quote?.total ?? fullPrice(cart), gifts: state.quote?.gifts ?? [] };
  const paying = state.wallet && state.quote?.payments?.length ? state.quote : undefined;
  const request = paying ? withWallet(cart, from, state, paying.tax) : cart;
  const result = await engine.hold(state.engine_id, request, { ...shown, due: paying?.due });
  if (result.status === 'priceChanged') {
    await tables.save(from.id, { checkout: null });
    return 'price_changed';
  }
  if (result.status === 'held') {
    const { order } = result;
    await tables.save(from.id, { engine_id: order.orderId, checkout: { ...checkoutFor(shop, cart), order } });
    // The same total may be spread over the lines in another way, which changes the tax.
    return shows(from, order) ? undefined : 'price_changed';
  }
  if (seconds > 0) return undefined;
  if (engine.settings.whenDown === 'wait') return 'discounts_unavailable';
  await tables.save(from.id, { checkout: checkoutFor(shop, cart) });
  return shows(from, undefined) && shown.gifts.length === 0 ? undefined : 'price_changed';
}

/** Whether the cart has this price, and nothing more. */
function shows(cart: MedusaCart, quote: Quote | undefined): boolean {
  const credit = creditLacking(cart, quote ? paidByBalances(quote) : '0', cart.currency_code.toUpperCase());
  return !credit && differences(cart, quote).length === 0 && unearned(cart.items.filter(isGift), quote).length === 0;
}

function fullPrice({ currency, lines, shipments }: Cart): string {
  const subtotals = lines.map(({ unitPrice, quantity }) => MathBN.mult(unitPrice, quantity ?? 1));
  return priceOf(MathBN.sum(0, ...subtotals, ...(shipments ?? []).map(({ amount }) => amount)), currency);
}
