import { quote } from '../../problem/wording.js';
import { PLAIN_NUMBER } from '../length.js';
import { type Columns, columnsOf } from './columns.js';
import { emptyFeature, type Feature, type FeatureFile } from './features.js';
import { FormatError } from './format-error.js';

type JsonObject = Record<string, unknown>;

export const DEEPEST_NESTING = 16;

/** Reads a geometry, a feature, a collection or a list of these. Only the members that bear on shapes are checked. */
export function readGeoJson(root: unknown): FeatureFile {
  const known = new Map<string, Columns>();
  const features = featuresOf(root, 0).map((value, index, all) => {
    const { properties, geometry } = typeOf(value) === 'feature' ? (value as JsonObject) : asFeature(value);
    const given = isObject(properties) ? properties : {};
    const names = Object.keys(given).join('\n');
    if (!known.has(names)) known.set(names, columnsOf(Object.keys(given)));
    const where = all.length > 1 ? `feature ${index + 1}` : 'its only feature';
    const feature = emptyFeature(where, Object.values(given), known.get(names));
    addGeometry(feature, geometry);
    return feature;
  });
  return { features, coordinates: 'LON_LAT', system: systemOf(root), decimalMark: '.' };
}

/** A bare geometry, or a circle or site as kcover's own JSON has them. */
function asFeature(value: unknown): JsonObject {
  if (!isObject(value) || !value.center || value.type) return { geometry: value };
  return { geometry: { type: 'Point', coordinates: value.center }, properties: value };
}

/** Adds what a GeoJSON geometry holds. A null geometry holds nothing. */
export function addGeometry(feature: Feature, geometry: unknown, depth = 0): void {
  if (geometry == null) return;
  const { type, coordinates, geometries } = geometry as JsonObject;
  const flaw = (found: unknown, wanted: string): FormatError =>
    new FormatError(
      `has ${found === undefined ? 'nothing' : quote(found)} in ${feature.where}, where a ${String(type)} needs ` +
        `${wanted}. Correct it, or check the type and how deeply the coordinates are nested.`,
    );
  const listOf =
    <T>(wanted: string, read: (value: unknown) => T) =>
    (value: unknown): T[] => {
      if (!Array.isArray(value)) throw flaw(value, `a list of ${wanted}`);
      return value.map(read);
    };
  const position = (value: unknown): number[] => {
    if (!Array.isArray(value) || value.length < 2) throw flaw(value, 'a position of two or more numbers');
    if (value.every(Number.isFinite)) return value;
    const numbers = value.map((item) => (typeof item === 'string' && PLAIN_NUMBER.test(item) ? Number(item) : item));
    const wrong = numbers.findIndex((number, axis) => axis < 2 && !Number.isFinite(number));
    if (wrong >= 0) throw flaw(value[wrong], 'a finite number');
    return numbers;
  };
  const line = listOf('positions', position);
  const polygon = listOf('rings', line);
  const append = <T>(list: T[], items: T[]): void => items.forEach((item) => list.push(item));

  switch (typeOf(geometry)) {
    case 'point':
      // GIS programs write an empty point this way.
      if (Array.isArray(coordinates) && coordinates.length === 0) return;
      return append(feature.points, [position(coordinates)]);
    case 'multipoint':
      return append(feature.points, line(coordinates));
    case 'linestring':
      feature.lineCount += Math.min(1, line(coordinates).length);
      return;
    case 'multilinestring':
      feature.lineCount += polygon(coordinates).length;
      return;
    case 'polygon':
      return append(feature.polygons, [polygon(coordinates)]);
    case 'multipolygon':
      return append(feature.polygons, listOf('polygons', polygon)(coordinates));
    case 'geometrycollection':
      checkDepth(depth);
      listOf('geometries', (member) => addGeometry(feature, member, depth + 1))(geometries);
      return;
    case 'topology':
      throw new FormatError('is TopoJSON. Convert it to GeoJSON, for instance with topo2geo or a GIS.');
    default:
      throw new FormatError(
        `has ${type === undefined ? 'no type' : `the type ${quote(type)}`} in ${feature.where}. ` +
          'GeoJSON has types such as Polygon, MultiPolygon, Point, Feature and FeatureCollection.',
      );
  }
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function typeOf(value: unknown): string {
  return isObject(value) && typeof value.type === 'string' ? value.type.trim().toLowerCase() : '';
}

function featuresOf(value: unknown, depth: number): unknown[] {
  checkDepth(depth);
  if (Array.isArray(value)) return value.flatMap((member) => featuresOf(member, depth + 1));
  if (typeOf(value) !== 'featurecollection') return value === null ? [] : [value];
  const { features } = value as JsonObject;
  if (!Array.isArray(features)) throw new FormatError('is a FeatureCollection with no list of "features". Add one.');
  return featuresOf(features, depth + 1);
}

function checkDepth(depth: number): void {
  if (depth > DEEPEST_NESTING) throw new FormatError(`nests collections over ${DEEPEST_NESTING} deep. Flatten them.`);
}

/** The `crs` member of the 2008 specification, which GIS programs still write. */
function systemOf(root: unknown): string | undefined {
  const properties = isObject(root) && isObject(root.crs) ? root.crs.properties : null;
  if (!isObject(properties)) return undefined;
  if (typeof properties.name === 'string') return properties.name;
  return typeof properties.code === 'number' ? `EPSG:${properties.code}` : undefined;
}
