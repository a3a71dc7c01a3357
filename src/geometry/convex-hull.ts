import { orient3d } from 'robust-predicates';
import { compareCoordinates } from './rings.js';
import type { Point, Polytope } from './shape.js';
import { norm, triangleNormal } from './vector.js';

type Face = number[];

/** The hull with its corners alone, sorted, so that equal solids come out the same. Null if the points are coplanar. */
export function convexHull(points: Point[]): Polytope | null {
  const sorted = points.toSorted(compareCoordinates);
  const surface = surfaceOf(sorted);
  if (!surface) return null;
  const creases = creaseCounts(sorted, surface);
  const vertices = sorted.filter((_, vertex) => creases[vertex] >= 3);
  const faces = surfaceOf(vertices);
  return faces && { type: 'polytope', vertices, faces };
}

/** Positive where the point lies outside the face's plane. The sign is exact. */
function heightAbove(points: Point[], face: Face, [x, y, z]: Point): number {
  const [a, b, c] = [points[face[0]], points[face[1]], points[face[2]]];
  return -orient3d(a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2], x, y, z);
}

/** Adds the points one by one, each replacing the faces that it sees. */
function surfaceOf(points: Point[]): Face[] | null {
  let faces = firstTetrahedron(points);
  for (let apex = 0; faces && apex < points.length; apex++) {
    const seen = new Set<Face>(faces.filter((face) => heightAbove(points, face, points[apex]) > 0));
    const edges = [...seen].flatMap(sidesOf);
    const inSight = new Set(edges.map(([a, b]) => a * points.length + b));
    const horizon = edges.filter(([a, b]) => !inSight.has(b * points.length + a));
    faces = [...faces.filter((face) => !seen.has(face)), ...horizon.map(([a, b]) => [a, b, apex])];
  }
  return faces;
}

function firstTetrahedron(points: Point[]): Face[] | null {
  if (points.length < 4) return null;
  const [a, b] = [0, points.length - 1];
  const spreads = points.map((point) => norm(triangleNormal(points[a], points[b], point)));
  const c = spreads.indexOf(Math.max(...spreads));
  const d = points.findIndex((point) => heightAbove(points, [a, b, c], point) !== 0);
  if (d < 0) return null;
  const base = heightAbove(points, [a, b, c], points[d]) < 0 ? [a, b, c] : [a, c, b];
  return [base, ...sidesOf(base).map(([from, to]) => [to, from, d])];
}

/** Each side's start and end, then the vertex across from it. */
function sidesOf([a, b, c]: Face): number[][] {
  return [
    [a, b, c],
    [b, c, a],
    [c, a, b],
  ];
}

/** For each point, how many edges leave it along which the surface bends. */
function creaseCounts(points: Point[], faces: Face[]): number[] {
  const sides = faces.flatMap(sidesOf);
  const across = new Map(sides.map(([a, b, c]) => [a * points.length + b, points[c]]));
  const counts = points.map(() => 0);
  for (const side of sides) {
    const beyond = across.get(side[1] * points.length + side[0]) as Point;
    if (heightAbove(points, side, beyond) !== 0) counts[side[0]]++;
  }
  return counts;
}
