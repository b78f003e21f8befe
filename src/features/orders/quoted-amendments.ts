import { Service } from 'typedi';
import { peek } from '../../base/parse.ts';
import { notFound } from '../../base/problems.ts';
import { Scope } from '../../base/scope.ts';
import { addLogFields } from '../../platform/lambda/log-fields.ts';
import { AMENDED_ORDERS, readQuoteRequest, type AmendedOrders } from '../quotes/amended-orders.ts';
import { OrderStore } from './order-store.ts';

/** Lets a quote with an `orderId` be priced as that order's amendment would be. */
@Service(AMENDED_ORDERS)
export class QuotedAmendments implements AmendedOrders {
  constructor(
    private readonly orders: OrderStore,
    private readonly scope: Scope,
  ) {}

  async prepare(orderId: string, body: unknown, at: readonly PropertyKey[]): ReturnType<AmendedOrders['prepare']> {
    addLogFields(this.scope, { orderId });
    const keeps = peek(body, 'keep') === true;
    const head = await this.orders.find(orderId);
    if (keeps && !head) throw notFound('order with this id');
    if (!head || (head.status === 'cancelled' && !keeps)) return readQuoteRequest(body, at);
    const [{ AmendmentTerms }, { filledIn }] = [await import('./amendment-terms.ts'), await import('./kept-cart.ts')];
    const order = await this.orders.withFrozen(head);
    const request = await readQuoteRequest(keeps ? filledIn(body, order.frozen, at) : body, at);
    return { ...request, ...(await this.scope.get(AmendmentTerms).of(order, request.cart, request)) };
  }
}
