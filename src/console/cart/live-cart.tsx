import type { VNode } from 'preact';
import { counted, isZero, listed, showMoney } from '../format/text.ts';
import { MomentField } from '../forms/date-fields.tsx';
import { CheckField } from '../forms/fields.tsx';
import { FormCurrency } from '../forms/number-fields.tsx';
import { ChipsField } from '../forms/list-fields.tsx';
import { WarningList } from '../promotions/warnings.tsx';
import { Codes, Hints, NotApplied } from '../quote/outcomes.tsx';
import { reasonOf } from '../quote/reasons.ts';
import { giftsOf, Totals } from '../quote/totals.tsx';
import { useShop } from '../session/shop.tsx';
import { LinkButton } from '../ui/button.tsx';
import { Notice } from '../ui/layout.tsx';
import { messageOf } from '../ui/messages.ts';
import { CartDetails, CartLines, CustomerFields } from './cart-fields.tsx';
import { TRIAL_CODE } from './trial-cart.ts';
import type { Trial } from './use-trial.ts';

export function LiveCart({ trial, onPriority }: { trial: Trial; onPriority: (priority: number) => void }): VNode {
  const { cart, priced, assumptions, warnings } = trial;
  const { quote, id } = priced.shown ?? {};
  const found = warnings.shown ?? [];
  const isOutdated = Boolean(priced.error) || trial.faulty !== undefined;
  const isBusy = (!priced.value && !isOutdated) || warnings.isLoading;
  const assumed = [
    assumptions.isOn && 'switched on',
    assumptions.isInDates && 'within its dates',
    assumptions.hasCode && 'entered by code',
  ].filter((each) => each !== false);
  return (
    <section class="card live-cart stack" aria-label="Live cart" aria-busy={isBusy}>
      <header class="card-head">
        <h2>Live cart</h2>
        {trial.isSample ? (
          <span class="help">A sample that follows your edits</span>
        ) : (
          <LinkButton onClick={trial.backToSample}>Back to the sample</LinkButton>
        )}
      </header>
      <div class="verdict" role="status">
        <Verdict {...trial} />
        <LinkButton onClick={() => document.querySelector('.live-cart')?.scrollIntoView()}>See the cart</LinkButton>
      </div>
      {!trial.faulty && found.length > 0 && (
        <WarningList warnings={found} onShowCart={trial.showCartOf} onPriority={onPriority} />
      )}
      {assumed.length > 0 && (
        <CheckField slot={trial.isAssuming} label={`Try it as if it were ${listed(assumed, 'and')}`} />
      )}
      <FormCurrency.Provider value={trial.fixedCurrency ?? cart.filled.currency}>
        <CartLines slot={cart.at('lines')} quote={isOutdated ? undefined : quote} />
        <CartDetails slot={cart} summary="Customer, codes and date" fixedCurrency={trial.fixedCurrency}>
          <ChipsField slot={cart.at('coupons')} label="Codes entered" />
          <MomentField slot={cart.at('at')} label="Date and time" help="Empty means now." />
          <div class="fields halves">
            <CustomerFields slot={cart} />
          </div>
        </CartDetails>
      </FormCurrency.Provider>
      {quote && !isOutdated && (
        <>
          <Totals quote={quote} highlight={id} />
          <Codes quote={quote} except={TRIAL_CODE} />
          <Hints quote={quote} />
          <NotApplied quote={quote} except={id} />
        </>
      )}
    </section>
  );
}

/** What became of the draft on this cart. */
function Verdict({ faulty, priced, warnings }: Trial): VNode {
  const shop = useShop();
  if (faulty)
    return <Notice tone="plain">The price comes back once the marked fields of the {faulty} are put right.</Notice>;
  if (priced.error) {
    return (
      <Notice tone="bad">
        {messageOf(priced.error)} <LinkButton onClick={priced.reload}>Price it again</LinkButton>
      </Notice>
    );
  }
  if (!priced.value) return <Notice tone="plain">Pricing the cart…</Notice>;

  const { quote, id } = priced.value;
  const earned = quote.earned?.find((each) => each.id === id);
  const applied = quote.applied.find((each) => each.id === id) ?? (earned && { amount: '0' });
  if (applied) {
    const count = warnings.value?.length ?? 0;
    // The tick says that all is well, so it waits for the check.
    const tone = count > 0 || warnings.isLoading || warnings.error ? 'plain' : 'good';
    const gifts = giftsOf(quote, id).map((gift) => `adds ${gift}`);
    if (earned)
      gifts.push(
        `earns ${earned.credit ? `${showMoney(earned.credit, quote.currency)} of credit` : counted(earned.points ?? 0, 'point')}`,
      );
    const saves =
      isZero(applied.amount) && gifts.length > 0 ? [] : [`saves ${showMoney(applied.amount, quote.currency)}`];
    return (
      <Notice tone={tone}>
        <strong>This promotion {listed([...saves, ...gifts], 'and')}</strong> on this cart.
        {count > 0 && ` It has ${counted(count, 'warning')}.`}
        {Boolean(warnings.error) && ' It could not be checked for mistakes.'}
      </Notice>
    );
  }
  const outcome = quote.explanation?.find((each) => each.id === id);
  return (
    <Notice tone="warn">
      <strong>
        {outcome?.status === 'better_deal' ? 'A better deal wins here.' : 'This promotion does not apply here.'}
      </strong>{' '}
      {outcome && reasonOf(outcome, quote, shop)}
    </Notice>
  );
}
