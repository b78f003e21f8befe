import type { CreateOrderChangeActionDTO, OrderChangeDTO } from '@medusajs/framework/types';
import { MathBN } from '@medusajs/framework/utils';
import { createOrderChangeActionsWorkflow } from '@medusajs/medusa/core-flows';
import { differences, isOurs, type Difference } from './adjustments.ts';
import { countOf } from './amounts.ts';
import { Changes, REPLACE } from './changes.ts';
import { unearned } from './gifts.ts';
import { giftsIn, toEdit, type OrderState } from './orders.ts';
import type { Adjustment } from './records.ts';
import type { Shop } from './shop.ts';

export type Action = Omit<CreateOrderChangeActionDTO, 'order_id' | 'version'>;

/**
 * Puts the discounts that the open edit or exchange would have into it, and takes out the gifts that it loses and that
 * have not been packed. By itself, Medusa keeps each line's former discount.
 */
export async function priceEdit(shop: Shop, state: OrderState): Promise<void> {
  const changes = await Changes.of(shop, state);
  const { open } = changes;
  // Until its earlier calls have arrived, the engine would price another order than this one.
  if (!open || !changes.isAmendment(open) || (await shop.tables.isBehind(state.cart_id))) return;
  const preview = await shop.container.resolve('order').previewOrderChange(state.order_id);
  const kept = changes.kept(preview, open.version);
  const edit = await toEdit(shop, state, kept, changes.isExchange(open));
  const quote = await shop.engine.quotes.ofEdit(edit, state.engine_id);
  if (!quote) return;
  const isPacked = (id: string): boolean =>
    preview.items.some((item) => item.id === id && countOf(item.detail.fulfilled_quantity ?? 0) > 0);
  const unpacked = giftsIn(state, kept).filter(({ id }) => !isPacked(id));
  const actions: Action[] = [
    ...(open.change_type === 'edit' ? unearned(unpacked, quote) : []).map(([{ id }, quantity]) => ({
      action: 'ITEM_UPDATE' as const,
      details: { reference_id: id, quantity },
    })),
    ...replacing(differences(kept, quote, state.line_ids)),
  ];
  if (actions.length > 0) await createOrderChangeActionsWorkflow(shop.container).run({ input: within(open, actions) });
}

export function within({ id, order_id, version }: OrderChangeDTO, actions: Action[]): CreateOrderChangeActionDTO[] {
  return actions.map((action) => ({ ...action, order_id, order_change_id: id, version }));
}

export function replacing(changed: readonly Difference[]): Action[] {
  const copy = ({ amount, code, description, promotion_id, is_tax_inclusive }: Adjustment): Adjustment => ({
    amount: MathBN.convert(amount).toFixed(),
    code,
    description,
    promotion_id,
    is_tax_inclusive,
  });
  return changed.map(({ of, id, present, wanted }) => ({
    action: REPLACE[of],
    details: { reference_id: id, adjustments: [...present.filter((each) => !isOurs(each)).map(copy), ...wanted] },
  }));
}
