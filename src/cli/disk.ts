import { createReadStream, existsSync } from 'node:fs';
import { rename, rm, stat, writeFile } from 'node:fs/promises';
import type { ByteSource } from '../tools/files/source.ts';
import { fileFailure } from './failure.ts';
import type { Terminal } from './terminal.ts';

/** Fails at once for a file that is not there, but opens it only when it is read. `-` is standard input. */
export async function openSource(path: string, terminal: Terminal): Promise<ByteSource> {
  if (path === '-') return { name: 'standard input', bytes: terminal.surroundings.stdin };
  async function* bytes(): AsyncGenerator<Uint8Array> {
    try {
      yield* createReadStream(path);
    } catch (error) {
      throw fileFailure('read', path, error);
    }
  }
  const { size } = await stat(path).catch((error: unknown) => Promise.reject(fileFailure('read', path, error)));
  return { name: path, size, bytes: bytes() };
}

export function assertFree(path: string, { force }: { readonly force?: boolean }): void {
  if (!force && existsSync(path)) throw new Error(`${path} exists already. Pass --force to replace it.`);
}

/** The mode of a file with codes or customers, which only its owner may read. */
export const PRIVATE = 0o600;

/** An interrupted write leaves the old file, or none. */
export async function writeWhole(path: string, text: string | AsyncIterable<string>, mode?: number): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    // A device or a pipe, such as /dev/stdout, must be written to, not replaced.
    if ((await stat(path).catch(() => undefined))?.isFile() === false) return await writeFile(path, text);
    await writeFile(draft, text, { mode, flush: true });
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw Object(error).syscall ? fileFailure('write', path, error) : error;
  }
}
