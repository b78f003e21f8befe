import { expect } from '@jest/globals';
import type { Counter } from '../../../../src/engine/context/counters.ts';
import { identitiesOf } from '../../../../src/engine/pricing/cart.ts';
import { CounterStore } from '../../../../src/features/limits/counter-store.ts';
import { OrderStore } from '../../../../src/features/orders/order-store.ts';
import type { TestAnswer } from '../../../../src/sdk/testing/test-client.ts';
import { rightAnswers, statesOf, type Request } from './expected-answers.ts';
import { cents } from './shop.ts';
import type { Store } from './stores.ts';

const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);
const isLive = ({ status }: any) => status === 'held' || status === 'placed';
const idsOf = (orders: any[]) => orders.map(({ orderId }) => orderId).sort();
const BUILT_IN = ['coupon', 'first-order'];

interface Tally {
  uses: number;
  spent: number;
  maxUses?: number;
  budget?: number;
}

interface Heard {
  readonly request: Request;
  readonly answer: TestAnswer;
  readonly now: string;
  readonly isRepeat: boolean;
  /** The order's revision before the request was sent, and after it was answered. */
  readonly revisions: readonly [number, number];
}

/** Works out what the table should hold from the orders as the API shows them, the requests and the catalog alone. */
export class Audit {
  private readonly requests = new Map<string, Request>();
  private readonly heard: Heard[] = [];
  private readonly byRevision = new Map<string, any>();
  private readonly auditor: Store['calm'];

  constructor(
    private readonly store: Store,
    private readonly catalog: { promotions: Record<string, any>; coupons: any[] },
    /** A real database can also be too slow. */
    private readonly options: { failsOnlyByFaults: boolean },
  ) {
    this.auditor = store.calm;
  }

  async hear(
    request: Request,
    now: string,
    isRepeat: boolean,
    send: (noteFailure: (metFault: boolean) => void) => Promise<TestAnswer>,
  ) {
    const revision = async () => (await this.auditor.get(OrderStore).find(request.orderId))?.revision ?? 0;
    this.requests.set(request.id, request);
    const before = await revision();
    const answer = await send((metFault) => {
      isRepeat = true;
      if (this.options.failsOnlyByFaults) expect([request, metFault]).toEqual([request, true]);
    });
    this.heard.push({ request, answer, now, isRepeat, revisions: [before, await revision()] });
    return answer;
  }

  /** Each answer is the right one for some state that the order had while the request was under way. */
  async checkAnswers(): Promise<void> {
    const heads = await this.store.heads();
    const wrong = this.heard.flatMap(({ request, answer: { status, body }, now, isRepeat, revisions: [from, to] }) => {
      const states = statesOf(
        heads.filter(({ orderId }) => orderId === request.orderId),
        this.requests,
      ).slice(from, to + 1);
      const right = states.flatMap((state) => rightAnswers(request, state, now));
      const given = status < 300 ? String(status) : body.code;
      const onlyOnRepeat =
        status === 200 && !['confirm', 'cancel'].includes(request.action) && request.action !== 'place';
      return right.includes(given) && (isRepeat || !onlyOnRepeat) ? [] : [{ request, given, right, states }];
    });
    expect(wrong).toEqual([]);
  }

  /** Each revision that was not lost has its event, and none has another's. */
  async checkEvents(lost: ReadonlySet<string>): Promise<void> {
    const returnCounts = new Map<string, number>();
    const expected = (await this.store.heads()).map(({ orderId, revision, status, amendment, returnCount }) => {
      const isReturn = returnCount > (returnCounts.get(orderId) ?? 0);
      returnCounts.set(orderId, returnCount);
      return [`order/${orderId}/${revision}`, `order.${isReturn ? 'returned' : amendment ? 'amended' : status}`];
    });
    const kept = (pairs: string[][]) => [...new Set(pairs.filter(([id]) => !lost.has(id!)).map(String))].sort();
    expect(kept(this.store.events.map(({ type, detail }) => [detail.id, type]))).toEqual(kept(expected));
  }

