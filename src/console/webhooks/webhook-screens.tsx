import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Delivery, Webhook } from '../../features/webhooks/answers.ts';
import { EVENT_TYPES } from '../../features/webhooks/sentences.ts';
import { capitalised } from '../format/text.ts';
import { choicesOf } from '../forms/choices.ts';
import { CheckField, SelectField, TextField } from '../forms/fields.tsx';
import { FormDialog, FormRefusal, useForm } from '../forms/form.tsx';
import { ChipsField } from '../forms/list-fields.tsx';
import { PagedTable } from '../forms/pages.tsx';
import { api, newId, useRead, write } from '../session/api.ts';
import { linkTo, moveOnTo, type ScreenProps } from '../session/navigation.ts';
import { When } from '../session/shop.tsx';
import { Button, NewButton } from '../ui/button.tsx';
import { confirmed, openDialog, showSecret } from '../ui/dialog.tsx';
import { Badge, Empty, ListPage, Loaded, Notice, Page } from '../ui/layout.tsx';
import { isConflict } from '../ui/messages.ts';
import type { Column } from '../ui/table.tsx';
import { announce } from '../ui/toast.tsx';

function stateOf({ enabled, goneAt }: Webhook): VNode {
  if (enabled) return <Badge tone="good" label="On" />;
  return goneAt ? <Badge tone="bad" label="Switched off by its receiver" /> : <Badge tone="plain" label="Off" />;
}

// The host alone, since a chat tool keeps its secret in the path.
const COLUMNS: Column<Webhook>[] = [
  { title: 'Name', cell: ({ id }) => <a href={linkTo('webhooks/view', { id })}>{id}</a> },
  { title: 'Sends to', cell: ({ url }) => new URL(url).host },
  { title: 'Events', cell: ({ events }) => events?.join(', ') ?? 'Every event' },
  { title: 'Status', cell: stateOf },
];

export function WebhookList(): VNode {
  const add = <NewButton onClick={() => openDialog(<WebhookDialog />)}>New webhook</NewButton>;
  const empty = <Empty icon="upload" title="No webhooks yet" />;
  const lead = 'Tell a mail tool, a chat channel or your own server what happens here.';
  return (
    <ListPage title="Webhooks" lead={lead} actions={add}>
      <PagedTable label="Webhooks" read={api.webhooks.list} columns={COLUMNS} empty={empty} />
    </ListPage>
  );
}

const FORMATS = choicesOf({ standard: 'Signed JSON, for a program', slack: 'One sentence, for a Slack channel' });
const EVENTS = EVENT_TYPES.map((value) => ({ value }));
const NAME_TAKEN = 'A webhook has this name. If you made it but never saw its secret, open it and replace the secret.';

const termsOf = ({ url, events, enabled, format }: Partial<Webhook>): string =>
  JSON.stringify([url, events, enabled, format]);

/** Adds a webhook, or changes the one that is given. */
function WebhookDialog({ stored }: { stored?: Webhook }): VNode {
  const form = useForm<Partial<Webhook>>(stored ?? { enabled: true, format: 'standard' });
  async function save({ id = '', url = '', ...draft }: Partial<Webhook>): Promise<string | void> {
    if (!/^\w[\w.:-]*$/.test(id)) throw new FormRefusal([{ path: 'id', message: 'Use letters, digits and hyphens' }]);
    const terms = { ...draft, url: url.trim() };
    const { secret } = await write<{ secret?: string }>(
      () => api.webhooks.put(id, terms, { ifVersion: stored?.version ?? 0 }),
      async () => stored && termsOf(await api.webhooks.get(id)) === termsOf(terms) && {},
    ).catch((error: unknown) => {
      throw !stored && isConflict(error) ? new FormRefusal([{ path: 'id', message: NAME_TAKEN }]) : error;
    });
    return secret ? showSecret(`The secret of “${id}”`, secret) : 'The webhook is saved.';
  }
  const slot = form.slot();
  const title = stored ? `Change “${stored.id}”` : 'New webhook';
  return (
    <FormDialog title={title} yes="Save the webhook" form={form} onSubmit={save}>
      {!stored && <TextField slot={slot.at('id')} label="Name" placeholder="Such as mail-tool" />}
      <TextField slot={slot.at('url')} label="Address" placeholder="https://" />
      <SelectField slot={slot.at('format')} label="Format" choices={FORMATS} />
      <ChipsField slot={slot.at('events')} label="Events" placeholder="Every event" suggestions={EVENTS} />
      <CheckField slot={slot.at('enabled')} label="Switched on" />
    </FormDialog>
  );
}

