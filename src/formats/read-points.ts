import { checkDegrees } from '../problem/checks/check-degrees.js';
import { checkPointCount } from '../problem/checks/check-points.js';
import type { DescribedPlaces, PointFile, Stated } from '../problem/checks/reading.js';
import type { Field } from '../problem/field.js';
import type { Coordinates, SiteInput } from '../problem/input.js';
import { LIMITS } from '../problem/limits.js';
import { figure, quote } from '../problem/wording.js';
import { nameOf } from './read-places.js';
import { doubtFlat } from './read/agreement.js';
import { broughtInto, checkPrj, mayBeProjected, usualCoordinates } from './read/bring-together.js';
import { isInSpace, splitHeading } from './read/columns.js';
import { emptyFeature, positionsOf, warnOnce } from './read/features.js';
import type { Feature, FeatureFile, TableContext, Warn } from './read/features.js';
import { blaming, FormatError } from './read/format-error.js';
import { middleOf } from './read/middles.js';
import { plainTableOf } from './read/plain-rows.js';
import { readContent } from './read/read-content.js';
import { checkSystem, readFeatures } from './read/read-features.js';
import { isObject } from './read/read-geojson.js';
import { amountReader, hasValue, valueError } from './read/read-value.js';
import { attributesOf, otherColumns } from './read/site-attributes.js';
import { warnOfUnused } from './read/unused-columns.js';

/** So many points tell whether all look like degrees. */
const MOST_JUDGED = 10_000;
/** More points with attributes would fill the memory, and every result. */
const MOST_DESCRIBED = 100_000;
const STRAY_DEGREES = 10;

/** The weighted points of a CSV, GeoJSON or WKT file, or the domain of a file in kcover's own JSON. */
export function readPoints(field: Field, stated: Stated, warnings: string[]): PointFile {
  return blaming(field, () => {
    const content = readContent(field, 'points', warnOnce(field.label, warnings));
    const { json } = content;
    const own = Array.isArray(json) && Array.isArray(json[0]?.position) ? { points: json } : json;
    if (isObject(own) && !own.type && !own.features) {
      const held = isObject(own.domain) ? own.domain : own;
      if (held.points == null)
        throw new FormatError('is JSON with no "points", and no GeoJSON. For an area, use --domain.');
      return {
        domain: {
          ...held,
          coordinates: stated.coordinates ?? held.coordinates,
          ...(stated.latFirst && { latFirst: true }),
        },
      };
    }
    const isOpen = !stated.latFirst && mayBeProjected(content.choice) && stated.coordinates === 'LON_LAT';
    const contextFor = (said: string[]): TableContext => ({
      coordinates: isOpen ? undefined : stated.coordinates,
      latFirst: stated.latFirst ?? false,
      unnamed: ['x', 'y', 'weight'],
      warn: warnOnce(field.label, said),
    });
    const ofHead: string[] = [];
    const headContext = contextFor(ofHead);
    const plain = plainTableOf(content, headContext);
    if (plain) {
      const points = new PointReader(
        field,
        plain.head,
        headContext,
        stated.coordinates ?? usualCoordinates(plain.head, false),
      );
      const [{ columns }, { axes }] = [plain.head.features[0], plain.head.layout!];
      const isPlain = plain.forEachRow((cells, line) =>
        points.add(
          emptyFeature(`line ${line}`, cells, columns),
          axes.map(({ index }) => Number(cells[index])),
        ),
      );
      if (isPlain) {
        const read = points.finish();
        warnings.push(...ofHead);
        return read;
      }
    }
    const context = contextFor(warnings);
    const file = readFeatures(content, context);
    checkPrj(file, Boolean(stated.coordinates));
    const coordinates = stated.coordinates ?? usualCoordinates(file, json !== undefined && file.declared !== undefined);
    return new PointReader(field, broughtInto(coordinates, file, context.warn), context, coordinates).finish();
  });
}

/** Takes a file's features, and then any further rows. */
class PointReader {
  private readonly table = {
    dimension: 2,
    coordinates: [] as number[],
    weights: [] as number[],
    names: [] as string[],
  };
  private readonly weightHeading: string | undefined;
  private readonly amountIn: ReturnType<typeof amountReader>;
  /** Kept only where they say more than the table does. */
  private readonly described: { features: Feature[]; sites: SiteInput[] } | undefined;

