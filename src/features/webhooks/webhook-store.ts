import { randomBytes, randomUUID } from 'node:crypto';
import { Service } from 'typedi';
import { compareText } from '../../base/compare.ts';
import { notFound, Problem } from '../../base/problems.ts';
import { retried } from '../../base/retry.ts';
import { DAY_MS } from '../../base/time.ts';
import { assertVersion, type Precondition } from '../../platform/http/precondition.ts';
import { textIn } from '../../platform/table/items.ts';
import { CONTENDED } from '../../platform/table/once-visible.ts';
import { Table, unchanged } from '../../platform/table/table.ts';
import type { AuditEntry } from '../audit/answers.ts';
import { auditItem, type Author } from '../audit/audit-log.ts';
import type { Webhook } from './answers.ts';
import { WEBHOOKS, type StoredWebhook } from './items.ts';

const MAX_WEBHOOKS = 20;
const MAX_FORMER_SECRETS = 10;

type Terms = Pick<Webhook, 'url' | 'events' | 'enabled' | 'format'>;

const newSecret = (): string => `whsec_${randomBytes(32).toString('base64')}`;
/** Chat tools keep their secret in the path. */
const audited = ({ url, events, enabled, format }: Terms) => ({ host: new URL(url).host, events, enabled, format });

export const toView = ({ uid, secret, formerSecrets, ...webhook }: StoredWebhook): Webhook => webhook;

function found(webhook: StoredWebhook | undefined): StoredWebhook {
  if (!webhook) throw notFound('webhook with this id');
  return webhook;
}

@Service()
export class WebhookStore {
  constructor(private readonly table: Table) {}

  async list(): Promise<StoredWebhook[]> {
    return (await WEBHOOKS.get(this.table, undefined)) ?? [];
  }

  async get(id: string): Promise<StoredWebhook> {
    return found((await this.list()).find((each) => each.id === id));
  }

  save(id: string, terms: Terms, precondition: Precondition, author: Author): Promise<Change> {
    return this.change(id, author, (before) => {
      assertVersion(precondition, before, 'webhook');
      const made = { id, version: 0, uid: randomUUID(), secret: newSecret(), formerSecrets: [] };
      const goneAt = terms.enabled ? undefined : before?.goneAt;
      const after = { ...(before ?? made), events: undefined, ...terms, goneAt };
      return { after, action: before ? 'webhook.changed' : 'webhook.created' };
    });
  }

  async delete(id: string, precondition: Precondition, author: Author): Promise<StoredWebhook> {
    const { webhook } = await this.change(id, author, (before) => {
      assertVersion(precondition, found(before), 'webhook');
      return { after: undefined, action: 'webhook.deleted' };
    });
    return webhook;
  }

  /** Each former secret signs for a day, so a rotation whose answer was lost can be made again. */
  rotate(id: string, author: Author): Promise<Change> {
    return this.change(id, author, (stored) => {
      const before = found(stored);
      const until = new Date(Date.parse(author.at) + DAY_MS).toISOString();
      const valid = before.formerSecrets.filter((each) => each.until > author.at);
      const formerSecrets = [...valid, { secret: before.secret, until }].slice(-MAX_FORMER_SECRETS);
      const after = { ...before, secret: newSecret(), formerSecrets };
      return { after, action: 'webhook.rotated' };
    });
  }

  /** After a 410 from this URL, which the webhook may have left since. */
  async switchOff({ id, url }: Webhook, at: string): Promise<void> {
    await this.change(id, { at, by: 'its receiver' }, (stored) => {
      const before = found(stored);
      const after = before.url === url && before.enabled ? { ...before, enabled: false, goneAt: at } : before;
      return { after, action: 'webhook.changed' };
    });
  }

  private change(id: string, author: Author, decide: (before: StoredWebhook | undefined) => Decision): Promise<Change> {
    return retried(CONTENDED, 'Other changes of the webhooks kept coming first', async () => {
      const item = await this.table.get(WEBHOOKS.key());
      const all = item ? WEBHOOKS.read(item) : [];
      const before = all.find((each) => each.id === id);
      const { after, action } = decide(before);
      if (before && JSON.stringify(before) === JSON.stringify(after)) return { webhook: before, isNew: false };
      if (!before && all.length >= MAX_WEBHOOKS) {
        throw new Problem(409, 'too_many_webhooks', `A shop has at most ${MAX_WEBHOOKS} webhooks. Delete one first.`);
      }
      const saved = after && { ...after, version: after.version + 1 };
      const next = [...all.filter((each) => each !== before), ...(saved ? [saved] : [])];
      next.sort((a, b) => compareText(a.id, b.id));
      const states = { before: before && audited(before), after: after && audited(after) };
      const failed = await this.table.transact([
        { put: WEBHOOKS.item(undefined, next), when: [unchanged('data', textIn(item, 'data'))] },
        { put: auditItem({ ...author, action, subject: id, ...states }) },
      ]);
      return failed.length === 0 ? { webhook: found(saved ?? before), isNew: !before } : undefined;
    });
  }
}

interface Decision {
  readonly after: StoredWebhook | undefined;
  readonly action: AuditEntry['action'];
}

interface Change {
  readonly webhook: StoredWebhook;
  readonly isNew: boolean;
}
