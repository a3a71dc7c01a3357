import { boxOf } from '../../geometry/bounds.js';
import { flatOutline, globeOutline } from '../../geometry/circle-outline.js';
import { destination } from '../../geometry/ellipsoid.js';
import { pointsOf } from '../../geometry/rings.js';
import type { Point, Ring } from '../../geometry/shape.js';
import type { CircleInput, FilesSource } from '../../problem/input.js';
import type { Domain } from '../../problem/problem.js';
import type { Circle } from '../../problem/result.js';
import { place, quote } from '../../problem/wording.js';
import type { Cell } from '../csv-text.js';
import { FormatError } from '../read/format-error.js';
import { isSameSystem, WGS_84 } from '../read/systems.js';
import { siteColumns } from '../site-columns.js';
import { systemNamed } from '../systems/catalog.js';
import { conversionOf, type Move } from '../systems/conversion.js';
import { closedAtPole, distanceIn, followPath, toleranceFor } from '../systems/follow.js';
import { closed, cornersFor } from '../write-geojson.js';

/** What a GIS is given of a result, or of someone's own circles. */
export interface Plan {
  domain: Domain;
  circles: Circle[];
  existing: CircleInput[];
  /** Each with its GeoJSON geometry. */
  gaps: { measure: number; name?: string; geometry?: { type: string; coordinates: unknown } }[];
  source?: FilesSource;
}

export type Shapes =
  | { type: 'Point'; coordinates: Point }
  | { type: 'MultiLineString'; coordinates: Point[][] }
  | { type: 'MultiPolygon'; coordinates: Point[][][] };

export interface PlanLayer {
  name: string;
  /** That of its geometries, as far as they have one. */
  type: Shapes['type'] | 'Geometry';
  headings: string[];
  rows: { geometry: Shapes; values: Cell[] }[];
}

/** From the coordinates of a problem to those of a file. */
interface Placing {
  point: Move;
  /** For a path whose vertices alone matter. */
  vertex: Move;
  line(path: Point[]): Point[];
  ring(path: Point[]): Point[];
  isProjected: boolean;
}

const DISC_CORNERS = 1024;
/** As a share of the 0.01 mm to which a point is rounded. */
const NOISE = 2e-3;

/** In the system `target`; without one, in the problem's own coordinates. */
export function layersOfPlan(plan: Plan, target: string | undefined): PlanLayer[] {
  const { domain, circles, existing, gaps, source } = plan;
  const placing = placingOf(plan, target);
  const onGlobe = domain.space === 'globe';
  const placed = ({ type, coordinates }: { type: string; coordinates: unknown }): Shapes => {
    if (type === 'Point') return { type, coordinates: placing.point(coordinates as Point) };
    const parts = type.startsWith('Multi') ? coordinates : [coordinates];
    return type.endsWith('Polygon')
      ? { type: 'MultiPolygon', coordinates: (parts as Point[][][]).map((rings) => rings.map(placing.ring)) }
      : { type: 'MultiLineString', coordinates: (parts as Point[][]).map(placing.line) };
  };
  const corners = cornersFor(circles.length);
  const outlineOf = ({ center, radius }: Circle): Shapes => {
    const whole = (): Point[] =>
      Array.from({ length: corners + 1 }, (_, i) => destination(center, (-360 * (i % corners)) / corners, radius));
    const rings = !onGlobe
      ? [closed(flatOutline(center, radius, corners))]
      : placing.isProjected
        ? [whole()]
        : globeOutline(center, radius, corners).map(closed);
    return { type: 'MultiPolygon', coordinates: rings.map((ring) => [ring.map(placing.vertex)]) };
  };
  const pointOf = ({ center }: Circle): Shapes => placed({ type: 'Point', coordinates: center });
  const circleLayer = (name: string, list: Circle[], draw: typeof pointOf, sites = siteColumns()): PlanLayer => {
    const extras = (['name', 'price'] as const).filter((key) => list.some((circle) => circle[key] !== undefined));
    return {
      name,
      type: draw === pointOf ? 'Point' : 'MultiPolygon',
      headings: [onGlobe ? 'radius_m' : 'radius', ...extras, ...sites.headings],
      rows: list.map((circle) => ({
        geometry: draw(circle),
        values: [circle.radius, ...extras.map((key) => circle[key]), ...sites.valuesAt(circle.center)],
      })),
    };
  };
  const layerOf = (name: string, headings: string[], rows: PlanLayer['rows'], usual: PlanLayer['type']): PlanLayer => {
    const type = rows.every(({ geometry }) => geometry.type === usual) ? usual : 'Geometry';
    return { name, type, headings, rows };
  };

  const parts = partsOfDomain(plan).map(({ geometry, values }) => ({ geometry: placed(geometry), values }));
  const { type } = parts[0].geometry;
  const sites = siteColumns(source);
  const gapRows = gaps.map(({ geometry, measure, name }) => ({ geometry: placed(geometry!), values: [measure, name] }));
  return [
    layerOf('domain', type === 'Point' ? ['name', 'weight'] : ['name', 'measure'], parts, type),
    ...(existing.length > 0 ? [circleLayer('existing', existing, outlineOf)] : []),
    circleLayer('circles', circles, outlineOf, sites),
    layerOf('gaps', ['measure', 'name'], gapRows, type),
    circleLayer('centers', circles, pointOf, sites),
  ];
}

