import type { ICartModuleService, MedusaContainer } from '@medusajs/framework/types';
import { refreshCartItemsWorkflow, refreshCartShippingMethodsWorkflow } from '@medusajs/medusa/core-flows';
import { isDeepStrictEqual } from 'node:util';
import type { Quote } from '../../sdk/client/index.ts';
import { hashOf, type Cart } from '../core/cart.ts';
import { messageOf } from '../core/failures.ts';
import { differences, isOurs, type Difference } from './adjustments.ts';
import { followBalances, taxOnCart, withWallet } from './balances.ts';
import { followGifts } from './gifts.ts';
import { loadCart, toCart } from './mapping.ts';
import type { MedusaCart } from './records.ts';
import { shopOf, type Shop } from './shop.ts';
import type { CartState } from './tables.ts';

/**
 * Gives a cart the engine's discounts. Call it only from the hooks `cartCreated` and
 * `beforeRefreshingPaymentCollection`, so that the payment follows the total. It never rejects, because Medusa would
 * then leave the cart with a second tax line.
 */
export async function priceCart(container: MedusaContainer, cartId: string): Promise<void> {
  const shop = shopOf(container);
  try {
    // Medusa has priced the shipping on the former discounts, as for "free over 50".
    if ((await priceOnce(shop, cartId)) && (await refreshShipping(container, cartId))) await priceOnce(shop, cartId);
  } catch (error) {
    unpriced(shop, cartId, error);
  }
}

/** Says whether the cart's shipping may now have another price. */
async function priceOnce(shop: Shop, cartId: string): Promise<boolean> {
  const [cart, state] = await Promise.all([loadCart(shop, cartId), shop.tables.stateOf(cartId)]);
  if (!cart || cart.completed_at) return false;
  const quote = await quoteOf(shop, cart, state).catch((error: unknown) => unpriced(shop, cartId, error));
  const changed = differences(cart, quote);
  await replaceAdjustments(shop.container.resolve('cart'), changed);
  const hasOtherGifts = await followGifts(shop, cart, quote);
  await shop.tables.save(cartId, { quote: state.wallet ? await pay(shop, state, quote) : quote });
  return cart.shipping_methods.length > 0 && (hasOtherGifts || changed.some(({ of }) => of === 'item'));
}

/** The balances pay the tax too, which follows from the discounts. So this is a second quote, of the discounted cart. */
async function pay(shop: Shop, state: CartState, quote: Quote | undefined): Promise<Quote | undefined> {
  const from = await loadCart(shop, state.cart_id);
  if (!from) return quote;
  const isHeld = quote === state.checkout?.order;
  const tax = quote && !isHeld ? taxOnCart(from, quote) : undefined;
  const cart = tax && withWallet(await toCart(shop, from), from, state, tax);
  const paid = cart ? await shop.engine.quotes.ofCart(cart, state.engine_id) : isHeld ? quote : undefined;
  await followBalances(shop, from, paid);
  return paid ?? (quote && { ...quote, payments: undefined });
}

function unpriced(shop: Shop, cartId: string, error: unknown): undefined {
  shop.warn(`Cart ${cartId} was not priced. ${messageOf(error)}`);
}

async function refreshShipping(container: MedusaContainer, cartId: string): Promise<boolean> {
  // As a step of another workflow it does not ask for the cart's lock, which that one holds.
  const context = { parentStepIdempotencyKey: 'discount-chain' };
  const { result } = await refreshCartShippingMethodsWorkflow(container).run({ input: { cart_id: cartId }, context });
  return result.has_changes;
}

/** Prices the cart through Medusa, which then drops the payment sessions that are for another total. */
export async function refreshCart(container: MedusaContainer, cartId: string): Promise<void> {
  await refreshCartItemsWorkflow(container).run({ input: { cart_id: cartId } });
}

/** The cart's checkout, unless the cart has changed since. */
export function checkoutOf({ checkout }: CartState, cart: Cart): CartState['checkout'] {
  // 0.2.0 kept no hash, and told the engine less of a cart.
  const gist = (of?: Cart): unknown => [of?.coupons, of?.lines.map((line) => [line.id, line.unitPrice, line.quantity])];
  const isSame = checkout?.hash ? checkout.hash === hashOf(cart) : isDeepStrictEqual(gist(checkout?.cart), gist(cart));
  return isSame ? checkout : undefined;
}

/** What is kept of a cart that enters payment. */
export function checkoutFor({ engine }: Shop, cart: Cart): NonNullable<CartState['checkout']> {
  const { currency, lines, coupons, attributes } = cart;
  const sellsCards = engine.settings.giftCards.skus.length > 0;
  return { cart: { currency, lines, coupons, attributes }, hash: hashOf(cart), sellsCards };
}

export function secondsLeft({ expiresAt }: { expiresAt?: string }): number {
  return expiresAt ? (Date.parse(expiresAt) - Date.now()) / 1000 : 0;
}

async function quoteOf(shop: Shop, from: MedusaCart, state: CartState): Promise<Quote | undefined> {
  const cart = await toCart(shop, from);
  if (cart.lines.length === 0 && cart.coupons?.length === 0) return undefined;
  const checkout = checkoutOf(state, cart);
  if (checkout && (!checkout.order || secondsLeft(checkout.order) > 0)) return checkout.order;
  // Without an answer, an expired hold keeps its price, and so its payment session.
  return (await shop.engine.quotes.ofCart(cart, state.engine_id)) ?? checkout?.order;
}

async function replaceAdjustments(carts: ICartModuleService, changed: Difference[]): Promise<void> {
  for (const [kind, key, remove, add] of [
    ['item', 'item_id', 'deleteLineItemAdjustments', 'addLineItemAdjustments'],
    ['shipping', 'shipping_method_id', 'deleteShippingMethodAdjustments', 'addShippingMethodAdjustments'],
  ] as const) {
    const some = changed.filter(({ of }) => of === kind);
    const stale = some.flatMap(({ present }) => present.filter(isOurs).flatMap(({ id }) => id ?? []));
    const fresh = some.flatMap(({ id, wanted }) => wanted.map((each) => ({ ...each, [key]: id })));
    if (stale.length > 0) await carts[remove](stale);
    // Medusa's types ask for a `code`, which its tables do not.
    if (fresh.length > 0) await (carts[add] as (adjustments: object[]) => Promise<unknown>)(fresh);
  }
}
