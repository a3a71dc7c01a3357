import { insist } from '../core/fault.js';
import { once, sum, type Box, type Point, type Polytope, type Side } from '../core/problem.js';
import { boxAround } from '../core/region.js';
import type { Solids } from '../core/solids.js';
import { dot, minus, times } from './vector.js';

/** A point times a power of two, followed by that power; or a plane, whose product with inner points is negative. */
type Exact = bigint[];

/** `normal` has length 1. `signAt` is exact: below 0 on the inner side. `heightAt` is off by under 2^-9 of itself. */
type Face = { normal: Point; heightAt(point: Point): number; signAt(point: Point): number };

function expect(holds: boolean): void {
  insist(holds, 'The problem is not in canonical form: a shape.', 'CONSTRAINT');
}

export const facesOf = once(({ vertices, faces }: Polytope) => faces.map((face) => faceOf(vertices, face)));

export const polytopeOf: Solids['polytopeOf'] = once((shape: Polytope) => {
  const { vertices } = shape;
  const box = boxAround(vertices);
  const faces = facesOf(shape);
  const isCorner = (vertex: Point): boolean => vertex.every((x, axis) => x === box.low[axis] || x === box.high[axis]);
  const { length } = box.low;
  const isBox = vertices.every(isCorner) && new Set(vertices.map(String)).size === 2 ** length;
  expect(new Set(shape.faces.map(String)).size === (isBox ? 2 * length : faces.length));
  const volume = isBox ? minus(box.high, box.low).reduce((product, side) => product * side) : volumeOf(shape);
  const offsets = vertices.map((vertex) => minus(vertex, vertices[0]));
  const middle = box.low.map((_, axis) => sum(offsets, (offset) => offset[axis]) / vertices.length);
  const depths = faces.map(({ normal, heightAt }) => -heightAt(vertices[0]) - dot(normal, middle));
  return {
    box,
    measure: () => volume,
    contains: (point: Point) => faces.every((face) => face.signAt(point) <= 0),
    sideOf({ low, high }: Box): Side {
      let side: Side = 'inside';
      for (const { normal, signAt } of faces) {
        if (signAt(normal.map((slope, axis) => (slope > 0 ? high : low)[axis])) < 0) continue;
        if (signAt(normal.map((slope, axis) => (slope > 0 ? low : high)[axis])) > 0) return 'outside';
        side = 'crossing';
      }
      return side;
    },
    // From outside, the way to the middle meets the surface no sooner than the shortest way does.
    signedDistance(point: Point): number {
      if (isBox && point.some((x, axis) => x < box.low[axis] || x > box.high[axis]))
        return Math.hypot(...point.map((x, axis) => Math.max(box.low[axis] - x, x - box.high[axis], 0)));
      const heights = faces.map((face) => face.heightAt(point));
      const highest = Math.max(...heights);
      if (highest <= 0) return highest;
      const share = Math.max(...heights.map((height, i) => (height > 0 ? height / (height + depths[i]) : 0)));
      return share * Math.hypot(...minus(minus(point, vertices[0]), middle));
    },
  };
});

function exactOf(point: Point): Exact {
  const parts = [...point, 1].map((value) => {
    expect(Number.isFinite(value));
    let doublings = 0;
    for (; !Number.isInteger(value); doublings += 8) value *= 256;
    return { value, doublings };
  });
  const most = Math.max(...parts.map(({ doublings }) => doublings));
  return parts.map(({ value, doublings }) => BigInt(value) << BigInt(most - doublings));
}

const productOf = (plane: Exact, point: Exact): bigint => plane.reduce((total, a, i) => total + a * point[i], 0n);