function partsOfDomain({ domain: { shape, input, measure } }: Plan): PlanLayer['rows'] {
  const values = [input.name, measure];
  const area = (polygons: Ring[][]): PlanLayer['rows'] => [
    { geometry: { type: 'MultiPolygon', coordinates: polygons.map((rings) => rings.map(closed)) }, values },
  ];
  if (shape.type === 'polygons') return area(shape.polygons);
  if (shape.type === 'disc') return area([[flatOutline([0, 0], shape.radius, DISC_CORNERS)]]);
  if (shape.type === 'lines')
    return [{ geometry: { type: 'MultiLineString', coordinates: shape.lines.map(pointsOf) }, values }];
  return input.points!.map(({ position, name, weight = 1 }) => ({
    geometry: { type: 'Point', coordinates: position },
    values: [name, weight],
  }));
}

function placingOf({ domain, source }: Plan, target: string | undefined): Placing {
  const own = domain.space === 'globe' ? WGS_84 : source?.crs;
  const same = <T>(value: T): T => value;
  if (!own || !target || isSameSystem(own, target))
    return { point: same, vertex: same, line: same, ring: same, isProjected: false };
  const [from, to] = [systemNamed(own), systemNamed(target)];
  const [there, back] = [conversionOf(from), conversionOf(to)];
  const { low, high } = boxOf(domain.shape);
  const center = [0, 1].map((axis) => (low[axis] + high[axis]) / 2);
  const middle = there.unshifted.toDegrees(from.metres === null && high[0] - low[0] > 180 ? low : center);
  const finite = (image: Point, position: Point): Point => {
    if (Number.isFinite(image[0] + image[1])) return image;
    throw new FormatError(`reaches ${place(position)}, which ${quote(to.name)} cannot show.`);
  };
  const [pathsThere, pathsBack] = [there.near(middle), back.near(middle)];
  const vertex: Move = (position) => finite(pathsBack.fromDegrees(pathsThere.toDegrees(position)), position);
  const line = (path: Point[]): Point[] =>
    followPath(path, vertex, from, to, toleranceFor(distanceIn(from, low, high)));
  const scale = to.metres === null ? 1e10 : 1e5;
  // Only noise is rounded away: a center that moved further would be off its site or its line when read back.
  const tidy = (value: number): number =>
    Math.abs(Math.round(value * scale) - value * scale) < NOISE ? Math.round(value * scale) / scale : value;
  return {
    // A shift's inverse is off by millimetres. One correction gives a site the coordinates that it came with.
    point(position) {
      const first = back.fromDegrees(there.toDegrees(position));
      const again = back.fromDegrees(back.toDegrees(first));
      const isNear = distanceIn(to, first, again) < 0.1;
      const image = isNear ? first.map((value, axis) => 2 * value - again[axis]) : first;
      return finite(image, position).map(tidy);
    },
    vertex,
    line,
    ring: (path) => (to.metres === null && from.metres !== null ? closedAtPole(line(path)) : line(path)),
    isProjected: to.metres !== null,
  };
}
