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

/** The area between the equator and a parallel, per radian of longitude. */
function areaFromEquator(lat: number): number {
  const eSin = ECCENTRICITY * Math.sin(lat * DEGREE);
  const polarRadius = EQUATORIAL_RADIUS * (1 - FLATTENING);
  return (polarRadius ** 2 / (2 * ECCENTRICITY)) * (eSin / (1 - eSin * eSin) + Math.atanh(eSin));
}
