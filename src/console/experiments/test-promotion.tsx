import type { VNode } from 'preact';
import { DAY_MS } from '../../base/time.ts';
import { experimentArm } from '../../engine/promotions/conditions/experiment-arm.ts';
import { boundsOf } from '../../engine/promotions/period.ts';
import type { PromotionView } from '../../features/catalog/answers.ts';
import { SelectField } from '../forms/fields.tsx';
import { FormDialog, useForm } from '../forms/form.tsx';
import { allConditions, toDraft, toInput } from '../promotions/draft.ts';
import { api, useRead, write } from '../session/api.ts';
import { linkTo } from '../session/navigation.ts';
import { useMay, useShop } from '../session/shop.tsx';
import { Button } from '../ui/button.tsx';
import { openDialog } from '../ui/dialog.tsx';
import { Card, Loaded, Notice } from '../ui/layout.tsx';
import { estimateFrom } from './sentences.ts';

const HOLDOUTS = [50, 20, 10].map((value) => ({ value, label: `${value} in 100 shoppers` }));
const RECENT_DAYS = 28;

function experimentOf({ when }: PromotionView): string | undefined {
  const condition = allConditions(when).find(({ type }) => type === experimentArm.type);
  return condition && String(condition.experiment);
}

export function PromotionExperiment({ promotion }: { promotion: PromotionView }): VNode | null {
  const id = experimentOf(promotion);
  const mayTest = useMay('edit') && (promotion.status === 'active' || promotion.status === 'scheduled');
  if (id) {
    const link = <Button href={linkTo('experiments/view', { id })}>See the result</Button>;
    return <Card title="It is in an experiment" lead="A shopper’s arm decides whether they get it." actions={link} />;
  }
  const test = <Button onClick={() => openDialog(<TestDialog promotion={promotion} />)}>Test this promotion</Button>;
  return mayTest ? <Card title="Does it pay for itself?" actions={test} /> : null;
}

function TestDialog({ promotion }: { promotion: PromotionView }): VNode {
  const form = useForm({ heldOut: 50 });
  const shop = useShop();
  const { name, version, startsAt, timeZone = shop.settings.timeZone, currency = shop.currency } = promotion;
  const recent = useRead(['recent orders', currency], (signal) => {
    const from = new Date(Date.now() - RECENT_DAYS * DAY_MS).toISOString();
    return api.orders.list({ currency, status: 'placed', from, limit: 1_000, signal });
  });

  async function start({ heldOut }: { heldOut: number }): Promise<string> {
    // Named after the version, so that a second try finds what the first one made.
    const id = `${promotion.id.slice(0, 80)}-test-${version}`;
    const [start = 0] = boundsOf({ startsAt }, timeZone);
    const arms = [
      { id: 'holdout', weight: heldOut },
      { id: 'offer', weight: 100 - heldOut },
    ];
    const when = [...promotion.when, { type: experimentArm.type, experiment: id, arm: 'offer' }];
    await write(() => api.experiments.put(id, { name, arms, startsAt: startsAt && new Date(start).toISOString() }));
    await write<unknown>(
      () => api.promotions.put(promotion.id, toInput({ ...toDraft(promotion), when }), { ifVersion: version }),
      async () => experimentOf(await api.promotions.get(promotion.id)) === id,
    ).catch(async (error: Error) => {
      // After a refusal, not a lost answer. The service keeps it if a promotion names it after all.
      if (!error.cause) await write(() => api.experiments.delete(id)).catch(() => undefined);
      throw error;
    });
    return 'The experiment is set up.';
  }
  return (
    <FormDialog title={`Test “${name}”`} yes="Start the test" form={form} onSubmit={start}>
      <p>
        Some shoppers will not get it, and all orders of both sides are compared. Guests without an experiment key will
        not get it either. The test runs until you choose a winner.
      </p>
      <SelectField slot={form.slot().at('heldOut')} label="Hold out" choices={HOLDOUTS} />
      <Loaded from={recent}>{(orders) => <Notice>{estimateFrom(orders, form.value.heldOut / 100)}</Notice>}</Loaded>
    </FormDialog>
  );
}
