import { Inject, Service } from 'typedi';
import type { Clock } from '../../base/clock.ts';
import { Metrics } from '../../platform/metrics.ts';
import type { Cart } from '../../engine/pricing/cart.ts';
import { Problem } from '../../base/problems.ts';
import { CartPricer } from '../../engine/quote/cart-pricer.ts';
import { CatalogCache } from '../catalog/catalog-cache.ts';
import { FEATURES, type Feature } from '../feature.ts';
import { withReservedActions } from '../quotes/reserved-actions.ts';
import type { OrderHead } from './stored-order.ts';
import { toCart } from '../../engine/cart/to-cart.ts';
import * as field from '../../engine/cart/fields.ts';
import { orderRequestSchema, type OrderFields } from './schemas.ts';
import type { Order } from './answers.ts';
import { parse } from '../../base/parse.ts';
import { CLOCK } from '../../base/tokens.ts';
import { draftOrder, type OrderDetails } from './draft-order.ts';
import { keptCartOf } from './kept-cart.ts';
import { OrderWriter } from './order-writer.ts';
import { requestHash } from './request-hash.ts';
import { toOrder } from './to-order.ts';
import { OrderStore } from './order-store.ts';

type Checkout = OrderDetails & OrderFields & { readonly cart: Cart; readonly body: unknown };

export interface Written<T = Order> {
  /** False for a repeat. */
  readonly created: boolean;
  readonly made: T;
}

/** Prices a cart, and stores it as an order together with all that it uses up. */
@Service()
export class PlaceOrder {
  constructor(
    private readonly catalogs: CatalogCache,
    private readonly pricer: CartPricer,
    private readonly metrics: Metrics,
    private readonly orders: OrderStore,
    private readonly writer: OrderWriter,
    @Inject(FEATURES) private readonly features: readonly Feature[],
    @Inject(CLOCK) private readonly clock: Clock,
  ) {}

  async place(orderId: string, body: unknown): Promise<Written> {
    parse(field.id, orderId, ['orderId']);
    const fields = parse(orderRequestSchema(body), body);
    const checkout = { ...fields, orderId, requestHash: requestHash(body), cart: toCart(fields), body };
    return this.writer.untilSettled(() => this.tryOnce(checkout));
  }

  private async tryOnce(checkout: Checkout): Promise<Written | undefined> {
    const [existing, catalog] = await Promise.all([this.orders.find(checkout.orderId), this.catalogs.latest()]);
    if (existing) return this.repeat(existing, checkout);

    const now = this.clock.now();
    const cart = withReservedActions(checkout.cart, catalog, this.features);
    const priced = await this.pricer.price(cart, catalog, { now, willClaim: true });
    const draft = { ...draftOrder(priced, checkout, now), cart: keptCartOf(checkout.body, priced) };
    const order = await this.writer.freeze({ transition: 'place', priced, request: checkout }, draft);
    if (!order) return undefined;
    const { head, content } = order;
    this.metrics.ordered(content.quote.optimal, head.discount, head.currency);
    this.metrics.rulesSkipped(priced.skippedRules.length, head.currency);
    return { created: true, made: toOrder({ head, content, returns: [] }, now) };
  }

  private async repeat(head: OrderHead, checkout: Checkout): Promise<Written> {
    if (head.requestHash !== checkout.requestHash) {
      throw new Problem(409, 'order_conflict', 'An order with this id was placed with another body.');
    }
    return { created: false, made: toOrder(await this.orders.open(head), this.clock.now()) };
  }
}
