import { dirname, parse, resolve } from 'node:path';
import { readShorthand } from '../../formats/shorthand.js';
import { readJsonFile, usageError } from '../files.js';
import { fileFor, pathIn } from '../read-file.js';
import { readDomainArgument } from '../read-problem-flags.js';

/** The places that may hold a domain. The server checks all else. */
interface SweepFile {
  name?: string;
  product?: { domains?: unknown; ranges?: object; [list: string]: unknown };
  problems?: unknown;
}

/**
 * A `SweepInput` in which a domain may also be what --domain takes: a shorthand, or a file's path from this one. So
 * may its `points` be a path, and a range may stand in place of a product's list.
 */
export async function readSweepFile(path: string): Promise<object> {
  const json = await readJsonFile(path, 'sweep');
  if (json?.constructor !== Object) {
    throw usageError(`sweep: ${JSON.stringify(path)} must hold an object with "problems", "product" or both.`);
  }
  const sweep = json as SweepFile;
  const { product, problems } = sweep;
  if (Array.isArray(product?.domains)) {
    product.domains = await Promise.all(product.domains.map((domain) => domainOf(domain, dirname(path))));
  }
  for (const [name, list] of Object.entries(product ?? {})) {
    if (list?.constructor !== Object || !Object.hasOwn(list, 'from') || name in (product!.ranges ?? {})) continue;
    Object.assign(product!, { [name]: undefined, ranges: { ...product!.ranges, [name]: list } });
  }
  if (product?.constructor === Object) product.radii ??= [];
  for (const problem of Array.isArray(problems) ? problems : []) {
    if (problem?.domain) problem.domain = await domainOf(problem.domain, dirname(path));
  }
  return path === '-' ? sweep : { name: parse(path).name, ...sweep };
}

async function domainOf(given: unknown, folder: string): Promise<unknown> {
  const { points } = (given ?? {}) as { points?: unknown };
  if (typeof points === 'string') {
    const file = await fileFor('points', resolve(folder, points), "The sweep's points");
    return { name: parse(pathIn(points)).name, ...(given as object), points: undefined, ...file };
  }
  if (typeof given !== 'string') return given;
  const shape = readShorthand(given);
  if (shape) return { name: given, ...shape };
  return {
    name: parse(pathIn(given)).name,
    ...(await readDomainArgument(resolve(folder, given), "The sweep's domain")),
  };
}
