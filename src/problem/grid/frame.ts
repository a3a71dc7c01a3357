import { chartFor } from '../../geometry/chart-for.js';
import type { FlatCircle } from '../../geometry/chart.js';
import { memoize } from '../../geometry/memoize.js';
import type { FlatShape, Point, Shape, SolidShape } from '../../geometry/shape.js';
import { geometryOf } from '../../geometry/shapes/geometry-of.js';
import { isFlat, spaceOf } from '../../geometry/space.js';
import type { Domain } from '../problem.js';
import { flatBody, solidBody, type Body } from './body.js';
import { distanceBetween, type Vector } from './point-lines.js';

export interface Ball {
  center: Vector;
  radius: number;
}

/** The working space of a domain, which lets the plane, the globe and solids share all that follows. */
export interface Frame {
  dimension: number;
  /** False on the globe, where a circle's image depends on where it is. */
  uniform: boolean;
  /** Working units per user's unit; on the globe, in the middle of the map. */
  scale: number;
  toWorking(point: Point): Vector;
  toUser(point: Vector): Point;
  /** Inside the image of the true circle about a place, whose radius is in the user's units. */
  inner(place: Vector, radius: number): Ball;
  /** Holds that image. */
  outer(place: Vector, radius: number): Ball;
  bodyOf(shape: Shape): Body;
}

export const frameOf = memoize((domain: Domain): Frame =>
  isFlat(domain.space) ? flatFrame(domain) : solidFrame(domain),
);

/** A length in the user's units that reaches everything within a working length of a place. */
export function userLength(frame: Frame, place: Vector, length: number): number {
  if (frame.uniform || length === 0) return length / frame.scale;
  let guess =
    (length / frame.outer(place, length / frame.scale).radius) * (length / frame.scale) || length / frame.scale;
  for (let growth = 1e-4; growth < 1e3; growth *= 2) {
    guess *= 1 + growth;
    const { center, radius } = frame.inner(place, guess);
    if (radius - distanceBetween(center, place) >= length) return guess;
  }
  return Infinity;
}

/** The radius of the working ball about a place that holds the true circle. */
export function workingReach(frame: Frame, place: Vector, radius: number): number {
  const ball = frame.outer(place, radius);
  return ball.radius + distanceBetween(ball.center, place);
}

function flatFrame({ space, shape }: Domain): Frame {
  const chart = chartFor(space, shape as FlatShape);
  const ballOf = ({ x, y, radius }: FlatCircle): Ball => ({ center: [x, y, 0], radius });
  return {
    dimension: 2,
    uniform: chart.uniform,
    scale: chart.scaleAt(0, 0),
    toWorking: (point) => [...chart.toPlane(point), 0],
    toUser: ([x, y]) => chart.fromPlane(x, y),
    inner: ([x, y], radius) => ballOf(chart.innerCircle(x, y, radius)),
    outer: ([x, y], radius) => ballOf(chart.outerCircle(x, y, radius)),
    bodyOf: memoize((flat: Shape) => flatBody(geometryOf(flat as FlatShape).region(chart))),
  };
}

function solidFrame({ space }: Domain): Frame {
  const ball = (center: Vector, radius: number): Ball => ({ center, radius });
  return {
    dimension: spaceOf(space).dimension,
    uniform: true,
    scale: 1,
    toWorking: (point) => [...point],
    toUser: (point) => [...point],
    inner: ball,
    outer: ball,
    bodyOf: memoize((solid: Shape) => solidBody(solid as SolidShape)),
  };
}
