import type * as z from 'zod';
import type { Scope } from '../../base/scope.ts';
import type { PromotionTypes } from '../../engine/promotions/promotion-types.ts';

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** The names in braces in a path. */
export type ParamsOf<Path extends string> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Name | ParamsOf<Rest>
  : never;

export interface ApiRequest<Query, Param extends string> {
  readonly params: Readonly<Record<Param, string>>;
  readonly query: Query;
  /** Names are lower case. */
  readonly headers: Readonly<Record<string, string | undefined>>;
  /** Parsed JSON, not yet validated: the service does that, whichever way it is called. */
  readonly body: unknown;
}

export interface Answer<Body = unknown> {
  /** 200 by default. */
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body: Body;
}

export interface Route<
  Verb = Method,
  Path extends string = string,
  Name = string,
  Query = unknown,
  Body = unknown,
  Input = unknown,
> {
  readonly method: Verb;
  /** As in OpenAPI: `/v1/promotions/{id}`. */
  readonly path: Path;
  /** The roles that may call it. */
  readonly access: 'public' | readonly string[];
  readonly operationId: string;
  readonly summary: string;
  readonly query?: z.ZodType<Query>;
  /** The schema that the service validates the body with. Absent where the route takes none. */
  readonly body?: (promotionTypes: PromotionTypes) => z.ZodType<unknown, Input> | Promise<z.ZodType<unknown, Input>>;
  /** Whether the body may be left out. */
  readonly optionalBody?: true;
  /** Request headers that it reads, with what each does. */
  readonly headers?: Readonly<Record<string, string>>;
  /** The schema of its answer, by name, so that a cold start builds none. */
  readonly answer: Name;
  /** The statuses of success. By default 200 alone. */
  readonly statuses?: readonly number[];
  /** Its own failures, with when each comes. */
  readonly failures?: Readonly<Record<number, string>>;
  handle(request: ApiRequest<Query, ParamsOf<Path>>, scope: Scope): Promise<Answer<Body>>;
}

type Define<Schemas> = <Verb extends Method, Path extends string, Name extends keyof Schemas & string, Query, Input>(
  route: Route<Verb, Path, Name, Query, NoInfer<z.output<Schemas[Name]>>, Input>,
) => Route<Verb, Path, Name, Query, z.output<Schemas[Name]>, Input>;

/** Defines routes that answer with these schemas. A handler whose answer does not fit its schema does not compile. */
export function routeAnswering<Schemas>(): Define<Schemas> {
  return (route) => route;
}
