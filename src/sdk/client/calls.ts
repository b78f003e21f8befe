import type { AnyRoute } from '../../app/routes.ts';
import type { ParamsOf } from '../../platform/http/route.ts';
import { conditional, type PageOptions, type WriteOptions } from './options.ts';
import type { Call, CallOptions, Send } from './transport.ts';
import type * as z from 'zod';

type Routes = { [Each in AnyRoute as `${Each['method']} ${Each['path']}`]: Each };
type AnswerOf<Name extends keyof Routes> = Awaited<ReturnType<Routes[Name]['handle']>>['body'];
type ItemOf<Name extends keyof Routes> = AnswerOf<Name> extends { items: (infer Item)[] } ? Item : never;
type InputOf<Name extends keyof Routes> = z.input<Awaited<ReturnType<NonNullable<Routes[Name]['body']>>>>;
type QueryOf<Name extends keyof Routes> = Partial<Omit<Parameters<Routes[Name]['handle']>[0]['query'], 'cursor'>>;
/** One text for each name in braces. */
type Ids<Path> = Path extends `${string}{${string}}${infer Rest}` ? [id: string, ...Ids<Rest>] : [];

/** Calls a route by its method and path. The types come from the service's own routes, so they cannot drift. */
export interface Calls {
  call<Name extends keyof Routes>(
    route: Name,
    call?: Call & { readonly params?: Readonly<Record<ParamsOf<Name>, string>> },
  ): Promise<AnswerOf<Name>>;
  /** The items of every page. */
  all<Name extends keyof Routes>(route: Name, filter?: PageOptions): AsyncGenerator<ItemOf<Name>>;
  /** A method for a route without a body. It takes the path's ids, and then the query among its options. */
  asks<Name extends keyof Routes>(
    route: Name,
    how?: Pick<Call, 'once'>,
  ): (...args: [...Ids<Name>, options?: QueryOf<Name> & WriteOptions & { cursor?: string }]) => Promise<AnswerOf<Name>>;
  /** A method that takes the path's ids, and then the body. */
  sends<Name extends keyof Routes>(
    route: Name,
    how?: Pick<Call, 'once'>,
  ): (...args: [...Ids<Name>, body: InputOf<Name>, options?: WriteOptions]) => Promise<AnswerOf<Name>>;
  /** As `asks`, for the items of every page. */
  pages<Name extends keyof Routes>(
    route: Name,
  ): (...args: [...Ids<Name>, filter?: QueryOf<Name> & PageOptions]) => AsyncGenerator<ItemOf<Name>>;
}

export function callsOn(send: Send): Calls {
  async function call<T>(route: string, { params = {}, ...rest }: Call & { params?: Record<string, string> } = {}) {
    const [method, template] = route.split(' ') as [string, string];
    const path = template.replace(/\{(\w+)\}/g, (_, name: string) => segment(params[name]));
    return send<T>(method, path, rest);
  }

  async function* all<T>(route: string, filter: PageOptions = {}, params = {}): AsyncGenerator<T> {
    let { cursor } = filter;
    do {
      const page = await call<{ items: T[]; cursor?: string }>(route, { ...inQuery({ ...filter, cursor }), params });
      yield* page.items;
      cursor = page.cursor;
    } while (cursor);
  }

  return {
    call,
    all,
    asks:
      (route, how) =>
      (...args) => {
        const [params, { ifVersion, signal, ...query } = {}] = withParams<[WriteOptions?]>(route, args);
        return call(route, { ...conditional({ ifVersion, signal }), ...how, params, query });
      },
    sends:
      (route, how) =>
      (...args) => {
        const [params, body, options] = withParams<[unknown, WriteOptions?]>(route, args);
        return call(route, { ...conditional(options), ...how, params, body });
      },
    pages:
      (route) =>
      (...args) => {
        const [params, filter] = withParams<[PageOptions?]>(route, args);
        return all(route, filter, params);
      },
  };
}

/** Names the first arguments as the route's path does. */
function withParams<Rest extends unknown[]>(route: string, args: unknown[]): [Record<string, string>, ...Rest] {
  const params = Array.from(route.matchAll(/\{(\w+)\}/g), ([, name], position) => [name, args[position]]);
  return [Object.fromEntries(params), ...(args.slice(params.length) as Rest)];
}

/** Sends all options but the signal as the query. */
export function inQuery<Options extends CallOptions>({ signal, ...query }: Options = {} as Options): Call {
  return { signal, query };
}

/** Sends all options but the signal as the body, and none if there are none. */
export function inBody({ signal, ...body }: CallOptions = {}): Call {
  return Object.keys(body).length > 0 ? { signal, body } : { signal };
}

function segment(id: string | undefined): string {
  // A URL drops these, however they are escaped, and the request would reach another route.
  if (id == null || /^\.{0,2}$/.test(id)) throw new TypeError(`${JSON.stringify(id)} cannot be an id in a URL.`);
  return encodeURIComponent(id);
}
