import type { MedusaResponse as Response } from '@medusajs/framework/http';
import type { CalculatedPriceSet, ProductDTO, SalesChannelDTO } from '@medusajs/framework/types';
import { MedusaError, QueryContext } from '@medusajs/framework/utils';
import { readWallet } from '../core/balances.ts';
import { MOST_VARIANTS } from '../core/cart.ts';
import type { Request } from './http.ts';
import { codesOf, CUSTOMER_FIELDS, loadCart, toCustomer, toLines } from './mapping.ts';
import { noteOrder } from './orders.ts';
import { refreshCart } from './price-cart.ts';
import type { MedusaCart, MedusaCustomer, MedusaItem, MedusaVariant } from './records.ts';
import { shopOf, type Shop } from './shop.ts';

/** `GET /store/carts/:id/discounts` gives what is behind the cart's adjustments, without asking the engine. */
export async function cartDiscounts({ scope, params }: Request, response: Response): Promise<void> {
  const shop = shopOf(scope);
  const [cart] = await shop.find<MedusaCart>('cart', ['id', 'metadata'], { id: params.id });
  if (!cart) throw new MedusaError('not_found', `There is no cart ${params.id}.`);
  const { quote, wallet } = await shop.tables.stateOf(cart.id);
  const { applied = [], gifts = [], hints = [], coupons = [], earned = [] } = quote ?? {};
  const { payments = [], giftCards = [] } = (wallet && quote) ?? {};
  const [priced, codes] = [Boolean(quote), codesOf(cart.metadata)];
  response.json({ discounts: { priced, codes, coupons, applied, gifts, hints, earned, payments, giftCards } });
}

/** `POST /store/carts/:id/discounts` says which cards, credit and points pay. */
export async function payFromBalances(request: Request, response: Response): Promise<void> {
  const shop = shopOf(request.scope);
  const cart = await loadCart(shop, request.params.id);
  if (!cart || cart.completed_at) throw new MedusaError('not_found', `There is no open cart ${request.params.id}.`);
  const owner = request.auth_context?.actor_id;
  const wallet = readWallet(request.body, Boolean(owner && owner === cart.customer?.id));
  if (typeof wallet === 'string') throw new MedusaError('invalid_data', wallet);
  await shop.locked(cart.id, () => shop.tables.save(cart.id, { wallet: { ...wallet, owner }, checkout: null }));
  await refreshCart(request.scope, cart.id);
  await cartDiscounts(request, response);
}

/** `GET /store/customers/me/discounts?currency_code=…`. Medusa lets only a customer who is signed in reach it. */
export async function customerAccount({ scope, query, auth_context }: Request, response: Response): Promise<void> {
  const shop = shopOf(scope);
  if (typeof query.currency_code !== 'string') throw new MedusaError('invalid_data', 'Give a currency_code.');
  const [customer] = await shop.find<MedusaCustomer>('customer', ['id', 'email'], { id: auth_context?.actor_id ?? '' });
  const account = customer && (await shop.engine.account(customer, query.currency_code.toUpperCase()));
  response.json({ account: account ?? null });
}

/** `GET /admin/orders/:id/discounts` gives the engine's order, with its gifts and refunds, and what staff must check. */
export async function orderDiscounts({ scope, params }: Request, response: Response): Promise<void> {
  const shop = shopOf(scope);
  const state = await shop.locked(params.id, () => noteOrder(shop, params.id));
  if (!state) throw new MedusaError('not_found', `Order ${params.id} was not priced by discount-chain.`);
  const calls = await shop.tables.callsOf(state.cart_id);
  const { amended, unchecked } = await shop.tables.stateOf(state.cart_id);
  const signal = AbortSignal.timeout(shop.engine.settings.timeoutMs);
  const order = state.checkout.order && shop.engine.client.orders.get(state.engine_id, { signal }).catch(() => null);
  const flags = calls.flatMap(({ flag }) => flag ?? []);
  const waiting = Boolean(amended ?? (state.unchecked || unchecked)) || calls.some(({ settled_at }) => !settled_at);
  response.json({ discounts: { order: (await order) ?? null, flags, waiting } });
}

/** `GET /store/discounts/prices?region_id=…&variant_id=…` gives the prices and offers for a listing. */
export async function variantPrices(request: Request, response: Response): Promise<void> {
  const shop = shopOf(request.scope);
  const regionId = request.query.region_id;
  const ids = [request.query.variant_id].flat();
  if (typeof regionId !== 'string' || ids.length > MOST_VARIANTS || !ids.every((id) => typeof id === 'string')) {
    throw new MedusaError('invalid_data', `Give a region_id, and variant_id from 1 to ${MOST_VARIANTS} times.`);
  }
  const customerId = request.auth_context?.actor_id;
  const [[region], [customer]] = await Promise.all([
    shop.find<{ name: string; currency_code: string }>('region', ['name', 'currency_code'], { id: regionId }),
    customerId ? shop.find<MedusaCustomer>('customer', CUSTOMER_FIELDS, { id: customerId }) : [],
  ]);
  if (!region) throw new MedusaError('not_found', `There is no region ${regionId}.`);

  const context = {
    region_id: regionId,
    currency_code: region.currency_code,
    ...(customer?.groups?.length ? { customer: { groups: customer.groups.map(({ id }) => ({ id })) } } : {}),
  };
  const onSale = await itemsOnSale(shop, ids, context, request.publishable_key_context.sales_channel_ids);
  const currency = region.currency_code.toUpperCase();
  const items = (await toLines(shop, onSale, currency)).map((line) => ({ ...line, quantity: undefined }));
  const viewer = { customer: await toCustomer(shop, customer, null), attributes: { region: region.name } };
  const asked = { currency, items, ...viewer, locale: request.locale };
  const prices = items.length > 0 ? await shop.engine.quotes.prices(asked) : undefined;
  const noOffers = { applied: [], offers: [] };
  const plain = items.map(({ id, sku, unitPrice }) => ({ id, sku, unitPrice, price: unitPrice, ...noOffers }));
  response.json({ prices: { priced: Boolean(prices), currency, items: plain, ...prices } });
}

type ListedVariant = MedusaVariant & {
  readonly calculated_price?: CalculatedPriceSet | null;
  readonly product: ProductDTO & { readonly sales_channels?: readonly (SalesChannelDTO | null)[] };
};

/** One unit of each of the variants that this storefront sells. */
async function itemsOnSale(
  shop: Shop,
  id: string[],
  context: Record<string, unknown>,
  channels: string[],
): Promise<MedusaItem[]> {
  const variants = await shop.find<ListedVariant>(
    'product_variant',
    ['id', 'sku', 'calculated_price.*', 'product.*', 'product.sales_channels.id'],
    { id },
    { context: { calculated_price: QueryContext(context) } },
  );
  return variants.flatMap(({ id, sku, calculated_price, product }) => {
    const price = calculated_price?.calculated_amount ?? undefined;
    const isSold = product.sales_channels?.some((channel) => channel && channels.includes(channel.id));
    if (price === undefined || product.status !== 'published' || !isSold) return [];
    return {
      id,
      title: product.title,
      variant_id: id,
      variant_sku: sku ?? undefined,
      quantity: 1,
      unit_price: price,
      compare_at_unit_price: calculated_price?.original_amount ?? undefined,
      is_discountable: product.discountable,
      is_giftcard: product.is_giftcard,
    };
  });
}
