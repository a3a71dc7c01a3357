import geodesic from 'geographiclib-geodesic';
import type { Point, SpaceName } from '../../geometry/shape.js';

const WGS84 = geodesic.Geodesic.WGS84;
const EQUATOR_RADIUS = 6_378_137;
const FLATTENING = 1 / 298.257223563;
const ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);
export const RADIANS = Math.PI / 180;
/** The ellipsoid's radii of curvature lie between these two, in metres. */
export const LEAST_CURVATURE_RADIUS = 6_335_439;
export const GREATEST_CURVATURE_RADIUS = 6_399_594;

/** Euclidean, or along the geodesic in metres. */
export function distanceIn(space: SpaceName, a: Point, b: Point): number {
  if (space === 'globe') return WGS84.Inverse(a[1], a[0], b[1], b[0], geodesic.Geodesic.DISTANCE).s12!;
  return Math.hypot(a[0] - b[0], a[1] - b[1], (a[2] ?? 0) - (b[2] ?? 0));
}

/** Appends a place's position in metres from the Earth's center. */
export function pushEarthPosition(into: number[], longitude: number, latitude: number): void {
  const sine = Math.sin(latitude * RADIANS);
  const normal = EQUATOR_RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
  const fromAxis = normal * Math.cos(latitude * RADIANS);
  const angle = longitude * RADIANS;
  into.push(fromAxis * Math.cos(angle), fromAxis * Math.sin(angle), normal * (1 - ECCENTRICITY_SQUARED) * sine);
}

/** Three coordinates in which the straight distance is never more than the space's own. */
export function positionIn(space: SpaceName, point: Point): number[] {
  if (space !== 'globe') return [point[0], point[1], point[2] ?? 0];
  const position: number[] = [];
  pushEarthPosition(position, point[0], point[1]);
  return position;
}

/**
 * Places this close through the Earth are at most `length` apart on it: no geodesic bends more sharply than the
 * ellipsoid's tightest circle, so by Schur's comparison theorem a longer one has a longer chord.
 */
export function sureChord(length: number): number {
  const diameter = 2 * LEAST_CURVATURE_RADIUS;
  return diameter * Math.sin(Math.min(length / diameter, 1.5));
}
