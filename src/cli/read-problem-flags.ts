import { PLAIN_NUMBER, readLength, splitUnit } from '../formats/length.js';
import { loadingOnDemand } from '../formats/on-demand.js';
import { asksForGlobe } from '../formats/read/bring-together.js';
import { readDomain, readRequest } from '../formats/read-problem.js';
import { readShorthand } from '../formats/shorthand.js';
import type { SpaceName } from '../geometry/shape.js';
import { spaceOf } from '../geometry/space.js';
import type { DomainInput, KindInput, OptionsInput, ParametersInput, RequestInput } from '../problem/input.js';
import type { SeparationInput, ZoneInput } from '../problem/input.js';
import type { Domain, SolveRequest } from '../problem/problem.js';
import { quote } from '../problem/wording.js';
import { readJsonFile, usageError } from './files.js';
import { DOMAIN_FORMS, type ProblemFlags } from './problem-flags.js';
import { fileFor } from './read-file.js';

const COMMA = 'A comma parts the entries of a list, and a decimal mark is a point.';

/** What the flags describe. Only the domain is read, as the lengths depend on it; the rest is still to be judged. */
export interface FlagsRead {
  input: RequestInput;
  domain: Domain;
  /** Of the domain. */
  warnings: string[];
}

interface Settings {
  radiiNeeded?: boolean;
  /** Stands in for --request where no flag gives a domain. */
  fallback?: Partial<RequestInput>;
}

export async function readProblemFlags(flags: ProblemFlags): Promise<RequestInput> {
  return (await readFlags(flags)).input;
}

export async function requestOf({ input, domain, warnings }: FlagsRead): Promise<SolveRequest> {
  const request = await loadingOnDemand(() => readRequest(input, domain));
  return { ...request, warnings: [...warnings, ...request.warnings] };
}

export async function readFlags(
  flags: ProblemFlags,
  { radiiNeeded = true, fallback = {} }: Settings = {},
): Promise<FlagsRead> {
  if (flags.points !== undefined && flags.domain !== undefined) {
    throw usageError(
      '--points takes the place of --domain, so give one of the two. An area for the centers is --within.',
    );
  }
  const own =
    (await given(flags.points, (path): Promise<DomainInput> => fileFor('points', path, '--points', flags))) ??
    (await given(flags.domain, (argument) => readDomainArgument(argument, '--domain', flags.crs)));
  const base = flags.request !== undefined ? await readRequestFile(flags.request) : own ? {} : fallback;
  const shape = own ?? base.domain;
  if (!shape) throw usageError(`--domain is missing. Give ${DOMAIN_FORMS}. For points to cover, give --points.`);
  if (radiiNeeded && flags.radii === undefined && !base.parameters) {
    throw usageError('--radii is missing. Give one radius or several, as in --radii 0.45,0.3.');
  }
  const dimensions = given(flags.dimensions, (text) => readNumber(text, '--dimensions'));
  const written = overlaid(shape, {
    ball: shape.ball && overlaid(shape.ball, { dimensions }),
    name: flags.name,
    coordinates: flags.planar ? 'PLANAR' : flags.lonlat ? 'LON_LAT' : undefined,
    // The positions of a request or a result have their order already.
    latFirst:
      (shape.text ?? shape.file ?? shape.pointsText ?? shape.pointsFile) === undefined ? undefined : flags.latFirst,
  });
  let { domain, warnings } = await loadingOnDemand(() => readDomain(written));
  if (asksForGlobe(domain, flags.radii)) {
    written.coordinates = 'LON_LAT';
    ({ domain, warnings } = await loadingOnDemand(() => readDomain(written)));
  }
  const { dimension } = spaceOf(domain.space);
  if ((dimensions ?? dimension) !== dimension)
    throw usageError(
      `--dimensions is ${dimensions}, but the domain has ${dimension}. Only ball:R takes its dimensions from it.`,
    );
  const kept = {
    ...base.parameters,
    ...(flags.radii !== undefined && { radii: undefined, kinds: undefined }),
    // A question on the command line takes the place of the file's.
    ...(flags.share !== undefined && { circles: undefined, budget: undefined }),
    ...((flags.circles ?? flags.budget) !== undefined && { share: undefined }),
  };
  const input = overlaid<RequestInput>(
    {
      domain: written,
      parameters: overlaid(kept, await readParameters(flags, domain.space)),
      options: overlaid(base.options ?? {}, readOptions(flags, domain.space)),
    },
    {
      counts: given(flags.counts, (text) => readNumbers(text, '--counts')) ?? base.counts,
      curve: (base.curve === true && flags.share === undefined) || undefined,
      source: base.source && (own ? overlaid({}, { sites: base.source.sites }) : base.source),
    },
  );
  return { input, domain, warnings };
}

