import { CatalogEditor } from './catalog-editor.ts';
import { editIn } from './definition-routes.ts';
import { PromotionViews } from './promotion-views.ts';
import { promotionsQuery, versionsQuery } from './schemas.ts';
import { IF_MATCH, toETag } from '../../platform/http/precondition.ts';
import { routeAnswering, type Answer } from '../../platform/http/route.ts';
import type { CatalogAnswers, PromotionView } from './answers.ts';
import { MAY } from '../access/roles.ts';
import { promotionSchemaOf } from '../../engine/promotions/parse-promotion.ts';

const route = routeAnswering<CatalogAnswers>();

const NOT_FOUND = 'There is no such promotion.';
const STALE = 'The promotion is at another version.';

const tagged = (view: PromotionView, status = 200): Answer<PromotionView> => ({
  status,
  headers: { etag: toETag(view.version) },
  body: view,
});

export const promotionRoutes = [
  route({
    method: 'GET',
    path: '/v1/promotions',
    access: MAY.read,
    operationId: 'listPromotions',
    summary: 'List promotions, filtered by status and text.',
    query: promotionsQuery,
    answer: 'PromotionPage',
    handle: async ({ query }, scope) => ({ body: await scope.get(PromotionViews).list(query) }),
  }),
  route({
    method: 'GET',
    path: '/v1/promotions/{id}',
    access: MAY.read,
    operationId: 'getPromotion',
    summary: 'A promotion, with its usage.',
    answer: 'Promotion',
    failures: { 404: NOT_FOUND },
    handle: async ({ params }, scope) => tagged(await scope.get(PromotionViews).get(params.id)),
  }),
  route({
    method: 'PUT',
    path: '/v1/promotions/{id}',
    access: MAY.edit,
    operationId: 'putPromotion',
    summary: 'Create a promotion, or save its next version. An archived one comes back.',
    body: (promotionTypes) => promotionSchemaOf(promotionTypes),
    headers: { ...IF_MATCH, 'If-None-Match': '`*` creates it only if the id is free.' },
    answer: 'Promotion',
    statuses: [200, 201],
    failures: { 412: STALE },
    async handle(request, scope) {
      const record = await scope.get(CatalogEditor).savePromotion(editIn(request, scope), request.body);
      return tagged(await scope.get(PromotionViews).show(record), record.version === 1 ? 201 : 200);
    },
  }),
  route({
    method: 'DELETE',
    path: '/v1/promotions/{id}',
    access: MAY.edit,
    operationId: 'archivePromotion',
    summary: 'Archive a promotion. Its history and usage stay.',
    headers: IF_MATCH,
    answer: 'Promotion',
    failures: { 404: NOT_FOUND, 412: STALE },
    async handle(request, scope) {
      const record = await scope.get(CatalogEditor).archivePromotion(editIn(request, scope));
      return tagged(await scope.get(PromotionViews).show(record));
    },
  }),
  route({
    method: 'GET',
    path: '/v1/promotions/{id}/versions',
    access: MAY.read,
    operationId: 'listPromotionVersions',
    summary: "A promotion's versions, newest first. Putting one back restores it.",
    query: versionsQuery,
    answer: 'PromotionVersionPage',
    failures: { 404: NOT_FOUND },
    handle: async ({ params, query }, scope) => ({ body: await scope.get(PromotionViews).versions(params.id, query) }),
  }),
];
