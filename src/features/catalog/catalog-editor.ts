import { Service } from 'typedi';
import { assertArmsExist, EXPERIMENT } from '../../engine/promotions/experiment.ts';
import { notFound, Problem } from '../../base/problems.ts';
import { retried, type RetryPolicy } from '../../base/retry.ts';
import type { Catalog, CatalogEntry, PromotionRecord } from '../../engine/promotions/catalog.ts';
import { assertPromotionId, parsePromotion } from '../../engine/promotions/parse-promotion.ts';
import { parseSettings, type Settings } from '../../engine/promotions/settings.ts';
import { assertUnchanged, assertVersion, type Precondition } from '../../platform/http/precondition.ts';
import type { AuditEntry } from '../audit/answers.ts';
import type { Author } from '../audit/audit-log.ts';
import { CatalogCache } from './catalog-cache.ts';
import { CatalogStore } from './catalog-store.ts';
import { carriedCount, formerTimeZones } from '../../engine/context/limit-periods.ts';
import { parse } from '../../base/parse.ts';
import type { ProblemCode } from '../../base/problem-codes.ts';
import * as field from '../../engine/cart/fields.ts';
import type { DefinitionKind, DefinitionRecord } from '../../engine/promotions/definitions.ts';
import { assertCampaignExists, CAMPAIGN } from '../../engine/promotions/campaign.ts';

// Edits take the log's numbers one by one. The pauses grow until even hundreds that arrive together seldom meet.
const EDITING: RetryPolicy = { attempts: 40, firstPauseMs: 25, longestPauseMs: 2_000 };

/** An edit that changes nothing has no `change`. */
interface Decision<T> {
  readonly result: T;
  readonly change?: { readonly entry: CatalogEntry; readonly audit: AuditEntry };
}

/** Which entry a request changes, on what condition, and for whom. */
export interface Edit {
  readonly id: string;
  readonly precondition: Precondition;
  readonly author: Author;
}

/** Sees a definition before it is saved. It throws to refuse it, and else gives what to store. */
export type Review<Content> = (content: Content, at: { id: string; catalog: Catalog; now: Date }) => Content;

@Service()
export class CatalogEditor {
  constructor(
    private readonly catalogs: CatalogCache,
    private readonly store: CatalogStore,
  ) {}

  saveSettings(body: unknown, precondition: Precondition, author: Author): Promise<Settings> {
    const settings = parseSettings(body);
    return this.edit((catalog) => {
      const before = catalog.settings;
      assertUnchanged(precondition, before, 'The settings have been changed since they were read.');
      const audit: AuditEntry = { ...author, action: 'settings.changed', subject: 'settings', before, after: settings };
      const former = formerTimeZones(catalog, settings.timeZone, new Date(author.at));
      return { result: settings, change: { entry: { kind: 'settings', settings, formerTimeZones: former }, audit } };
    });
  }

  /** Also brings an archived promotion back. */
  savePromotion({ id, precondition, author }: Edit, body: unknown): Promise<PromotionRecord> {
    assertPromotionId(id);
    return this.edit((catalog) => {
      const promotion = parsePromotion(catalog.promotionTypes, body, catalog.timeZone);
      assertCampaignExists(promotion, (campaign) => catalog.definition(CAMPAIGN, campaign) !== undefined);
      const current = catalog.promotions.get(id);
      assertVersion(precondition, current, 'promotion');
      assertArmsExist(promotion, (experiment) => catalog.definition(EXPERIMENT, experiment)?.content);
      const carried = carriedCount(current, promotion, catalog, new Date(author.at));
      return nextVersion(
        { id, version: current?.version ?? 0, archived: false, promotion, carriedCount: carried },
        author,
      );
    });
  }

  archivePromotion({ id, precondition, author }: Edit): Promise<PromotionRecord> {
    return this.edit((catalog) => {
      const current = catalog.promotions.get(id);
      if (!current) throw notFound('promotion with this id');
      if (current.archived) return { result: current };
      assertVersion(precondition, current, 'promotion');
      return nextVersion({ ...current, archived: true }, author);
    });
  }

