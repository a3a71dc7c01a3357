import Flatbush from 'flatbush';
import geodesic from 'geographiclib-geodesic';
import { dimensionOf, type Point, type SpaceName } from './problem.js';

export const RADIANS = Math.PI / 180;
export const EQUATOR = 6_378_137;
export const ECCENTRICITY_SQUARED = 0.0066943799901413165;
/** The radii of curvature of WGS 84 lie between these two. */
export const MOST_CURVED = 6_335_439;
export const FLATTEST = 6_399_594;
export const LONGEST_DEGREE = FLATTEST * RADIANS;
/** No second derivative of a place, by longitude or latitude in radians, is longer. */
export const MOST_BEND = 6.5e6;

/** A place in Euclidean space. The plane is z = 0; the globe is its ellipsoid, on which no path beats the chord. */
export type Place = { x: number; y: number; z: number; /** Any further coordinates. */ rest?: number[] };
export const ORIGIN: Point = Array<number>(8).fill(0);
const AXES = ['x', 'y', 'z'] as const;

export function placeOf(space: SpaceName, point: Point): Place {
  if (point.length > 3) return { x: point[0], y: point[1], z: point[2], rest: point.slice(3) };
  return space === 'globe' ? onEllipsoid(point[0], point[1]) : { x: point[0], y: point[1], z: point[2] ?? 0 };
}

export function onEllipsoid(lon: number, lat: number): Place {
  const sine = Math.sin(lat * RADIANS);
  const normal = EQUATOR / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
  const fromAxis = normal * Math.cos(lat * RADIANS);
  const z = normal * (1 - ECCENTRICITY_SQUARED) * sine;
  return { x: fromAxis * Math.cos(lon * RADIANS), y: fromAxis * Math.sin(lon * RADIANS), z };
}

export function chord(a: Place, b: Place): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2 + (a.rest ? squared(a.rest, b.rest!) : 0));
}

export function squared(a: number[], b: number[]): number {
  return a.reduce((total, value, axis) => total + (value - b[axis]) ** 2, 0);
}

/** Euclidean, or along the geodesic. */
export function distanceIn(space: SpaceName, a: Point, b: Point): number {
  if (space !== 'globe') return Math.hypot(...a.map((value, axis) => value - b[axis]));
  return geodesic.Geodesic.WGS84.Inverse(a[1], a[0], b[1], b[0], geodesic.Geodesic.DISTANCE).s12!;
}

// No geodesic bends more sharply than the ellipsoid's tightest circle, so Schur's comparison theorem gives these two.

/** Places this close through the Earth are at most `length` apart on it. */
export function sureChord(length: number): number {
  return 2 * MOST_CURVED * Math.sin(Math.min(length / (2 * MOST_CURVED), 1.5));
}

/** At least the distance on the Earth between places this far apart through it. */
export function longestArc(chordLength: number): number {
  return chordLength < 1.8 * MOST_CURVED ? 2 * MOST_CURVED * Math.asin(chordLength / (2 * MOST_CURVED)) : Infinity;
}

/** A flat circle's area or a ball's volume. A geodesic circle is smaller. */
export function circleMeasure(space: SpaceName, radius: number): number {
  const dimension = dimensionOf(space);
  let measure = dimension % 2 ? (4 / 3) * Math.PI * radius ** 3 : Math.PI * radius * radius;
  for (let d = 4 + (dimension % 2); d <= dimension; d += 2) measure = (measure * 2 * Math.PI * radius * radius) / d;
  return measure;
}

/** The area between the meridian 0 and a straight edge, positive where an edge in the east goes north. */
export function areaWestOf(space: SpaceName, x0: number, y0: number, x1: number, y1: number): number {
  if (space !== 'globe') return ((x0 + x1) / 2) * (y1 - y0);
  // Gauss's rule of three points on each half degree is right to a rounding, which a thin domain needs.
  const pieces = Math.ceil(2 * Math.abs(y1 - y0) || 1);
  let area = 0;
  for (let node = 0; node < 3 * pieces; node++) {
    const share = (Math.floor(node / 3) + 0.5 + ((node % 3) - 1) * Math.sqrt(0.15)) / pieces;
    const lat = (y0 + share * (y1 - y0)) * RADIANS;
    const density = Math.cos(lat) / (1 - ECCENTRICITY_SQUARED * Math.sin(lat) ** 2) ** 2;
    area += (node % 3 === 1 ? 8 : 5) * (x0 + share * (x1 - x0)) * density;
  }
  return (area / 18) * ((y1 - y0) / pieces) * (EQUATOR * RADIANS) ** 2 * (1 - ECCENTRICITY_SQUARED);
}

type Near = (from: Place, within: number, keep?: (item: number, chord: number) => unknown) => number[];

/** Finds the balls that come within a distance of a place. A point is a ball of no reach. */
export function indexPlaces(places: Place[], reaches?: number[]): Near {
  if (places.length === 0) return () => [];
  const [xs, ys, zs] = AXES.map((axis) => new Float64Array(places.length).map((_, item) => places[item][axis]));
  const spread = (axis: (typeof AXES)[number]): number =>
    places.reduce((most, place) => Math.max(most, Math.abs(place[axis] - places[0][axis])), 0);
  const [u, v] = AXES.toSorted((a, b) => spread(b) - spread(a));
  const boxOf = (at: Place, half = 0) => [at[u] - half, at[v] - half, at[u] + half, at[v] + half] as const;
  const index = new Flatbush(places.length);
  places.forEach((place, item) => index.add(...boxOf(place, reaches?.[item])));
  index.finish();
  const rests = places[0].rest && places.map((place) => place.rest!);
  places = []; // A million of them would stay in memory with the closure.
  return (from, within, keep = () => true) =>
    index.search(...boxOf(from, within), (item) => {
      const rest = rests ? squared(rests[item], from.rest!) : 0;
      const apart = Math.sqrt((xs[item] - from.x) ** 2 + (ys[item] - from.y) ** 2 + (zs[item] - from.z) ** 2 + rest);
      return apart <= within + (reaches?.[item] ?? 0) && Boolean(keep(item, apart));
    });
}
