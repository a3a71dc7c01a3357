import { quote } from '../../problem/wording.js';
import { FormatError } from '../read/format-error.js';
import { epsgCode } from '../read/systems.js';
import { FORMS, GEOGRAPHIC, HORIZONTAL, PROJECTED } from './epsg-table.js';
import { childOf, parseWkt, plainName, type WktNode } from './parse-wkt.js';
import { type Projection, projectionOf } from './projection.js';

/** West, south, east and north. The east is less than the west across the antimeridian. */
export type Area = number[];

/** One of the ways from a datum to WGS 84. */
export interface Shift {
  /** In metres. Negative where it is not known. */
  accuracy: number;
  area: Area;
  /** The parameters of a Helmert transformation, or `grid` for one that needs a file. */
  helmert: string;
  offshore?: boolean;
}

export interface System extends Projection {
  /** Absent where the table does not have it. */
  code?: number;
  name: string;
  wkt: string;
  shifts: Shift[];
  area?: Area;
}

const WORLD = [-180, -90, 180, 90];
/** Names in GeoJSON, and codes that no authority gave. */
const OTHER_NAMES: [RegExp, number][] = [
  [/(crs|wgs)[ :_]?84h?$/i, 4326],
  [/(crs|nad)[ :_]?83$/i, 4269],
  [/(crs|nad)[ :_]?27$/i, 4267],
  [/etrs[ :_]?89$/i, 4258],
  [/\b(900913|3785|102100|102113)$/, 3857],
];

/** By a name such as EPSG:27700, or by its well-known text. */
export function systemNamed(name: string): System {
  const system = name.includes('[') ? systemOfWkt(name) : systemOfCode(codeOf(name));
  if (typeof system !== 'string') return system;
  throw new FormatError(
    `is in the system ${quote(parseWkt(name)?.values[0] ?? name)}, which kcover cannot convert: ${system}. Export it ` +
      "as WGS 84 (EPSG:4326), or give the domain with --planar (coordinates: PLANAR) and lengths in that system's unit.",
  );
}

/** The code of a well-known text that the table has; else the text. */
export function shortNameOf(wkt: string): string {
  const system = systemOfWkt(wkt);
  return typeof system !== 'string' && system.code ? `EPSG:${system.code}` : wkt;
}

function codeOf(name: string): number {
  const other = OTHER_NAMES.find(([pattern]) => pattern.test(name))?.[1];
  return other ?? (/epsg|esri/i.test(name) || /^\d+$/.test(name) ? epsgCode(name) : NaN);
}

function rowIn(table: string, code: number | string): string[] | undefined {
  const at = table.indexOf(`\n${code}|`) + 1;
  return at > 0 ? table.slice(at, table.indexOf('\n', at)).split('|') : undefined;
}

function systemOfCode(given: number): System | string {
  const code = Number(rowIn(HORIZONTAL, given)?.[1] ?? given);
  const [, base = code, name, form, values = '', area] = rowIn(PROJECTED, code) ?? [];
  const [, , geographic, shifts] = rowIn(GEOGRAPHIC, base) ?? [];
  if (!geographic) return 'no geographic or projected system that it knows has this code';
  const numbers = values.split(',');
  const projection = FORMS.split('\n')[Number(form) + 1]?.replaceAll('#', () => numbers.shift()!);
  const wkt = name ? `PROJCS["${name}",${geographic},${projection}]` : geographic;
  return described(wkt, parseWkt(wkt)!, { code, shifts: shiftsIn(shifts), area: area?.split(',').map(Number) });
}

function systemOfWkt(wkt: string): System | string {
  const root = parseWkt(wkt);
  const node = root?.keyword.startsWith('COMP') ? root.children[0] : root;
  const [authority, code] = childOf(node, 'AUTHORITY', 'ID')?.values ?? [];
  const listed = /^(epsg|esri)$/i.test(String(authority)) && systemOfCode(codeOf(String(code)));
  if (node?.keyword !== 'PROJCS' && node?.keyword !== 'GEOGCS')
    return listed || 'it is not on the Earth, or not in version 1 of well-known text';
  if (listed && typeof listed !== 'string') return listed;

  const datum = childOf(childOf(node, 'GEOGCS') ?? node, 'DATUM');
  const bases = GEOGRAPHIC.split('\n')
    .map((line) => line.split('|'))
    .filter(([, names]) => names?.split(' ').includes(plainName(datum)));
  const helmert = childOf(datum, 'TOWGS84')?.values.map(Number);
  const isGiven = helmert && [3, 7].includes(helmert.length) && helmert.every(Number.isFinite);
  const shifts = isGiven ? [{ accuracy: 0, area: WORLD, helmert: helmert.join() }] : shiftsIn(bases[0]?.[3] ?? '');
  const own = described(wkt, node, { shifts });
  return typeof own === 'string' || (isGiven && helmert.some(Boolean)) ? own : (twinOf(own, bases) ?? own);
}

/** A .prj has no code, so the table's system is known by its datum and its numbers. */
function twinOf(own: System, bases: string[][]): System | undefined {
  const numbersOf = ({ definition, axes }: System): string =>
    `${definition} ${axes}`.replace(/\d+\.\d+/g, (number) => String(Number(Number(number).toPrecision(9))));
  const codes = bases.flatMap(([base]) =>
    own.metres === null
      ? [base]
      : [...PROJECTED.matchAll(new RegExp(`\n(\\d+)\\|${base}\\|`, 'g'))].map(([, code]) => code),
  );
  const twins = codes
    .map((code) => systemOfCode(Number(code)))
    .filter((system): system is System => typeof system !== 'string' && numbersOf(system) === numbersOf(own));
  // Several may be the same but for their names, or the order of their axes.
  const isAlike = ({ name }: System): boolean =>
    [/3.degree/i, /N.E\)?$/, /E.N\)?$/].every((it) => it.test(name) === it.test(own.name));
  return twins.find(isAlike) ?? twins[0];
}

function described(wkt: string, node: WktNode, rest: Pick<System, 'code' | 'shifts' | 'area'>): System | string {
  const projection = projectionOf(node);
  return typeof projection === 'string' ? projection : { ...projection, name: String(node.values[0]), wkt, ...rest };
}

function shiftsIn(text: string): Shift[] {
  return (text ? text.split(';') : []).map((shift) => {
    const [accuracy, area, helmert, offshore] = shift.split(' ');
    return { accuracy: Number(accuracy), area: area.split(',').map(Number), helmert, offshore: Boolean(offshore) };
  });
}