/** The one plane through these vertices, by Bareiss's elimination. All other vertices lie strictly on one side of it. */
function faceOf(vertices: Point[], face: number[]): Face {
  expect(face.length > 0 && face.every((vertex, i) => vertex in vertices && (i === 0 || vertex > face[i - 1])));
  let planes = [...vertices[0], 1].map((_, row, all) => all.map((_, column) => BigInt(row === column)));
  let divisor = 1n;
  for (const point of face.map((vertex) => exactOf(vertices[vertex]))) {
    const heights = planes.map((plane) => productOf(plane, point));
    const pivot = heights.findIndex((height) => height !== 0n);
    if (pivot < 0) continue;
    planes = planes
      .map((plane, i, all) => plane.map((a, axis) => (heights[pivot] * a - heights[i] * all[pivot][axis]) / divisor))
      .toSpliced(pivot, 1);
    divisor = heights[pivot];
  }
  const others = vertices.filter((_, vertex) => !face.includes(vertex));
  expect(planes.length === 1 && others.length > 0);
  const plane = productOf(planes[0], exactOf(others[0])) < 0n ? planes[0] : planes[0].map((value) => -value);
  // The leading digits, with the last one raised so that no slope is rounded to 0.
  const slopes = plane.slice(0, -1);
  const shift = BigInt(4 * Math.max(0, ...slopes.map((value) => value.toString(16).length - 64)));
  const across = slopes.map((value) => Number(value >> shift) || Number(value > 0n));
  const [normal, start] = [times(across, 1 / Math.hypot(...across)), vertices[face[0]]];
  // Beyond a sharp edge, a point that is far outside is above each face by less than a rounding.
  function heightAt(point: Point): number {
    const way = minus(point, start);
    const height = dot(normal, way);
    if (Math.abs(height) >= 2 ** -40 * sum(way, (x, axis) => Math.abs(normal[axis] * x))) return height;
    const exact = exactOf(point);
    return Number((productOf(plane, exact) << 300n) / (exact.at(-1)! << shift)) / 2 ** 300 / Math.hypot(...across);
  }
  function signAt(point: Point): number {
    let [height, size] = [0, 0];
    for (let axis = 0; axis < normal.length; axis++) {
      height += normal[axis] * (point[axis] - start[axis]);
      if (normal[axis] !== 0) size += Math.abs(point[axis] - start[axis]);
    }
    if (size === 0) return 0;
    return Math.sign(Math.abs(height) > 2 ** -46 * size + 1e-300 ? height : Number(productOf(plane, exactOf(point))));
  }
  expect(others.every((vertex) => signAt(vertex) < 0));
  return { normal, heightAt, signAt };
}

/** A face's volume in its own dimension, and orthonormal directions along it. */
type Span = { volume: number; basis: Point[] };

/**
 * Sums pyramids, face by face. It also shows that no face is missing: the facets of every face close up, each of
 * their own facets being shared by exactly two of them.
 */
function volumeOf({ vertices, faces }: Polytope): number {
  const known = new Map<string, Span>();

  function raised({ volume, basis }: Span, from: number, apex: number, rank: number): Span {
    const without = (rest: Point, axis: Point): Point => minus(rest, times(axis, dot(axis, rest)));
    const rise = [...basis, ...basis].reduce(without, minus(vertices[apex], vertices[from]));
    const height = Math.sqrt(dot(rise, rise));
    return { volume: (volume * height) / rank, basis: height > 0 ? [...basis, times(rise, 1 / height)] : basis };
  }

  function spanOf(face: number[], rank: number, facets: number[][]): Span {
    const POINT: Span = { volume: 1, basis: [] };
    if (face.length === rank + 1 && facets !== faces)
      return face.slice(1).reduce((span, apex, i) => raised(span, face[0], apex, i + 1), POINT);
    if (known.has(face.join())) return known.get(face.join())!;
    const ridges = facets.map((facet) => facetsOf(facet, rank - 1, facets));
    const shares = new Map<string, number>();
    for (const key of ridges.flat().map(String)) shares.set(key, (shares.get(key) ?? 0) + 1);
    expect(rank > 1 && facets.length > rank && [...shares.values()].every((count) => count === 2));
    const pyramids = facets
      .map((facet, i) => raised(spanOf(facet, rank - 1, ridges[i]), facet[0], face[0], rank))
      .filter((_, i) => facets[i][0] !== face[0]);
    const { basis } = pyramids.reduce((best, other) => (other.volume > best.volume ? other : best), pyramids[0]);
    return known.set(face.join(), { volume: sum(pyramids, ({ volume }) => volume), basis }).get(face.join())!;
  }

  return spanOf([...vertices.keys()], vertices[0].length, faces).volume;
}

/** Those of a simplex, or else the largest of what the face shares with its siblings. */
function facetsOf(face: number[], rank: number, siblings: number[][]): number[][] {
  if (face.length === rank + 1) return face.map((_, i) => face.toSpliced(i, 1));
  const own = new Set(face);
  const shared = siblings.map((other) => other.filter((vertex) => own.has(vertex)));
  const facets: number[][] = [];
  for (const part of shared.filter(({ length }) => length >= rank).sort((a, b) => b.length - a.length))
    if (part.length < face.length && !facets.some((facet) => part.every((at) => facet.includes(at)))) facets.push(part);
  return facets;
}
