import geographiclib from 'geographiclib-geodesic';
import { forEachEdge } from './rings.js';
import type { Point, Ring } from './shape.js';

// WGS 84. Positions are [lon, lat] in degrees, and lengths are metres.

const { Geodesic } = geographiclib;
const FLATTENING = 1 / 298.257223563;
export const EQUATORIAL_RADIUS = 6378137;
export const ECCENTRICITY = Math.sqrt(FLATTENING * (2 - FLATTENING));
export const DEGREE = Math.PI / 180;

export function geodesicDistance(a: Point, b: Point): number {
  return Geodesic.WGS84.Inverse(a[1], a[0], b[1], b[0], Geodesic.DISTANCE).s12 as number;
}

/** Where a geodesic ends that leaves at an azimuth, in degrees clockwise from north. */
export function destination([lon, lat]: Point, azimuth: number, distance: number): Point {
  const end = Geodesic.WGS84.Direct(lat, lon, azimuth, distance);
  return [end.lon2 as number, end.lat2 as number];
}

/** Five-point Gauss–Legendre quadrature on [0, 1]. */
const QUADRATURE = [
  { share: 0.046910077030668, weight: 0.1184634425280945 },
  { share: 0.2307653449471585, weight: 0.2393143352496832 },
  { share: 0.5, weight: 0.2844444444444444 },
  { share: 0.7692346550528415, weight: 0.2393143352496832 },
  { share: 0.953089922969332, weight: 0.1184634425280945 },
];

/** Square metres within a ring whose edges are straight in longitude and latitude; negative if it is clockwise. */
export function ellipsoidArea(ring: Ring): number {
  const base = areaFromEquator(ring[1]);
  let area = 0;
  forEachEdge(ring, (lon0, lat0, lon1, lat1) => {
    for (const { share, weight } of QUADRATURE) {
      area -= weight * (areaFromEquator(lat0 + share * (lat1 - lat0)) - base) * (lon1 - lon0) * DEGREE;
    }
  });
  return area;
}

/** Metres along a path x0, y0, x1, y1, … whose edges are straight in longitude and latitude. */
export function ellipsoidLength(line: Float64Array): number {
  let length = 0;
  for (let at = 0; at + 2 < line.length; at += 2) {
    const [east, north] = [(line[at + 2] - line[at]) * DEGREE, (line[at + 3] - line[at + 1]) * DEGREE];
    const pieces = Math.ceil(Math.abs(north) / DEGREE) || 1;
    for (let piece = 0; piece < pieces; piece++) {
      for (const { share, weight } of QUADRATURE) {
        const lat = line[at + 1] * DEGREE + ((piece + share) / pieces) * north;
        const squashed = 1 - (ECCENTRICITY * Math.sin(lat)) ** 2;
        const speed = Math.hypot(Math.cos(lat) * east, ((1 - ECCENTRICITY ** 2) / squashed) * north);
        length += (weight * speed) / Math.sqrt(squashed) / pieces;
      }
    }
  }
  return EQUATORIAL_RADIUS * length;
}

/** The area between the equator and a parallel, per radian of longitude. */
function areaFromEquator(lat: number): number {
  const eSin = ECCENTRICITY * Math.sin(lat * DEGREE);
  const polarRadius = EQUATORIAL_RADIUS * (1 - FLATTENING);
  return (polarRadius ** 2 / (2 * ECCENTRICITY)) * (eSin / (1 - eSin * eSin) + Math.atanh(eSin));
}
