import type { Client, Order, OrderRequest, Quote } from '../../sdk/client/index.ts';
import { failureOf, isProblem, needsNewOrder, type Down, type Refused } from './failures.ts';

export type HoldResult =
  /** Keep `order.orderId`: it is a new one if the former order was cancelled, or had another customer or currency. */
  | { readonly status: 'held'; readonly order: Order }
  | { readonly status: 'priceChanged'; readonly quote: Quote }
  | Refused
  | Down;

/** Places the order, or amends it if it is there already. It gives up when `signal` aborts. */
export async function hold(
  { orders }: Client,
  firstId: string,
  request: OrderRequest & { readonly expectedTotal: string },
  signal: AbortSignal,
): Promise<HoldResult> {
  /** Undefined if the order has changed meanwhile, and must be read again. */
  async function write(orderId: string, former: Order | undefined): Promise<Order | undefined> {
    try {
      if (!former) return await orders.place(orderId, request, { signal });
      const count = former.amendments.length;
      // Without a word of them, the balances that paid the former hold would pay again.
      const unpaid = former.due === undefined ? {} : { giftCards: [], tax: '0' };
      const amendment = { ...unpaid, ...request, ifAmendments: count };
      return await orders.amend(orderId, `hold-${count + 1}`, amendment, { signal });
    } catch (error) {
      if (former && needsNewOrder(error)) await orders.cancel(orderId, { ifStatus: 'held', signal });
      else if (!isProblem(error, 'order_conflict', 'amendment_conflict', 'order_cancelled')) throw error;
      return undefined;
    }
  }

  try {
    for (let orderId = firstId; ;) {
      const former = await orders.get(orderId, { signal }).catch((error: unknown) => {
        if (isProblem(error, 'not_found')) return undefined;
        throw error;
      });
      if (former?.status === 'cancelled') {
        orderId = nextOrderId(orderId);
      } else if (former?.status === 'placed') {
        if (former.total === request.expectedTotal) return { status: 'held', order: former };
        return { status: 'refused', message: `The order is placed at ${former.total}.` };
      } else {
        const order = await write(orderId, former);
        if (order) return { status: 'held', order };
      }
    }
  } catch (error) {
    const quote = isProblem(error, 'price_changed') && error.problem.quote;
    return quote ? { status: 'priceChanged', quote } : failureOf(error);
  }
}

/** "A" is followed by "A:2" and "A:3", so an order is found again even if its id was never stored. */
function nextOrderId(orderId: string): string {
  const [, first = orderId, count = '1'] = /^(.*):(\d+)$/.exec(orderId) ?? [];
  return `${first}:${Number(count) + 1}`;
}
