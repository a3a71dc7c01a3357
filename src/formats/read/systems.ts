import { IN_DEGREES, NEITHER } from './epsg-codes.js';
import { FormatError } from './format-error.js';

export type SystemKind = 'wgs84' | 'geographic' | 'projected' | 'neither';

export const WGS_84 = 'EPSG:4326';
const WEB_MERCATOR = [3857, 3785, 900913, 102100, 102113];

/** What the name of a coordinate system, such as "urn:ogc:def:crs:EPSG::4326", says of its coordinates. */
export function kindOfSystem(name: string): SystemKind {
  if (name.includes('[')) return /PROJCS|PROJCRS|LOCAL_CS|ENGCRS/i.test(name) ? 'projected' : 'geographic';
  if (/(crs|wgs)[ :_]?84h?$/i.test(name)) return 'wgs84';
  if (/(crs|nad|etrs)[ :_]?(83|27|89)$/i.test(name)) return 'geographic';
  const code = epsgCode(name);
  if (code === 4326 || code === 4979) return 'wgs84';
  return isAmong(code, IN_DEGREES) ? 'geographic' : isAmong(code, NEITHER) ? 'neither' : 'projected';
}

export function isWebMercator(name: string): boolean {
  return WEB_MERCATOR.includes(epsgCode(name));
}

export function isSameSystem(a: string, b: string): boolean {
  const both = (holds: (name: string) => boolean): boolean => holds(a) && holds(b);
  return a === b || epsgCode(a) === epsgCode(b) || both(isWebMercator) || both((n) => kindOfSystem(n) === 'wgs84');
}

/** The one system that the parts of a file name, if any. */
export function onlySystem(names: (string | undefined)[]): string | undefined {
  const [system, ...others] = new Set(names.filter((name) => name !== undefined));
  const other = others.find((name) => !isSameSystem(name, system));
  if (other) throw new FormatError(`mixes the systems ${system} and ${other}. Convert all geometries to one.`);
  return system;
}

/** Databases write 0 or -1 for a system that is not known. */
export function systemOfSrid(srid: number): string | undefined {
  return srid > 0 ? `EPSG:${srid}` : undefined;
}

export function epsgCode(name: string): number {
  return Number(/\d+$/.exec(name.slice(-20))?.[0]);
}

function isAmong(code: number, ranges: string): boolean {
  return [...ranges.matchAll(/(\d+)(?:-(\d+))?/g)].some(([, low, high = low]) => code >= +low && code <= +high);
}