  saveDefinition<Content>(
    kind: DefinitionKind<Content>,
    { id, precondition, author }: Edit,
    body: unknown,
    review: Review<Content> = (content) => content,
  ): Promise<{ record: DefinitionRecord<Content>; isNew: boolean }> {
    parse(field.id, id, ['id']);
    return this.edit((catalog) => {
      const parsed = kind.parse(body, catalog.timeZone, []);
      const current = catalog.definition(kind, id);
      assertVersion(precondition, current, kind.name);
      const content = review(parsed, { id, catalog, now: new Date(author.at) });
      const { result: record, change } = nextDefinition(catalog, kind, { id, archived: false, content }, author);
      return { result: { record, isNew: !current }, change };
    });
  }

  /** Undefined if there is none. */
  deleteDefinition<Content>(
    kind: DefinitionKind<Content>,
    { id, precondition, author }: Edit,
    inUse: ProblemCode,
  ): Promise<DefinitionRecord<Content> | undefined> {
    return this.edit<DefinitionRecord<Content> | undefined>((catalog) => {
      const current = catalog.definition(kind, id);
      if (!current) return { result: undefined };
      assertVersion(precondition, current, kind.name);
      const user = catalog.records().find(({ archived, promotion }) => !archived && kind.isNamedBy(promotion, id));
      if (user)
        throw new Problem(409, inUse, `The promotion ${user.id} names this ${kind.name}. Change or archive it first.`);
      return nextDefinition(catalog, kind, { ...current, archived: true }, author);
    });
  }

  /** For an entry that has no content, and is in no catalog file. */
  setFlag({ of, id }: { of: string; id: string }, isSet: boolean, audit: AuditEntry): Promise<void> {
    return this.edit<void>((catalog) => {
      const { version = 0, archived = true } = catalog.definitions.get(`${of}#${id}`) ?? {};
      const record = { id, version: version + 1, updatedAt: audit.at, archived: !isSet, content: {} };
      return {
        result: undefined,
        change: archived === isSet ? { entry: { kind: 'definition', of, record }, audit } : undefined,
      };
    });
  }

  /** Decides on the latest catalog, and decides again if another edit took the next version first. */
  private async edit<T>(decide: (catalog: Catalog) => Decision<T>): Promise<T> {
    const { result } = await retried(EDITING, 'Other edits of the catalog kept coming first', () =>
      this.catalogs.inTurn(async (catalog) => {
        const { change, result } = decide(catalog);
        const version = catalog.version + 1;
        return !change || (await this.store.append({ version, entry: change.entry }, change.audit))
          ? { result }
          : undefined;
      }),
    );
    await this.store.renewStamp();
    return result;
  }
}

function nextDefinition<Content>(
  catalog: Catalog,
  kind: DefinitionKind<Content>,
  next: Omit<DefinitionRecord<Content>, 'version' | 'updatedAt'>,
  author: Author,
): Decision<DefinitionRecord<Content>> {
  const version = (catalog.definitions.get(`${kind.name}#${next.id}`)?.version ?? 0) + 1;
  const record = { ...next, version, updatedAt: author.at };
  const [before, after] = [catalog.definition(kind, next.id)?.content, next.archived ? undefined : next.content];
  const action = `${kind.name}.${!after ? 'deleted' : before ? 'changed' : 'created'}`;
  const audit = { ...author, action, subject: next.id, before, after } as AuditEntry;
  return { result: record, change: { entry: { kind: 'definition', of: kind.name, record }, audit } };
}

function nextVersion(former: Omit<PromotionRecord, 'updatedAt'>, author: Author): Decision<PromotionRecord> {
  const record = { ...former, version: former.version + 1, updatedAt: author.at };
  const verb = record.archived ? 'archived' : record.version === 1 ? 'created' : 'changed';
  const audit: AuditEntry = {
    ...author,
    action: `promotion.${verb}`,
    subject: record.id,
    before: former.version || undefined,
    after: record.version,
  };
  return { result: record, change: { entry: { kind: 'promotion', record }, audit } };
}
