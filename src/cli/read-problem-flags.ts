import { readLength } from '../formats/length.js';
import { PLAIN_NUMBER } from '../formats/length.js';
import { readDomain } from '../formats/read-problem.js';
import { readShorthand } from '../formats/shorthand.js';
import type { SpaceName } from '../geometry/shape.js';
import type { DomainInput, KindInput, OptionsInput, ParametersInput, RequestInput } from '../problem/input.js';
import type { SeparationInput, ZoneInput } from '../problem/input.js';
import { quote } from '../problem/wording.js';
import { readJsonFile, readTextFile, usageError } from './files.js';
import { DOMAIN_FORMS, type ProblemFlags } from './problem-flags.js';

/** The request that the flags describe. Its values are left for `readRequest` to judge. */
export async function readProblemFlags(flags: ProblemFlags, { radiiNeeded = true } = {}): Promise<RequestInput> {
  const base = flags.request === undefined ? {} : await readRequestFile(flags.request);
  const shape = flags.domain === undefined ? base.domain : await readDomainArgument(flags.domain, '--domain');
  if (!shape) throw usageError(`--domain is missing. Give ${DOMAIN_FORMS}.`);
  if (radiiNeeded && flags.radii === undefined && !base.parameters) {
    throw usageError('--radii is missing. Give one radius or several, as in --radii 0.45,0.3.');
  }
  const domain = overlaid(shape, {
    name: flags.name,
    coordinates: flags.planar ? 'PLANAR' : flags.lonlat ? 'LON_LAT' : undefined,
  });
  const { space } = readDomain(domain).domain;
  const kept = flags.radii === undefined ? base.parameters : { ...base.parameters, radii: undefined, kinds: undefined };
  return overlaid<RequestInput>(
    {
      domain,
      parameters: overlaid(kept ?? {}, await readParameters(flags, space)),
      options: overlaid(base.options ?? {}, readOptions(flags, space)),
    },
    { counts: given(flags.counts, (text) => readNumbers(text, '--counts')) ?? base.counts },
  );
}

/** A built-in shape or a file's content. */
export async function readDomainArgument(argument: string, label: string): Promise<DomainInput> {
  return readShorthand(argument) ?? { text: await readTextFile(argument, label, ` Give ${DOMAIN_FORMS}.`) };
}

async function readRequestFile(path: string): Promise<Partial<RequestInput>> {
  const json = await readJsonFile(path, '--request');
  if (typeof json !== 'object' || json === null || !('domain' in json || 'parameters' in json)) {
    throw usageError(`--request: ${JSON.stringify(path)} must hold an object with domain, parameters and options.`);
  }
  const known = ['domain', 'parameters', 'options', 'counts'];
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
    zones: flags.zone && (await Promise.all(flags.zone.map(readZone))),
    forbidden:
      flags.forbidden && (await Promise.all(flags.forbidden.map((area) => readDomainArgument(area, '--forbidden')))),
    existingText: await given(flags.existing, (path) => readTextFile(path, '--existing')),
    sitesText: await given(flags.sites, (path) => readTextFile(path, '--sites')),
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
      throw usageError(`${flag} needs one entry for each of the ${radii.length} radii, and has ${items.length}.`);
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

async function readZone(text: string): Promise<ZoneInput> {
  const [, k, mark, place] = /^([^:@]*)([:@])(.+)$/s.exec(text) ?? [];
  if (!place || !PLAIN_NUMBER.test(k.trim())) {
    throw usageError(
      `--zone takes its k and an area or a point, as in 2:park.geojson or 3@0.5,0.5, not ${quote(text)}.`,
    );
  }
  if (mark === '@') return { k: Number(k), point: readNumbers(place, '--zone') };
  return { k: Number(k), area: await readDomainArgument(place, '--zone') };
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

function readNumbers(text: string, flag: string): number[] {
  return text.split(',').map((item) => readNumber(item, flag));
}

function readLengths(text: string, space: SpaceName, flag: string): number[] {
  return text.split(',').map((item) => readLength(item, space, flag));
}

function given<T>(text: string | undefined, read: (text: string) => T): T | undefined {
  return text === undefined ? undefined : read(text);
}

/** `base` with the fields of `over` that are defined. */
function overlaid<T extends object>(base: T, over: Partial<T>): T {
  return { ...base, ...Object.fromEntries(Object.entries(over).filter(([, value]) => value !== undefined)) };
}
