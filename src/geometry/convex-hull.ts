import { compareCoordinates } from './rings.js';
import type { Point, Polytope } from './shape.js';
import { dot, minus, unit } from './vector.js';

/** A point times a power of two, followed by that power; or a plane, whose product with inner points is negative. */
type Exact = bigint[];
type Facet = { plane: Exact; points: number[] };

/**
 * The hull with its corners alone, sorted, so that equal solids come out the same. It is the double description
 * method in whole numbers, so a facet is whole however many corners it has.
 */
export function convexHull(given: Point[], mostFaces = Infinity): Polytope | 'flat' | 'too many faces' {
  const points = given
    .toSorted(compareCoordinates)
    .filter((point, i, all) => i === 0 || compareCoordinates(point, all[i - 1]) !== 0);
  const exact = points.map(exactOf);
  const start = firstSimplex(exact);
  if (!start) return 'flat';
  let { facets } = start;
  for (const apex of points.keys()) {
    if (!start.used.includes(apex)) facets = withPoint(facets, exact, apex);
    if (facets.length > mostFaces) return 'too many faces';
  }
  const facetsAt = points.map((): Facet[] => []);
  for (const facet of facets) for (const point of facet.points) facetsAt[point].push(facet);
  // A corner is the only point that all its facets share.
  const isCorner = (point: number): boolean =>
    facetsAt[point][0]?.points.every(
      (other) => other === point || facetsAt[point].some((facet) => !facet.points.includes(other)),
    );
  const corners = [...points.keys()].filter(isCorner);
  const renumbered = new Map(corners.map((point, corner) => [point, corner]));
  const faces = facets
    .map(({ plane, points }) => ({
      normal: normalOf(plane),
      face: points.flatMap((point) => renumbered.get(point) ?? []).sort((a, b) => a - b),
    }))
    .sort((a, b) => compareCoordinates(a.face, b.face));
  return {
    type: 'polytope',
    vertices: corners.map((point) => points[point]),
    faces: faces.map(({ face }) => face),
    normals: faces.map(({ normal }) => normal),
  };
}

/** For each face, the exact sign of a point's height above it. */
export function faceSigns({ vertices, faces, normals }: Polytope): ((point: Point) => number)[] {
  return faces.map((face, index) => {
    let plane: Exact | undefined;
    return (point) => {
      const way = minus(point, vertices[face[0]]);
      const height = dot(normals[index], way);
      const size = normals[index].reduce((sum, slope, axis) => sum + (slope && Math.abs(way[axis])), 0);
      if (size === 0 || Math.abs(height) > 1e-13 * size) return Math.sign(height);
      const apex = vertices.find((_, vertex) => !face.includes(vertex))!;
      plane ??= firstSimplex([...face.map((vertex) => vertices[vertex]), apex].map(exactOf))!.facets.at(-1)!.plane;
      return Math.sign(Number(heightOf(plane, exactOf(point))));
    };
  });
}

function exactOf(point: Point): Exact {
  const exact = [...point, 1].map((value) => {
    let bits = 0;
    for (; value % 1; bits += 4) value *= 16;
    return { value, bits };
  });
  const most = Math.max(...exact.map(({ bits }) => bits));
  return exact.map(({ value, bits }) => BigInt(value) << BigInt(most - bits));
}

function heightOf(plane: Exact, point: Exact): bigint {
  let height = 0n;
  for (let axis = 0; axis < plane.length; axis++) height += plane[axis] * point[axis];
  return height;
}

/** s·a + t·b, in lowest terms. */
function blend(s: bigint, a: Exact, t: bigint, b: Exact): Exact {
  const plane = a.map((value, axis) => s * value + t * b[axis]);
  let divisor = 0n;
  for (let value of plane) while (value !== 0n) [divisor, value] = [value, divisor % value];
  return plane.map((value) => value / (divisor < 0n ? -divisor : divisor));
}

function normalOf(plane: Exact): Point {
  const across = plane.slice(0, -1);
  const digits = Math.max(...across.map((value) => value.toString(16).length));
  const shift = BigInt(4 * Math.max(0, digits - 64));
  return unit(across.map((value) => Number(value >> shift)));
}

/** `spare` spans the planes through all the points used so far. Each point off one of them makes a facet of it. */
function firstSimplex(points: Exact[]): { facets: Facet[]; used: number[] } | null {
  let spare = points[0].map((_, row, all) => all.map((_, column) => BigInt(row === column)));
  let facets: Facet[] = [];
  const used: number[] = [];
  points.forEach((point, index) => {
    const pivot = spare.find((plane) => heightOf(plane, point) !== 0n);
    if (!pivot) return;
    const base = heightOf(pivot, point) < 0n ? pivot : pivot.map((value) => -value);
    const through = (plane: Exact): Exact => blend(-heightOf(base, point), plane, heightOf(plane, point), base);
    spare = spare.filter((plane) => plane !== pivot).map(through);
    facets = facets.map(({ plane, points }) => ({ plane: through(plane), points: [...points, index] }));
    facets.push({ plane: base, points: [...used] });
    used.push(index);
  });
  return spare.length === 0 ? { facets, used } : null;
}

/** The facets that the apex sees give way to one through each ridge of their horizon. */
function withPoint(facets: Facet[], points: Exact[], apex: number): Facet[] {
  const dimension = points[apex].length - 1;
  const heights = facets.map(({ plane }) => heightOf(plane, points[apex]));
  const facetsAt = points.map((): number[] => []);
  if (heights.some((height) => height > 0n))
    facets.forEach((facet, a) => facet.points.forEach((point) => facetsAt[point].push(a)));
  const added: Facet[] = [];
  facets.forEach((seen, a) => {
    if (heights[a] <= 0n) return;
    // A facet that shares a ridge lacks only so many of these points, so it has one of the rarest.
    const rarest = seen.points.toSorted((p, q) => facetsAt[p].length - facetsAt[q].length);
    const onSeen = new Uint8Array(points.length);
    for (const point of rarest) onSeen[point] = 1;
    const contacts: { b: number; shared: number[] }[] = [];
    for (const point of rarest.slice(0, rarest.length - dimension + 2)) {
      for (const b of facetsAt[point]) {
        let count = 0;
        for (const other of facets[b].points) count += onSeen[other];
        if (count >= dimension - 1 && b !== a && !contacts.some((known) => known.b === b))
          contacts.push({ b, shared: facets[b].points.filter((other) => onSeen[other]) });
      }
    }
    for (const { b, shared } of contacts) {
      if (heights[b] >= 0n) continue;
      const isRidge = contacts.every((third) => third.b === b || !shared.every((at) => third.shared.includes(at)));
      if (isRidge)
        added.push({ plane: blend(heights[a], facets[b].plane, -heights[b], seen.plane), points: [...shared, apex] });
    }
  });
  facets.forEach((facet, a) => heights[a] === 0n && facet.points.push(apex));
  return facets.filter((_, a) => heights[a] <= 0n).concat(added);
}
