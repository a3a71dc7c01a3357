import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

const folder = process.env.KCOVER_PUBLIC_DATA ?? resolve(import.meta.dirname, '../../../shared');

/** The path of a public data file that is not part of the repository, or null where it is missing. */
export function publicData(name: string): string | null {
  const path = join(folder, name);
  return existsSync(path) ? path : null;
}
