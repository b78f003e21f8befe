import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  EventBus,
  OrderPlacedEvent,
  OrderStateMachine,
  type Order,
  type OrderProcess,
  type OrderState as VendureState,
  type RequestContext,
} from '@vendure/core';
import { hashOf } from '../core/cart.ts';
import { Engine } from '../core/engine.ts';
import { Amounts } from './amounts.ts';
import { Balances, isFromBalances } from './balances.ts';
import { Carts } from './carts.ts';
import { OrderStates, type OrderState } from './order-states.ts';
import { OrderOutbox } from './outbox.ts';
import { Pricing, TRY_AGAIN } from './pricing.ts';
import { SoldCards } from './sold-cards.ts';
import { wrap } from './wrap.ts';

const PRICE_CHANGED = 'The discounts on this order have changed. Please check the total, and try again.';

/** Holds an order when it goes to payment, confirms it when it is paid, and cancels it. */
@Injectable()
export class Checkout implements OnModuleInit {
  constructor(
    private readonly engine: Engine,
    private readonly pricing: Pricing,
    private readonly carts: Carts,
    private readonly balances: Balances,
    private readonly cards: SoldCards,
    private readonly states: OrderStates,
    private readonly outbox: OrderOutbox,
    private readonly amounts: Amounts,
    private readonly events: EventBus,
    private readonly machine: OrderStateMachine,
  ) {}

  onModuleInit(): void {
    wrap(this.machine, 'transition', (original, ctx, order, to) => {
      if (to !== 'ArrangingPayment') return original(ctx, order, to);
      this.pricing.shownTotals.set(order, order.totalWithTax);
      return original(ctx, order, to).finally(() => this.pricing.shownTotals.delete(order));
    });
    // A blocking handler runs in the payment's transaction, so no paid order is without its call.
    this.events.registerBlockingEventHandler({
      event: OrderPlacedEvent,
      id: 'discount-chain-confirm',
      handler: ({ ctx, order }) => this.confirm(ctx, order),
    });
  }

  /** Answers with a message for the shopper if the order may not go to payment. It then shows its new price. */
  async enterPayment(ctx: RequestContext, order: Order): Promise<string | undefined> {
    if (!this.pricing.covers(order) || order.orderPlacedAt) return undefined;
    const state = await this.states.of(ctx, order);
    const cart = await this.carts.of(ctx, order, state);
    const shown = state.deal ?? this.pricing.carriedOver(order, state);
    const result = await this.pricing.hold(order, cart, state);
    // Neither a shopper nor staff: a payment plugin's webhook, which comes when the money has been taken.
    if (ctx.apiType !== 'shop' && !ctx.activeUserId) {
      Object.assign(state, { deal: shown, cartHash: hashOf(cart), isUnheld: result !== 'held' });
      return void (await this.states.save(ctx, order, state));
    }
    if (result === 'failed') {
      if (this.engine.settings.whenDown === 'wait') return TRY_AGAIN;
      state.deal = state.isUnheld = undefined;
    }
    await this.pricing.store(ctx, order, state);
    // With net prices, the same discount on other lines can change the tax.
    const hasChanged = result === 'priceChanged' || order.totalWithTax !== this.pricing.shownTotals.get(order);
    return hasChanged || (result === 'failed' && shown.gifts.length > 0) ? PRICE_CHANGED : undefined;
  }

  /** The status changes only here, since another plugin may refuse a transition after the hold. */
  async afterTransition(ctx: RequestContext, order: Order, to: VendureState): Promise<void> {
    if (!this.pricing.covers(order)) return;
    const state = await this.states.of(ctx, order);
    if (to === 'Cancelled') {
      if (state.cartHash) await this.outbox.add(ctx, order, state, { type: 'cancel', orderId: state.engineOrderId });
      state.status = 'cancelled';
    } else if (order.orderPlacedAt) {
      if (!state.cards) return;
    } else if (to === 'ArrangingPayment') {
      state.status = state.deal ? 'held' : 'unrecorded';
    } else if (to === 'AddingItems' && state.status !== 'cart') {
      // The hold stays, so that the shopper keeps their code, and is amended when they come back.
      state.status = 'cart';
    } else {
      return;
    }
    if (!order.orderPlacedAt) await this.balances.withdraw(ctx, order, state);
    await this.cards.follow(ctx, order, state);
    await this.states.save(ctx, order, state);
  }

  private async confirm(ctx: RequestContext, order: Order): Promise<void> {
    if (!this.pricing.covers(order)) return;
    const state = await this.states.of(ctx, order);
    const orderId = state.engineOrderId;
    if (this.engine.settings.giftCards.skus.length > 0) state.cards = [];
    if (!order.payments.some(isFromBalances)) state.balances = undefined;
    const paid = state.balances && this.amounts.toEngine(state.balances.paid);
    if (state.deal) {
      state.status = 'placed';
      const total = this.amounts.toEngine(state.deal.total);
      if (state.isUnheld) await this.place(ctx, order, state, total);
      else await this.outbox.add(ctx, order, state, { type: 'confirm', orderId, total, paid });
    } else {
      // An earlier try, or one whose answer was lost, may have left a hold.
      state.status = 'unrecorded';
      await this.outbox.add(ctx, order, state, { type: 'cancel', orderId, ifStatus: 'held' });
    }
    await this.states.save(ctx, order, state);
  }

  /** The order gets an id of its own, since there may be a hold of another cart under the former one. */
  private async place(ctx: RequestContext, order: Order, state: OrderState, total: string): Promise<void> {
    await this.outbox.add(ctx, order, state, { type: 'cancel', orderId: state.engineOrderId, ifStatus: 'held' });
    const [orderId, cart] = [`${state.engineOrderId}:paid`, await this.carts.of(ctx, order, state)];
    Object.assign(state, { engineOrderId: orderId, customer: undefined });
    await this.outbox.add(ctx, order, state, { type: 'place', orderId, cart, total, reference: order.code });
  }
}

export function checkoutProcess(): OrderProcess<never> {
  let checkout: Checkout;
  return {
    init: (injector) => void (checkout = injector.get(Checkout)),
    onTransitionStart: async (_from, to, { ctx, order }) =>
      to === 'ArrangingPayment' ? checkout.enterPayment(ctx, order) : undefined,
    onTransitionEnd: (_from, to, { ctx, order }) => checkout.afterTransition(ctx, order, to),
  };
}
