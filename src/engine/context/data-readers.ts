import type { Scope } from '../../base/scope.ts';
import type { Moment } from '../../base/time.ts';
import type { Cart } from '../pricing/cart.ts';
import type { CartData, DataName } from '../promotions/cart-data.ts';
import type { Catalog } from '../promotions/catalog.ts';
import type { Amendment } from './amendment.ts';

export interface ReadOptions {
  /** Set where nothing will be stored, so that an answer from a moment ago will do. */
  readonly mayLag?: boolean | undefined;
  /** Set where an order's own transaction will check the limits again. */
  readonly willClaim?: boolean | undefined;
}

export interface DataOptions extends ReadOptions {
  /** Stands in for what is stored: each member that it has, even an undefined one, is not read. */
  readonly data?: CartData | undefined;
  /** Prices the cart in place of an order's. */
  readonly amendment?: Amendment | undefined;
}

export interface DataRequest {
  readonly cart: Cart;
  readonly catalog: Catalog;
  readonly moment: Moment;
  readonly options: DataOptions;
  readonly scope: Scope;
}

/** Fills one member of `CartData`, at most once in a request. */
export interface DataReader {
  readonly name: DataName;
  /** Whether the cart needs it though no condition or benefit does. Every quote asks this. */
  isWanted?(cart: Cart, catalog: Catalog): boolean;
  /** Without a promise where it has nothing to read, so that the quote does not wait. */
  read(request: DataRequest): CartData | Promise<CartData> | undefined;
}
