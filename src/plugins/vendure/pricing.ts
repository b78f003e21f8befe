import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  IllegalOperationError,
  Order,
  OrderCalculator,
  OrderLine,
  OrderService,
  ShippingLine,
  TransactionalConnection,
  type RequestContext,
} from '@vendure/core';
import { isDeepStrictEqual } from 'node:util';
import type { Quote } from '../../sdk/client/index.ts';
import { paidByBalances } from '../core/balances.ts';
import { editOf, hashOf, type Cart, type Edit } from '../core/cart.ts';
import { Engine } from '../core/engine.ts';
import { Amounts } from './amounts.ts';
import { Balances } from './balances.ts';
import { Carts } from './carts.ts';
import { applyDeal, carryOver, dealOf, isGift, NO_DEAL, type Deal } from './deal.ts';
import { Gifts } from './gifts.ts';
import { OrderStates, type OrderState } from './order-states.ts';
import { OrderOutbox } from './outbox.ts';
import { wrap } from './wrap.ts';

export const TRY_AGAIN = 'Discounts cannot be confirmed at the moment. Please try again shortly.';

/** Puts the engine's discounts on an order whenever Vendure has priced it, shipping included. */
@Injectable()
export class Pricing implements OnModuleInit {
  /**
   * What each order on its way into payment cost when it set out. It keeps the deal that the shopper saw, though from 3.8
   * on Vendure prices it again before it asks the plugin.
   */
  readonly shownTotals = new WeakMap<Order, number>();

  constructor(
    private readonly engine: Engine,
    private readonly carts: Carts,
    private readonly gifts: Gifts,
    private readonly balances: Balances,
    private readonly states: OrderStates,
    private readonly outbox: OrderOutbox,
    private readonly amounts: Amounts,
    private readonly calculator: OrderCalculator,
    private readonly orders: OrderService,
    private readonly connection: TransactionalConnection,
  ) {}

  onModuleInit(): void {
    wrap(this.calculator, 'applyPriceAdjustments', async (original, ctx, order, promotions, changed, options) => {
      if (!this.covers(order)) {
        if (order.active) await this.gifts.follow(ctx, order, undefined);
        return original(ctx, order, promotions, changed, options);
      }
      const state = await this.states.of(ctx, order);
      const price = async (lines: OrderLine[] | undefined): Promise<void> => {
        await this.gifts.keepFree(order, () => original(ctx, order, promotions, lines, options));
        await this.price(ctx, order, state);
      };
      const former = state.deal?.gifts;
      await price(changed);
      // What staff have done to the gifts of a placed order stands, until its offers give others.
      const isSettled = order.orderPlacedAt && isDeepStrictEqual(former, state.deal?.gifts);
      // A gift has tax lines, and may weigh on the shipping.
      if (!isSettled && (await this.gifts.follow(ctx, order, state.deal))) await price(order.lines.filter(isGift));
      await this.show(ctx, order, state);
      return order;
    });
    // Vendure does not price an order again when it learns whose it is.
    wrap(this.orders, 'addCustomerToOrder', async (original, ctx, ...rest) =>
      this.priceAgain(ctx, await original(ctx, ...rest)),
    );
    wrap(this.orders, 'mergeOrders', async (original, ctx, user, guests, customers) => {
      // A merge would take gifts for items that were bought.
      for (const order of guests && customers && !guests.customer ? [guests, customers] : []) {
        if (order.state === 'AddingItems') await this.gifts.follow(ctx, order, undefined);
      }
      const merged = await original(ctx, user, guests, customers);
      return merged?.state === 'AddingItems' ? this.priceAgain(ctx, merged) : merged;
    });
  }

  /** Not a seller's part of an order, nor the made-up order with which staff try a shipping method. */
  covers(order: Order): boolean {
    return order.id != null && String(order.type) !== 'Seller' && this.amounts.supports(order.currencyCode);
  }

  async editOf(ctx: RequestContext, order: Order, state: OrderState): Promise<Edit> {
    const tax = state.balances && this.amounts.taxOf(state.balances.tax, order.currencyCode);
    const cart = { ...(await this.carts.of(ctx, order, state)), tax };
    const customer = state.customer && { ...state.customer, email: cart.customer?.email };
    return editOf(cart, state.isExchange ?? false, customer);
  }

  /** The deal without the engine: what the order's units had, or else their full price. */
  carriedOver(order: Order, { deal = NO_DEAL }: OrderState): Deal {
    return carryOver(deal, order, this.amounts.stepOf(order.currencyCode));
  }

