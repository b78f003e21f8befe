import type { VNode } from 'preact';
import type { CampaignView } from '../../features/campaigns/routes.ts';
import type { PromotionView } from '../../features/catalog/answers.ts';
import type { PromotionFilter } from '../../sdk/client/options.ts';
import { SearchField, SelectField, type FieldProps } from '../forms/fields.tsx';
import { useSlot } from '../forms/use-slot.ts';
import { api, collect, useRead, WHILE_TYPING } from '../session/api.ts';
import { linkTo } from '../session/navigation.ts';
import type { Reading } from '../ui/layout.tsx';
import { messageOf } from '../ui/messages.ts';
import { builtInName } from './built-in.ts';

export function useCampaigns(isNeeded = true): CampaignView[] {
  return useRead(['campaigns'], isNeeded && ((signal) => api.campaigns.list({ signal }))).value?.items ?? [];
}

export function useCampaignOf({ campaign }: { campaign?: string }): CampaignView | undefined {
  return useCampaigns(campaign !== undefined).find(({ id }) => id === campaign);
}

export function useAllPromotions(filter: PromotionFilter | false = {}): Reading<PromotionView[]> {
  const read = (signal: AbortSignal) => collect(api.promotions.all({ ...filter, limit: 1_000, signal }));
  return useRead(['all promotions', filter], filter && read, WHILE_TYPING);
}

export function usePromotion(id: string | undefined): Reading<PromotionView> {
  return useRead(['promotion', id], id !== undefined && ((signal) => api.promotions.get(id, { signal })));
}

/** A link to the promotion or built-in rule with this id. The id stands in until the name is known. */
export function PromotionName({ id }: { id: string }): VNode {
  const builtIn = builtInName(id);
  const { value, error } = usePromotion(builtIn ? undefined : id);
  // An offer of the shop's own code has no page.
  if (error && !value) return <span>{id}</span>;
  return <a href={builtIn ? linkTo('settings') : linkTo('promotions/edit', { id })}>{builtIn ?? value?.name ?? id}</a>;
}

/** Chooses a promotion by its name. A long list gets a search box. */
export function PromotionPicker(props: FieldProps<string> & { none: string }): VNode {
  const search = useSlot<string>();
  const q = search.value;
  const found = useRead(['promotions to pick', q], (signal) => api.promotions.list({ q, signal }), WHILE_TYPING);
  const { items = [], cursor } = found.value ?? {};
  const choices = items.map(({ id, name }) => {
    const isShared = items.some((other) => other.name === name && other.id !== id);
    return { value: id, label: isShared ? `${name} (${id})` : name };
  });
  return (
    <div class="stack tight">
      <SelectField {...props} help={found.error ? messageOf(found.error) : props.help} choices={choices} />
      {(cursor || q || found.shown !== found.value) && (
        <SearchField slot={search} label="Narrow the list of promotions" placeholder="Not in the list? Search for it" />
      )}
    </div>
  );
}
