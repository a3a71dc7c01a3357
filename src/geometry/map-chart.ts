import { chartFor } from './chart-for.js';
import type { Chart, FlatCircle } from './chart.js';
import { DEGREE, EQUATORIAL_RADIUS } from './ellipsoid.js';
import { enclosingCap, type GlobeShape } from './enclosing-cap.js';
import type { DomainShape, SpaceName } from './shape.js';

/** In radians. No area reaches so far from its middle, but points and lines may. */
const WIDEST_CAP = 1.1;
const FARTHEST_LATITUDE = 89 * DEGREE;

/** Mercator's, of a sphere. It is only for drawing: its circles are near the true images, neither in nor around them. */
export const WORLD_MAP: Chart = {
  uniform: false,
  toPlane: ([lon, lat]) => [lon * DEGREE, northing(lat * DEGREE)],
  fromPlane: (x, y) => [x / DEGREE, Math.atan(Math.sinh(y)) / DEGREE],
  scaleAt: (_, y) => Math.cosh(y) / EQUATORIAL_RADIUS,
  innerCircle: circleOnMap,
  outerCircle: circleOnMap,
};

/** The chart to draw a domain in. */
export function mapChartFor(space: SpaceName, shape: DomainShape): Chart {
  const isWorldwide = space === 'globe' && enclosingCap(shape as GlobeShape).angle > WIDEST_CAP;
  return isWorldwide ? WORLD_MAP : chartFor(space, shape);
}

function northing(latitude: number): number {
  return Math.asinh(Math.tan(Math.max(-FARTHEST_LATITUDE, Math.min(FARTHEST_LATITUDE, latitude))));
}

function circleOnMap(x: number, y: number, radius: number): FlatCircle {
  const [south, north] = [-1, 1].map((way) => northing(Math.atan(Math.sinh(y)) + (way * radius) / EQUATORIAL_RADIUS));
  return { x, y: (south + north) / 2, radius: (north - south) / 2 };
}
