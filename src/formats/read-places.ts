import { isFlat } from '../geometry/space.js';
import { boxOf, widthOf } from '../geometry/bounds.js';
import type { Point } from '../geometry/shape.js';
import { axisNames, spaceOf } from '../geometry/space.js';
import { checkPosition } from '../problem/checks/check-places.js';
import { Field } from '../problem/field.js';
import type { CircleInput, FileInput, SiteInput, SiteTable } from '../problem/input.js';
import { LIMITS } from '../problem/limits.js';
import type { Domain } from '../problem/problem.js';
import { counted, figure, namesText } from '../problem/wording.js';
import { unguarded } from './csv-text.js';
import { metresIn } from './length.js';
import { type Agreed, agreedBy, canBeDegrees, checkAgreement } from './read/agreement.js';
import { broughtInto, checkPrj, mayBeProjected } from './read/bring-together.js';
import type { Column } from './read/columns.js';
import { type Feature, type FeatureFile, positionsOf, type Warn } from './read/features.js';
import { blaming, FormatError } from './read/format-error.js';
import { middleOf, outlineTest } from './read/middles.js';
import { readContent } from './read/read-content.js';
import { checkSystem, readFeatures } from './read/read-features.js';
import { isObject } from './read/read-geojson.js';
import { readRadius } from './read/read-radius.js';
import { amountReader, hasValue, valueError } from './read/read-value.js';
import { attributesOf } from './read/site-attributes.js';
import { warnOfUnused } from './read/unused-columns.js';

const NO_POINTS = 'has no points. It needs a row or a Point for each place.';
/** Places this many widths of a flat domain away from it, or this many degrees, are likely in other coordinates. */
const FAR = { widths: 10, degrees: 1 };

export interface PlacesOptions {
  /** Where the text stands in the input, for messages. */
  field?: Field;
  /** For circles that the file gives no radius. */
  radius?: number;
  /** By default as for the domain's file. */
  latFirst?: boolean;
  /** What the other files of the request have said. */
  agreed?: Agreed;
}

interface Place {
  feature: Feature;
  site: { center: Point; name?: string };
}

interface Places {
  file: FeatureFile;
  places: Place[];
  radiusIn(feature: Feature, column: Column): number;
}

/** Circles from a CSV, GeoJSON or result file, in the domain's coordinates and in the file's order. */
export function readCircles(
  text: string | FileInput,
  domain: Domain,
  { field = new Field(text, 'circles'), radius: usual, ...options }: PlacesOptions = {},
): { circles: CircleInput[]; warnings: string[] } {
  const warnings = new Set<string>();
  const warn: Warn = (mended) => warnings.add(`${field.label}: ${mended}`);
  const circles = blaming(field, () => {
    const { file, places, radiusIn } = readPlaces(field.holding(text), domain, ['radius'], options, warn);
    if (places.length === 0) warn('has no circles.');
    warnOfUnused(file, 'circles', isFlat(domain.space) ? ['radius'] : ['radius', 'z'], warn);
    const read = places.map(({ feature, site: { center, ...name } }) => {
      const column = feature.columns.radius;
      if (column) return { center, radius: radiusIn(feature, column), ...name };
      if (usual === undefined) throw noRadius(feature, file, domain);
      warn(`gave the radius ${usual}${domain.space === 'globe' ? ' m' : ''} to the circles that have none.`);
      return { center, radius: usual, ...name };
    });
    warnOfMisfits(file, read, domain, warn);
    return read;
  });
  return { circles, warnings: [...warnings] };
}

