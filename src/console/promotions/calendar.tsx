import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { periodWithin, spanOf, type Span } from '../../engine/promotions/period.ts';
import type { PromotionView } from '../../features/catalog/answers.ts';
import { showMonth, showPeriod, today, zoneNote } from '../format/dates.ts';
import { capitalised, listNames } from '../format/text.ts';
import { CheckField } from '../forms/fields.tsx';
import { pageSize } from '../forms/pages.tsx';
import { useKept } from '../forms/use-slot.ts';
import { linkTo } from '../session/navigation.ts';
import { useShop } from '../session/shop.tsx';
import { Button, IconButton, LinkButton } from '../ui/button.tsx';
import { Badge, Empty, Loaded } from '../ui/layout.tsx';
import { useAllPromotions, useCampaigns } from './lookups.tsx';
import { daysOfMonth, overlap } from './spans.ts';
import { STATUSES } from './status.tsx';

const NAMED = 2;

interface Run extends Span {
  readonly promotion: PromotionView;
}

/** A month of the promotions that have dates, a row each, with the days on which several run. */
export function Calendar({ search }: { search: string | undefined }): VNode {
  const { timeZone } = useShop().settings;
  const kept = useKept<number>('calendar month');
  const offset = kept.value ?? 0;
  const promotions = useAllPromotions({ q: search });
  const campaigns = useCampaigns();
  const isGrouped = useKept<boolean>('calendar by campaign');
  const days = daysOfMonth(new Date(), offset, timeZone);
  const month = showMonth(days[0]?.date ?? '');
  const asItRuns = (own: PromotionView): PromotionView => {
    const shared = campaigns.find(({ id }) => id === own.campaign);
    return shared ? { ...own, ...periodWithin(own, shared, timeZone), enabled: own.enabled && shared.enabled } : own;
  };
  const groups =
    isGrouped.value && campaigns.length > 0 ? [...campaigns, { id: undefined, name: 'In no campaign' }] : undefined;
  const show = (all: PromotionView[]): VNode => (
    <Month key={month} days={days} promotions={all.map(asItRuns)} groups={groups} />
  );
  return (
    <div class="stack inset">
      <header class="actions">
        <IconButton icon="back" label="The month before" onClick={() => kept.set(offset - 1)} />
        <IconButton icon="next" label="The next month" onClick={() => kept.set(offset + 1)} />
        <h2 aria-live="polite">{month}</h2>
        {offset !== 0 && <LinkButton onClick={() => kept.set(0)}>This month</LinkButton>}
        {campaigns.length > 0 && <CheckField slot={isGrouped} label="Group by campaign" />}
      </header>
      <Loaded from={promotions}>{show}</Loaded>
    </div>
  );
}

type Group = { readonly id: string | undefined; readonly name: string };

interface MonthProps {
  readonly days: ReturnType<typeof daysOfMonth>;
  readonly promotions: PromotionView[];
  readonly groups: readonly Group[] | undefined;
}

function Month({ days, promotions, groups }: MonthProps): VNode {
  const { timeZone } = useShop().settings;
  const [shown, setShown] = useState(pageSize);
  const whole = spanOf({ startsAt: days[0]?.date, endsAt: days.at(-1)?.date }, timeZone);
  const dated = promotions.filter(({ startsAt, endsAt }) => startsAt ?? endsAt);
  const runs: Run[] = dated
    .map((promotion) => ({ promotion, ...spanOf(promotion, promotion.timeZone ?? timeZone) }))
    .filter((run) => overlap(run, whole))
    .sort((a, b) => a.start - b.start || a.end - b.end);
  const live = runs.filter(({ promotion }) => promotion.enabled);
  const undated = promotions.filter(({ status, startsAt, endsAt }) => status === 'active' && !startsAt && !endsAt);
  const now = today(timeZone);
  const classOf = (date: string): string =>
    `${date === now ? 'today' : ''} ${new Date(date).getUTCDay() % 6 === 0 ? 'weekend' : ''}`;

  const row = (run: Run): VNode => {
    const { id, name, status, enabled, timeZone: own } = run.promotion;
    // Only the part in this month counts, and two that meet end to end on one day do not overlap.
    const within = (span: Span): Span => ({ start: Math.max(run.start, span.start), end: Math.min(run.end, span.end) });
    const others = enabled ? live.filter((other) => other !== run && overlap(other, within(whole))) : [];
    const overlapping = others.map((other) => other.promotion);
    const kindOf = (day: Span): string =>
      !enabled ? 'paused' : others.some((other) => overlap(other, within(day))) ? 'shared' : 'alone';
    return (
      <li>
        <div>
          <a href={linkTo('promotions/edit', { id })}>{name}</a>{' '}
          {(status === 'paused' || status === 'broken') && <Badge {...STATUSES[status]} />}
          <p class="help clamped">
            {capitalised(showPeriod(run.promotion, own ?? timeZone)) + zoneNote(own, timeZone)}
            {overlapping.length > 0 && `. Overlaps ${listNames(overlapping, NAMED)}`}
          </p>
        </div>
        <div class="calendar-days" aria-hidden="true">
          {days.map((day) => (
            <div class={classOf(day.date)}>{overlap(run, day) && <div class={kindOf(day)} />}</div>
          ))}
        </div>
      </li>
    );
  };
  const section = ({ id, name }: Group): VNode[] => {
    const rows = runs.slice(0, shown).filter(({ promotion }) => promotion.campaign === id);
    return rows.length > 0 ? [<li class="title">{name}</li>, ...rows.map(row)] : [];
  };
  return (
    <>
      {runs.length === 0 ? (
        <Empty icon="clock" title="No promotion has dates in this month" />
      ) : (
        <ol class="calendar" aria-label="Promotions with dates">
          <li aria-hidden="true">
            <div class="legend flow help">
              <span>On its own</span>
              <span class="shared">Overlapping</span>
            </div>
            <div class="calendar-days numbers">
              {days.map(({ date }, index) => (
                <div class={classOf(date)}>{index + 1}</div>
              ))}
            </div>
          </li>
          {groups ? groups.map(section) : runs.slice(0, shown).map(row)}
        </ol>
      )}
      {runs.length > shown && <Button onClick={() => setShown(shown + pageSize())}>Show more</Button>}
      {undated.length > 0 && <p class="help">Also running throughout, without dates: {listNames(undated, 5)}.</p>}
    </>
  );
}
