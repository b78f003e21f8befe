import { ApiError } from '../../sdk/client/errors.ts';

/** The engine understood the request and said no. Sending it again would not help. */
export interface Refused {
  readonly status: 'refused';
  readonly message: string;
}

/** No usable answer came. The request may have taken effect, and can be sent again. */
export interface Down {
  readonly status: 'down';
  readonly message: string;
  /** It will not pass by itself. */
  readonly isUrgent?: boolean;
}

/** The shop's own log. */
export interface Log {
  warn(message: string): void;
  error(message: string): void;
}

// A wrong key or address counts as an outage: once it is put right, what has waited must still be sent.
const REFUSALS = [400, 404, 409, 413, 422];
const URGENT: Record<number, string> = {
  401: 'The engine refuses the key, which may have been revoked.',
  403: 'The engine refuses the key, which needs the role "checkout".',
  429: "The engine's API is throttling the shop.",
};

export function failureOf(error: unknown): Refused | Down {
  if (!(error instanceof ApiError)) return { status: 'down', message: messageOf(error) };
  const urgent = URGENT[error.status];
  if (urgent) return { status: 'down', message: urgent, isUrgent: true };
  const fields = error.problem.errors?.map(({ path, message }) => `${path} ${message}`).join('; ');
  const message = fields ? `The request is not valid: ${fields}` : error.message;
  const isRefusal = REFUSALS.includes(error.status) && !error.is('unexpected_response');
  return { status: isRefusal ? 'refused' : 'down', message };
}

export function report(log: Log, consequence: string, failure: Refused | Down): void {
  log[failure.status === 'down' && failure.isUrgent ? 'error' : 'warn'](`${consequence} ${failure.message}`);
}

export function isProblem(error: unknown, ...codes: Parameters<ApiError['is']>[0][]): error is ApiError {
  return error instanceof ApiError && codes.some((code) => error.is(code));
}

/** An order keeps its currency and its customer, so a cart that has changed either needs a new order. */
export function needsNewOrder(error: unknown): boolean {
  const faults = isProblem(error, 'invalid_request') ? (error.problem.errors ?? []) : [];
  return faults.some(({ path }) => /^(currency|customer(\.id|\.email)?)$/.test(path));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
