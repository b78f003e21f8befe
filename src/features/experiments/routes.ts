import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { notFound, Problem } from '../../base/problems.ts';
import type { Scope } from '../../base/scope.ts';
import { CLOCK } from '../../base/tokens.ts';
import * as field from '../../engine/cart/fields.ts';
import { splitsOf } from '../../engine/experiments/arms.ts';
import { spanOf } from '../../engine/promotions/period.ts';
import type { DefinitionRecord } from '../../engine/promotions/definitions.ts';
import { EXPERIMENT, type Experiment } from '../../engine/promotions/experiment.ts';
import { routeAnswering } from '../../platform/http/route.ts';
import { Table } from '../../platform/table/table.ts';
import { MAY } from '../access/roles.ts';
import { CatalogCache } from '../catalog/catalog-cache.ts';
import type { Review } from '../catalog/catalog-editor.ts';
import { definitionRoutes } from '../catalog/definition-routes.ts';
import type { experimentAnswers, ExperimentView } from './answers.ts';
import { resultsOf, startOf } from './results.ts';

const MAX_RUNNING = 10;

const review: Review<Experiment> = (next, { id, catalog, now }) => {
  const current = catalog.definition(EXPERIMENT, id);
  const start = current && startOf(current, catalog.timeZone);
  const startedAt = start && start <= now ? start.toISOString() : undefined;
  if (startedAt && !isDeepStrictEqual(next.arms, current?.content.arms))
    throw new Problem(409, 'experiment_started', 'It has started, so its arms are fixed. Make another experiment.');

  const own = spanOf(next, catalog.timeZone);
  const others = splitsOf(catalog).filter((each) => each.id !== id && !each.experiment.winner);
  // The most run together just as one of them starts.
  const starts = [own, ...others].map((each) => Math.max(each.start, own.start, now.getTime()));
  const isFull = (at: number): boolean =>
    others.filter(({ start, end }) => start <= at && at < end).length >= MAX_RUNNING;
  if (!next.winner && starts.some((at) => at < own.end && isFull(at)))
    throw new Problem(409, 'too_many_experiments', `At most ${MAX_RUNNING} experiments run at once. End one first.`);

  const { number = current ? 0 : catalog.version + 1, decidedAt = now.toISOString() } = current?.content.run ?? {};
  return { ...next, run: { number, startedAt, decidedAt: next.winner && decidedAt } };
};

async function show(record: DefinitionRecord<Experiment>, scope: Scope): Promise<ExperimentView> {
  const { id, version, updatedAt } = record;
  const { run, ...content } = record.content;
  const { start, end } = spanOf(content, (await scope.get(CatalogCache).recent()).timeZone);
  const now = scope.get(CLOCK).now().getTime();
  const status = content.winner ? 'decided' : now < start ? 'scheduled' : now < end ? 'running' : 'ended';
  return { id, ...content, status, version, updatedAt };
}

export const experimentRoutes = [
  ...definitionRoutes(EXPERIMENT, { answer: 'Experiment', inUse: 'experiment_in_use', review, show }),
  routeAnswering<typeof experimentAnswers>()({
    method: 'GET',
    path: '/v1/experiments/{id}/results',
    access: MAY.read,
    operationId: 'getExperimentResults',
    summary: "Each arm's sums, and its lift against the control. They follow within seconds.",
    query: z.strictObject({ currency: field.currencyCode.describe('Only orders in this one count.') }),
    answer: 'ExperimentResults',
    failures: { 404: 'There is no such experiment.' },
    async handle({ params, query: { currency } }, scope) {
      const catalog = await scope.get(CatalogCache).complete();
      const record = catalog.definition(EXPERIMENT, params.id);
      if (!record) throw notFound('experiment with this id');
      return { body: await resultsOf(scope.get(Table), record, { catalog, currency, now: scope.get(CLOCK).now() }) };
    },
  }),
] as const;
