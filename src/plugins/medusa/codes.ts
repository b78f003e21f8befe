import { MedusaError } from '@medusajs/framework/utils';
import { normaliseCode } from '../../engine/cart/code.ts';
import { isHopeless, MOST_CODES, type Cart } from '../core/cart.ts';
import type { Middleware, Request } from './http.ts';
import { CODES_KEY, codesOf, loadCart, toCart } from './mapping.ts';
import { refreshCart } from './price-cart.ts';
import type { MedusaCart } from './records.ts';
import { shopOf, type Shop } from './shop.ts';

// Medusa refuses a code that is not one of its own, so the engine's codes are taken out of each request that has them.

/** `POST /store/carts/:id/promotions` adds codes. With an empty list it removes them all. */
export const addCodes: Middleware = async (request, response, next) => {
  const shop = shopOf(request.scope);
  const cart = await openCart(shop, request);
  if (!cart) return next();
  const { medusas, engines } = await takeCodes(shop, request);
  if (medusas.length + engines.length === 0) {
    await saveCodes(request, cart, []);
    return next();
  }
  if (engines.length === 0) return next();
  await saveCodes(request, cart, await accepted(shop, cart, [...codesOf(cart.metadata), ...engines], engines));
  if (medusas.length > 0) return next();
  // Medusa would take the emptied list for a wish to remove its own codes.
  response.json({ cart: (await shop.find('cart', request.queryConfig.fields, { id: cart.id }))[0] });
};

/** `DELETE /store/carts/:id/promotions` */
export const removeCodes: Middleware = async (request, _, next) => {
  const cart = await openCart(shopOf(request.scope), request);
  const removed = request.validatedBody.promo_codes!.map(normaliseCode);
  const kept = codesOf(cart?.metadata).filter((code) => !removed.includes(normaliseCode(code)));
  if (cart) await saveCodes(request, cart, kept);
  next();
};

/** `POST /store/carts/:id` replaces the codes, if it has any. */
export const replaceCodes: Middleware = async (request, _, next) => {
  const shop = shopOf(request.scope);
  const cart = request.validatedBody.promo_codes && (await openCart(shop, request));
  if (cart) {
    const { engines } = await takeCodes(shop, request);
    const former = codesOf(cart.metadata).map(normaliseCode);
    const added = engines.filter((code) => !former.includes(code));
    putCodes(request, await accepted(shop, cart, engines, added));
  }
  next();
};

/** `POST /store/carts`. There is no cart yet, so the codes are tried on an empty one. */
export const startWithCodes: Middleware = async (request, _, next) => {
  const shop = shopOf(request.scope);
  const { engines } = await takeCodes(shop, request);
  if (engines.length > 0) {
    const id = request.validatedBody.region_id;
    const [region] = await shop.find<{ currency_code: string }>('region', ['currency_code'], id ? { id } : {});
    const coupons = distinct(engines);
    if (region) await refuseBad(shop, { currency: region.currency_code.toUpperCase(), lines: [], coupons }, coupons);
    putCodes(request, coupons);
  }
  next();
};

/** Undefined for a missing or a completed cart, which Medusa's route refuses. */
async function openCart(shop: Shop, { params }: Request): Promise<MedusaCart | undefined> {
  const cart = await loadCart(shop, params.id);
  return cart?.completed_at ? undefined : cart;
}

async function takeCodes(shop: Shop, { validatedBody }: Request): Promise<{ medusas: string[]; engines: string[] }> {
  const code = validatedBody.promo_codes ?? [];
  if (code.length === 0) return { medusas: [], engines: [] };
  const medusas = (await shop.find<{ code: string }>('promotion', ['code'], { code })).map((found) => found.code);
  validatedBody.promo_codes = medusas;
  return { medusas, engines: code.filter((each) => !medusas.includes(each)).map(normaliseCode) };
}

/** All of the cart's codes, unless the engine refuses one of those that are `added`. */
async function accepted(shop: Shop, from: MedusaCart, codes: string[], added: string[]): Promise<string[]> {
  const coupons = distinct(codes);
  if (added.length === 0) return coupons;
  const [cart, state] = await Promise.all([
    toCart(shop, { ...from, metadata: { ...from.metadata, [CODES_KEY]: coupons } }),
    shop.tables.stateOf(from.id),
  ]);
  await refuseBad(shop, cart, added, state.engine_id);
  return coupons;
}

/** While the engine is down a code is taken on trust. It gives nothing until the engine has seen it. */
async function refuseBad(shop: Shop, cart: Cart, added: string[], orderId?: string): Promise<void> {
  const quote = await shop.engine.quotes.ofCart(cart, orderId);
  const refused = quote?.coupons.find(({ code, status }) => added.includes(code) && isHopeless(status));
  if (refused) throw new MedusaError('invalid_data', refused.message, refused.status);
}

function distinct(codes: string[]): string[] {
  const all = [...new Set(codes.map(normaliseCode))];
  if (all.length > MOST_CODES) throw new MedusaError('invalid_data', `A cart can have at most ${MOST_CODES} codes.`);
  return all;
}

function putCodes({ validatedBody }: Request, codes: string[]): void {
  validatedBody.metadata = { ...validatedBody.metadata, [CODES_KEY]: codes };
}

/** Medusa's route for codes does not call the hook that prices a cart. */
async function saveCodes({ scope }: Request, cart: MedusaCart, codes: string[]): Promise<void> {
  if (codes.length === 0 && codesOf(cart.metadata).length === 0) return;
  await scope.resolve('cart').updateCarts(cart.id, { metadata: { ...cart.metadata, [CODES_KEY]: codes } });
  await refreshCart(scope, cart.id);
}