/** A built-in shape or a file's content. */
export async function readDomainArgument(argument: string, label: string, crs?: string): Promise<DomainInput> {
  return readShorthand(argument) ?? fileFor('', argument, label, { crs, hint: ` Give ${DOMAIN_FORMS}.` });
}

async function readRequestFile(path: string): Promise<Partial<RequestInput>> {
  const json = await readJsonFile(path, '--request');
  if (typeof json !== 'object' || json === null || !('domain' in json || 'parameters' in json)) {
    throw usageError(`--request: ${JSON.stringify(path)} must hold an object with domain, parameters and options.`);
  }
  const known = ['domain', 'parameters', 'options', 'counts', 'curve', 'source'];
  const stray = 'format' in json ? undefined : Object.keys(json).find((key) => !known.includes(key));
  if (stray !== undefined)
    throw usageError(`--request has no field ${quote(stray)}. Its fields are ${known.join(', ')}.`);
  return json as Partial<RequestInput>;
}

async function readParameters(flags: ProblemFlags, space: SpaceName): Promise<ParametersInput> {
  return {
    ...readKinds(flags, space),
    k: given(flags.k, (text) => readNumber(text, '-k')),
    centers: flags.centers?.toUpperCase() as ParametersInput['centers'],
    separation: given(flags.separation, (text) => readLength(text, space, '--separation')),
    separations: flags.separations?.map((text) => readSeparation(text, space)),
    zones: flags.zone && (await Promise.all(flags.zone.map((text) => readZone(text, flags)))),
    forbidden:
      flags.forbidden &&
      (await Promise.all(flags.forbidden.map((area) => readDomainArgument(area, '--forbidden', flags.crs)))),
    within: await given(flags.within, (area) => readDomainArgument(area, '--within', flags.crs)),
    circles: given(flags.circles, (text) => readNumber(text, '--circles')),
    budget: given(flags.budget, (text) => readNumber(text, '--budget')),
    share: given(flags.share, (text) => readShare(text, '--share')),
    latFirst: flags.latFirst,
    ...(await given(flags.existing, (path) => fileFor('existing', path, '--existing', flags))),
    ...(await given(flags.sites, (path) => fileFor('sites', path, '--sites', flags))),
  };
}

function readKinds(
  { radii: typed, prices, limits }: ProblemFlags,
  space: SpaceName,
): Pick<ParametersInput, 'radii' | 'kinds'> {
  const radii = given(typed, (text) => readLengths(text, space, '--radii'));
  if (prices === undefined && limits === undefined) return { radii };
  if (!radii) throw usageError('--prices and --limits need --radii, whose order they follow.');
  const perRadius = (text: string | undefined, flag: string): (number | undefined)[] => {
    const items = text?.split(',') ?? radii.map(() => '');
    if (items.length !== radii.length)
      throw usageError(
        `${flag} needs one entry for each of the ${radii.length} radii, and has ${items.length}.${items.length > radii.length ? ` ${COMMA}` : ''}`,
      );
    return items.map((item) => (item.trim() === '' ? undefined : readNumber(item, flag)));
  };
  const [price, limit] = [perRadius(prices, '--prices'), perRadius(limits, '--limits')];
  return { kinds: radii.map((radius, i) => overlaid<KindInput>({ radius }, { price: price[i], limit: limit[i] })) };
}

