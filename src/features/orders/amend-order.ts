import { Service } from 'typedi';
import { parse, peek } from '../../base/parse.ts';
import { invalidField, Problem } from '../../base/problems.ts';
import { toCart } from '../../engine/cart/to-cart.ts';
import * as field from '../../engine/cart/fields.ts';
import type { Cart } from '../../engine/pricing/cart.ts';
import { CartPricer } from '../../engine/quote/cart-pricer.ts';
import { Metrics } from '../../platform/metrics.ts';
import { AmendmentTerms } from './amendment-terms.ts';
import { draftAmendment } from './draft-amendment.ts';
import { orderFaults } from './faults.ts';
import { filledIn, keptCartOf } from './kept-cart.ts';
import { OrderStore } from './order-store.ts';
import { OrderWriter } from './order-writer.ts';
import type { Written } from './place-order.ts';
// Registers itself, for quotes to find.
import './quoted-amendments.ts';
import { requestHash } from './request-hash.ts';
import { amendmentRequestSchema, type AmendmentFields } from './schemas.ts';
import { amendmentCount, statusOf, type OrderHead } from './stored-order.ts';
import { toOrder } from './to-order.ts';
import { assertAmendments } from './transitions.ts';

type Request = AmendmentFields & { readonly cart: Cart; readonly body: unknown };

function readRequest(body: unknown): Request {
  const fields = parse(amendmentRequestSchema(body), body);
  return { ...fields, cart: toCart(fields), body };
}

/** Prices an order's new cart, and swaps what the order uses up for what it then needs. */
@Service()
export class AmendOrder {
  constructor(
    private readonly terms: AmendmentTerms,
    private readonly pricer: CartPricer,
    private readonly metrics: Metrics,
    private readonly orders: OrderStore,
    private readonly writer: OrderWriter,
  ) {}

  async amend(orderId: string, amendmentId: string, body: unknown): Promise<Written> {
    parse(field.id, amendmentId, ['amendmentId']);
    const sent = peek(body, 'keep') === true ? undefined : readRequest(body);
    const ids = { amendmentId, requestHash: requestHash(body) };
    const { orders } = this;

    return this.writer.withOrder(orderId, async (former, now) => {
      const { head } = former;
      const stored = await orders.open(head, former.frozen.content);
      const same = stored.content.amendments?.find((each) => each.amendmentId === amendmentId);
      if (same?.requestHash === ids.requestHash) return { created: false, made: toOrder(stored, now) };
      if (same) throw new Problem(409, 'amendment_conflict', 'An amendment with this id was made with another body.');

      const request = sent ?? readRequest(filledIn(body, former.frozen));
      const { cart, catalog, amendment, data } = await this.terms.of(former, request.cart, request);
      assertAmendments(amendmentCount(former), request.ifAmendments);
      assertHoldFits(head, request, now);
      const priced = await this.pricer.price(cart, catalog, { now, amendment, data, willClaim: true });
      const draft = draftAmendment(former, amendment, priced, { ...request, ...ids }, now);
      const kept = { ...draft, cart: keptCartOf(request.body, priced, former.frozen.cart) };
      const order = await this.writer.freeze({ transition: 'amend', before: former, priced, request }, kept);
      if (!order) return undefined;
      this.metrics.rulesSkipped(priced.skippedRules.length, head.currency);
      return { created: true, made: toOrder(await orders.open(order.head, order.content), now) };
    });
  }
}

function assertHoldFits(head: OrderHead, { holdSeconds }: Request, now: Date): void {
  const status = statusOf(head, now);
  if (status === 'placed' && holdSeconds) throw invalidField('holdSeconds', orderFaults.placed_takes_no_hold());
  if (status === 'expired' && !holdSeconds) throw invalidField('holdSeconds', orderFaults.hold_required());
}
