import type { ProblemCode } from '../../base/problem-codes.ts';
import { notFound } from '../../base/problems.ts';
import type { Scope } from '../../base/scope.ts';
import type { DefinitionKind, DefinitionRecord } from '../../engine/promotions/definitions.ts';
import { IF_MATCH, preconditionOf, toETag } from '../../platform/http/precondition.ts';
import type { Answer, ApiRequest, Route } from '../../platform/http/route.ts';
import { authorIn } from '../access/caller.ts';
import { MAY } from '../access/roles.ts';
import { CatalogCache } from './catalog-cache.ts';
import { CatalogEditor, type Edit, type Review } from './catalog-editor.ts';

interface Options<Content, View> {
  /** Names the schema of a view, and with "List" after it that of `{ items }`. */
  readonly answer: string;
  /** For a deletion while a promotion names it. */
  readonly inUse: ProblemCode;
  readonly review?: Review<Content>;
  show(record: DefinitionRecord<Content>, scope: Scope): View | Promise<View>;
}

type Routes<Name extends string, View, Input> = [
  Route<'GET', `/v1/${Name}s`, string, unknown, { items: View[] }>,
  Route<'GET', `/v1/${Name}s/{id}`, string, unknown, View>,
  Route<'PUT', `/v1/${Name}s/{id}`, string, unknown, View, Input>,
  Route<'DELETE', `/v1/${Name}s/{id}`, string, unknown, View>,
];

export function editIn({ params: { id = '' }, headers }: ApiRequest<unknown, string>, scope: Scope): Edit {
  return { id, precondition: preconditionOf(headers), author: authorIn(scope) };
}

/** Lists, reads, saves and deletes the definitions of one kind. */
export function definitionRoutes<Content, Input, Name extends string, View>(
  kind: DefinitionKind<Content, Input, Name>,
  { answer, inUse, review, show }: Options<Content, View>,
): Routes<Name, View, Input> {
  const { name } = kind;
  const one = { path: `/v1/${name}s/{id}`, answer } as const;
  const [missing, stale] = [{ 404: `There is no such ${name}.` }, { 412: `The ${name} is at another version.` }];
  const idIn = ({ id = '' }: Readonly<Record<string, string>>): string => id;
  const tagged = async (record: DefinitionRecord<Content> | undefined, scope: Scope): Promise<Answer<View>> => {
    if (!record) throw notFound(`${name} with this id`);
    return { headers: { etag: toETag(record.version) }, body: await show(record, scope) };
  };
  return [
    {
      method: 'GET',
      path: `/v1/${name}s`,
      access: MAY.read,
      operationId: `list${answer}s`,
      summary: `List the ${name}s, by id.`,
      answer: `${answer}List`,
      async handle(_request, scope) {
        const records = (await scope.get(CatalogCache).latest()).definitionsOf(kind);
        return { body: { items: await Promise.all(records.map((record) => show(record, scope))) } };
      },
    },
    {
      ...one,
      method: 'GET',
      access: MAY.read,
      operationId: `get${answer}`,
      summary: `One ${name}.`,
      failures: missing,
      handle: async ({ params }, scope) =>
        tagged((await scope.get(CatalogCache).latest()).definition(kind, idIn(params)), scope),
    },
    {
      ...one,
      method: 'PUT',
      access: MAY.edit,
      operationId: `put${answer}`,
      summary: `Create the ${name}, or save its next version.`,
      body: () => kind.schema(),
      headers: IF_MATCH,
      statuses: [200, 201],
      failures: stale,
      async handle(request, scope) {
        const edit = editIn(request, scope);
        const { record, isNew } = await scope.get(CatalogEditor).saveDefinition(kind, edit, request.body, review);
        return { ...(await tagged(record, scope)), status: isNew ? 201 : 200 };
      },
    },
    {
      ...one,
      method: 'DELETE',
      access: MAY.edit,
      operationId: `delete${answer}`,
      summary: `Delete the ${name}.`,
      headers: IF_MATCH,
      failures: { ...missing, ...stale, 409: `\`${inUse}\`: a promotion that is not archived names it.` },
      handle: async (request, scope) =>
        tagged(await scope.get(CatalogEditor).deleteDefinition(kind, editIn(request, scope), inUse), scope),
    },
  ];
}