function readSeparation(text: string, space: SpaceName): SeparationInput {
  const [radii, distance, ...rest] = text.split('=');
  if (distance === undefined || rest.length > 0) {
    throw usageError(`--separations takes two radii and a distance, as in 0.5,0.3=0.2, not ${quote(text)}.`);
  }
  return { radii: readLengths(radii, space, '--separations'), distance: readLength(distance, space, '--separations') };
}

async function readZone(text: string, { latFirst, crs }: ProblemFlags): Promise<ZoneInput> {
  const [, k, mark, place] = /^([^:@]*)([:@])(.+)$/s.exec(text) ?? [];
  if (!place || !PLAIN_NUMBER.test(k.trim())) {
    throw usageError(
      `--zone takes its k and an area or a point, as in 2:park.geojson or 3@0.5,0.5, not ${quote(text)}.`,
    );
  }
  if (mark === ':') return { k: Number(k), area: await readDomainArgument(place, '--zone', crs) };
  const point = readNumbers(place, '--zone');
  return { k: Number(k), point: latFirst ? point.reverse() : point };
}

function readOptions(flags: ProblemFlags, space: SpaceName): OptionsInput {
  const choices = { method: flags.method, goal: flags.goal, model: flags.model, grid: flags.grid };
  return {
    ...Object.fromEntries(Object.entries(choices).map(([name, choice]) => [name, choice?.toUpperCase()])),
    timeLimit: given(flags.timeLimit, (text) => readNumber(text, '--time-limit')),
    workLimit: given(flags.workLimit, (text) => readNumber(text, '--work-limit')),
    seed: given(flags.seed, (text) => readNumber(text, '--seed')),
    threads: given(flags.threads, (text) => readNumber(text, '--threads')),
    fresh: flags.fresh,
    step: given(flags.step, (text) => readLength(text, space, '--step')),
    steps: given(flags.steps, (text) => readLengths(text, space, '--steps')),
  };
}

function readNumber(text: string, flag: string): number {
  if (!PLAIN_NUMBER.test(text.trim())) throw usageError(`${flag} must be a plain, finite number, not ${quote(text)}.`);
  return Number(text);
}

export function readShare(text: string, label: string): number {
  const number = text.replace(/\s*%\s*$/, '').trim();
  if (!PLAIN_NUMBER.test(number)) throw usageError(`${label} must be written as 0.95 or 95%, not ${quote(text)}.`);
  // Dividing by 100 would not give the number that 0.999 is.
  return text.includes('%') ? Number((Number(number) / 100).toPrecision(15)) : Number(number);
}

function readNumbers(text: string, flag: string): number[] {
  return text.split(',').map((item) => readNumber(item, flag));
}

function readLengths(text: string, space: SpaceName, flag: string): number[] {
  const items = text.split(',').map((item) => item.trim());
  // 0,45 and 1,5km and 2,000 cannot be lists of lengths. 4,5 can, and the summary shows how it was read.
  const at = items.findIndex((item, i) => {
    const next = items[i + 1] ?? '';
    if (!/^\d+$/.test(item) || !/^\d+\s*[a-z]*$/i.test(next)) return false;
    return Number(item) === 0 || next.startsWith('0') || (space === 'globe' && splitUnit(next)[1] !== '');
  });
  if (at >= 0) {
    const [whole, rest] = items.slice(at);
    const thousands = Number(whole) > 0 && /^\d{3}(?!\d)/.test(rest) ? ` or ${whole}${rest}` : '';
    const list = space === 'globe' ? ', and give each length of a list its unit' : '';
    throw usageError(
      `${flag} has an ambiguous comma in "${whole},${rest}". ${COMMA} Write ${whole}.${rest}${thousands} for one length${list}.`,
    );
  }
  return items.map((item) => readLength(item, space, flag));
}

function given<T>(text: string | undefined, read: (text: string) => T): T | undefined {
  return text === undefined ? undefined : read(text);
}

/** `base` with the fields of `over` that are defined. */
function overlaid<T extends object>(base: T, over: Partial<T>): T {
  return { ...base, ...Object.fromEntries(Object.entries(over).filter(([, value]) => value !== undefined)) };
}