  /** After every round, since a later cancellation would hide an overrun. Only an `overLimit` order may cause one. */
  async checkLimits(): Promise<void> {
    const orders = (await this.orders()).filter((order) => isLive(order) && !order.overLimit);
    const passed = [...this.tally(orders)].filter(
      ([, { uses, spent, maxUses = Infinity, budget = Infinity }]) => uses > maxUses || spent > budget,
    );
    expect(passed).toEqual([]);
    const firsts = orders.filter(({ applied }) => applied.some(({ id }: any) => id === 'first-order'));
    const newCustomers = firsts.flatMap((order) => this.identitiesOf(order));
    expect(newCustomers).toEqual([...new Set(newCustomers)]);
  }

  /** Once the stream has been read to its end. It reads every counter that any order could have touched. */
  async checkCounters(): Promise<void> {
    const customers = [
      ...new Set([...this.requests.values()].flatMap(({ body }) => identitiesOf(body.customer ?? {}))),
    ];
    const shared = [
      ...[...Object.keys(this.catalog.promotions), ...BUILT_IN].map((id) => ({ of: 'promotion', id }) as const),
      ...this.catalog.coupons.map(({ code }) => ({ of: 'coupon', id: code }) as const),
    ];
    const counters: Counter[] = [
      ...shared,
      ...customers.flatMap((customer) => [...shared, { of: 'orders' } as const].map((each) => ({ ...each, customer }))),
    ];
    const stored = await this.auditor.get(CounterStore).totals(counters);
    const tally = this.tally((await this.orders()).filter(isLive));
    const names = counters.map((counter) => JSON.stringify(counter));
    expect(stored.map(({ uses, spent }, n) => [names[n], uses, Number(spent.USD ?? 0)])).toEqual(
      names.map((name) => [name, tally.get(name)?.uses ?? 0, tally.get(name)?.spent ?? 0]),
    );
  }

  /** All orders are of one day. */
  async checkReports(): Promise<void> {
    const orders = await this.orders();
    const live = orders.filter(isLive);
    const total = (some: any[], field: string) => sum(some.map((each) => cents(each[field])));
    const days = [...Object.keys(this.catalog.promotions), ...BUILT_IN].sort().flatMap((id) => {
      const taking = live.filter(({ applied }) => applied.some((offer: any) => offer.id === id));
      const offers = taking.flatMap(({ applied }) => applied.filter((offer: any) => offer.id === id));
      return taking.length > 0 ? [[id, taking.length, total(offers, 'amount'), total(taking, 'total')]] : [];
    });
    const daily = (await this.list('reports/daily')).filter(({ uses, spent }) => uses !== 0 || cents(spent) !== 0);
    expect(daily.map((day) => [day.promotionId, day.uses, cents(day.spent), cents(day.revenue)])).toEqual(days);

    const [totals] = await this.list('reports/totals');
    expect([totals.orders, cents(totals.revenue), cents(totals.discount), cents(totals.refunded)]).toEqual([
      live.length,
      ...['total', 'discount', 'refunded'].map((field) => total(live, field)),
    ]);

    for (const { code } of this.catalog.coupons) {
      const spending = orders.filter(({ applied }) => applied.some(({ coupon }: any) => coupon === code));
      expect([code, idsOf(await this.list('orders', { code }))]).toEqual([code, idsOf(spending)]);
    }
    const free = orders.filter(({ applied }) => applied.some(({ id }: any) => id === 'free'));
    expect(idsOf(await this.list('orders', { promotionId: 'free' }))).toEqual(idsOf(free));
    const ofCustomer = orders.filter((order) => this.identitiesOf(order).includes('id:c1'));
    expect(idsOf(await this.list('orders', { customerId: 'c1' }))).toEqual(idsOf(ofCustomer));
  }

