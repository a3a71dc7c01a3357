import { sidesOf } from '../../problem/domain-text.js';
import { shellWord } from '../../problem/wording.js';
import type { DomainInput, OptionsInput } from '../../problem/input.js';
import { filledRows, SHAPES, type Draft, type TextFile } from './draft.js';
import type { SolveInput } from './read-draft.js';

const LINE_WIDTH = 76;
/** The most vertices or zones that a command spells out. */
const MOST_WRITTEN = 20;
const POLYGON_FILE = 'drawn-polygon.csv';

/** A flag with its value; true for a flag that takes none; nothing for one that is left out. */
type Flag = [name: string, value: string | boolean | null | undefined];

/** The files that an input's texts came from. `zones` has an entry for each zone. */
type Files = Partial<Pick<Draft, 'file' | 'existing' | 'sites' | 'forbidden' | 'within' | 'zones'>>;

interface Setting {
  server: string;
  onGlobe: boolean;
  files?: Files;
}

/** The command that asks the same of the archive at `server`, run where the files are. */
export function commandLine(input: SolveInput, { server, onGlobe, files = {} }: Setting): string {
  const length = onGlobe ? withUnit : String;
  const command = solveCommand(
    [
      ...domainFlags(input.domain, files),
      ...parameterFlags(input, files, length),
      ['--counts', input.counts?.join()],
      ...optionFlags(input.options ?? {}, length),
    ],
    input.tags,
    server,
    input.curve,
  );
  const { polygon } = input.domain;
  return polygon ? `printf '%s\\n' x,y ${polygon.join(' ')} > ${POLYGON_FILE}\n${command}` : command;
}

/** The same for a request that a file holds. */
export function commandForFile(name: string, tags: string[] | undefined, server: string, curve?: boolean): string {
  return solveCommand([['--request', pathOf({ name })]], tags, server, curve);
}

/** Whether flags alone can say it, with no file at hand. */
export function fitsInFlags({ domain, parameters }: SolveInput): boolean {
  const { existing, sites, forbidden, within, zones = [] } = parameters;
  const isShort = domain.polygon && domain.polygon.length <= MOST_WRITTEN && domain.coordinates !== 'LON_LAT';
  const hasFiles = existing ?? sites ?? forbidden ?? within ?? zones.find(({ area }) => area);
  return Boolean(isShort || shorthandOf(domain)) && !hasFiles && zones.length <= MOST_WRITTEN;
}

function solveCommand(flags: Flag[], tags: string[] = [], server: string, curve = false): string {
  const lines = [curve ? 'kcover curve' : 'kcover solve'];
  for (const [name, value] of [...flags, ...tags.map((tag): Flag => ['--tag', tag]), ['--server', server] as Flag]) {
    if (!value) continue;
    const words = value === true ? name : `${name} ${shellWord(value)}`;
    if (lines.at(-1)!.length + words.length < LINE_WIDTH) lines[lines.length - 1] += ` ${words}`;
    else lines.push(`  ${words}`);
  }
  return lines.join(' \\\n');
}

function withUnit(metres: number): string {
  return metres > 0 && metres % 1000 === 0 ? `${metres / 1000}km` : `${metres}m`;
}

/** With its folder, so that a name is never taken for a flag or a built-in shape. */
function pathOf(file: Pick<TextFile, 'name' | 'choice'> | null | undefined): string | undefined {
  if (!file) return undefined;
  const { where = [], columns, ...others } = file.choice ?? {};
  const picks = [
    ...Object.entries({ ...others, ...columns }),
    ...where.map(({ column, value }) => ['where', `${column}=${value}`]),
  ];
  return `./${file.name}${picks.map(([key, value]) => (value === undefined ? '' : `#${key}=${value}`)).join('')}`;
}

function shorthandOf(domain: DomainInput): string | undefined {
  if (domain.box) return `box:${sidesOf(domain.box).join('x')}`;
  for (const [shape, { shorthand, sizes }] of Object.entries(SHAPES)) {
    const given = domain[shape as keyof typeof SHAPES] as Record<string, number> | undefined;
    if (given)
      return `${shorthand}:${sizes.map((size) => given[size]).join((domain.annulus ?? domain.regular) ? ',' : 'x')}`;
  }
}

function domainFlags(domain: DomainInput, files: Files): Flag[] {
  return [
    [
      (domain.pointsText ?? domain.pointsFile) === undefined ? '--domain' : '--points',
      domain.polygon ? POLYGON_FILE : (shorthandOf(domain) ?? pathOf(files.file)),
    ],
    ['--dimensions', domain.ball?.dimensions?.toString()],
    ['--planar', domain.coordinates === 'PLANAR'],
    ['--lonlat', domain.coordinates === 'LON_LAT'],
    ['--lat-first', domain.latFirst],
    ['--name', domain.name],
  ];
}

function parameterFlags({ domain, parameters }: SolveInput, files: Files, length: (value: number) => string): Flag[] {
  const { radii, kinds = [], k, separation, separations = [], zones = [], centers } = parameters;
  const perKind = (field: 'price' | 'limit'): string | false =>
    kinds.some((kind) => kind[field] !== undefined) && kinds.map((kind) => kind[field]).join();
  const typed = (point: number[]): string => (domain.latFirst ? point.toReversed() : point).join();
  const areas = filledRows(files.zones ?? []).map(({ area }) => pathOf(area));
  return [
    ['--radii', (radii ?? kinds.map(({ radius }) => radius)).map(length).join()],
    ['-k', k?.toString()],
    ['--prices', perKind('price')],
    ['--limits', perKind('limit')],
    ['--separation', separation !== undefined && length(separation)],
    ...separations.map((pair): Flag => ['--separations', `${pair.radii.map(length).join()}=${length(pair.distance)}`]),
    ...zones.map(({ k, point }, index): Flag => ['--zone', point ? `${k}@${typed(point)}` : `${k}:${areas[index]}`]),
    ['--centers', centers?.toLowerCase()],
    ...(['existing', 'sites', 'forbidden', 'within'] as const).map((name): Flag => [`--${name}`, pathOf(files[name])]),
    ...(['circles', 'budget', 'share'] as const).map((name): Flag => [`--${name}`, parameters[name]?.toString()]),
  ];
}

function optionFlags({ step, steps, fresh, ...others }: OptionsInput, length: (value: number) => string): Flag[] {
  return [
    ...Object.entries(others).map(([name, value]): Flag => [
      `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`,
      value?.toString().toLowerCase(),
    ]),
    ['--step', step !== undefined && length(step)],
    ['--steps', steps?.map(length).join()],
    ['--fresh', fresh],
  ];
}
