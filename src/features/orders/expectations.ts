import { Problem } from '../../base/problems.ts';
import { currencyOf, type Currency } from '../../engine/pricing/currencies.ts';
import { describeMoney } from '../../engine/pricing/money.ts';
import type { Quote } from '../../engine/quote/quote-schema.ts';
import { lineChanges } from './line-changes.ts';
import type { OrderFields } from './schemas.ts';
import type { OrderHead, Sums } from './stored-order.ts';

/** What the shopper was shown. */
type Expectations = Pick<OrderFields, 'expectedTotal' | 'expectedDue' | 'expectedGifts'>;

/** The refusal of an order that is not what the shopper was shown, neither now nor with its `former` sums. */
export function priceChange(
  expected: Expectations,
  head: OrderHead,
  frozen: Quote,
  former?: Sums,
): Problem | undefined {
  const change = changeOf(expected, { ...head, gifts: frozen.gifts }, currencyOf(head.currency));
  if (!change || (former && !changeOf(expected, former, currencyOf(head.currency)))) return undefined;
  return new Problem(409, 'price_changed', `${change} Nothing was changed.`, { quote: { ...frozen, ...head.shown } });
}

function changeOf(expected: Expectations, sums: Sums, currency: Currency): string | undefined {
  const { total, due = total, gifts = [] } = sums;
  const { expectedTotal, expectedDue, expectedGifts } = expected;
  if ((expectedTotal ?? total) !== total) return `The total is now ${describeMoney(total, currency)}.`;
  if ((expectedDue ?? due) !== due) return `What is due is now ${describeMoney(due, currency)}.`;
  // By the units of each SKU, since two offers can give the same one.
  if (expectedGifts && lineChanges(expectedGifts, gifts).length > 0) return 'The gifts are not those expected.';
  return undefined;
}
