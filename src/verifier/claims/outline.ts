import Flatbush from 'flatbush';
import { orient2d, orient3d } from 'robust-predicates';
import { memoize } from '../../geometry/memoize.js';
import type { Box, Point, Polygons, Polytope, Shape } from '../../geometry/shape.js';

/** `inside` is strictly inside. `crossing` is also the answer wherever there is doubt. */
export type Side = 'inside' | 'outside' | 'crossing';

/** A closed shape in the user's own coordinates, in which its edges are straight on the globe too. */
export interface Outline {
  readonly box: Box;
  contains(point: Point): boolean;
  sideOf(cell: Box): Side;
}

export const outlineOf = memoize((shape: Shape): Outline => {
  if (shape.type === 'polygons') return polygonsOutline(shape);
  return shape.type === 'polytope' ? polytopeOutline(shape) : roundOutline(shape.radius, shape.type === 'ball' ? 3 : 2);
});

export function verticesOf(shape: Shape): Point[] {
  if (shape.type === 'polytope') return shape.vertices;
  const rings = shape.type === 'polygons' ? shape.polygons.flat() : [];
  return rings.flatMap((ring) => Array.from({ length: ring.length / 2 }, (_, at) => [ring[2 * at], ring[2 * at + 1]]));
}

export function boxAround(points: Point[]): Box {
  const extreme = (pick: (a: number, b: number) => number): Point =>
    points[0].map((first, axis) => points.reduce((value, point) => pick(value, point[axis]), first));
  return { low: extreme(Math.min), high: extreme(Math.max) };
}

export function grown({ low, high }: Box, margin: number): Box {
  return { low: low.map((value) => value - margin), high: high.map((value) => value + margin) };
}

export function halvesOf({ low, high }: Box, axis: number): Box[] {
  const middle = (low[axis] + high[axis]) / 2;
  return [
    { low, high: high.with(axis, middle) },
    { low: low.with(axis, middle), high },
  ];
}

function cornersOf({ low, high }: Box): Point[] {
  return Array.from({ length: 2 ** low.length }, (_, bits) =>
    low.map((value, axis) => ((bits >> axis) & 1 ? high[axis] : value)),
  );
}

function roundOutline(radius: number, dimension: number): Outline {
  return {
    box: { low: Array(dimension).fill(-radius), high: Array(dimension).fill(radius) },
    contains: (point) => Math.hypot(...point) <= radius,
    sideOf({ low, high }) {
      const nearest = Math.hypot(...low.map((value, axis) => Math.max(value, -high[axis], 0)));
      const farthest = Math.hypot(...low.map((value, axis) => Math.max(-value, high[axis])));
      if (nearest > radius * (1 + 1e-14)) return 'outside';
      return farthest < radius * (1 - 1e-14) ? 'inside' : 'crossing';
    },
  };
}

function polytopeOutline({ vertices, faces }: Polytope): Outline {
  /** Positive on the inner side of the face. */
  function depth(face: number[], [x, y, z]: Point): number {
    const [a, b, c] = face.map((vertex) => vertices[vertex]);
    return orient3d(a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2], x, y, z);
  }
  return {
    box: boxAround(vertices),
    contains: (point) => faces.every((face) => depth(face, point) >= 0),
    sideOf(cell) {
      const corners = cornersOf(cell);
      if (faces.some((face) => corners.every((corner) => depth(face, corner) < 0))) return 'outside';
      return faces.every((face) => corners.every((corner) => depth(face, corner) > 0)) ? 'inside' : 'crossing';
    },
  };
}

function polygonsOutline({ polygons }: Polygons): Outline {
  const edges = polygons.flat().flatMap((ring) =>
    Array.from({ length: ring.length / 2 }, (_, vertex) => {
      const next = (2 * vertex + 2) % ring.length;
      return { x0: ring[2 * vertex], y0: ring[2 * vertex + 1], x1: ring[next], y1: ring[next + 1] };
    }),
  );
  const index = new Flatbush(edges.length);
  for (const { x0, y0, x1, y1 } of edges)
    index.add(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1));
  index.finish();

  /** Exact: 1 to the left of the edge, 0 on its line, -1 to the right. */
  function sideOfEdge(edge: number, x: number, y: number): number {
    const { x0, y0, x1, y1 } = edges[edge];
    return -Math.sign(orient2d(x0, y0, x1, y1, x, y));
  }

  function contains([x, y]: Point): boolean {
    let inside = false;
    for (const edge of index.search(x, y, Infinity, y)) {
      const { x0, y0, x1, y1 } = edges[edge];
      const side = sideOfEdge(edge, x, y);
      if (side === 0 && Math.min(x0, x1) <= x) return true;
      if (y0 > y !== y1 > y && side > 0 === y1 > y0) inside = !inside;
    }
    return inside;
  }

  function meets(edge: number, { low: [left, bottom], high: [right, top] }: Box): boolean {
    const lower = sideOfEdge(edge, left, bottom) + sideOfEdge(edge, right, bottom);
    return Math.abs(lower + sideOfEdge(edge, left, top) + sideOfEdge(edge, right, top)) < 4;
  }

  return {
    box: { low: [index.minX, index.minY], high: [index.maxX, index.maxY] },
    contains,
    sideOf(cell) {
      const { low, high } = cell;
      if (index.search(low[0], low[1], high[0], high[1]).some((edge) => meets(edge, cell))) return 'crossing';
      return contains(low) ? 'inside' : 'outside';
    },
  };
}
