import Flatbush from 'flatbush';
import { orient2d } from 'robust-predicates';
import { once, order, pointAt, sum } from './problem.js';
import type { Box, DomainShape, Lines, Point, Points, Polygons, Region, Shape, Side, SpaceName } from './problem.js';
import { solids } from './solids.js';
import { areaWestOf, circleMeasure } from './space.js';

export const regionOf = once((shape: DomainShape): Region => {
  if (shape.type === 'polygons' || shape.type === 'lines') return boundaryOf(shape);
  if (shape.type === 'points') return pointsRegion(shape);
  if (shape.type === 'polytope') return solids().polytopeOf(shape);
  const { radius } = shape;
  const origin = Array<number>(shape.type === 'ball' ? shape.dimension : 2).fill(0);
  return {
    box: grown({ low: origin, high: origin }, radius),
    contains: (point) => lengthOf(point) <= radius,
    sideOf({ low, high }) {
      const nearest = Math.hypot(...low.map((value, axis) => Math.max(value, -high[axis], 0)));
      const farthest = Math.hypot(...low.map((value, axis) => Math.max(-value, high[axis])));
      if (nearest > radius * (1 + 1e-14)) return 'outside';
      return farthest < radius * (1 - 1e-14) ? 'inside' : 'crossing';
    },
  };
});

/** Coordinates of few digits have exact squares, and may lie exactly on a rim that `Math.hypot` would miss. */
function lengthOf(point: Point): number {
  return point.every((x) => Math.fround(x) === x) ? Math.sqrt(sum(point, (x) => x * x)) : Math.hypot(...point);
}

export function measureOf(space: SpaceName, shape: Shape): number {
  if ('radius' in shape) return circleMeasure(space, shape.radius);
  if (shape.type === 'polytope') return solids().polytopeOf(shape).measure();
  return sum(shape.polygons.flat(), (ring) =>
    sum(edgesOf(ring), ([x0, y0, x1, y1]) => areaWestOf(space, x0 - ring[0], y0, x1 - ring[0], y1)),
  );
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

export function cornersOf({ low, high }: Box): Point[] {
  const corner = (bits: number): Point => low.map((value, axis) => ((bits >> axis) & 1 ? high[axis] : value));
  return Array.from({ length: 2 ** low.length }, (_, bits) => corner(bits));
}

function pointsRegion(shape: Points): Region {
  const box = { low: pointAt(shape, 0), high: pointAt(shape, 0) };
  shape.coordinates.forEach((value, at) => {
    const axis = at % shape.dimension;
    [box.low[axis], box.high[axis]] = [Math.min(box.low[axis], value), Math.max(box.high[axis], value)];
  });
  return { box, contains: (point) => indexOfPoint(shape, point) >= 0, sideOf: () => 'crossing' };
}

export function indexOfPoint(shape: Points, point: Point): number {
  let [low, high] = [0, shape.weights.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (order(pointAt(shape, middle), point) < 0) low = middle + 1;
    else high = middle;
  }
  return pointAt(shape, low).every((value, axis) => value === point[axis]) ? low : -1;
}

export type Edge = [x0: number, y0: number, x1: number, y1: number];

export function edgesOf(ring: Float64Array): Edge[] {
  const edge = (at: number): Edge => [ring.at(at - 2)!, ring.at(at - 1)!, ring[at], ring[at + 1]];
  return Array.from({ length: ring.length / 2 }, (_, vertex) => edge(2 * vertex));
}

/** Exact: 1 to the left of the edge, 0 on its line, -1 to the right. */
export function sideOfEdge(edge: Edge, x: number, y: number): number {
  return -Math.sign(orient2d(edge[0], edge[1], edge[2], edge[3], x, y));
}

export const boundaryOf = once((shape: Polygons | Lines) => {
  if (shape.type === 'polygons') return new Boundary(shape.polygons.flat().flatMap(edgesOf));
  const edges = shape.lines.flatMap((line) => edgesOf(line).slice(1));
  return new Boundary(edges, false);
});

/** The edges of closed rings or of open lines, indexed. */
export class Boundary implements Region {
  readonly box: Box;
  /** More than the rounding of a point that is computed on an edge, and far less than `Metric` allows for. */
  readonly rounding: number;
  private readonly index: Flatbush;

  constructor(
    readonly edges: Edge[],
    readonly closed = true,
  ) {
    const index = (this.index = new Flatbush(edges.length));
    for (const [x0, y0, x1, y1] of edges)
      index.add(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1));
    index.finish();
    this.box = { low: [index.minX, index.minY], high: [index.maxX, index.maxY] };
    this.rounding = 2 ** -50 * Math.max(-index.minX, -index.minY, index.maxX, index.maxY);
  }

  /** The edges whose boxes meet this one. */
  edgesNear(left: number, bottom: number, right: number, top: number): Edge[] {
    return this.index.search(left, bottom, right, top).map((edge) => this.edges[edge]);
  }

  /** By the crossings of a ray, which takes the shorter way out. */
  contains([x, y]: Point): boolean {
    if (!this.closed) return this.sideOf(grown({ low: [x, y], high: [x, y] }, this.rounding)) === 'crossing';
    const eastward = x - this.box.low[0] > this.box.high[0] - x;
    let inside = false;
    for (const edge of this.edgesNear(eastward ? x : -Infinity, y, eastward ? Infinity : x, y)) {
      const side = sideOfEdge(edge, x, y);
      if (side === 0 && Math.min(edge[0], edge[2]) <= x && x <= Math.max(edge[0], edge[2])) return true;
      if (edge[1] > y !== edge[3] > y && (side > 0 === edge[3] > edge[1]) === eastward) inside = !inside;
    }
    return inside;
  }

  sideOf({ low, high: [right, top] }: Box): Side {
    const sides = (edge: Edge, y: number): number => sideOfEdge(edge, low[0], y) + sideOfEdge(edge, right, y);
    const meets = (edge: Edge): boolean => Math.abs(sides(edge, low[1]) + sides(edge, top)) < 4;
    if (this.edgesNear(low[0], low[1], right, top).some(meets)) return 'crossing';
    return this.closed && this.contains(low) ? 'inside' : 'outside';
  }
}