  constructor(
    private readonly field: Field,
    private readonly file: FeatureFile,
    private readonly context: TableContext,
    private readonly coordinates: Coordinates,
  ) {
    const { warn } = context;
    checkSystem(file, this.coordinates, context);
    const onGlobe = this.coordinates === 'LON_LAT';
    const places = placesOf(file.features, onGlobe, warn);
    if (places.length === 0) throw new FormatError('has no points. It needs a row or a Point for each place.');
    const longest = places.reduce((most, { position }) => Math.max(most, position.length), 2);
    const hasMeasures = longest === 4 && !isInSpace(places[0].feature.columns);
    if (hasMeasures && !onGlobe)
      warn('took the fourth number of a position for a measure. For four dimensions, give a table of x1,x2,x3,x4.');
    if (!onGlobe) this.table.dimension = hasMeasures ? 3 : field.dimensions(longest);
    // Features need not have the same properties.
    const weights = [...new Set(places.map(({ feature }) => feature.columns.weight))].flatMap((column) => column ?? []);
    this.weightHeading = weights[0]?.heading;
    this.amountIn = amountReader(file.decimalMark, warn);
    for (const { heading, picked } of weights) {
      if (!picked && !splitHeading(heading).words.startsWith('weight'))
        warn(`took the column ${quote(heading)} for the weights.`);
    }
    warnOfUnused(file, 'points', onGlobe ? ['weight'] : ['weight', 'z'], warn);
    if (otherColumns(file, file.features).some((heading) => heading !== this.weightHeading))
      this.described = { features: [], sites: [] };
    for (const { feature, position } of places) this.add(feature, position);
  }

  add(feature: Feature, position: number[]): void {
    const { dimension, coordinates, weights, names } = this.table;
    if (position.length < dimension)
      throw new FormatError(
        dimension === 3
          ? `has no z in ${feature.where}, though other points have one.`
          : `has ${position.length} coordinates in ${feature.where}, though other points have ${dimension}.`,
      );
    const held = this.field.holding(position.slice(0, dimension), feature.where);
    const point = held.point(dimension);
    for (const value of this.coordinates === 'LON_LAT' ? checkDegrees(held, point) : point) coordinates.push(value);
    const name = feature.columns.name && nameOf(feature);
    if (name) names[weights.length] = this.field.holding(name, feature.where).name().name!;
    if (this.described && weights.length < MOST_DESCRIBED) {
      this.described.features.push(feature);
      this.described.sites.push({ center: coordinates.slice(-dimension), name: names[weights.length] });
    }
    checkPointCount(this.field, weights.push(this.weightOf(feature)));
  }

  finish(): PointFile {
    const { table, coordinates, file, context } = this;
    const stride = table.dimension * Math.ceil(table.weights.length / MOST_JUDGED);
    const sample: number[][] = [];
    for (let at = 0; at < table.coordinates.length; at += stride) sample.push(table.coordinates.slice(at, at + 2));
    const isSure = context.coordinates || file.declared || table.dimension > 2;
    const flat = isSure ? undefined : doubtFlat(sample, context.warn);
    if (coordinates === 'LON_LAT' && hasStrayOrigin(table.coordinates))
      context.warn('has a point at (0, 0), far from all others. Geocoders put there what they cannot find.');
    const source = { system: file.converted?.system ?? file.system, unit: file.unit, flat };
    return { table, coordinates, source, places: this.places() };
  }

  private places(): DescribedPlaces | undefined {
    const { described, table, file, context } = this;
    if (!described) return undefined;
    if (table.weights.length > MOST_DESCRIBED) {
      context.warn(`has over ${figure(MOST_DESCRIBED)} points, so centers on them keep no attribute but the name.`);
      return undefined;
    }
    return { sites: described.sites, attributes: attributesOf(file, described.features, described.sites) };
  }

  private weightOf(feature: Feature): number {
    const column = feature.columns.weight;
    if (this.weightHeading === undefined) return 1;
    if (!hasValue(feature, column)) {
      throw new FormatError(
        `has no weight in ${feature.where}: ${quote(this.weightHeading)} is missing there. Give every point one; 0 will do.`,
      );
    }
    const value = this.amountIn(feature, column);
    if (value < 0) throw valueError(feature, column, 'but a weight cannot be negative.');
    if (value > LIMITS.weight) throw valueError(feature, column, `but a weight is at most ${figure(LIMITS.weight)}.`);
    return value;
  }
}

function hasStrayOrigin(degrees: number[]): boolean {
  let [hasOrigin, nearest] = [false, Infinity];
  for (let at = 0; at < degrees.length; at += 2) {
    const offset = Math.abs(degrees[at]) + Math.abs(degrees[at + 1]);
    if (offset === 0) hasOrigin = true;
    else nearest = Math.min(nearest, offset);
  }
  return hasOrigin && nearest > STRAY_DEGREES && nearest < Infinity;
}

/** A census block or a street with a weight stands for its middle. */
function placesOf(features: Feature[], onGlobe: boolean, warn: Warn): { feature: Feature; position: number[] }[] {
  const shapes = features.filter((feature) => positionsOf(feature).length > feature.points.length);
  const standing = new Set(shapes.filter(({ points }) => points.length === 0));
  const [first] = standing;
  if (first) {
    warn(
      `a line or polygon stands for its middle: ${figure(standing.size)} in all, first in ${first.where}. To cover all of it, use --domain.`,
    );
  }
  if (standing.size < shapes.length) warn('ignored the lines and polygons of features that have a point as well.');
  const several = features.find(({ points, columns }) => points.length > 1 && columns.weight);
  if (several) warn(`gave each point of a feature with several its whole weight, first in ${several.where}.`);
  return features.flatMap((feature) =>
    (standing.has(feature) ? [middleOf(feature, onGlobe)] : feature.points).map((position) => ({ feature, position })),
  );
}