const LIVE = { everyMs: 3_000 };
const TONES = { pending: 'info', delivered: 'good', failed: 'bad' } as const;
const ERRORS = {
  timed_out: 'None within 15 seconds',
  connection_failed: 'No connection',
  address_refused: 'Not sent: the address is not public',
  switched_off: 'Not sent: the webhook was off',
};

export function WebhookScreen({ query: { id = '' } }: ScreenProps): VNode {
  const webhook = useRead(['webhook', id], (signal) => api.webhooks.get(id, { signal }), LIVE);
  return <Loaded from={webhook}>{(value) => <WebhookPage webhook={value} />}</Loaded>;
}

function WebhookPage({ webhook }: { webhook: Webhook }): VNode {
  const { id, url, goneAt } = webhook;
  const [testId, setTestId] = useState(newId);

  async function test(): Promise<void> {
    await write(() => api.webhooks.test(id, { id: testId }));
    setTestId(newId());
    announce('The test is on its way.');
  }
  async function retry(delivery: Delivery): Promise<void> {
    await write(() => api.webhooks.retry(id, delivery.id));
    announce('It is on its way again.');
  }
  const columns: Column<Delivery>[] = [
    { title: 'Event', cell: ({ type }) => type },
    { title: 'When', cell: ({ occurredAt }) => <When at={occurredAt} /> },
    { title: 'Status', cell: ({ status }) => <Badge tone={TONES[status]} label={capitalised(status)} /> },
    { title: 'Attempts', kind: 'figure', cell: ({ attempts }) => attempts },
    { title: 'Last answer', cell: ({ lastStatusCode, lastError }) => (lastError ? ERRORS[lastError] : lastStatusCode) },
    { title: 'Next attempt', cell: ({ nextAttemptAt }) => nextAttemptAt && <When at={nextAttemptAt} /> },
    { title: 'Actions', kind: 'controls', cell: (each) => <Button onClick={() => retry(each)}>Send again</Button> },
  ];
  const actions = (
    <>
      <Button onClick={() => remove(webhook)}>Delete</Button>
      <Button onClick={() => rotate(id)}>Replace the secret</Button>
      <Button onClick={() => openDialog(<WebhookDialog stored={webhook} />)}>Change</Button>
      <Button kind="primary" onClick={test}>
        Send a test
      </Button>
    </>
  );
  const back = { href: linkTo('webhooks'), label: 'Webhooks' };
  return (
    <Page title={id} lead={`Sends to ${new URL(url).host}.`} badge={stateOf(webhook)} back={back} actions={actions}>
      {goneAt && (
        <Notice tone="warn">
          It was switched off on <When at={goneAt} />, because its receiver answered 410 Gone. Mend the address, and
          switch it on under Change. What happened meanwhile is not sent.
        </Notice>
      )}
      <div class="card flush">
        <PagedTable
          label="Deliveries"
          filter={{ id }}
          {...LIVE}
          read={({ id, ...page }) => api.webhooks.deliveries(id, page)}
          columns={columns}
          empty={<Empty icon="clock" title="No deliveries in the last 30 days" />}
        />
      </div>
    </Page>
  );
}

async function rotate(id: string): Promise<void> {
  const text = 'The old secret signs too for a day. Give the receiver the new one within that time.';
  if (!(await confirmed({ title: 'Replace the secret?', text, yes: 'Replace it' }))) return;
  showSecret(`The secret of “${id}”`, (await write(() => api.webhooks.rotate(id))).secret);
}

async function remove({ id, version }: Webhook): Promise<void> {
  const text = 'What is pending is not sent, and its list of deliveries is lost.';
  if (!(await confirmed({ title: `Delete “${id}”?`, text, yes: 'Delete the webhook' }))) return;
  const isGone = async () => !(await api.webhooks.list()).items.some((each) => each.id === id);
  await write<unknown>(() => api.webhooks.delete(id, { ifVersion: version }), isGone);
  moveOnTo(linkTo('webhooks'));
  announce(`“${id}” is deleted.`);
}
