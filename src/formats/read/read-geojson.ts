import { namesText, quote } from '../../problem/wording.js';
import { PLAIN_NUMBER } from '../length.js';
import { furtherAxes, hasAxes } from './columns.js';
import type { Feature, FeatureFile } from './features.js';
import { FormatError } from './format-error.js';
import { PropertyTable, withId } from './property-table.js';
import { onlySystem } from './systems.js';

type JsonObject = Record<string, unknown>;

export const DEEPEST_NESTING = 16;

/** Reads a geometry, a feature, a collection or a list of these. Only the members that bear on shapes are checked. */
export function readGeoJson(root: unknown): FeatureFile {
  const table = new PropertyTable();
  const used = new Set<string>();
  const systems: (string | undefined)[] = [];
  let declared: FeatureFile['declared'];

  const features = featuresOf(root, systems, 0).map((value, index, all) => {
    const where = all.length > 1 ? `feature ${index + 1}` : 'its only feature';
    if (isObject(value) && !value.type) {
      // A circle or a site as kcover's own JSON has them, or a table's row.
      const feature = table.featureOf(where, value);
      const { lon, lat, x, y, z } = feature.columns;
      if (!value.center && !hasAxes(feature.columns)) throw noType(where, value);
      const given = (lon && lat ? [lon, lat] : [x, y, z, ...furtherAxes(feature.columns, false)]).flatMap(
        (axis) => axis ?? [],
      );
      const axes = given.map(({ index }) => feature.values[index]);
      for (const heading of value.center ? ['center'] : given.map((axis) => axis.heading)) used.add(heading);
      if (!value.center && lon && lat) {
        declared = { coordinates: 'LON_LAT', evidence: `has the field ${quote(lon.heading)}`, firm: true };
      }
      addGeometry(feature, { type: 'Point', coordinates: value.center ?? axes });
      return feature;
    }
    const { id, properties, geometry }: JsonObject =
      typeOf(value) === 'feature' ? (value as JsonObject) : { geometry: value };
    // Some map tools keep a drawn circle's radius in its geometry.
    const drawn = isObject(geometry) && geometry.radius != null ? { radius: geometry.radius } : null;
    const feature = table.featureOf(where, withId(id, { ...drawn, ...(isObject(properties) && properties) }));
    addGeometry(feature, geometry);
    systems.push(systemOf(value), systemOf(geometry));
    declared ??= { coordinates: 'LON_LAT', evidence: 'is GeoJSON', firm: false };
    return feature;
  });
  return {
    features,
    headings: table.headings,
    axes: [...used],
    declared,
    system: onlySystem(systems),
    decimalMark: '.',
  };
}

function noType(where: string, object: JsonObject): FormatError {
  return new FormatError(
    `has no type in ${where}, and no coordinates among ${namesText(Object.keys(object), 'its fields')}. ` +
      'GeoJSON has types such as Polygon, MultiPolygon, Point, Feature and FeatureCollection.',
  );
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
    case 'circle':
    case 'point':
      // GIS programs write an empty point this way.
      if (Array.isArray(coordinates) && coordinates.length === 0) return;
      return append(feature.points, [position(coordinates)]);
    case 'multipoint':
      return append(feature.points, line(coordinates));
    case 'linestring':
      return append(
        feature.lines,
        [line(coordinates)].filter((points) => points.length > 0),
      );
    case 'multilinestring':
      return append(
        feature.lines,
        polygon(coordinates).filter((points) => points.length > 0),
      );
    case 'polygon':
      return append(
        feature.polygons,
        [polygon(coordinates)].filter((rings) => rings.length > 0),
      );
    case 'multipolygon':
      return append(
        feature.polygons,
        listOf('polygons', polygon)(coordinates).filter((rings) => rings.length > 0),
      );
    case 'geometrycollection':
      checkDepth(depth);
      listOf('geometries', (member) => addGeometry(feature, member, depth + 1))(geometries);
      return;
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

/** `systems` gains those that the collections name. */
function featuresOf(value: unknown, systems: (string | undefined)[], depth: number): unknown[] {
  checkDepth(depth);
  if (Array.isArray(value)) return value.flatMap((member) => featuresOf(member, systems, depth + 1));
  if (typeOf(value) !== 'featurecollection') return value === null ? [] : [value];
  const { features } = value as JsonObject;
  if (!Array.isArray(features)) throw new FormatError('is a FeatureCollection with no list of "features". Add one.');
  systems.push(systemOf(value));
  return featuresOf(features, systems, depth + 1);
}

function checkDepth(depth: number): void {
  if (depth > DEEPEST_NESTING) throw new FormatError(`nests collections over ${DEEPEST_NESTING} deep. Flatten them.`);
}

/** The `crs` member of the 2008 specification, which GIS programs still write. */
export function systemOf(root: unknown): string | undefined {
  const properties = isObject(root) && isObject(root.crs) ? root.crs.properties : null;
  if (!isObject(properties)) return undefined;
  if (typeof properties.name === 'string') return properties.name;
  return typeof properties.code === 'number' ? `EPSG:${properties.code}` : undefined;
}
