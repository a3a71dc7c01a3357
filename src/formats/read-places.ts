import { boxOf } from '../geometry/bounds.js';
import type { Point } from '../geometry/shape.js';
import { spaceOf } from '../geometry/space.js';
import { checkPosition } from '../problem/checks/check-places.js';
import { Field } from '../problem/field.js';
import type { CircleInput, SiteInput } from '../problem/input.js';
import { LIMITS } from '../problem/limits.js';
import type { Domain } from '../problem/problem.js';
import { counted, figure } from '../problem/wording.js';
import { unguarded } from './csv-text.js';
import { metresIn, toMetres } from './length.js';
import type { Column } from './read/columns.js';
import type { Feature, FeatureFile } from './read/features.js';
import { blaming, FormatError } from './read/format-error.js';
import { readContent, readFeatures } from './read/read-features.js';
import { isObject } from './read/read-geojson.js';
import { hasValue, readValue, valueError } from './read/read-value.js';

const NO_POINTS = 'has no points. It needs a row or a Point for each place.';

export interface PlacesOptions {
  /** Where the text stands in the input, for messages. */
  field?: Field;
  /** For circles that the file gives no radius. */
  radius?: number;
}

interface Place {
  feature: Feature;
  site: { center: Point; name?: string };
}

/** Circles from a CSV, GeoJSON or result file, in the domain's coordinates and in the file's order. */
export function readCircles(
  text: string,
  domain: Domain,
  { field = new Field(text, 'circles'), radius: usual }: PlacesOptions = {},
): { circles: CircleInput[]; warnings: string[] } {
  const warnings = new Set<string>();
  const warn = (mended: string): void => void warnings.add(`${field.label}: ${mended}`);
  const circles = blaming(field, () => {
    const { file, places } = readPlaces(field.holding(text), domain, ['radius'], warn);
    if (places.length === 0) warn('has no circles.');
    return places.map(({ feature, site: { center, ...name } }) => {
      const column = feature.columns.radius;
      if (column) return { center, radius: readRadius(feature, column, file, domain, warn), ...name };
      if (usual === undefined) {
        const heading = domain.space === 'globe' ? 'radius_m or radius_km' : 'radius';
        throw new FormatError(`has no radius in ${feature.where}. Add a column or a property named ${heading}.`);
      }
      warn(`gave the radius ${usual} to the circles that have none.`);
      return { center, radius: usual, ...name };
    });
  });
  return { circles, warnings: [...warnings] };
}

/** Allowed sites from a CSV, GeoJSON or WKT file, with the names and prices that it has. */
export function readSites(
  text: string,
  domain: Domain,
  { field = new Field(text, 'sites') }: PlacesOptions = {},
): { sites: SiteInput[]; warnings: string[] } {
  const warnings: string[] = [];
  const warn = (mended: string): void => void warnings.push(`${field.label}: ${mended}`);
  const sites = blaming(field, () => {
    const { file, places } = readPlaces(field.holding(text), domain, [], warn);
    if (places.length === 0) throw new FormatError(NO_POINTS);
    return places.map(({ feature, site }) => {
      const column = feature.columns.price;
      if (!hasValue(feature, column)) return site;
      const { value } = readValue(feature, column, file.decimalMark);
      if (value >= 0 && value <= LIMITS.price) return { ...site, price: value };
      throw valueError(feature, column, `but a price must lie between 0 and ${figure(LIMITS.price)}.`);
    });
  });
  return { sites, warnings };
}

function readPlaces(
  field: Field,
  domain: Domain,
  moreColumns: string[],
  warn: (mended: string) => void,
): { file: FeatureFile; places: Place[] } {
  const { dimension } = spaceOf(domain.space);
  const content = readContent(field);
  if (isObject(content.json) && isObject(content.json.solution)) content.json = content.json.solution.circles ?? [];
  const file = readFeatures(content, {
    coordinates: domain.space === 'globe' ? 'LON_LAT' : 'PLANAR',
    unnamed: [...['x', 'y', 'z'].slice(0, dimension), ...moreColumns],
    warn,
  });
  const places = file.features.flatMap((feature) =>
    feature.points.map((position) => {
      if (position.length < dimension)
        throw new FormatError(`has no z in ${feature.where}, which a solid domain needs.`);
      const center = checkPosition(field.holding(position.slice(0, dimension), feature.where), domain.space);
      return { feature, site: { center, ...field.holding(nameOf(feature), feature.where).name() } };
    }),
  );
  if (places.length === 0 && file.features.length > 0) throw new FormatError(NO_POINTS);
  if (places.length > LIMITS.sites) {
    field.fail(`has ${counted(places.length, 'point')}, and the limit is ${figure(LIMITS.sites)}.`, 'LIMIT_EXCEEDED');
  }
  if (domain.space === 'globe' && seemSwapped(places, domain)) {
    warn('no point lies near the domain, but some would with latitude and longitude swapped. Longitude comes first.');
  }
  return { file, places };
}

function nameOf(feature: Feature): string {
  const column = feature.columns.name;
  const value = hasValue(feature, column) ? feature.values[column.index] : '';
  if (typeof value === 'object') return '';
  return unguarded(String(value).replaceAll('\0', '').replaceAll('\u00a0', ' ').trim()).normalize('NFC');
}

function readRadius(
  feature: Feature,
  column: Column,
  file: FeatureFile,
  { space }: Domain,
  warn: (mended: string) => void,
): number {
  const { value, unit } = readValue(feature, column, file.decimalMark);
  const refuse = (complaint: string): never => {
    throw valueError(feature, column, complaint);
  };
  let radius = value;
  if (space === 'globe') {
    if (!unit && file.tabular) warn('took radii with no unit as metres. Name the column radius_m or radius_km.');
    if (unit) radius = toMetres(value, metresIn(unit) ?? refuse('in an unknown unit. Use m, km, mi or ft.'));
  } else if (file.metres && (metresIn(unit) ?? file.metres) !== file.metres) {
    refuse('in another unit than the coordinates. Use one unit for all.');
  }
  const largest = space === 'globe' ? LIMITS.largestGlobeRadius : LIMITS.largestLength;
  if (radius >= LIMITS.smallestLength && radius <= largest) return radius;
  return refuse(`but a radius must be above 0 and at most ${figure(largest)}${space === 'globe' ? ' m' : ''}.`);
}

function seemSwapped(places: Place[], { shape }: Domain): boolean {
  const { low, high } = boxOf(shape);
  const isNear = (point: Point): boolean =>
    point.every((value, axis) => value > low[axis] - 1 && value < high[axis] + 1);
  const centers = places.map(({ site }) => site.center);
  return !centers.some(isNear) && centers.some((center) => isNear(center.toReversed()));
}
