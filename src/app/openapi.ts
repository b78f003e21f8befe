import { STATUS_CODES } from 'node:http';
import * as z from 'zod';
import type { PromotionTypes } from '../engine/promotions/promotion-types.ts';
import { ID } from '../engine/cart/fields.ts';
import { gatherByName, type Feature } from '../features/feature.ts';
import { serviceAnswers } from './answers.ts';
import type { Route } from '../platform/http/route.ts';
import { either } from '../base/words.ts';
import { ROLES } from '../features/access/roles.ts';

type Json = Record<string, unknown>;
type Convert = (schema: z.ZodType) => Json;

const COMPONENTS = '#/components/schemas/';

/** Generated from the route table, and from the very schemas that validate. */
export async function openApiDocument(
  routes: readonly Route[],
  features: readonly Feature[],
  promotionTypes: PromotionTypes,
): Promise<Json & { openapi: string }> {
  const schemas: Json = {};
  const convert: Convert = (schema) => {
    const json = JSON.stringify(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }));
    const { $schema, $defs, ...converted } = JSON.parse(json.replaceAll('"#/$defs/', `"${COMPONENTS}`)) as Json;
    Object.assign(schemas, $defs);
    return converted;
  };
  const answers = await gatherByName(features, (feature) => feature.answers?.(promotionTypes));
  for (const [name, schema] of [...answers, ...Object.entries(serviceAnswers)]) schemas[name] = convert(schema);

  const paths: Record<string, Json> = {};
  for (const route of routes) {
    (paths[route.path] ??= {})[route.method.toLowerCase()] = await operationOf(route, promotionTypes, convert);
  }
  return {
    openapi: '3.1.0',
    info: { title: 'discount-chain', version: '1', license: { name: 'MIT', identifier: 'MIT' } },
    // Relative to this document, so that it holds under any stage or base path.
    servers: [{ url: '.' }],
    paths,
    components: {
      schemas,
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer' },
        apiKey: { type: 'apiKey', in: 'header', name: 'x-api-key' },
      },
    },
  };
}

async function operationOf(route: Route, promotionTypes: PromotionTypes, convert: Convert): Promise<Json> {
  const { operationId, summary, access, body, path, answer, statuses = [200] } = route;
  return {
    operationId,
    summary,
    description: access === 'public' ? 'Needs no key.' : `Needs a key with the ${either(access)} role.`,
    tags: [path.startsWith('/v1/') ? path.split('/')[2] : 'service'],
    security: access === 'public' ? [] : [{ bearer: [] }, { apiKey: [] }],
    parameters: parametersOf(route, convert),
    requestBody: body && {
      required: !route.optionalBody,
      content: { 'application/json': { schema: convert(await body(promotionTypes)) } },
    },
    responses: Object.fromEntries([
      ...statuses.map((status) => [status, response(String(STATUS_CODES[status]), 'application/json', answer)]),
      ...Object.entries({ ...commonFailures(route), ...route.failures }).map(([status, when]) => [
        status,
        response(when, 'application/problem+json', 'Problem'),
      ]),
    ]),
  };
}

function parametersOf({ path, query, headers = {} }: Route, convert: Convert): Json[] {
  const { properties = {}, required = [] }: { properties?: Json; required?: string[] } = query ? convert(query) : {};
  const [id, text] = [{ type: 'string', pattern: ID.source }, { type: 'string' }];
  const isNeeded = (name: string): boolean => required.includes(name);
  return [
    ...Array.from(path.matchAll(/\{(\w+)\}/g), ([, name]) => ({ name, in: 'path', required: true, schema: id })),
    ...Object.entries(properties).map(([name, schema]) => ({ name, in: 'query', required: isNeeded(name), schema })),
    ...Object.entries(headers).map(([name, description]) => ({ name, in: 'header', description, schema: text })),
  ];
}

function commonFailures({ access, body, query }: Route): Record<number, string> {
  return {
    ...(body && { 400: 'The body is not JSON.', 413: 'The body passes 2 MB, or the answer would pass 6 MB.' }),
    ...((body ?? query) && { 422: '`errors` names each faulty field.' }),
    ...(access !== 'public' && {
      401: 'No valid key.',
      503: 'The store is unavailable. Send it again after `Retry-After`.',
    }),
    ...(access !== 'public' && access.length < ROLES.length && { 403: 'The key has another role.' }),
  } as Record<number, string>;
}

function response(description: string, contentType: string, schema: string): Json {
  return { description, content: { [contentType]: { schema: { $ref: COMPONENTS + schema } } } };
}