/** Allowed sites from a CSV, GeoJSON or WKT file, with the names, prices and largest radii that it has. */
export function readSites(
  text: string | FileInput,
  domain: Domain,
  { field = new Field(text, 'sites'), ...options }: PlacesOptions = {},
): { sites: SiteInput[]; attributes?: SiteTable; warnings: string[] } {
  const warnings = new Set<string>();
  const warn: Warn = (mended) => warnings.add(`${field.label}: ${mended}`);
  return blaming(field, () => {
    const { file, places, radiusIn } = readPlaces(field.holding(text), domain, [], options, warn);
    if (places.length === 0) throw new FormatError(NO_POINTS);
    warnOfUnused(file, 'sites', ['price', 'maxRadius', ...(isFlat(domain.space) ? [] : (['z'] as const))], warn);
    const amountIn = amountReader(file.decimalMark, warn);
    const read = places.map(({ feature, site }) => {
      const { price, maxRadius } = feature.columns;
      return {
        ...site,
        ...(hasValue(feature, price) && { price: checkPrice(feature, price, amountIn(feature, price)) }),
        ...(hasValue(feature, maxRadius) && { maxRadius: radiusIn(feature, maxRadius) }),
      };
    });
    warnOfMisfits(file, read, domain, warn);
    const features = places.map(({ feature }) => feature);
    return { sites: read, attributes: attributesOf(file, features, read), warnings: [...warnings] };
  });
}

function readPlaces(field: Field, domain: Domain, moreColumns: string[], options: PlacesOptions, warn: Warn): Places {
  const { latFirst = domain.source?.latFirst ?? false, agreed = agreedBy(domain) } = options;
  const space = spaceOf(domain.space);
  const onGlobe = domain.space === 'globe';
  if (latFirst && !onGlobe) throw new FormatError('cannot have latitude first, as the domain is flat.');
  const content = readContent(field, 'places', warn);
  const coordinates = onGlobe ? ('LON_LAT' as const) : ('PLANAR' as const);
  const context = {
    coordinates: onGlobe && !latFirst && mayBeProjected(content.choice, domain) ? undefined : coordinates,
    latFirst,
    unnamed: [...axisNames(space.dimension), ...moreColumns],
    warn,
  };
  const result = isObject(content.json) && 'solution' in content.json ? content.json : null;
  if (result) content.json = (isObject(result.solution) && result.solution.circles) || [];
  // A result says itself what its coordinates are.
  const asWritten = readFeatures(result ? { ...content, choice: {} } : content, context);
  checkPrj(asWritten, !onGlobe);
  if (isObject(result?.domain)) {
    const coordinates = result.domain.coordinates === 'LON_LAT' ? 'LON_LAT' : 'PLANAR';
    if (coordinates === 'PLANAR' && isObject(result.source) && typeof result.source.crs === 'string')
      asWritten.system = result.source.crs;
    asWritten.declared = {
      coordinates,
      evidence: `is a result ${coordinates === 'PLANAR' ? 'for a flat domain' : 'on the globe'}`,
      firm: true,
    };
  }
  const file = broughtInto(coordinates, asWritten, warn, domain);
  checkAgreement(file, field.label, domain, agreed, warn);
  checkSystem(file, coordinates, context);
  const unit = agreed.unit?.name;
  const objection = (given: string): string | false => objectionTo(given, file, domain, agreed);
  const radiusIn: Places['radiusIn'] = (feature, column) =>
    readRadius(feature, column, { file, space: domain.space, unit, objection, warn });

  const shapes = shapesAmong(file.features, domain, radiusIn);
  const standing = [...shapes].filter(({ points }) => points.length === 0);
  if (standing.length > 0) {
    const noun = standing.every(({ polygons }) => polygons.length > 0) ? 'polygon' : 'line or polygon';
    warn(`a ${noun} stands for its middle: ${figure(standing.length)} in all, first in ${standing[0].where}.`);
  }
  if (standing.length < shapes.size) warn('ignored the lines and polygons of features that have a point as well.');
  const places = file.features.flatMap((feature) =>
    (feature.points.length === 0 && shapes.has(feature) ? [middleOf(feature, onGlobe)] : feature.points).map(
      (position) => {
        if (position.length === 2 && space.dimension === 3)
          throw new FormatError(`has no z in ${feature.where}, which a solid domain needs.`);
        // GeoJSON may have a height after two coordinates, and a measure after three.
        const isExact = space.dimension > 3 || file.tabular || result || position.length > 4;
        if (position.length !== space.dimension && isExact) {
          throw new FormatError(
            `has ${position.length} coordinates in ${feature.where}, but the domain has ${space.dimension}.` +
              (file.tabular ? ` Name the columns ${context.unnamed.join()}.` : ''),
          );
        }
        const center = checkPosition(field.holding(position.slice(0, space.dimension), feature.where), domain.space);
        return { feature, site: { center, ...field.holding(nameOf(feature), feature.where).name() } };
      },
    ),
  );
  if (places.length === 0 && file.features.length > 0) throw new FormatError(NO_POINTS);
  if (places.length > LIMITS.sites) {
    field.fail(`has ${counted(places.length, 'point')}, and the limit is ${figure(LIMITS.sites)}.`, 'LIMIT_EXCEEDED');
  }
  return { file, places, radiusIn };
}

