import Delaunator from 'delaunator';
import { chartFor } from '../../../geometry/chart-for.js';
import { DEGREE } from '../../../geometry/ellipsoid.js';
import { forEachEdge, pointsOf, ringOf, signedArea, turn } from '../../../geometry/rings.js';
import type { FlatShape, Point } from '../../../geometry/shape.js';
import { geometryOf } from '../../../geometry/shapes/geometry-of.js';
import { simplifyRing } from '../../../geometry/simplify-ring.js';
import { spaceOf } from '../../../geometry/space.js';
import { cross, dot, minus, unit } from '../../../geometry/vector.js';
import type { Problem } from '../../../problem/problem.js';
import { metricOf } from '../../kernels/loads/metric.js';

/** With more edges or existing circles, no convex part is sought. */
const MOST_OBSTACLES = 20_000;
const MOST_CORNERS = 1024;
/** A smaller share of the domain loses more area than its perimeter can gain. */
const LEAST_SHARE = 0.6;
const FAN = 12;

/** An edge, or a circle whose ends coincide. */
interface Obstacle {
  from: Point;
  to: Point;
  radius: number;
}

export interface InnerPolygon {
  origin: Point;
  /** Counterclockwise, about the origin; on the globe, on the tangent plane there. */
  corners: Point[];
}

export const areaOf = (corners: Point[]): number => signedArea(ringOf(corners));

/** A large convex part of the domain that no existing circle meets: each obstacle is cut off, the nearest first. */
export function innerPolygon(problem: Problem, radius: number): InnerPolygon | null {
  const { space, shape, measure } = problem.domain;
  const vertices = geometryOf(shape).corners();
  const origin = middleOf(problem, vertices);
  if (vertices.length + problem.parameters.existing.length > MOST_OBSTACLES) return null;
  if (!spaceOf(space).contains(shape, origin)) return null;
  const size = Math.sqrt(measure);
  // An outline of many edges is followed loosely, which takes few cuts.
  const loose = vertices.length > 200 ? 2e-4 * size : 0;
  const margin =
    1e-8 * size + 100 * metricOf(problem).rounding + (space === 'globe' ? 1e-3 * Math.min(radius, size) : 0);
  const obstacles = obstaclesOf(problem, origin, margin);
  const ends = obstacles.flatMap(({ from, radius }) => (radius > 0 ? [] : [from]));
  let corners = 'radius' in shape ? regularPolygon(MOST_CORNERS, shape.radius - margin) : hullOf(ends, loose);
  for (const obstacle of obstacles.sort(
    (a, b) => Math.hypot(...nearestOn(a)) - a.radius - Math.hypot(...nearestOn(b)) + b.radius,
  )) {
    const room = (normal: Point): number =>
      Math.min(along(normal, obstacle.from), along(normal, obstacle.to)) - obstacle.radius - margin;
    const isClear = corners.some((corner, i) => {
      const normal = outward(corner, corners[(i + 1) % corners.length]);
      return room(normal) >= along(normal, corner) - margin / 4;
    });
    if (isClear) continue;
    const options = normalsFor(obstacle).flatMap((normal) =>
      room(normal) > loose ? [clip(corners, normal, room(normal) - loose)] : [],
    );
    if (options.length === 0) return null;
    corners = options.reduce((best, option) => (areaOf(option) > areaOf(best) ? option : best));
    if (areaOf(corners) < LEAST_SHARE * measure || corners.length > 2 * MOST_CORNERS) return null;
  }
  return { origin, corners };
}

/** Drops the corners that hold less than `worth` of area, the least first, and any beyond the limit. */
export function withoutSmallCorners(given: Point[], worth: number): Point[] {
  const corners = [...given];
  const heldBy = (i: number): number => {
    const [a, b, c] = [corners.at(i - 1)!, corners[i], corners[(i + 1) % corners.length]];
    return turn(a[0], a[1], b[0], b[1], c[0], c[1]) / 2;
  };
  const held = corners.map((_, i) => heldBy(i));
  while (corners.length > 3) {
    const least = held.indexOf(Math.min(...held));
    if (held[least] > worth && corners.length <= MOST_CORNERS) break;
    corners.splice(least, 1);
    held.splice(least, 1);
    for (const i of [least + corners.length - 1, least].map((at) => at % corners.length)) held[i] = heldBy(i);
  }
  return corners;
}

