import type { VNode } from 'preact';
import type { Order } from '../../features/orders/answers.ts';
import { capitalised, counted, listed } from '../format/text.ts';
import { api, collect, useRead } from '../session/api.ts';
import { useMay, When } from '../session/shop.tsx';
import { Notice } from '../ui/layout.tsx';
import { messageOf } from '../ui/messages.ts';

/** Names come from the audit log, which only an admin reads. A checkout key, a command and 0.2.0 leave none there. */
export function WhoChanged({ order }: { order: Order }): VNode | null {
  const { orderId, placedAt, status, amendments, returns, returnsOmitted = 0 } = order;
  const made = [
    { verb: 'amended', times: amendments.length },
    { verb: 'returned', times: returns.length + returnsOmitted },
    { verb: 'cancelled', times: Number(status === 'cancelled') },
  ].filter(({ times }) => times > 0);
  const isAdmin = useMay('administer');
  const filter = { action: 'order', subject: orderId, since: placedAt };
  const load = (signal: AbortSignal) => collect(api.audit.all({ ...filter, signal }));
  // With `made` in the question, the log is never older than the order, so no name seems to be missing.
  const log = useRead(['who changed', filter, made], isAdmin && made.length > 0 && load);

  if (made.length === 0) return null;
  const verbs = made.map(({ verb }) => verb);
  if (!isAdmin) return <p class="help">An admin can look up here who {listed(verbs, 'and')} it.</p>;
  if (!log.value) return log.error ? <Notice tone="warn">{messageOf(log.error)}</Notice> : null;
  // The log's filter ignores case, and ids do not.
  const entries = log.value.filter(({ subject }) => subject === orderId);
  const unnamed = made
    .map(({ verb, times }) => ({ verb, times: times - entries.filter(({ action }) => action.endsWith(verb)).length }))
    .filter(({ times }) => times > 0);
  return (
    <>
      {entries.map(({ action, by, at }) => (
        <p class="help">
          {capitalised(action.replace('order.', ''))} by {by}, <When at={at} />
        </p>
      ))}
      {unnamed.map(({ verb, times }) => (
        <p class="help">
          {capitalised(verb)} {times > 1 && counted(times, 'time')} with no name on record, which usually means by the
          shop’s checkout.
        </p>
      ))}
    </>
  );
}
