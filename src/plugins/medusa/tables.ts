import type { Knex } from '@medusajs/framework/mikro-orm/postgresql';
import type { Order, Quote } from '../../sdk/client/index.ts';
import type { Wallet } from '../core/balances.ts';
import type { Cart } from '../core/cart.ts';
import { checkFormat, FORMAT } from '../core/format.ts';
import { sent, type OrderCall } from '../core/order-calls.ts';
import type { Send, Settled } from '../core/outbox.ts';
import { MIGRATION } from './migration.ts';

/** What the plugin knows of a cart and of its order. None of it is in metadata, which shoppers can write. */
export interface CartState {
  readonly cart_id: string;
  readonly format?: number;
  /** The id in the engine, which at first is the cart's. */
  readonly engine_id: string;
  /** The quote that the cart's adjustments come from. */
  readonly quote?: Quote | null;
  /** The cart as it entered payment, less its email. Without `order`, the engine has no record of it. 0.2.0 kept no `hash`. */
  readonly checkout?: {
    readonly cart: Cart;
    readonly hash?: string;
    readonly order?: Order;
    readonly sellsCards?: boolean;
  } | null;
  /** Until the order is placed. Its credit and points are for the customer `owner` alone. */
  readonly wallet?: (Wallet & { readonly owner?: string }) | null;
  readonly order_id?: string | null;
  /** The engine's line id for each of the order's first items. */
  readonly line_ids?: Readonly<Record<string, string>> | null;
  /** The engine's order after an edit, until Medusa's order has the same discounts. */
  readonly amended?: Order | null;
  /** The order's changes up to this version have their calls. */
  readonly seen_version?: number | null;
  /** How many of the order's captures and refunds have been checked, and whether there are more. */
  readonly seen_transactions?: number | null;
  readonly unchecked?: boolean;
}

export interface StoredCall {
  readonly id: string;
  readonly format: number;
  readonly cart_id: string;
  readonly name: string;
  readonly call: OrderCall;
  readonly settled_at: Date | null;
  readonly flag: string | null;
}

const PAGE = 100;

/** The plugin's two tables in the shop's database. It creates or migrates them when it first needs them. */
export class Tables {
  private created: Promise<unknown> | undefined;

  constructor(private readonly database: Knex) {}

  async stateOf(cartId: string): Promise<CartState> {
    const [row] = await this.rows<CartState>('select * from discount_chain_cart where cart_id = ?', cartId);
    return row ? { ...checkFormat(row), engine_id: row.engine_id ?? cartId } : { cart_id: cartId, engine_id: cartId };
  }

  async save(cartId: string, changes: Partial<Omit<CartState, 'cart_id'>>): Promise<void> {
    const names = Object.keys(changes);
    await this.rows(
      `insert into discount_chain_cart (cart_id, ${names.join()}) values (?${', ?'.repeat(names.length)})
       on conflict (cart_id) do update set ${names.map((name) => `${name} = excluded.${name}`).join()}`,
      cartId,
      ...Object.values(changes),
    );
  }

  /** The orders of which an event was lost, as in a crash. One that has just changed may still be in its workflow. */
  async unnoticedOrderIds(): Promise<string[]> {
    const rows = await this.rows<{ id: string }>(
      `select o.id from discount_chain_cart state
       join order_cart link on link.cart_id = state.cart_id and link.deleted_at is null
       join "order" o on o.id = link.order_id and o.deleted_at is null
       left join (select order_id, count(*) from order_transaction where deleted_at is null group by order_id) paid
         on paid.order_id = o.id
       where state.checkout is not null and o.updated_at < now() - interval '1 minute' and (
         o.version > coalesce(state.seen_version, 0) or paid.count > coalesce(state.seen_transactions, 0)
         or o.status = 'canceled' and not exists (
           select from discount_chain_call where cart_id = state.cart_id and name = 'cancel'))`,
    );
    return rows.map(({ id }) => id);
  }

  async unfinishedOrderIds(): Promise<string[]> {
    const sql = 'select order_id from discount_chain_cart where amended is not null or unchecked';
    return (await this.rows<{ order_id: string }>(sql)).map(({ order_id }) => order_id);
  }

  /** Keeps other servers from the same job, even where they share no lock of Medusa's. */
  exclusively<T>(key: string, job: () => Promise<T>): Promise<T> {
    return this.database.transaction(async (transaction) => {
      await transaction.raw('select pg_advisory_xact_lock(hashtext(?))', [`discount_chain:${key}`]);
      return job();
    });
  }

  /** It leaves a later amendment in place. */
  async clearAmended(cartId: string, amended: Order): Promise<void> {
    await this.rows('update discount_chain_cart set amended = null where cart_id = ? and amended = ?', cartId, amended);
  }

  /** An event that comes twice is stored once. */
  async addCall(cartId: string, call: OrderCall): Promise<void> {
    const name = 'id' in call ? call.id : call.type;
    const sql = 'insert into discount_chain_call (cart_id, name, call) values (?, ?, ?) on conflict do nothing';
    await this.rows(sql, cartId, name, call);
  }

  /** A flag that comes from no call. False if there is one of this name already. */
  async addFlag(cartId: string, name: string, flag: string): Promise<boolean> {
    const sql = `insert into discount_chain_call (cart_id, name, call, settled_at, flag) values (?, ?, '{}', now(), ?)
      on conflict do nothing returning id`;
    return (await this.rows(sql, cartId, name, flag)).length > 0;
  }

  /** A call in a later format waits for a server that reads it. */
  pendingCalls(): Promise<StoredCall[]> {
    const sql = `select * from discount_chain_call where settled_at is null and format <= ? order by id limit ${PAGE}`;
    return this.rows(sql, FORMAT);
  }

  async isBehind(cartId: string): Promise<boolean> {
    return (await this.callsOf(cartId)).some(({ settled_at }) => !settled_at);
  }

  callsOf(cartId: string): Promise<StoredCall[]> {
    return this.rows('select * from discount_chain_call where cart_id = ? order by id', cartId);
  }

  /** Undefined if another process has settled it. */
  settle({ id, cart_id, call }: StoredCall, send: Send): Promise<Settled> {
    return this.exclusively(id, async () => {
      const waiting = await this.rows('select from discount_chain_call where id = ? and settled_at is null', id);
      const outcome = waiting.length > 0 ? await send() : undefined;
      if (!outcome || outcome.status === 'down') return outcome;
      await this.rows(
        `with settled as (update discount_chain_call set settled_at = now(), flag = ?, call = ? where id = ?)
         update discount_chain_cart set amended = coalesce(?::jsonb, amended) where cart_id = ?`,
        outcome.status === 'flagged' ? outcome.message : null,
        sent(call),
        id,
        call.type === 'amend' ? outcome.order : null,
        cart_id,
      );
      return outcome;
    });
  }

  private async rows<Row>(sql: string, ...values: unknown[]): Promise<Row[]> {
    await (this.created ??= Promise.resolve(this.database.raw(MIGRATION)).catch((error: unknown) => {
      this.created = undefined;
      throw error;
    }));
    const bound = values.map((value) => (value && typeof value === 'object' ? JSON.stringify(value) : (value ?? null)));
    return (await this.database.raw<{ rows: Row[] }>(sql, bound as Knex.RawBinding[])).rows;
  }
}
