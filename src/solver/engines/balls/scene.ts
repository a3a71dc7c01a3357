import type { HalfSpace } from '../../../geometry/half-spaces.js';
import type { Point, Shape, SolidShape } from '../../../geometry/shape.js';
import { geometryOf } from '../../../geometry/shapes/geometry-of.js';
import { dot, minus, norm } from '../../../geometry/vector.js';
import type { Problem } from '../../../problem/problem.js';
import type { Circle } from '../../../problem/result.js';
import type { Layout } from '../../kernels/layout.js';
import { workOf } from '../../kernels/work.js';

/** A convex solid: what its faces leave of the ball of radius `reach` about `middle`. */
export interface Body {
  faces: HalfSpace[];
  middle: Point;
  reach: number;
  /** Whether that ball's sphere is part of its surface. */
  round: boolean;
}

export interface Solid extends Body {
  corners: Point[];
  nearestPoint(point: Point): Point;
}

export interface Demand {
  body: Body;
  k: number;
}

/** A problem in space, in coordinates that count from the middle of its domain. */
export interface Scene {
  dimension: number;
  origin: Point;
  domain: Solid;
  volume: number;
  /** By kind, largest first. For the inverse question the limits are the counts. */
  radii: number[];
  costs: number[];
  limits: number[];
  separation: number[][] | null;
  /** The domain's comes first. */
  demands: Demand[];
  spots: { point: Point; k: number }[];
  existing: Circle[];
  /** How many of them, the first ones, may border on a gap; all if absent. */
  bordering?: number;
  /** Where centers must lie. */
  home: Solid | null;
  forbidden: Body[];
}

export function sceneOf({ domain, parameters }: Problem, counts: number[] | null): Scene {
  const { kinds, k, zones, within, centers } = parameters;
  const origin = middleOf(domain.shape as SolidShape);
  const whole = solidOf(domain.shape as SolidShape, origin);
  const areas = zones.flatMap((zone) =>
    'shape' in zone ? [{ body: commonBody(solidOf(zone.shape, origin), whole), k: zone.k }] : [],
  );
  return {
    dimension: origin.length,
    origin,
    domain: whole,
    volume: domain.measure,
    radii: kinds.map(({ radius }) => radius),
    costs: kinds.map(({ cost }) => cost),
    limits: counts ?? kinds.map(({ limit }) => limit),
    separation: parameters.separation,
    demands: [{ body: whole, k }, ...areas],
    spots: zones.flatMap((zone) => ('point' in zone ? [{ point: minus(zone.point, origin), k: zone.k }] : [])),
    existing: parameters.existing.map(({ center, radius }) => ({ center: minus(center, origin), radius })),
    home: within ? solidOf(within, origin) : centers === 'ANYWHERE' ? null : whole,
    forbidden: parameters.forbidden.map((shape) => solidOf(shape, origin)),
  };
}

/** The most balls that any point needs. */
export function deepestOf({ demands, spots }: Scene): number {
  return [...demands, ...spots].reduce((most, { k }) => Math.max(most, k), 0);
}

/** About the work of verifying this many balls. */
export function workToVerify({ dimension }: Scene, count: number): number {
  return workOf('verifiedBall', count * 3.5 ** (dimension - 3));
}

export function centersOf({ dimension }: Scene, { kinds, centers }: Layout): Point[] {
  return kinds.map((_, ball) => Array.from(centers.subarray(ball * dimension, (ball + 1) * dimension)));
}

export function layoutOf(kinds: number[], points: Point[]): Layout {
  const dimension = points[0]?.length ?? 0;
  const centers = new Float64Array(points.length * dimension);
  points.forEach((point, ball) => centers.set(point, ball * dimension));
  return { kinds, centers };
}

/** The distance to the surface: positive inside, negative outside, where it may be too near 0. */
export function depthIn({ faces, middle, reach, round }: Body, point: Point): number {
  let depth = round ? reach - norm(minus(point, middle)) : Infinity;
  for (const { normal, offset } of faces) depth = Math.min(depth, offset - dot(normal, point));
  return depth;
}

/** Of two spheres it keeps the smaller, as all balls lie about the user's origin. */
export function commonBody(part: Body, whole: Body): Body {
  const isOnWhole = whole.round && (!part.round || whole.reach < part.reach);
  const cutting = whole.faces.filter(({ normal, offset }) => offset - dot(normal, part.middle) < part.reach);
  return { ...(isOnWhole ? whole : part), faces: [...part.faces, ...cutting] };
}

function middleOf(shape: SolidShape): Point {
  const corners = geometryOf(shape).corners();
  const { low } = geometryOf(shape).box();
  return low.map((_, axis) => corners.reduce((sum, corner) => sum + corner[axis] / corners.length, 0));
}

function solidOf(shape: Shape, origin: Point): Solid {
  const geometry = geometryOf(shape as SolidShape);
  const middle = minus(middleOf(shape as SolidShape), origin);
  const corners = geometry.corners().map((corner) => minus(corner, origin));
  const round = corners.length === 0;
  const solid: Solid = {
    faces: geometry.halfSpaces().map(({ normal, offset }) => ({ normal, offset: offset - dot(normal, origin) })),
    middle,
    reach: round ? geometry.reach() : Math.max(...corners.map((corner) => norm(minus(corner, middle)))),
    round,
    corners,
    nearestPoint: (point) =>
      depthIn(solid, point) >= 0
        ? point
        : minus(geometry.nearestPoint(point.map((value, axis) => value + origin[axis])), origin),
  };
  return solid;
}
