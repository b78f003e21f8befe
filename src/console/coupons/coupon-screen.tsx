import type { VNode } from 'preact';
import type { CouponInput } from '../../engine/promotions/coupon.ts';
import { showPercent, times } from '../format/text.ts';
import { useEditing } from '../forms/editing.tsx';
import { PeriodFields } from '../forms/date-fields.tsx';
import { CheckField, TextField } from '../forms/fields.tsx';
import { WholeField } from '../forms/number-fields.tsx';
import { FormView } from '../forms/form.tsx';
import type { Slot } from '../forms/slot.ts';
import { PromotionPicker, usePromotion } from '../promotions/lookups.tsx';
import { api, useRead } from '../session/api.ts';
import { linkTo, moveOnTo, stayAt, type ScreenProps } from '../session/navigation.ts';
import { useMay, useShop } from '../session/shop.tsx';
import { Button } from '../ui/button.tsx';
import { Card, Loaded, Notice, Page } from '../ui/layout.tsx';
import { announce } from '../ui/toast.tsx';
import { describeCoupon, type CouponDraft, type CouponTerms } from './coupon-draft.ts';
import { createCoupon, type StoredCoupon } from './create-coupons.ts';

export const BACK_TO_CODES = { href: linkTo('coupons'), label: 'Codes' };

async function read(code: string, signal?: AbortSignal): Promise<StoredCoupon> {
  const stored = await api.coupons.read(code, { signal });
  if (!stored) throw new Error('There is no such code.');
  return stored;
}

/** Without a code, it makes a new coupon. */
export function CouponScreen({ query: { code, promotion } }: ScreenProps): VNode {
  const coupon = useRead(['coupon', code], code !== undefined && ((signal) => read(code, signal)));
  if (code === undefined) return <CouponForm promotionId={promotion} />;
  return <Loaded from={coupon}>{(latest) => <CouponForm latest={latest} />}</Loaded>;
}

function CouponForm({ latest, promotionId }: { latest?: StoredCoupon; promotionId?: string }): VNode {
  const { timeZone } = useShop().settings;
  const mayEdit = useMay('edit');
  const editing = useEditing<StoredCoupon, CouponDraft>({
    stored: latest,
    blank: { enabled: true, promotionId },
    toDraft: ({ coupon: { used, status, batch, ...fields } }) => fields,
    create: (draft) => createCoupon(draft as CouponInput),
    replace: (draft, { etag }) => api.coupons.save(draft as CouponInput, { ifMatch: etag }),
    read: ({ coupon }) => read(coupon.code),
    subject: 'this code',
    describe: (draft) => describeCoupon(draft, timeZone),
  });
  const { form, stored } = editing;
  const slot = form.slot();

  async function save(draft: CouponDraft): Promise<void> {
    const saved = await editing.save(draft);
    if (!saved) return;
    announce('The code is saved.');
    if (form.isChangedSince(draft)) stayAt(linkTo('coupons/edit', { code: saved.coupon.code }));
    else moveOnTo(linkTo('coupons', { promotion: draft.promotionId }));
  }
  const { code, used, batch } = stored?.coupon ?? {};
  const lead = stored ? (used ? `Used ${times(used)}.` : 'Not used yet.') : 'For a promotion that you have already.';
  const links = code && (
    <>
      {batch && <Button href={linkTo('coupons', { batch })}>Batch: {batch}</Button>}
      <Button href={linkTo('orders', { code })}>Its orders</Button>
      <Button href={linkTo('check', { code })}>Check it</Button>
    </>
  );
  return (
    <Page title={code ?? 'Add a code'} lead={lead} back={BACK_TO_CODES} actions={links} width="narrow">
      <FormView form={form} onSubmit={save} isReadOnly={!mayEdit}>
        <Card title="The code">
          {!stored && (
            <TextField slot={slot.at('code')} label="Code" help="What shoppers type. Capitals do not matter." />
          )}
          <CheckField slot={slot.at('enabled')} label="Switched on" />
        </Card>
        <TermsFields slot={slot} />
        <Card title="For one customer only" lead="Leave both empty to let anyone use it.">
          <div class="fields">
            <TextField slot={slot.at('customer').at('email')} label="Email" />
            <TextField slot={slot.at('customer').at('id')} label="Customer ID" />
          </div>
        </Card>
        <Card title="A referral code" lead="This customer gets the promotion’s reward for each friend who uses it.">
          <div class="fields">
            <TextField slot={slot.at('referrer').at('id')} label="Referrer’s ID" />
            <TextField slot={slot.at('referrer').at('email')} label="Referrer’s email" />
          </div>
        </Card>
        {mayEdit && (
          <Button kind="primary" busy={form.isBusy}>
            Save
          </Button>
        )}
      </FormView>
    </Page>
  );
}

export function TermsFields<T extends CouponTerms>({ slot }: { slot: Slot<T> }): VNode {
  const rule = useShop().settings.rules.coupon;
  const terms = slot as unknown as Slot<CouponTerms>;
  const id = terms.at('promotionId');
  const promotion = usePromotion(id.value);
  const builtIn = `None: the built-in coupon discount of ${showPercent(rule.percent)}`;
  return (
    <Card title="What it gives">
      <PromotionPicker slot={id} label="Promotion" none={builtIn} />
      {promotion.value?.requiresCoupon === false && (
        <Notice tone="warn">
          This promotion needs no code, so a code adds nothing. Tick “Shoppers need a code” in its editor.
        </Notice>
      )}
      {!id.value && !rule.enabled && (
        <Notice tone="warn">
          The built-in coupon discount is switched off in Settings, so the code would give nothing.
        </Notice>
      )}
      <div class="fields">
        <WholeField slot={terms.at('maxUses')} label="Total uses of a code" placeholder="No limit" />
        <WholeField slot={terms.at('maxUsesPerCustomer')} label="Uses per customer" placeholder="No limit" />
      </div>
      <PeriodFields slot={terms} />
    </Card>
  );
}
