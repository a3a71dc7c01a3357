import { quote } from '../../problem/wording.js';
import { childOf, plainName, type WktNode } from './parse-wkt.js';

// proj4 reads WKT itself, but passes over what it does not know. Here, a method or a parameter is known or refused.

type Terms = Record<string, number | string | undefined>;

/** How proj4 gets from a system's coordinates to degrees on its own datum. */
export interface Projection {
  definition: string;
  /** From the file's x and y to the metres or degrees of `definition`, as a matrix by rows. */
  axes: number[];
  /** In a unit of the coordinates. Null where they are angles. */
  metres: number | null;
}

const ANGLES: Record<string, string> = {
  latitudeoforigin: 'lat_0',
  latitudeofcenter: 'lat_0',
  centralparallel: 'lat_0',
  centralmeridian: 'lon_0',
  longitudeofcenter: 'lon_0',
  longitudeoforigin: 'lon_0',
  standardparallel1: 'lat_1',
  standardparallel2: 'lat_2',
  pseudostandardparallel1: 'lat_ts',
  azimuth: 'alpha',
  rectifiedgridangle: 'gamma',
  xyplanerotation: 'gamma',
};
const LENGTHS: Record<string, string> = { falseeasting: 'x_0', falsenorthing: 'y_0', height: 'h_0' };
const NUMBERS: Record<string, string> = {
  scalefactor: 'k_0',
  auxiliaryspheretype: 'sphere',
  xscale: 'x_scale',
  yscale: 'y_scale',
};

const trueAtParallel = (proj: string) => (terms: Terms) => ({
  proj,
  lat_ts: terms.lat_1 || undefined,
  lat_1: undefined,
});
const polar = (terms: Terms): Terms => {
  const latitude = Number(terms.lat_1 ?? terms.lat_0);
  return { proj: 'stere', lat_0: latitude < 0 ? -90 : 90, lat_ts: latitude % 90 || undefined, lat_1: undefined };
};
const oblique =
  (origin: Terms) =>
  ({ lon_0, alpha, gamma = alpha }: Terms): Terms =>
    alpha === 90 && gamma === 90 && !origin.no_uoff
      ? { proj: 'somerc', alpha: undefined, gamma: undefined }
      : { proj: 'omerc', lonc: lon_0, lon_0: undefined, gamma, ...origin };

/** By the names of GDAL and Esri. */
const METHODS: [RegExp, string | ((terms: Terms) => Terms)][] = [
  [/^(transversemercator(southorientated|complex)?|gausskruger)$/, 'etmerc'],
  [/^lambertconformalconic([12]sp)?$/, ({ lat_0, lat_1 = lat_0, lat_2 = lat_1 }) => ({ proj: 'lcc', lat_1, lat_2 })],
  [/^albers(conicequalarea)?$/, 'aea'],
  [/^lambertazimuthalequalarea$/, 'laea'],
  [/^(mercator([12]sp|auxiliarysphere)?|popularvisualisationpseudomercator)$/, trueAtParallel('merc')],
  [/^(polarstereographic(variant[ab])?|stereographic(north|south)pole)$/, polar],
  [/^stereographic$/, 'stere'],
  [/^(oblique|double)stereographic$/, 'sterea'],
  [/^(hotineobliquemercator(azimuthnaturalorigin)?|rectifiedskeworthomorphicnaturalorigin)$/, oblique({ no_uoff: 1 })],
  [/^(hotineobliquemercatorazimuth|rectifiedskeworthomorphic)center$/, oblique({})],
  [/^krovak$/, () => ({ proj: 'krovak', gamma: undefined, x_scale: undefined, y_scale: undefined })],
  [/^cassini(soldner)?$/, 'cass'],
  [/^polyconic$/, 'poly'],
  [/^newzealandmapgrid$/, 'nzmg'],
  [/^(cylindricalequalarea|behrmann)$/, trueAtParallel('cea')],
  [/^azimuthalequidistant$/, 'aeqd'],
  [/^equidistantconic$/, 'eqdc'],
  [/^igacplanocartesiano$/, 'col_urban'],
  [/^sinusoidal$/, 'sinu'],
  [/^mollweide$/, 'moll'],
  [/^equalearth$/, 'eqearth'],
];

