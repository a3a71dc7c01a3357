import { dirname, parse, resolve } from 'node:path';
import { readLength } from '../../formats/length.js';
import { loadingOnDemand } from '../../formats/on-demand.js';
import { readDomain } from '../../formats/read-problem.js';
import { readShorthand } from '../../formats/shorthand.js';
import type { SpaceName } from '../../geometry/shape.js';
import type { DomainInput } from '../../problem/input.js';
import { readJsonFile, usageError } from '../files.js';
import { fileFor, pathIn } from '../read-file.js';
import { readDomainArgument, readShare } from '../read-problem-flags.js';

/** The places that may hold a domain. The server checks all else. */
interface SweepFile {
  name?: string;
  product?: { domains?: unknown; ranges?: object; [list: string]: unknown };
  problems?: unknown;
}

const LENGTHS = ['radii', 'radius', 'separation', 'separations', 'step', 'steps'];
const SHARES = ['share', 'shares'];
/** What holds lengths and shares. Areas and sites are passed over, as their text is the user's. */
const HOLDERS = ['ranges', 'parameters', 'kinds', 'options'];

/**
 * A `SweepInput` in which a domain may also be what --domain takes: a shorthand, or a file's path from this one. So
 * may its `points` be a path, and a range may stand in place of a product's list. Lengths and shares may be written as
 * flags take them.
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
  if (product?.constructor === Object) {
    product.radii ??= [];
    await readTyped(product, product.domainIds ? [] : [product.domains ?? []].flat());
  }
  for (const problem of Array.isArray(problems) ? problems : []) {
    if (problem?.domain) problem.domain = await domainOf(problem.domain, dirname(path));
    if (problem?.constructor === Object) await readTyped(problem, problem.domain ? [problem.domain] : []);
  }
  return path === '-' ? sweep : { name: parse(path).name, ...sweep };
}

/** Turns "2km" and "95%" into numbers, in place. The domains are read only if a length needs their space. */
async function readTyped(part: object, domains: unknown[]): Promise<void> {
  let spaces: Promise<SpaceName[]> | undefined;
  const spaceOf = async (domain: unknown): Promise<SpaceName> =>
    (await loadingOnDemand(() => readDomain(domain as DomainInput))).domain.space;

  async function numberOf(text: string, name: string): Promise<number> {
    if (SHARES.includes(name)) return readShare(text, name);
    if (domains.length === 0)
      throw usageError(`${name}: with a domain's id, write lengths as numbers, in metres on the globe.`);
    spaces ??= Promise.all(domains.map(spaceOf));
    return (await spaces).map((space) => readLength(text, space, name))[0];
  }

  async function visit(holder: object, within?: string): Promise<void> {
    for (const [key, value] of Object.entries(holder)) {
      const name = within ?? (LENGTHS.includes(key) || SHARES.includes(key) ? key : undefined);
      if (name && typeof value === 'string') Object.assign(holder, { [key]: await numberOf(value, name) });
      else if (value && typeof value === 'object' && (name || HOLDERS.includes(key) || Array.isArray(holder)))
        await visit(value, name);
    }
  }
  await visit(part);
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
