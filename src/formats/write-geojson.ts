import { flatOutline, globeOutline } from '../geometry/circle-outline.js';
import { pointsOf } from '../geometry/rings.js';
import type { Point, Ring } from '../geometry/shape.js';
import type { Circle, Result } from '../problem/result.js';
import { featureCollection } from './feature-collection.js';
import { siteColumns } from './site-columns.js';

/** Beyond this many circles, outlines have half the corners, to keep the file within what programs can open. */
const MANY_CIRCLES = 10_000;
const CORNERS = 64;

/** A Point for each new circle and, on request, a polygon for each after them. Balls have no outlines. */
export function writeGeoJson(
  { domain, solution, source }: Result,
  { outlines = false }: { outlines?: boolean } = {},
): string {
  const circles = solution?.circles ?? [];
  const corners = cornersFor(circles.length);
  const { headings, valuesAt } = siteColumns(source);
  const feature = ({ center, radius, name, price }: Circle, geometry: object): string => {
    const attributes = Object.fromEntries(valuesAt(center).map((value, i) => [headings[i], value]));
    return JSON.stringify({ type: 'Feature', properties: { radius, name, price, ...attributes }, geometry });
  };
  const features = circles.map((circle) => feature(circle, { type: 'Point', coordinates: circle.center }));
  for (const circle of outlines ? circles.filter(({ center }) => center.length === 2) : []) {
    const { center, radius } = circle;
    const polygons =
      domain.coordinates === 'LON_LAT'
        ? globeOutline(center, radius, corners).map((ring) => [closed(ring.map(toTenthOfMillimetre))])
        : [[closed(flatOutline(center, radius, corners))]];
    const [type, coordinates] = polygons.length === 1 ? ['Polygon', polygons[0]] : ['MultiPolygon', polygons];
    features.push(feature(circle, { type, coordinates }));
  }
  return featureCollection(features, domain.coordinates !== 'LON_LAT' && source?.crs);
}

export function cornersFor(circles: number): number {
  return circles > MANY_CIRCLES ? CORNERS / 2 : CORNERS;
}

export function closed(ring: Ring): Point[] {
  return [...pointsOf(ring), [ring[0], ring[1]]];
}

function toTenthOfMillimetre(degrees: number): number {
  return Math.round(degrees * 1e9) / 1e9;
}
