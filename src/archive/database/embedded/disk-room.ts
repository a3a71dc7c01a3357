import { statfsSync } from 'node:fs';
import { DiskFullError } from '../disk-full.js';

export const MEGABYTE = 2 ** 20;

/** PostgreSQL takes 16 MB at once for the next file of its log, and crashes if it cannot have them. */
const FLOOR = 20 * MEGABYTE;
/** Between this and the floor, runs can still be cancelled and tokens revoked. */
export const RESERVE = 32 * MEGABYTE;
const SMALL_CHANGE_BYTES = 4096;
/** A value goes to its table and to the log, and perhaps to an index. */
const COPIES = 3;

const WRITE = /\b(INSERT\s+INTO|DELETE\s+FROM|UPDATE\s)/i;
const INSERT = /\bINSERT\s+INTO\b/i;

/** The free bytes that a statement needs before it may run. A read needs none. */
export function roomNeeded(statement: string, values: unknown[] = []): number {
  if (!WRITE.test(statement)) return 0;
  const bytes = sizeOf(values);
  const isSmallChange = bytes < SMALL_CHANGE_BYTES && !INSERT.test(statement);
  return isSmallChange ? FLOOR : Math.max(RESERVE, FLOOR + COPIES * bytes);
}

export function checkRoom(folder: string, needed = RESERVE): void {
  if (needed === 0) return;
  const free = freeBytes(folder);
  if (free >= needed) return;
  throw new DiskFullError(
    `The disk of ${folder} is too full: ${(free / MEGABYTE).toFixed(1)} MB are free, ` +
      `and writing needs ${Math.ceil(needed / MEGABYTE)} MB`,
  );
}

export function freeBytes(folder: string): number {
  const { blocks, bavail, bsize } = statfsSync(folder);
  // Some file systems report no size at all.
  return blocks === 0 ? Infinity : bavail * bsize;
}

function sizeOf(value: unknown): number {
  if (Array.isArray(value)) return value.reduce((sum: number, item) => sum + sizeOf(item), 0);
  return typeof value === 'string' || value instanceof Uint8Array ? Buffer.byteLength(value) : 8;
}