/** The features that have lines or polygons, but for those that only draw the circle about one of the points. */
function shapesAmong(features: Feature[], domain: Domain, radiusIn: Places['radiusIn']): Set<Feature> {
  const shapes = features.filter((feature) => positionsOf(feature).length > feature.points.length);
  const radiusOf = (feature: Feature): number =>
    hasValue(feature, feature.columns.radius) ? radiusIn(feature, feature.columns.radius) : NaN;
  if (!shapes.some(radiusOf)) return new Set(shapes);
  const circles = features.flatMap((feature) =>
    feature.points.map((center) => ({ center, radius: radiusOf(feature) })),
  );
  const isOutline = outlineTest(circles, spaceOf(domain.space));
  return new Set(shapes.filter((feature) => !isOutline(feature, radiusOf(feature))));
}

function objectionTo(unit: string, { declared }: FeatureFile, { source }: Domain, { system }: Agreed): string | false {
  if (source?.flat === 'DOUBTED' || (declared?.firm && declared.coordinates === 'LON_LAT' && source?.flat && !system)) {
    return 'the domain is flat and seems to be in degrees. Give it with --lonlat (coordinates: LON_LAT), or leave the unit out.';
  }
  const isUsual = metresIn(unit) === 1 || metresIn(unit) === metresIn('ft');
  return !!system && !isUsual && `${system.label} is in ${system.name}. Give the radii in that system's unit.`;
}

function noRadius({ where, points }: Feature, { headings }: FeatureFile, { space }: Domain): FormatError {
  return new FormatError(
    `has no ${points.length === 0 ? 'points but a shape, with no ' : ''}radius in ${where}` +
      `${headings.length > 0 ? namesText(headings, ', only') : ''}. ` +
      `Add a column or a property named ${space === 'globe' ? 'radius_m or radius_km' : 'radius'}.`,
  );
}

function checkPrice(feature: Feature, column: Column, value: number): number {
  if (value >= 0 && value <= LIMITS.price) return value;
  throw valueError(feature, column, `but a price must lie between 0 and ${figure(LIMITS.price)}.`);
}

export function nameOf(feature: Feature): string {
  const column = feature.columns.name;
  const value = hasValue(feature, column) ? feature.values[column.index] : '';
  if (typeof value === 'object') return '';
  return unguarded(String(value).replaceAll('\0', '').replaceAll('\u00a0', ' ').trim()).normalize('NFC');
}

/** Where no file says what its coordinates are, only the numbers can show that two differ. */
function warnOfMisfits(
  { declared }: FeatureFile,
  places: { center: Point; radius?: number }[],
  { space, shape }: Domain,
  warn: Warn,
): void {
  if (places.length === 0) return;
  const box = boxOf(shape);
  const largest = places.reduce((most, { radius = 0 }) => Math.max(most, radius), 0);
  const margin = space === 'globe' ? FAR.degrees + largest / 50_000 : FAR.widths * widthOf(box) + largest;
  const isNear = (point: Point): boolean =>
    point.every((value, axis) => value > box.low[axis] - margin && value < box.high[axis] + margin);
  if (!places.some(({ center }) => isNear(center))) {
    warn(
      space === 'globe' && places.some(({ center }) => isNear(center.toReversed()))
        ? 'no point lies near the domain, but some would with latitude and longitude swapped. Check their order.'
        : 'no point lies near the domain. Check that both are in the same coordinates.',
    );
  } else if (
    space === 'plane' &&
    declared?.coordinates === 'LON_LAT' &&
    canBeDegrees(box.high) &&
    largest > FAR.widths * widthOf(box)
  ) {
    warn(
      `${declared.evidence} and has radii far beyond the flat domain. If they are metres, use --lonlat (coordinates: LON_LAT).`,
    );
  }
}
