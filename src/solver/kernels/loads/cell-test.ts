import { faceSigns } from '../../../geometry/convex-hull.js';
import { indexEdges } from '../../../geometry/edge-index.js';
import { memoize } from '../../../geometry/memoize.js';
import { boxOfCoordinates, edgesOf, turn } from '../../../geometry/rings.js';
import type { Box, DomainShape, Point, Polygons, Polytope } from '../../../geometry/shape.js';
import { geometryOf } from '../../../geometry/shapes/geometry-of.js';
import { rimLength } from '../../../geometry/vector.js';

/** `inside` is strictly inside. `crossing` is also the answer wherever there is doubt. */
export type Side = 'inside' | 'outside' | 'crossing';

/** A closed shape in the user's own coordinates. A point that it contains may be named in a claim. */
export interface CellTest {
  readonly box: Box;
  contains(point: Point): boolean;
  sideOf(cell: Box): Side;
}

export const cellTestOf = memoize((shape: DomainShape): CellTest => {
  const geometry = geometryOf(shape);
  if (shape.type === 'polytope') return { box: geometry.box(), ...polytopeTest(shape) };
  if (shape.type === 'polygons')
    return { box: geometry.box(), contains: (point) => geometry.contains(point), sideOf: polygonsSide(shape) };
  if (!('radius' in shape))
    return { box: geometry.box(), contains: (point) => geometry.contains(point), sideOf: () => 'crossing' };
  const { radius } = shape;
  const contains = (point: Point): boolean => rimLength(point) <= radius;
  function sideOf(cell: Box): Side {
    if (!contains(cell.low.map((low, axis) => Math.max(low, -cell.high[axis], 0) * (1 - 2e-14)))) return 'outside';
    return cornersOf(cell).every((corner) => Math.hypot(...corner) < (1 - 2e-14) * radius) ? 'inside' : 'crossing';
  }
  return { box: geometry.box(), contains, sideOf };
});

export function boxAround(points: Point[]): Box {
  return boxOfCoordinates(points, points[0].length);
}

export function grown({ low, high }: Box, margin: number): Box {
  return { low: low.map((value) => value - margin), high: high.map((value) => value + margin) };
}

export function halvesOf(box: Box, axis: number): Box[] {
  const low = box.low.slice();
  const high = box.high.slice();
  low[axis] = high[axis] = (low[axis] + high[axis]) / 2;
  return [
    { low: box.low, high },
    { low, high: box.high },
  ];
}

function cornersOf({ low, high }: Box): Point[] {
  return high.reduce(
    (corners, value, axis) => corners.concat(corners.map((corner) => corner.with(axis, value))),
    [low],
  );
}

function polytopeTest(shape: Polytope): Omit<CellTest, 'box'> {
  const signs = faceSigns(shape);
  const cornerOf = (face: number, ahead: Point, behind: Point): Point =>
    shape.normals[face].map((slope, axis) => (slope > 0 ? ahead : behind)[axis]);
  return {
    contains: (point) => signs.every((sign) => sign(point) <= 0),
    sideOf({ low, high }) {
      if (signs.some((sign, face) => sign(cornerOf(face, low, high)) > 0)) return 'outside';
      return signs.every((sign, face) => sign(cornerOf(face, high, low)) < 0) ? 'inside' : 'crossing';
    },
  };
}

function polygonsSide(shape: Polygons): CellTest['sideOf'] {
  const edges = edgesOf(shape.polygons.flat());
  const index = indexEdges(edges);
  return ({ low, high }) => {
    const side = (at: number, x: number, y: number): number =>
      Math.sign(turn(edges[at], edges[at + 1], edges[at + 2], edges[at + 3], x, y));
    const sides = (at: number, x: number): number => side(at, x, low[1]) + side(at, x, high[1]);
    const meets = (edge: number): boolean => Math.abs(sides(4 * edge, low[0]) + sides(4 * edge, high[0])) < 4;
    if (index.search(low[0], low[1], high[0], high[1]).some(meets)) return 'crossing';
    return geometryOf(shape).contains(low) ? 'inside' : 'outside';
  };
}