  /** Holds the order at the price that it shows. Unless that fails, `state` gets the price that the engine found. */
  async hold(order: Order, cart: Cart, state: OrderState): Promise<'held' | 'priceChanged' | 'failed'> {
    const total = this.amounts.toEngine((state.deal ?? this.carriedOver(order, state)).total);
    const shown = { total, gifts: state.deal?.gifts, reference: order.code };
    const result = await this.engine.hold(state.engineOrderId, cart, shown);
    if (result.status !== 'held' && result.status !== 'priceChanged') return 'failed';
    state.deal = dealOf(result.status === 'held' ? result.order : result.quote, this.amounts);
    if (result.status === 'held') {
      Object.assign(state, { engineOrderId: result.order.orderId, cartHash: hashOf(cart) });
      state.customer = state.isUnheld = undefined;
    }
    return result.status;
  }

  /** Puts the state's deal on the order, and saves both. */
  async store(ctx: RequestContext, order: Order, state: OrderState): Promise<void> {
    if (!order.orderPlacedAt) await this.gifts.follow(ctx, order, state.deal);
    await this.show(ctx, order, state);
    const { connection } = this;
    for (const { id, adjustments } of order.lines) {
      await connection.getRepository(ctx, OrderLine).save({ id, adjustments }, { reload: false });
    }
    for (const { id, adjustments } of order.shippingLines) {
      await connection.getRepository(ctx, ShippingLine).save({ id, adjustments }, { reload: false });
    }
    const { id, subTotal, subTotalWithTax, shipping, shippingWithTax } = order;
    await connection.getRepository(ctx, Order).update(id, { subTotal, subTotalWithTax, shipping, shippingWithTax });
  }

  private async show(ctx: RequestContext, order: Order, state: OrderState): Promise<void> {
    applyDeal(order, state.deal);
    this.calculator.calculateOrderTotals(order);
    await this.states.save(ctx, order, state);
  }

  private async priceAgain(ctx: RequestContext, changed: Order): Promise<Order> {
    const order = this.covers(changed) && !changed.orderPlacedAt && (await this.orders.findOne(ctx, changed.id));
    if (!order) return changed;
    const state = await this.states.of(ctx, order);
    await this.price(ctx, order, state);
    await this.store(ctx, order, state);
    return order;
  }

  private async price(ctx: RequestContext, order: Order, state: OrderState): Promise<void> {
    if (this.shownTotals.has(order)) return;
    if (state.status === 'held') await this.holdAgain(ctx, order, state);
    else if (state.status === 'placed' && order.state === 'Modifying') await this.priceEdit(ctx, order, state);
    // An order that went to payment before the plugin was installed gets no discounts, since none would be recorded.
    else if (state.status === 'cart' && !order.orderPlacedAt && order.state !== 'ArrangingPayment') {
      if (ctx.apiType === 'shop') state.visitor = this.carts.visitor(ctx);
      const quote = await this.engine.quotes.ofCart(await this.carts.of(ctx, order, state), state.engineOrderId);
      state.deal = quote && dealOf(quote, this.amounts);
    }
  }

  /** Vendure lets codes and the address change during payment. The hold follows, or the change fails. */
  private async holdAgain(ctx: RequestContext, order: Order, state: OrderState): Promise<void> {
    const cart = await this.carts.of(ctx, order, state);
    if (hashOf(cart) === state.cartHash) return;
    let result = await this.hold(order, cart, state);
    if (result === 'priceChanged') result = await this.hold(order, cart, state);
    if (result !== 'held') throw new IllegalOperationError(TRY_AGAIN);
    await this.balances.withdraw(ctx, order, state);
  }

  private async priceEdit(ctx: RequestContext, order: Order, state: OrderState): Promise<void> {
    if (state.returned) return;
    if (hashOf(await this.carts.of(ctx, order, state)) === state.cartHash) return;
    // Until the engine has heard of the payment and of earlier changes, it would price another order than this one.
    const isBehind = await this.outbox.isBehind(ctx, order);
    const ask = async (): Promise<Quote | undefined> =>
      isBehind ? undefined : this.engine.quotes.ofEdit(await this.editOf(ctx, order, state), state.engineOrderId);
    const quote = await ask();
    state.deal = quote ? dealOf(quote, this.amounts) : this.carriedOver(order, state);
    if (!state.balances) return;
    // The balances pay the tax too, which follows from the discounts.
    await this.show(ctx, order, state);
    state.balances.tax = order.totalWithTax - state.deal.total;
    const taxed = quote && (await ask());
    if (!taxed) throw new IllegalOperationError(TRY_AGAIN);
    state.balances.paid = this.amounts.toShop(paidByBalances(taxed));
  }
}
