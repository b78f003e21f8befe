import { sha256 } from '../../platform/hash.ts';
import { itemKind, ordinal } from '../../platform/table/items.ts';
import type { Key } from '../../platform/table/table.ts';
import { orderKey } from '../orders/keys.ts';
import { orderSortKey, type OrderPlace } from '../orders/stored-order.ts';

export interface TotalsPlace {
  readonly day: string;
  readonly currency: string;
}

export interface DayPlace extends TotalsPlace {
  readonly promotionId: string;
}

export const markKey = (orderId: string, step: 'COUNTED' | 'UNCOUNTED', chunk: number): Key => ({
  pk: orderKey(orderId).pk,
  sk: `${step}#${ordinal(chunk)}`,
});

/** A report's row is the sum of its items in these stripes, so that publishers need not meet on one. */
export const STRIPES = Array.from({ length: 16 }, (_, stripe) => stripe);
/** A quiet shop writes only stripe 0. */
const striped = (partition: string, stripe: number): string => (stripe === 0 ? partition : `${partition}#${stripe}`);

/** "#" comes before every character of an id, so these sort as the list does. */
export const daySortKey = ({ day, promotionId, currency }: DayPlace): string => `${day}#${promotionId}#${currency}`;
export const daysOf = (promotionId: string, stripe: number): string => striped(`DAYS#${promotionId}`, stripe);
export const DAY = itemKind<DayPlace, [DayPlace, stripe: number]>({
  type: 'day',
  key: ([place, stripe]) => ({ pk: daysOf(place.promotionId, stripe), sk: daySortKey(place) }),
  formats: { 1: true },
});
export const dayList = (stripe: number): string => striped('DAYS', stripe);

export const totalsSortKey = ({ day, currency }: TotalsPlace): string => `${day}#${currency}`;
export const totalsList = (stripe: number): string => striped('TOTALS', stripe);
export const TOTALS = itemKind<TotalsPlace, [TotalsPlace, stripe: number]>({
  type: 'totals',
  key: ([place, stripe]) => ({ pk: totalsList(stripe), sk: totalsSortKey(place) }),
  formats: { 1: true },
});

/** The partitions that list the orders of a promotion, a code, a customer and a reference. */
export const ordersBy = {
  promotion: (id: string): string => `SALES#${id}`,
  code: (code: string): string => `BY#CODE#${code}`,
  customer: (hash: string): string => `BY#CUSTOMER#${hash}`,
  reference: (text: string): string => `BY#REFERENCE#${sha256(text).toString('base64url')}`,
};

export const SALE = itemKind<{ orderId: string }, [list: string, OrderPlace]>({
  type: 'sale',
  key: ([list, place]) => ({ pk: list, sk: orderSortKey(place) }),
  formats: { 1: true },
});
