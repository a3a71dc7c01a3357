import { quote } from '../../problem/wording.js';
import type { FeatureFile } from '../read/features.js';
import { DEEPEST_NESTING, isObject, readGeoJson } from '../read/read-geojson.js';
import { damaged, holdingsOf, type Layer, positionCounter } from './layer.js';

/** How deeply each type nests its lines. */
const LINE_DEPTHS: Record<string, number> = { LineString: 0, MultiLineString: 1, Polygon: 1, MultiPolygon: 2 };

/** Each object is a layer. */
export function readTopoJson({ objects, arcs, transform, crs }: Record<string, unknown>): Layer[] {
  const fail = (flaw: string): never => {
    throw damaged('TopoJSON', flaw);
  };
  const list = (value: unknown): unknown[] =>
    Array.isArray(value) ? value : fail(`${quote(value)} stands where a list belongs`);
  const pair = (value: unknown): number[] => {
    const [x, y] = list(value) as number[];
    return Number.isFinite(x) && Number.isFinite(y) ? [x, y] : fail('a position lacks its two numbers');
  };
  if (!isObject(objects)) return fail('it has no "objects"');
  const [scale, shift] = isObject(transform) ? [pair(transform.scale), pair(transform.translate)] : [];
  const placed = (position: number[]): number[] =>
    scale && shift ? position.map((value, axis) => value * scale[axis] + shift[axis]) : position;
  const paths = list(arcs ?? []).map((arc) => {
    let [x, y] = [0, 0];
    return list(arc)
      .map(pair)
      .map((step) => (scale ? placed([(x += step[0]), (y += step[1])]) : step));
  });

  // Arcs may be used any number of times, so a small file could fill the memory.
  const count = positionCounter();
  const linesOf = (value: unknown, depth: number): unknown[] =>
    depth > 0
      ? list(value).map((each) => linesOf(each, depth - 1))
      : (list(value) as number[]).flatMap((index, i) => {
          const path =
            (Number.isInteger(index) && paths[index < 0 ? ~index : index]) || fail(`no arc is ${quote(index)}`);
          count(path.length);
          return (index < 0 ? path.toReversed() : path).slice(i > 0 ? 1 : 0);
        });
  const geometryOf = (object: unknown, depth: number): unknown => {
    if (!isObject(object) || depth > DEEPEST_NESTING) return fail('a geometry is no object, or is nested too deeply');
    const { type, coordinates } = object;
    if (type == null) return null;
    if (type === 'Point') return { type, coordinates: placed(pair(coordinates)) };
    if (type === 'MultiPoint') return { type, coordinates: list(coordinates).map(pair).map(placed) };
    if (type === 'GeometryCollection')
      return { type, geometries: list(object.geometries).map((member) => geometryOf(member, depth + 1)) };
    if (typeof type !== 'string' || !Object.hasOwn(LINE_DEPTHS, type)) return fail(`no geometry is a ${quote(type)}`);
    return { type, coordinates: linesOf(object.arcs, LINE_DEPTHS[type]) };
  };
  const fileOf = (object: unknown): FeatureFile => {
    const members = isObject(object) && object.type === 'GeometryCollection' ? list(object.geometries) : [object];
    const features = members.map((member) => {
      const geometry = geometryOf(member, 0);
      const { id, properties } = member as { id?: unknown; properties?: object };
      return { type: 'Feature', id, geometry, properties };
    });
    const file = readGeoJson({ type: 'FeatureCollection', features, crs });
    return { ...file, isPlaced: true, declared: { coordinates: 'LON_LAT', evidence: 'is TopoJSON', firm: false } };
  };
  return Object.entries(objects).map(([name, object]) => {
    let file: FeatureFile | undefined;
    const read = (): FeatureFile => (file ??= fileOf(object));
    return { name, holds: () => holdingsOf(read().features), read };
  });
}
