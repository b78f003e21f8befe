import * as z from 'zod';
import { parse } from '../../../base/parse.ts';

const noBody = z.strictObject({}).nullable();

/** For a route that takes none. */
export function assertNoBody(body: unknown): void {
  parse(noBody, body);
}
