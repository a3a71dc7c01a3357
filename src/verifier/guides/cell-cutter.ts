import { nearestInHull } from '../../geometry/nearest-in-hull.js';
import { along, dot, minus, norm } from '../../geometry/vector.js';
import type { Point } from '../core/problem.js';
import type { Ball, Cut, Cutter } from '../solid/covering.js';
import type { Piece } from '../solid/piece.js';
import { ballTree, squaredDistance } from './ball-tree.js';
import { extentOf, verticesOf, type Outline } from './solid-outline.js';

/** A plane that may bound a cell: at a point p it stands `height` + normal · (p − the ball's center) above 0. */
type Wall = { cut: Cut; normal: Point; length: number; height: number };

const MOST_CORNERS = 100;

/** A cell is cut only while a vertex lies outside its ball, so planes that merely touch it never come into play. */
export function cellCutter(balls: Ball[], outline: Outline, spend: (work: number) => void): Cutter {
  const near = ballTree(balls);
  const { tolerance } = outline;

  function wallOf(own: Ball, cut: number): Wall {
    const { at, radius } = balls[cut];
    const normal = minus(at, own.at);
    const squared = dot(normal, normal);
    const height = ((radius - own.radius) * (radius + own.radius) - squared) / 2;
    return { cut, normal, length: Math.sqrt(squared), height };
  }

  /** Of the walls that the point lies beyond, the first on the way to it from the center; the nearest of equals. */
  function firstWall(walls: Wall[], way: Point): Cut | undefined {
    let first: Cut | undefined;
    let least = Infinity;
    const span = norm(way);
    const bias = 1e-7 / span;
    for (const { cut, normal, length, height } of walls) {
      const level = height + dot(normal, way);
      if (!(level > tolerance * length)) continue;
      const share = (height > 0 ? -height / length / span : height / (height - level)) - (bias * height) / length;
      if (!(share >= least)) {
        least = share;
        first = cut;
      }
    }
    return first;
  }

  return function* (cell, index, whole) {
    const own = balls[index];
    const walls = near(own.at, own.radius).map((other) => wallOf(own, other));
    spend(walls.length * 8);
    if (whole) {
      for (const { cut } of walls.sort((a, b) => b.height * a.length - a.height * b.length)) {
        if (cell.count === 0) return;
        spend(cell.count);
        yield cut;
      }
      return;
    }
    for (const { normal, offset } of outline.walls) {
      const height = dot(normal, own.at) - offset;
      if (height > -own.radius) walls.push({ cut: normal, normal, length: 1, height });
    }
    const cutAt = (point: Point, way = minus(point, own.at)): Cut | undefined =>
      firstWall(walls, way) ??
      firstWall(
        near(point, 0).map((other) => wallOf(own, other)),
        way,
      ) ??
      outline.wayOut(point);
    for (let corners = 0, point; (point = farthestOutside(cell, own));) {
      spend(4 * cell.count + walls.length);
      let cut = cutAt(point);
      if (cut === undefined && outline.beyondRim(point) > tolerance) {
        const { at } = outline.body.rim!;
        const nearest = nearestInHull(verticesOf(cell), at);
        spend(100 * cell.count);
        if (outline.beyondRim(nearest) > 0) [cut, point] = [minus(nearest, at), nearest];
        else cut = cutAt((point = rimCrossing(outline, cell, nearest, point)));
      }
      const { planes } = cell;
      if (cut !== undefined) yield cut;
      if (cell.planes > planes) continue;
      outline.probe(point);
      const way = corners++ < MOST_CORNERS && outline.wayFromHull(point);
      if (way) yield way;
      if (cell.planes === planes) return;
    }
  };
}

function farthestOutside(cell: Piece, { at, radius }: Ball): Point | undefined {
  let farthest = -1;
  let most = radius * radius;
  for (let vertex = 0; vertex < cell.count; vertex++) {
    const squared = cell.squaredDistance(vertex, at);
    if (squared > most) {
      most = squared;
      farthest = vertex;
    }
  }
  return farthest < 0 ? undefined : cell.vertex(farthest);
}

/** A point of the rim between a point within it and one outside, well inside the cell and so outside its ball. */
function rimCrossing(outline: Outline, cell: Piece, inner: Point, outer: Point): Point {
  const { at, radius } = outline.body.rim!;
  const { middle } = extentOf(cell);
  const nudged = (point: Point): Point =>
    along(
      point,
      minus(middle, point),
      Math.min(0.5, Math.abs(outline.beyondRim(point)) / 2 / norm(minus(middle, point))),
    );
  const from = nudged(inner);
  const way = minus(nudged(outer), from);
  const [a, b, c] = [dot(way, way), dot(way, minus(from, at)), squaredDistance(from, at) - radius * radius];
  return along(from, way, (Math.sqrt(Math.max(0, b * b - a * c)) - b) / a);
}