  /** Every answer of success still holds. What was paid, less all refunds, is the price of what the shopper keeps. */
  async checkOrders(): Promise<void> {
    const orders = new Map((await this.orders()).map((order) => [order.orderId, order]));
    for (const { request, answer } of this.heard.filter((each) => each.answer.status < 300)) {
      const [{ orderId, action }, { body }] = [request, answer];
      const order = orders.get(orderId);
      if (action === 'giveBack') {
        expect(order.returns).toContainEqual(expect.objectContaining(body));
        continue;
      }
      const { amendments = [], applied, total, placedAt, status } = body;
      const since = order.amendments.slice(amendments.length);
      expect(order).toMatchObject({ placedAt, amendments: [...amendments, ...since] });
      if (since.length === 0) expect([order.applied, order.total]).toEqual([applied, total]);
      if (status === 'cancelled') expect(order.status).toBe('cancelled');
      if (status === 'placed') expect(['placed', 'cancelled']).toContain(order.status);
    }
    const heads = await this.store.heads();
    for (const { orderId, amendments, returns, refunded, lines } of orders.values()) {
      const own = heads.filter((head) => head.orderId === orderId);
      const paid = own[0].total + sum(amendments.map(({ difference }: any) => cents(difference)));
      const { unitsLeft, shippingLeft } = statesOf(own, this.requests).at(-1)!;
      const [{ total, quantity }] = lines;
      const kept = cents(total) - Math.round((cents(total) * (quantity - unitsLeft)) / quantity) + shippingLeft;
      const refunds = (some: any[]) => sum(some.map(({ refund }) => cents(refund)));
      expect([orderId, paid - refunds(returns), Math.min(unitsLeft, shippingLeft) >= 0]).toEqual([orderId, kept, true]);
      expect(cents(refunded)).toBe(refunds(returns.filter(({ absorbed }: any) => !absorbed)));
    }
  }

  /** With the stored status, since a lapsed hold keeps its uses until it is swept. */
  private async orders(): Promise<any[]> {
    const orders = [];
    for (const { orderId, revision, status } of new Map(
      (await this.store.heads()).map((head) => [head.orderId, head]),
    ).values()) {
      const name = `${orderId}/${revision}`;
      if (!this.byRevision.has(name)) this.byRevision.set(name, { ...(await this.auditor.order(orderId)), status });
      orders.push(this.byRevision.get(name));
    }
    return orders;
  }

  private async list(path: string, query: Record<string, string> = {}): Promise<any[]> {
    const { items, cursor } = await this.auditor.read(`/v1/${path}?${new URLSearchParams(query)}`);
    return cursor ? [...items, ...(await this.list(path, { ...query, cursor }))] : items;
  }

  private identitiesOf({ orderId, amendments }: any): string[] {
    const ids = [orderId, ...amendments.map(({ amendmentId }: any) => amendmentId)];
    return identitiesOf(ids.map((id) => this.requests.get(id)!.body.customer).findLast(Boolean));
  }

  private tally(orders: any[]): Map<string, Tally> {
    const tally = new Map<string, Tally>();
    const add = (counter: Counter, spent: number, maxUses?: number, budget?: number) => {
      const before = tally.get(JSON.stringify(counter)) ?? { uses: 0, spent: 0 };
      tally.set(JSON.stringify(counter), { uses: before.uses + 1, spent: before.spent + spent, maxUses, budget });
    };
    for (const order of orders) {
      const identities = this.identitiesOf(order);
      for (const customer of identities) add({ of: 'orders', customer }, 0);
      for (const { id, amount, coupon: code } of order.applied) {
        const { total, perCustomer, budget, budgetPerCustomer: own } = this.catalog.promotions[id]?.limits ?? {};
        add({ of: 'promotion', id }, cents(amount), total, budget && cents(budget));
        for (const customer of perCustomer ? identities : []) add({ of: 'promotion', id, customer }, 0, perCustomer);
        for (const customer of own ? identities : [])
          add({ of: 'promotion', id, customer }, cents(amount), undefined, cents(own));
        if (!code) continue;
        const { maxUses, maxUsesPerCustomer } = this.catalog.coupons.find((each) => each.code === code);
        add({ of: 'coupon', id: code }, 0, maxUses);
        for (const customer of maxUsesPerCustomer ? identities : []) {
          add({ of: 'coupon', id: code, customer }, 0, maxUsesPerCustomer);
        }
      }
    }
    return tally;
  }
}
