import { alongArcs } from './arcs.js';
import { composite, type Geometry } from './curves.js';
import { FormatError } from './format-error.js';
import { DEEPEST_NESTING } from './read-geojson.js';

/** By their codes. */
const TYPES = [
  ...['', 'POINT', 'LINESTRING', 'POLYGON', 'MULTIPOINT', 'MULTILINESTRING', 'MULTIPOLYGON', 'GEOMETRYCOLLECTION'],
  ...['CIRCULARSTRING', 'COMPOUNDCURVE', 'CURVEPOLYGON', 'MULTICURVE', 'MULTISURFACE'],
];
/** PostGIS's flags. ISO adds 1000 for Z and 2000 for M to the code instead. */
const [HAS_Z, HAS_M, HAS_SRID] = [0x80000000, 0x40000000, 0x20000000];
const PREFIX = /^(\\{1,2}x|0x)/i;
const START = /^(01[\da-f]{2}0[0-37b]00[02468ace]0|00[02468ace]0000[0-37b][\da-f]{2})[\da-f]{8,}$/i;

/** Whether text begins like well-known binary in hexadecimal, as PostGIS prints a geometry. */
export function isHexWkb(text: string): boolean {
  return START.test(text.slice(0, 60).replace(PREFIX, ''));
}

export function readHexWkb(text: string, where: string): { geometry: Geometry; srid: number } {
  const hex = text.replace(PREFIX, '');
  const fail = (flaw: string): never => {
    throw new FormatError(`has hexadecimal WKB in ${where} that ${flaw}. Export it again, or as WKT.`);
  };
  if (/[^\da-f]/i.test(hex)) fail('holds other characters');
  if (hex.length % 2 === 1) fail('is cut short');
  const bytes = new Uint8Array(hex.length >> 1).map((_, i) => parseInt(hex.slice(2 * i, 2 * i + 2), 16));
  return readWkb(bytes, where, fail);
}

/** `fail` is told the flaw, in words that follow "the geometry". */
export function readWkb(
  bytes: Uint8Array,
  where: string,
  fail: (flaw: string) => never,
): { geometry: Geometry; srid: number } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let [end, srid] = [0, 0];
  const take = (size: number): number => ((end += size) <= bytes.length ? end - size : fail('is cut short'));

  const readGeometry = (depth: number): Geometry => {
    const little = view.getUint8(take(1)) === 1;
    const whole = (): number => view.getUint32(take(4), little);
    const code = whole();
    const [iso, type] = [Math.floor((code & 0xffff) / 1000), TYPES[(code & 0xffff) % 1000]];
    if (!type || iso > 3) fail(`has the type ${code & 0xffff}, which is no point, line or polygon`);
    if (depth > DEEPEST_NESTING) fail(`nests collections over ${DEEPEST_NESTING} deep`);
    if (code & HAS_SRID) srid = whole() | 0;
    const [hasZ, hasM] = [code & HAS_Z || iso & 1, code & HAS_M || iso & 2];
    const number = (): number => view.getFloat64(take(8), little);
    const position = (): number[] => {
      const coordinates = hasZ ? [number(), number(), number()] : [number(), number()];
      if (hasM) number();
      return coordinates;
    };
    const list = <T>(read: () => T): T[] => {
      const items: T[] = [];
      for (let left = whole(); left > 0; left--) items.push(read());
      return items;
    };
    if (type === 'POINT') {
      const coordinates = position();
      return coordinates.every(Number.isNaN) ? null : { type, coordinates };
    }
    if (type === 'LINESTRING') return { type, coordinates: list(position) };
    if (type === 'POLYGON') return { type, coordinates: list(() => list(position)) };
    if (type === 'CIRCULARSTRING') return { type: 'LINESTRING', coordinates: alongArcs(list(position), where) };
    return composite(
      type,
      list(() => readGeometry(depth + 1)),
    );
  };

  const geometry = readGeometry(0);
  if (end < bytes.length) fail('goes on after its end');
  return { geometry, srid };
}
