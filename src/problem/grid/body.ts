import type { Region } from '../../geometry/region.js';
import type { SolidShape } from '../../geometry/shape.js';
import { geometryOf } from '../../geometry/shapes/geometry-of.js';
import { flatBoundaryNodes, perimeterOf } from './flat-boundary.js';
import type { Lattice } from './lattice.js';
import type { Vector } from './point-lines.js';
import { mostSolidNodes, solidBoundaryNodes } from './solid-boundary.js';

/** A flat or solid shape in the working space. */
export interface Body {
  low: Vector;
  high: Vector;
  convex: boolean;
  /** How far the true boundary may lie from this one. */
  slack: number;
  /** Its area or volume. */
  measure: number;
  /** About how many nodes a grid has beyond those that the measure accounts for. */
  extraNodes(step: number): number;
  /** The distance to the boundary: positive inside, negative outside. Outside a polytope it may be too near 0. */
  depth(point: Vector): number;
  /** With the lattice points inside, these leave no point of the body over α from a node. */
  boundaryNodes(lattice: Lattice): Vector[];
}

export function flatBody(region: Region): Body {
  const { box, convex, slack, area } = region;
  const perimeter = perimeterOf(region);
  return {
    low: [box.low[0], box.low[1], 0],
    high: [box.high[0], box.high[1], 0],
    convex,
    slack,
    measure: area,
    extraNodes: (step) => perimeter / step,
    depth: ([x, y]) => region.nearestBoundary(x, y).distance * (region.contains(x, y) ? 1 : -1),
    boundaryNodes: (lattice) => flatBoundaryNodes(region, lattice),
  };
}

export function solidBody(shape: SolidShape): Body {
  const solid = geometryOf(shape);
  const { low, high } = solid.box();
  const [width, height, depth] = high.map((value, axis) => value - low[axis]);
  return {
    low,
    high,
    convex: true,
    slack: 0,
    measure: solid.measure(),
    extraNodes: (step) =>
      solid.dimension > 3
        ? mostSolidNodes(solid, step) - Math.min(Number.MAX_VALUE, solid.measure() / step ** solid.dimension)
        : (2 * (width * height + height * depth + depth * width)) / step ** 2,
    depth: (point) => solid.depth(point),
    boundaryNodes: (lattice) => solidBoundaryNodes(solid, lattice),
  };
}
