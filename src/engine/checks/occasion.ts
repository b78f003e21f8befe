import { remember } from '../../base/remember.ts';
import { instantAt, localTime, Moment } from '../../base/time.ts';
import type { QuoteRequest } from '../cart/cart-schema.ts';
import { spanOf, type Period, type Span } from '../promotions/period.ts';
import { campaignOf } from '../promotions/campaign-of.ts';
import type { Catalog } from '../promotions/catalog.ts';
import { requestFor, type Demand } from '../promotions/examples.ts';
import { EXPERIMENT } from '../promotions/experiment.ts';
import type { Facts } from '../promotions/parts.ts';
import type { Scalar } from '../promotions/selector.ts';
import { inCommon } from './made-up-traits.ts';
import type { Stack } from './variants.ts';

/** Who shops, and when. */
type Occasion = Pick<QuoteRequest, 'at' | 'customer' | 'attributes'>;

const MINUTE_MS = 60_000;
const MINUTES_A_DAY = 1_440;
const DAYS_TRIED = 8;

export const EXAMPLE_CUSTOMER = 'example-customer';

/** Finds a moment and a shopper for whom several offers hold at once. It only proposes: pricing decides. */
export class Occasions {
  private readonly byDates = new Map<string, Span>();
  private readonly spans = new Map<Period, Span>();

  constructor(
    private readonly catalog: Catalog,
    private readonly now: Date,
  ) {}

  /** What is still to come of a period. */
  spanOf(period: Period & { timeZone?: string | undefined }): Span {
    return remember(this.spans, period, () => {
      const { startsAt, endsAt, timeZone = this.catalog.timeZone } = period;
      // Thousands of promotions share a few dates, and a time zone is slow to ask.
      const dates = `${startsAt} ${endsAt} ${timeZone}`;
      const { start, end } = remember(this.byDates, dates, () => spanOf(period, timeZone));
      return { start: Math.max(this.now.getTime(), start), end };
    });
  }

  /** Undefined if their dates, hours or attributes rule each other out. */
  find(stack: Stack, notBefore = 0): Occasion | undefined {
    const demands = stack.flatMap((variant) => variant.demands);
    const at = this.momentFor(stack, notBefore);
    if (at === undefined) return undefined;
    const isBirthday = demands.some(({ birthday }) => birthday);
    const limited = stack.flatMap(({ promotion }) => [promotion, campaignOf(promotion, this.catalog)?.content]);
    const isCounted = limited.some((each) => each?.limits?.perCustomer ?? each?.limits?.budgetPerCustomer);
    const shopper = shopperFor(demands, {
      ...(isCounted && { id: EXAMPLE_CUSTOMER, firstOrder: false }),
      ...(isBirthday && { birthday: localTime(new Date(at), this.catalog.timeZone).date.slice(5) }),
    });
    const dependsOnTime = at !== this.now.getTime() || isBirthday || demands.some(({ timing }) => timing);
    return shopper && { ...shopper, ...(dependsOnTime && { at: new Date(at).toISOString() }) };
  }

  private momentFor(stack: Stack, notBefore: number): number | undefined {
    const { arms = {} } = requestFor(stack.flatMap(({ demands }) => demands));
    const experiments = Object.keys(arms).flatMap((id) => this.catalog.definition(EXPERIMENT, id)?.content ?? []);
    const periods = [...stack.map(({ promotion }) => promotion), ...experiments.filter(({ winner }) => !winner)];
    const spans = periods.map((period) => this.spanOf(period));
    const start = Math.max(notBefore, ...spans.map((span) => span.start));
    const end = Math.min(...spans.map((span) => span.end));
    const schedules = stack.flatMap(({ promotion, demands }) => {
      const when = demands.flatMap(({ timing }) => timing ?? []);
      const terms = when.length > 0 && this.catalog.promotionTypes.termsOf({ ...promotion, when });
      return !terms || terms instanceof Error ? [] : terms;
    });
    // Schedules that ever hold together do so at the start, or from a moment at which one of them changes.
    const changes = schedules
      .flatMap(({ changesAt }) => changesAt)
      .flatMap(({ minute, timeZone = this.catalog.timeZone }) => {
        const { day } = localTime(new Date(start), timeZone);
        return Array.from({ length: DAYS_TRIED }, (_, later) =>
          instantAt(((day + later) * MINUTES_A_DAY + minute) * MINUTE_MS, timeZone),
        );
      });
    // A schedule reads nothing but the moment.
    const holds = (at: number): boolean =>
      schedules.every(({ check }) => check({ moment: new Moment(new Date(at), this.catalog.timeZone) } as Facts).met);
    return [start, ...changes.sort((a, b) => a - b)].find((at) => at >= start && at < end && holds(at));
  }
}

/** The fields of a request that meet these demands, given the customer so far. Undefined if attributes rule that out. */
function shopperFor(demands: readonly Demand[], given: Occasion['customer']): Occasion | undefined {
  const [attributes, ofCustomer] = ['cart', 'customer'].map((owner) =>
    attributesFor(demands.flatMap(({ attribute }) => (attribute?.of === owner ? attribute : []))),
  );
  if (!attributes || !ofCustomer) return undefined;
  const lists = demands.flatMap(({ groups }) => (groups ? [groups] : []));
  const [common] = inCommon(lists) ?? [];
  const groups = common ? [common] : [...new Set(lists.flatMap((list) => list.slice(0, 1)))];
  const customer = { ...given, ...unlessEmpty({ groups, attributes: ofCustomer }) };
  if (demands.some(({ firstOrder }) => firstOrder)) customer.firstOrder = true;
  return { ...requestFor(demands), ...unlessEmpty({ customer, attributes }) };
}

function unlessEmpty<Fields extends Record<string, object>>(fields: Fields): Partial<Fields> {
  const filled = Object.entries(fields).filter(([, value]) => Object.keys(value).length > 0);
  return Object.fromEntries(filled) as Partial<Fields>;
}

/** One value for each attribute: a shopper is in one country. */
function attributesFor(wanted: readonly NonNullable<Demand['attribute']>[]): Record<string, Scalar> | undefined {
  const entries: [string, Scalar][] = [];
  for (const key of new Set(wanted.map((each) => each.key))) {
    const valuesFor = (op: string): (readonly Scalar[])[] =>
      wanted.flatMap((each) => (each.key === key && each.op === op ? [each.values] : []));
    const ascending = (op: string): Scalar[] =>
      valuesFor(op)
        .flat()
        .sort((a, b) => Number(a) - Number(b) || (String(a) < String(b) ? -1 : 1));
    const listed = inCommon(valuesFor('in'));
    const value = listed ? listed[0] : (ascending('gte').at(-1) ?? ascending('lte')[0]);
    if (value === undefined) return undefined;
    entries.push([key, value]);
  }
  return Object.fromEntries(entries);
}
