import { isDate } from '../../base/time.ts';
import { WARN_ABOVE_PERCENT } from '../../engine/checks/threshold.ts';
import { API_FORMAT } from '../../engine/promotions/format.ts';
import { spanOf } from '../../engine/promotions/period.ts';
import type { Settings } from '../../engine/promotions/settings.ts';
import { needsOf } from '../../engine/promotions/walk.ts';
import { wordsIn } from '../../engine/promotions/words.ts';
import { showMoment, showTimeZone } from '../format/dates.ts';
import { counted, showPercent } from '../format/text.ts';
import type { Described } from '../forms/differences.ts';
import { builtInDiscounts } from '../promotions/built-in.ts';
import type { Draft } from '../promotions/draft.ts';
import { combiningOf, sentenceOf } from '../promotions/wording.ts';
import type { Shop } from '../session/shop.tsx';

export function describeSettings(settings: Settings, shop: Shop): Described {
  const { timeZone, warnAbovePercent = WARN_ABOVE_PERCENT, foldEmailAliases = false, points, guessing } = settings;
  const rules = builtInDiscounts(settings).map(({ name, status, draft }) => [
    name,
    [draft, `${status === 'active' ? 'On' : 'Off'}. ${sentenceOf(draft, shop)} ${combiningOf(draft)}`],
  ]);
  return {
    'Time zone': [timeZone, showTimeZone(timeZone)],
    'Warn above': [warnAbovePercent, showPercent(warnAbovePercent)],
    'Email aliases': [foldEmailAliases, foldEmailAliases ? 'One customer' : 'Separate customers'],
    Guessing: [guessing, `${guessing?.attempts ?? 10} in ${guessing?.minutes ?? 10} minutes`],
    Points: [points, points && `${points.step} are worth ${wordsIn(API_FORMAT).money(points.worth)}`],
    ...Object.fromEntries(rules),
  };
}

const HOUR_MS = 3_600_000;

/** What a change of the shop's time zone does to a promotion, if anything. */
export function movesOf(promotion: Draft, from: string, to: string, now: number): string[] {
  if (promotion.timeZone) return [];
  const [before, after] = [spanOf(promotion, from), spanOf(promotion, to)];
  const byHours = (ms: number): string => `${counted(Math.abs(ms) / HOUR_MS, 'hour')} ${ms > 0 ? 'later' : 'earlier'}`;
  const moveOf = (verb: string, bound: string | undefined, was: number, is: number): string[] => {
    if (!bound || Math.max(was, is) < now) return [];
    if (isDate(bound)) return was === is ? [] : [`${verb} on ${showMoment(bound, to)}, ${byHours(is - was)} than now`];
    return showMoment(bound, from) === showMoment(bound, to)
      ? []
      : [`${verb} at the same instant, which becomes ${showMoment(bound, to)}`];
  };
  const hasHours = needsOf(promotion).includes('time');
  return [
    ...moveOf('starts', promotion.startsAt, before.start, after.start),
    ...moveOf('ends', promotion.endsAt, before.end, after.end),
    ...(hasHours ? ['keeps its days and hours, on the new clock'] : []),
    ...(promotion.limits?.period ? ['starts its limits afresh at the new midnight'] : []),
  ];
}