/** Of a PROJCS or a GEOGCS; or else what keeps it from being one. */
export function projectionOf(system: WktNode): Projection | string {
  const geographic = system.keyword === 'GEOGCS' ? system : childOf(system, 'GEOGCS');
  const [, a, flattening] = childOf(childOf(geographic, 'DATUM'), 'SPHEROID')?.values.map(Number) ?? [];
  const unitOf = (node?: WktNode): number => Number(childOf(node, 'UNIT')?.values[1]);
  const degrees = rounded((unitOf(geographic) * 180) / Math.PI, 9);
  if (!(a > 6.3e6 && a < 6.4e6 && (flattening === 0 || flattening > 100) && degrees > 0 && unitOf(system) > 0))
    return 'it lacks an ellipsoid of the Earth, or a unit';
  const sphere = { a, b: a, rf: undefined };
  const earth = {
    ...(flattening === 0 ? sphere : { a, rf: flattening }),
    pm: Number(childOf(geographic, 'PRIMEM')?.values[1]) || undefined,
  };
  if (system === geographic)
    return { definition: definitionOf({ proj: 'longlat', ...earth }), axes: [degrees, 0, 0, degrees], metres: null };

  const metres = unitOf(system);
  const terms: Terms = { lat_0: 0, lon_0: 0, x_0: 0, y_0: 0, k_0: 1 };
  const methodName = plainName(childOf(system, 'PROJECTION'));
  const method = METHODS.find(([names]) => names.test(methodName))?.[1];
  if (!method) return `its projection ${quote(childOf(system, 'PROJECTION')?.values[0] ?? '')} is not supported`;
  for (const parameter of system.children.filter(({ keyword }) => keyword === 'PARAMETER')) {
    const [name, value] = [plainName(parameter), Number(parameter.values[1])];
    const known = [ANGLES, LENGTHS, NUMBERS].findIndex((names) => Object.hasOwn(names, name));
    if (known < 0 || Number.isNaN(value) || (NUMBERS[name] === 'sphere' && value !== 0))
      return `its parameter ${quote(parameter.values[0] ?? '')} is not supported`;
    terms[ANGLES[name] ?? LENGTHS[name] ?? NUMBERS[name]] = rounded(value * [degrees, metres, 1][known], 11);
  }
  for (const bearing of ['alpha', 'gamma'])
    if (Number(terms[bearing]) < 0) terms[bearing] = Number(terms[bearing]) + 360;
  const axes = axesOf(system, methodName, terms).map((factor) => factor * metres);
  // GDAL's WKT for Web Mercator is that of the true one, but for its name and an extension.
  const isWeb =
    /auxiliary|pseudo/.test(methodName) ||
    (methodName === 'mercator1sp' &&
      (/(pseudo|web|google.*)mercator/.test(plainName(system)) ||
        /b=6378137 /.test(String(childOf(system, 'EXTENSION')?.values[1]))));
  const all = { ...earth, ...(isWeb && sphere), ...terms, k_0: Math.abs(Number(terms.k_0)), sphere: undefined };
  const definition = definitionOf({ ...all, ...(typeof method === 'string' ? { proj: method } : method(terms)) });
  return { definition, axes, metres };
}

/** Files have the easting first whatever the system's own order, unless its axes point west and south. */
function axesOf(system: WktNode, method: string, terms: Terms): number[] {
  const directions = system.children.flatMap(({ keyword, values }) => (keyword === 'AXIS' ? [values[1]] : [])).join();
  const isEastward = directions.startsWith('EAST') || terms.x_scale === -1 || plainName(system).endsWith('eastnorth');
  if (method === 'krovak' && !isEastward) return [0, -1, -1, 0];
  return method.endsWith('southorientated') || Number(terms.k_0) < 0 ? [-1, 0, 0, -1] : [1, 0, 0, 1];
}

function definitionOf(terms: Terms): string {
  const given = Object.entries(terms).filter(([, value]) => value !== undefined);
  return given
    .map(([name, value]) => `+${name}=${value}`)
    .sort()
    .join(' ');
}

function rounded(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}
