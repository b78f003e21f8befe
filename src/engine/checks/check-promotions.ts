import { remember } from '../../base/remember.ts';
import { TEST_CURRENCY } from '../cart/test-currency.ts';
import { currencyOf } from '../pricing/currencies.ts';
import { campaignOf } from '../promotions/campaign-of.ts';
import type { Catalog, CatalogEntry } from '../promotions/catalog.ts';
import { periodWithin } from '../promotions/period.ts';
import type { Promotion } from '../promotions/promotion.ts';
import { deepDiscount, noMinimum } from './alone.ts';
import { deepStack } from './deep-stack.ts';
import { withDeepestPrices } from './depth.ts';
import { earningLoop } from './earning-loop.ts';
import { lostShipping } from './lost-shipping.ts';
import { OtherOffers } from './other-offers.ts';
import { codesExceedLimit, hasEnded, historyWithoutLimit, narrowExcludes, replacesOthers } from './plain-mistakes.ts';
import { priorityMatters } from './priority.ts';
import { Products } from './products.ts';
import type { CheckedShop } from './shop.ts';
import type { Subject } from './subject.ts';
import { WARN_ABOVE_PERCENT } from './threshold.ts';
import { Trials } from './trials.ts';
import { UnknownValues } from './unknown-values.ts';
import { builtInVariants, currenciesOf, variantsOf } from './variants.ts';
import type { Finding, Mistake } from './warning.ts';

/** For a promotion that applies in any currency. */
const MAX_CURRENCIES = 4;

const NOT_CHECKED: Mistake = {
  code: 'not_checked',
  says: 'was not checked in full, since one request may do only so much work. Check it with fewer others.',
};

/** The likely mistakes in the promotions or built-in rules with these `ids`, beside all that is live or scheduled. See docs/promote/checks.md. */
export async function checkPromotions(given: CheckedShop, ids: readonly string[]): Promise<Finding[]> {
  const shop = { ...given, catalog: withCampaignTerms(given.catalog) };
  const { catalog, recent, work } = shop;
  const trials = new Trials(shop);
  const others = new OtherOffers(catalog, trials.occasions, work);
  const unknownValues = new UnknownValues(recent, work);
  const threshold = (catalog.settings.warnAbovePercent ?? WARN_ABOVE_PERCENT) / 100;
  const usualCurrencies = currenciesInUse(shop, others);
  const productsIn = new Map<string, Products>();

  const subjectsOf = (id: string, promotion: Promotion): Subject[] => {
    const switchedOn = { ...withDeepestPrices(promotion, recent), enabled: true };
    const variants = variantsOf(id, switchedOn);
    const own = currenciesOf(promotion);
    return (own.length > 0 ? own : usualCurrencies).map((code) => {
      const products = remember(productsIn, code, () => new Products(currencyOf(code), recent, work));
      return { id, promotion: switchedOn, variants, products, others, trials, threshold };
    });
  };

  const mistakesIn = async (id: string, promotion: Promotion): Promise<Mistake[]> => {
    if (work.exhausted) return [NOT_CHECKED];
    if (hasEnded(promotion, shop.now, catalog.timeZone))
      return [{ code: 'has_ended', says: `has ended, and applies to no cart. Its end is ${promotion.endsAt}.` }];
    const subjects = subjectsOf(id, promotion);
    return [
      (await firstOf(subjects, deepDiscount)) ?? (await firstOf(subjects, deepStack)),
      await firstOf(subjects, noMinimum),
      await firstOf(subjects, async (subject) => earningLoop(subject, catalog.settings)),
      ...narrowExcludes(promotion),
      replacesOthers(id, promotion),
      ...unknownValues.in(promotion),
      await firstOf(subjects, lostShipping),
      await firstOf(subjects, priorityMatters),
      await codesExceedLimit(id, promotion, trials.codes),
      historyWithoutLimit(promotion),
      work.exhausted ? NOT_CHECKED : undefined,
    ];
  };

  const builtIn = builtInVariants(catalog.settings);
  const findings: Finding[] = [];
  for (const promotionId of ids) {
    const { promotion } = catalog.promotions.get(promotionId) ?? builtIn.find(({ id }) => id === promotionId) ?? {};
    const mistakes = promotion ? await mistakesIn(promotionId, promotion) : [];
    for (const mistake of mistakes) if (mistake) findings.push({ ...mistake, promotionId });
  }
  return findings;
}

async function firstOf(subjects: readonly Subject[], check: (subject: Subject) => Promise<Mistake>): Promise<Mistake> {
  for (const subject of subjects) {
    const finding = await check(subject);
    if (finding) return finding;
  }
  return undefined;
}

/** Those of most products first, and then those that other offers name. */
function currenciesInUse({ recent }: CheckedShop, others: OtherOffers): string[] {
  const counts = new Map<string, number>();
  for (const code of recent.products.flatMap(({ prices }) => Object.keys(prices)))
    counts.set(code, (counts.get(code) ?? 0) + 1);
  const ordered = [...counts].sort(([, a], [, b]) => b - a).map(([code]) => code);
  const codes = [...new Set([...ordered, ...others.currencies])].filter((code) => code !== TEST_CURRENCY);
  return codes.length > 0 ? codes.slice(0, MAX_CURRENCIES) : ['USD'];
}

/** Gives each promotion its campaign's switch, dates and limit per customer as its own, which is where the checks look. */
function withCampaignTerms(catalog: Catalog): Catalog {
  const entries = catalog.records().flatMap((record): CatalogEntry[] => {
    const own = record.promotion;
    const shared = campaignOf(own, catalog)?.content;
    if (!shared) return [];
    const promotion = {
      ...own,
      // A paused one is tried as if it were switched on.
      ...(!shared.enabled && { enabled: false, campaign: undefined }),
      ...periodWithin(own, shared, catalog.timeZone),
      limits: { perCustomer: shared.limits?.perCustomer, ...own.limits },
    };
    return [{ kind: 'promotion', record: { ...record, promotion } }];
  });
  return catalog.with(entries);
}