function middleOf({ domain: { space, shape } }: Problem, vertices: Point[]): Point {
  if (vertices.length === 0) return [0, 0];
  const chart = chartFor(space, shape as FlatShape);
  const moments = [0, 0, 0];
  for (const ring of geometryOf(shape as FlatShape).region(chart).rings)
    forEachEdge(ring, (x0, y0, x1, y1) =>
      [x0 + x1, y0 + y1, 3].forEach((factor, i) => (moments[i] += factor * (x0 * y1 - x1 * y0))),
    );
  return chart.fromPlane(moments[0] / moments[2], moments[1] / moments[2]);
}

/** On the globe an edge is a curve, which is followed to within half the margin. */
function obstaclesOf(problem: Problem, origin: Point, margin: number): Obstacle[] {
  const { space, shape } = problem.domain;
  const metric = metricOf(problem);
  const [lon, lat] = origin.map((degrees) => degrees * DEGREE);
  const east = [-Math.sin(lon), Math.cos(lon), 0];
  const north = cross([Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)], east);
  function drawn(point: Point): Point {
    if (space !== 'globe') return [point[0] - origin[0], point[1] - origin[1]];
    const [here, home] = [point, origin].map(metric.place).map(({ x, y, z }) => [x, y, z]);
    return [dot(minus(here, home), east), dot(minus(here, home), north)];
  }
  const obstacles = problem.parameters.existing.map(({ center, radius }) => ({
    from: drawn(center),
    to: drawn(center),
    radius: metric.reach(radius),
  }));
  const longest = space === 'globe' ? Math.sqrt(margin / 3.3e6) / DEGREE : Infinity;
  for (const ring of shape.type === 'polygons' ? shape.polygons.flat() : [])
    forEachEdge(ring, (x0, y0, x1, y1) => {
      const pieces = Math.ceil(Math.hypot(x1 - x0, y1 - y0) / longest) || 1;
      const at = (piece: number): Point =>
        drawn([x0 + (piece / pieces) * (x1 - x0), y0 + (piece / pieces) * (y1 - y0)]);
      for (let piece = 0; piece < pieces; piece++) obstacles.push({ from: at(piece), to: at(piece + 1), radius: 0 });
    });
  return obstacles;
}

/** An edge's own normal, and a fan about the way to its nearest point. */
function normalsFor(obstacle: Obstacle): Point[] {
  const [x, y] = nearestOn(obstacle);
  const angles = Array.from({ length: FAN - 1 }, (_, i) => Math.atan2(y, x) + Math.PI * ((i + 1) / FAN - 0.5));
  const fan = angles.map((angle) => [Math.cos(angle), Math.sin(angle)]);
  return obstacle.radius > 0 ? fan : [outward(obstacle.from, obstacle.to), ...fan];
}

const along = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];

function outward([x0, y0]: Point, [x1, y1]: Point): Point {
  const length = Math.hypot(x1 - x0, y1 - y0);
  return [(y1 - y0) / length, (x0 - x1) / length];
}

function nearestOn({ from, to }: Obstacle): Point {
  const way = [to[0] - from[0], to[1] - from[1]];
  const share = Math.min(1, Math.max(0, -along(from, way) / along(way, way) || 0));
  return [from[0] + share * way[0], from[1] + share * way[1]];
}

/** Cuts are judged by the area that they leave, so they start from no more than the hull. */
function hullOf(points: Point[], tolerance: number): Point[] {
  const hull = Array.from(Delaunator.from(points as [number, number][]).hull, (index) => points[index]);
  if (areaOf(hull) < 0) hull.reverse();
  return tolerance > 0 ? pointsOf(simplifyRing(ringOf(hull), tolerance)) : hull;
}

function regularPolygon(count: number, radius: number): Point[] {
  const angles = Array.from({ length: count }, (_, corner) => (2 * Math.PI * corner) / count);
  return angles.map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle)]);
}

function clip(corners: Point[], normal: Point, offset: number): Point[] {
  return corners.flatMap((corner, i) => {
    const next = corners[(i + 1) % corners.length];
    const [here, there] = [along(normal, corner) - offset, along(normal, next) - offset];
    const crossing = corner.map((value, axis) => value + (here / (here - there)) * (next[axis] - value));
    return [...(here <= 0 ? [corner] : []), ...(here * there < 0 ? [crossing] : [])];
  });
}

/** Whether two sides run within 19° of opposite ways, and an end of one comes within `width` of the other's line. */
export function hasStrip(corners: Point[], width: number): boolean {
  const sides = corners.map((to, i) => ({ from: corners.at(i - 1)!, to, way: unit(minus(to, corners.at(i - 1)!)) }));
  return sides.some(({ from: [x0, y0], way }) => {
    const isNear = ([x, y]: Point): boolean => (y - y0) * way[0] - (x - x0) * way[1] < width;
    return sides.some((other) => dot(way, other.way) < -0.9459 && (isNear(other.from) || isNear(other.to)));
  });
}
