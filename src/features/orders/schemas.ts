import * as z from 'zod';
import { asIssue } from '../../base/parse.ts';
import { MAX_LINES, MAX_SHIPMENTS } from '../../engine/cart/bounds.ts';
import { amendingFields, cartFields } from '../../engine/cart/cart-schema.ts';
import * as field from '../../engine/cart/fields.ts';
import type { Currency } from '../../engine/pricing/currencies.ts';
import { orderFaults } from './faults.ts';
import { returnRequestFields } from './participant-fields.ts';

const MAX_HOLD_SECONDS = 604_800;
const MAX_GIFTS = 1_000;

const ifAmendments = z.int().min(0).nullish().describe('Refuses the request unless the order has just this many.');

const expectations = (currency: Currency | undefined) => ({
  expectedTotal: field.minorUnits(currency).nullish().describe('At any other total, the request is refused.'),
  expectedDue: field.minorUnits(currency).nullish().describe('The same for what is left to collect.'),
  expectedGifts: field
    .list(z.strictObject({ sku: field.label, quantity: z.int().min(1) }), MAX_GIFTS)
    .nullish()
    .describe('With any other gifts, the request is refused.'),
});

export const orderRequestSchema = field.perCurrency((currency) =>
  cartFields({ currency: currency?.code }).extend({
    ...expectations(currency),
    holdSeconds: z.int().min(1).max(MAX_HOLD_SECONDS).nullish().describe('Holds the order until it is confirmed.'),
    reference: z.string().max(200).nullish().describe('Free text to find the order by, such as "#1001".'),
  }),
);

export const amendmentRequestSchema = field.perCurrency((currency) =>
  orderRequestSchema({ currency: currency?.code }).extend({
    ...amendingFields,
    ifAmendments,
  }),
);

/** For OpenAPI: an amendment as it may be sent, before `keep` has filled it in. */
export function sentAmendmentSchema(): z.ZodType {
  const whole = amendmentRequestSchema();
  const keptLines = z.array(z.looseObject({ id: field.label, quantity: field.quantity.nullish() }));
  return whole.partial({ currency: true }).extend({ lines: z.union([whole.shape.lines, keptLines]) });
}

export const confirmRequestSchema = field.perCurrency((currency) =>
  z.strictObject({
    ...expectations(currency),
    revive: z
      .enum(['ifRoom', 'always'])
      .nullish()
      .describe('Also places a hold that expired in the last seven days. `always` may pass a limit.'),
  }),
);

export const cancelRequestSchema = z.strictObject({
  ifStatus: z.literal('held').nullish().describe('Leaves a placed order alone.'),
  ifAmendments,
  ifReturns: amendingFields.ifReturns,
  final: z.boolean().nullish().describe('Also cancels an expired order, so that nothing revives it.'),
});

export const returnRequestSchema = field.perCurrency((currency) =>
  z
    .strictObject({
      lines: field.defaulted(field.list(z.strictObject({ id: field.label, quantity: field.quantity }), MAX_LINES), []),
      shipping: z
        .union([z.boolean(), field.minorUnits(currency)])
        .nullish()
        .describe('Also refunds this much of what was paid for shipping, or with `true` all that is left.'),
      shipments: field.list(field.label, MAX_SHIPMENTS).nullish().describe('Also refunds these, each once.'),
      ifAmendments,
      ...returnRequestFields(currency),
      dryRun: z.boolean().nullish().describe('Gives the refund, and stores nothing.'),
    })
    .refine(
      ({ lines, shipping, shipments }) => lines.length > 0 || (shipping ?? false) !== false || shipments?.length,
      asIssue(orderFaults.nothing_returned(), ['lines']),
    ),
);

export type OrderRequest = z.input<ReturnType<typeof orderRequestSchema>>;
export type OrderFields = z.output<ReturnType<typeof orderRequestSchema>>;
/** A request with `keep`, which may leave out what the order has. */
export type Keeping<Request extends { lines: object[] }> = Partial<Omit<Request, 'lines'>> & {
  keep: true;
  lines: Partial<Request['lines'][number]>[];
};
export type AmendmentRequest = z.input<ReturnType<typeof amendmentRequestSchema>>;
export type AmendmentFields = z.output<ReturnType<typeof amendmentRequestSchema>>;
export type ConfirmRequest = z.input<ReturnType<typeof confirmRequestSchema>>;
export type CancelRequest = z.input<typeof cancelRequestSchema>;
export type CancelFields = z.output<typeof cancelRequestSchema>;
export type ReturnRequest = z.input<ReturnType<typeof returnRequestSchema>>;
export type ReturnFields = z.output<ReturnType<typeof returnRequestSchema>>;
