import { MathBN } from '@medusajs/framework/utils';
import { createOrUpdateOrderPaymentCollectionWorkflow } from '@medusajs/medusa/core-flows';
import type { Order } from '../../sdk/client/index.ts';
import { messageOf } from '../core/failures.ts';
import { decimalsOf, toDecimal } from '../core/money.ts';
import { differences } from './adjustments.ts';
import { creditLacking, REFERENCE, usesBalances } from './balances.ts';
import { Changes } from './changes.ts';
import { replacing, within, type Action } from './edits.ts';
import { unearned } from './gifts.ts';
import { byId } from './mapping.ts';
import { giftsIn, loadOrder, noteOrder, type OrderState } from './orders.ts';
import type { Amount, MedusaOrder } from './records.ts';
import type { Shop } from './shop.ts';

/** Once the engine has heard of all that has happened to an order, the order follows it, and its refunds are checked. */
export async function followUp(shop: Shop, orderId: string): Promise<void> {
  const state = await noteOrder(shop, orderId);
  if (!state || (await shop.tables.isBehind(state.cart_id))) return;
  // The last call may have been settled since the state was read.
  const { amended } = await shop.tables.stateOf(state.cart_id);
  if (amended && !(await follow(shop, state, amended))) return;
  if (amended) await shop.tables.clearAmended(state.cart_id, amended);
  if (!state.unchecked || (usesBalances(state) && !(await followCredit(shop, state)))) return;
  const order = await loadOrder(shop, orderId);
  const transactions = byId(order.transactions ?? []);
  const refund = transactions.slice(state.seen_transactions ?? 0).findLast(({ reference }) => reference === 'refund');
  if (refund && state.checkout.order && order.status !== 'canceled') await checkRefunds(shop, state, order, refund.id);
  await shop.tables.save(state.cart_id, { seen_transactions: transactions.length, unchecked: false });
}

/**
 * Gives an edited order the discounts that the engine recorded, if it was down or has changed its mind. That takes a
 * change of its own, so it gives false while staff have one open.
 */
async function follow(shop: Shop, state: OrderState, recorded: Order): Promise<boolean> {
  const [order, changes] = await Promise.all([loadOrder(shop, state.order_id), Changes.of(shop, state)]);
  const last = (await shop.tables.callsOf(state.cart_id)).findLast(({ call }) => call.type === 'amend');
  // If the engine has refused a later edit, staff have been told.
  if (order.status === 'canceled' || last?.name !== recorded.amendments.at(-1)?.amendmentId) return true;
  const kept = changes.kept(order, order.version);
  for (const [{ id, variant_sku }] of unearned(giftsIn(state, kept), recorded)) {
    await flag(shop, state, id, `The order no longer earns its gift ${variant_sku}.`);
  }
  const actions = replacing(differences(kept, recorded, state.line_ids));
  if (actions.length === 0) return true;
  if (changes.open) return false;
  await change(shop, state, actions);
  return true;
}

/** Takes what has gone back to the balances off the order's credit, so that what Medusa says is owed is the cash. */
async function followCredit(shop: Shop, state: OrderState): Promise<boolean> {
  const paid = await shop.engine.paidByBalances(state.engine_id);
  if (!paid) return false;
  const order = await loadOrder(shop, state.order_id);
  const amount = creditLacking(order, paid, state.checkout.cart.currency);
  if (!amount || order.status === 'canceled') return true;
  if ((await Changes.of(shop, state)).open) return false;
  await change(shop, state, [{ action: 'CREDIT_LINE_ADD', amount, reference: REFERENCE, reference_id: state.cart_id }]);
  return true;
}

async function change({ container }: Shop, { order_id }: OrderState, actions: Action[]): Promise<void> {
  const orders = container.resolve('order');
  const open = await orders.createOrderChange({ order_id, change_type: 'edit', description: 'discount-chain' });
  try {
    await orders.addOrderAction(within(open, actions));
    await orders.confirmOrderChange(open.id);
  } catch (error) {
    await orders.cancelOrderChange(open.id);
    throw error;
  }
  await createOrUpdateOrderPaymentCollectionWorkflow(container).run({ input: { order_id } });
}

/** Medusa's totals follow the engine's. It books what is refunded beyond them as a credit line. */
async function checkRefunds(shop: Shop, state: OrderState, order: MedusaOrder, name: string): Promise<void> {
  const beyond = (await Changes.of(shop, state)).all
    .flatMap(({ actions }): { action: string; amount?: Amount }[] => actions)
    .filter(({ action, amount }) => action === 'CREDIT_LINE_ADD' && MathBN.gt(amount ?? 0, 0));
  const difference = MathBN.sum(order.summary?.pending_difference ?? 0, ...beyond.map(({ amount }) => amount ?? 0));
  const decimals = decimalsOf(order.currency_code.toUpperCase());
  // Medusa does not round a line's refund, and the engine does.
  if (MathBN.lte(difference.abs(), toDecimal(order.items.length, decimals))) return;
  const amount = `${difference.abs().toFixed(decimals)} ${difference.isPositive() ? 'more' : 'less'}`;
  await flag(shop, state, name, `The shop has refunded ${amount} than the engine's returns and edits come to.`);
}

async function flag(shop: Shop, { cart_id }: OrderState, name: string, message: string): Promise<void> {
  if (await shop.tables.addFlag(cart_id, name, message)) await tellStaff(shop, cart_id, message);
}

/** In the log, and among the notifications of Medusa's admin. */
export async function tellStaff(shop: Shop, cartId: string, description: string): Promise<void> {
  type Link = { order?: { display_id: number } };
  const [link] = await shop.find<Link>('order_cart', ['order.display_id'], { cart_id: cartId });
  const title = `Check the discounts of order #${link?.order?.display_id}`;
  shop.warn(`${title}. ${description}`);
  await shop.container
    .resolve('notification')
    .createNotifications({ to: '', channel: 'feed', template: 'admin-ui', data: { title, description } })
    .catch((error: unknown) => shop.warn(`Staff could not be notified. ${messageOf(error)}`));
}
