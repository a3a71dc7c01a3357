import { randomUUID } from 'node:crypto';
import { access, constants, open, readFile, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { decodeText } from '../formats/decode-text.js';
import { jsonHeldIn } from '../formats/report/held-result.js';
import { InputError } from '../problem/input-error.js';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is no folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would exceed the limit on the size of a file',
  EROFS: 'the disk is read-only',
  ERR_FS_FILE_TOO_LARGE: 'it is too large',
};
/** The longest string that Node can hold. */
const LARGEST_FILE = 2 ** 29 - 24;

/** A fault in what was typed for a flag or an argument. */
export function usageError(message: string): InputError {
  return new InputError({ message, code: 'INVALID_VALUE' });
}

/** `-` is standard input. `label` is the flag or argument that named the file, and `hint` ends the message. */
export async function readBytes(path: string, label: string, hint = ''): Promise<Uint8Array> {
  try {
    if (path === '-') return await buffer(process.stdin);
    if ((await stat(path)).size > LARGEST_FILE) throw Object.assign(new Error(), { code: 'ERR_FS_FILE_TOO_LARGE' });
    return await readFile(path);
  } catch (error) {
    throw usageError(`${label}: cannot read ${JSON.stringify(path)}, as ${reasonOf(error)}.${hint}`);
  }
}

export function parseJson(text: string, path: string, label: string): unknown {
  try {
    return JSON.parse(jsonHeldIn(text));
  } catch (error) {
    throw usageError(`${label}: ${JSON.stringify(path)} is not JSON (${(error as Error).message}).`);
  }
}

export async function readJsonFile(path: string, label: string): Promise<unknown> {
  return parseJson(decodeText(await readBytes(path, label)), path, label);
}

/** Finds out before a long search whether its result can be kept. */
export async function checkWritable(path: string, label: string): Promise<void> {
  try {
    const existing = await stat(path).catch((error) => (error.code === 'ENOENT' ? null : Promise.reject(error)));
    if (existing?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    await access(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw usageError(`${label}: cannot write ${JSON.stringify(path)}, as ${reasonOf(error)}.`);
  }
}

/** The file that a path leads to, if another can take its place: not a pipe or a device, nor in a read-only folder. */
export async function replaceableFile(path: string): Promise<string | null> {
  const existing = await stat(path).catch(() => null);
  if (existing && !existing.isFile()) return null;
  const file = existing
    ? await realpath(path)
    : resolve(dirname(path), await readlink(path).catch(() => resolve(path)));
  return access(dirname(file), constants.W_OK).then(
    () => file,
    () => null,
  );
}

/** Whenever the process or the disk gives out, the file has either all its old content or all the new. */
export async function replaceFile(path: string, content: string | Uint8Array): Promise<void> {
  const draft = join(dirname(path), `.kcover-${randomUUID()}.tmp`);
  const existing = await stat(path).catch(() => null);
  try {
    const handle = await open(draft, 'wx');
    try {
      if (existing) await handle.chmod(existing.mode).catch(() => {});
      await handle.writeFile(content);
      await handle.datasync();
    } finally {
      await handle.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}

export function reasonOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return REASONS[code ?? ''] ?? message;
}
