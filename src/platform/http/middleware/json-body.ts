import { parseJson } from '../../lambda/parse-json.ts';
import type { HttpMiddleware, Routed } from './types.ts';
import { faults } from '../../../base/faults.ts';
import { invalidField } from '../../../base/problems.ts';

/** Reads the body as JSON whatever its content type says, since curl's default is a form's. */
export function jsonBody(): HttpMiddleware<Routed, { body: unknown }> {
  return {
    async before({ body, isBase64Encoded }, { match: { route } }) {
      const text = body ?? '';
      const read = (): unknown => {
        const value = parseJson(isBase64Encoded ? Buffer.from(text, 'base64') : text);
        // Some HTTP clients send `null` for no body.
        if (typeof value === 'object' && (value || !route.body || route.optionalBody)) return value;
        throw invalidField('', value === null ? faults.required() : faults.wrong_type({ expected: 'object' }));
      };
      if (route.body) return { body: route.optionalBody && !text.trim() ? undefined : read() };
      if (route.method !== 'GET' && text.trim()) (await import('./no-body.ts')).assertNoBody(read());
      return { body: undefined };
    },
  };
}
