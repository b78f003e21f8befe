import { hashKey, keepPreviousData, useQuery } from '@tanstack/preact-query';
import { useState } from 'preact/hooks';
import { createClient, type Client } from '../../sdk/client/client.ts';
import { ApiError } from '../../sdk/client/errors.ts';
import { createTransport, type ClientOptions } from '../../sdk/client/transport.ts';
import type { Reading } from '../ui/layout.tsx';
import { isUnanswered } from '../ui/messages.ts';
import { API_URL, cache, GIVE_UP_MS, NO_KEY, session, tellOfChange } from './session.ts';

const OPTIONS: ClientOptions = {
  url: API_URL,
  key: NO_KEY,
  retries: 1,
  timeoutMs: GIVE_UP_MS,
  // Each request takes the key of its moment, since a screen outlasts a new sign-in.
  async fetch(url, request) {
    const key = session.value?.key ?? NO_KEY;
    const headers = new Headers(request?.headers);
    headers.set('authorization', `Bearer ${key}`);
    const response = await fetch(url, { ...request, headers });
    if (response.status === 401 && session.value?.key === key) session.set({ ...session.value, isSuspended: true });
    return response;
  },
};

export const api: Client = createClient(OPTIONS);

export function openApiDocument<T>(signal: AbortSignal): Promise<T> {
  return createTransport(OPTIONS)('GET', '/openapi.json', { signal });
}

/** Every item of a list that comes in pages. */
export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** A name for what is read, and then everything that the answer depends on, as JSON. */
export type Question = readonly [name: string, ...unknown[]];

interface ReadOptions {
  /** Waits this long before it asks a changed question. */
  readonly pauseMs?: number;
  /** Asks again this often, while the tab is in sight. */
  readonly everyMs?: number;
  /** A part of the screen that appears within this time shares the answer. */
  readonly freshMs?: number;
}

/** Long enough to wait out the keys of one word. */
export const WHILE_TYPING: ReadOptions = { pauseMs: 200 };
const RETRY_MS = 10_000;

/** The answer to a question, kept current. Without `load`, nothing is asked. */
export function useRead<T>(
  question: Question,
  load: ((signal: AbortSignal) => Promise<T>) | undefined | false | '',
  { pauseMs, everyMs, freshMs }: ReadOptions = {},
): Reading<T> {
  const [first] = useState(() => hashKey(question));
  const query = useQuery(
    {
      // All who ask one question share one `queryFn`, so one who does not ask stays apart.
      queryKey: load ? question : [],
      enabled: Boolean(load),
      async queryFn({ signal }) {
        if (pauseMs && hashKey(question) !== first && !cache.getQueryData(question))
          await new Promise((resolve) => setTimeout(resolve, pauseMs));
        signal.throwIfAborted();
        // In an object, since the cache takes no `undefined`.
        return { value: load ? await load(signal) : undefined };
      },
      placeholderData: keepPreviousData,
      staleTime: freshMs,
      refetchInterval: ({ state }) => (isUnanswered(state.error) ? RETRY_MS : (everyMs ?? false)),
    },
    cache,
  );
  const answer = load ? query.data?.value : undefined;
  return {
    value: query.isPlaceholderData ? undefined : answer,
    shown: answer,
    error: query.error ?? undefined,
    isLoading: Boolean(load) && (query.isPlaceholderData || query.isPending),
    readAt: query.dataUpdatedAt,
    reload: async () => void (await query.refetch()),
  };
}

const UNANSWERED = 'The server did not answer, so this may or may not have been done. It is safe to try again.';

/** An id for what a draft will make, so that sending it twice makes one. */
export function newId(): string {
  return `console-${crypto.getRandomValues(new BigUint64Array(1)).at(0)?.toString(36)}`;
}

/**
 * Every change goes through here, and every tab then reads again. After a conflict or a lost answer, `findDone` looks
 * whether it was done all the same, and gives what `send` would have.
 */
export async function write<T>(send: () => Promise<T>, findDone?: () => Promise<T | undefined | false>): Promise<T> {
  try {
    return await send();
  } catch (error) {
    const mayBeDone = isUnanswered(error) || (error instanceof ApiError && [404, 409, 412].includes(error.status));
    const done = mayBeDone && (await findDone?.().catch(() => undefined));
    if (done) return done;
    throw isUnanswered(error) ? new Error(UNANSWERED, { cause: error }) : error;
  } finally {
    tellOfChange();
  }
}
