import type { Point } from '../../geometry/shape.js';
import { MARGIN, type Ball, type Reach } from './ball.js';
import {
  GREATEST_CURVATURE_RADIUS,
  LEAST_CURVATURE_RADIUS,
  RADIANS,
  distanceIn,
  positionIn,
  pushEarthPosition,
  sureChord,
} from './metric.js';
import type { Extent } from './piece.js';

/** What the flat check needs of the plane or the globe. Its x and y are the user's coordinates less an origin. */
export interface Surface {
  /** More than all rounding, in x and y. */
  margin: number;
  /** The same as a length. */
  lengthMargin: number;
  /** Three coordinates for each x, y. */
  lift(points: number[]): number[];
  ballOf(circle: Reach): Ball;
  distance(ball: Ball, x: number, y: number): number;
  /** No two points of the extent are farther apart. */
  diameter(extent: Extent): number;
  /** The length of a step in x over that of a step in y, roughly. */
  aspect(extent: Extent): number;
  /** A ball that holds some points of the extent with this much to spare holds their hull in x and y. */
  bulge(extent: Extent, ball: Ball): number;
}

export function planeSurface(origin: Point, size: number): Surface {
  const margin = MARGIN * size;
  const ballOf = ({ center, reach, copies }: Reach): Ball => {
    const sure = reach * (1 - MARGIN) - 2 * margin;
    return { center, reach, copies, x: center[0] - origin[0], y: center[1] - origin[1], z: 0, sure };
  };
  return {
    margin,
    lengthMargin: margin,
    lift(points) {
      const positions: number[] = [];
      for (let i = 0; i < points.length; i += 2) positions.push(points[i], points[i + 1], 0);
      return positions;
    },
    ballOf,
    distance: (ball, x, y) => Math.hypot(x - ball.x, y - ball.y),
    diameter: ({ width, height }) => Math.sqrt(width * width + height * height),
    aspect: () => 1,
    bulge: () => 0,
  };
}

/** No second derivative of the position, by longitude or latitude in radians, is longer. */
const MOST_BEND = 6.5e6;
/** Above the rounding of a position on the Earth, and the 15 nm by which GeographicLib's distances may be off. */
const EARTH_ROUNDING = 5e-8;
export const MOST_METRES_PER_DEGREE = GREATEST_CURVATURE_RADIUS * RADIANS;

/** Edges are straight in longitude and latitude, so the pieces are cut there, and no projection is involved. */
export function globeSurface(origin: Point, size: number): Surface {
  const margin = MARGIN * size;
  const lengthMargin = margin * MOST_METRES_PER_DEGREE + EARTH_ROUNDING;
  const diameter = ({ width, height }: Extent): number =>
    MOST_METRES_PER_DEGREE * Math.sqrt(width * width + height * height);
  const leastCosine = ({ y, height }: Extent): number =>
    Math.cos(Math.min(90, Math.abs(origin[1] + y) + height / 2) * RADIANS);
  return {
    margin,
    lengthMargin,
    lift(points) {
      const positions: number[] = [];
      for (let i = 0; i < points.length; i += 2)
        pushEarthPosition(positions, origin[0] + points[i], origin[1] + points[i + 1]);
      return positions;
    },
    ballOf({ center, reach, copies }) {
      const [x, y, z] = positionIn('globe', center);
      return { center, reach, copies, x, y, z, sure: sureChord(reach) - 2 * lengthMargin };
    },
    distance: (ball, x, y) =>
      distanceIn('globe', ball.center, [origin[0] + x, Math.min(90, Math.max(-90, origin[1] + y))]),
    diameter,
    aspect: (extent) => Math.max(0.2, leastCosine(extent)),
    bulge(extent, ball) {
      // The squared chord to the center has the Hessian 2·JᵀJ + 2·(position − center)·position''. Where the first
      // term outweighs the second, it is convex in longitude and latitude, and the extreme points decide alone.
      const farthest = ball.reach + diameter(extent);
      if ((LEAST_CURVATURE_RADIUS * leastCosine(extent)) ** 2 >= 2 * MOST_BEND * farthest) return 0;
      return (MOST_BEND * (extent.width ** 2 + extent.height ** 2) * RADIANS ** 2) / 4;
    },
  };
}
