import { once, sum, type Box, type Point, type Polytope, type Round } from '../problem.js';
import { cornersOf, halvesOf, regionOf } from '../region.js';
import { countOff, dot, holdsAll, holdsWhere, MARGIN, minus, withinRim, type Ball, type Reach } from './ball.js';

// A box is halved until k balls each hold all of its part of the domain.

/** Inside, normal · p ≤ offset. */
type HalfSpace = { normal: Point; offset: number };

/** The common part of convex solids. Its coordinates count from `origin`, so a far shift costs no precision. */
export interface Body extends Box {
  origin: Point;
  /** The radius of the ball about the origin that clips it; Infinity where there is none. */
  rim: number;
  faces: HalfSpace[];
  vertices: Point[];
  /** A point within the last of the solids. */
  middle: Point;
  margin: number;
}

export type Cell = Box & { balls: Ball[]; need: number; faces: HalfSpace[] };

/** Says whether to go on halving a cell that is not settled. Nothing that it says is trusted. */
export type SolidGuide = (cell: Cell, body: Body) => boolean;

export const bodyOf = once((shape: Polytope | Round) => commonBody([shape]));

export function commonBody(shapes: (Polytope | Round)[]): Body {
  const boxes = shapes.map((shape) => regionOf(shape).box);
  const rim = Math.min(...shapes.map((shape) => ('radius' in shape ? shape.radius : Infinity)));
  const origin = rim < Infinity ? [0, 0, 0] : boxes[0].low;
  const low = origin.map((from, axis) => Math.max(...boxes.map((box) => box.low[axis])) - from);
  const high = origin.map((from, axis) => Math.min(...boxes.map((box) => box.high[axis])) - from);
  const margin = MARGIN * Math.max(Math.hypot(...low), Math.hypot(...high), rim < Infinity ? rim : 0);
  const body: Body = { origin, low, high, rim, margin, faces: [], vertices: [], middle: [0, 0, 0] };
  for (const shape of shapes.filter((shape) => shape.type === 'polytope')) {
    const vertices = shape.vertices.map((vertex) => minus(vertex, origin));
    const normals: Point[] = [];
    for (const [a, b, c] of shape.faces) {
      const [u, v] = [minus(vertices[b], vertices[a]), minus(vertices[c], vertices[a])];
      const across = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
      const normal = across.map((value) => value / Math.hypot(...across));
      if (normal[0] <= 2 && normals.every((known) => Math.hypot(...minus(known, normal)) > 1e-12)) normals.push(normal);
    }
    // However a normal was rounded, this offset keeps every vertex inside.
    for (const normal of normals)
      body.faces.push({ normal, offset: Math.max(...vertices.map((at) => dot(normal, at))) });
    body.vertices.push(...vertices);
    body.middle = origin.map((_, axis) => sum(vertices, (vertex) => vertex[axis]) / vertices.length);
  }
  return body;
}

/** The point itself or, if it is outside, where its way to the middle meets the surface of a single solid. */
export function pulledIn({ middle, rim, faces }: Body, point: Point): Point {
  const way = minus(point, middle);
  let share = Math.min(1, rim / Math.hypot(...way));
  for (const { normal, offset } of faces)
    if (dot(normal, point) > offset) share = Math.min(share, (offset - dot(normal, middle)) / dot(normal, way));
  return share >= 1 ? point : middle.map((from, axis) => from + share * way[axis]);
}

/** Yields a point of each cell that is given up. With none, k balls hold all of the body. */
export function* unsettledSolid(body: Body, circles: Reach[], k: number, guide: SolidGuide): Generator<Point> {
  const { low, high, origin, rim, margin } = body;
  if (low.some((value, axis) => value > high[axis])) return;
  const balls = circles.map(({ center, reach, copies }): Ball => {
    const [x, y, z] = minus(center, origin);
    return { center, reach, copies, x, y, z, sure: reach * (1 - MARGIN) - 2 * margin };
  });
  const cells: Cell[] = [{ low, high, balls, need: k, faces: body.faces }];
  for (let cell; (cell = cells.pop());) {
    const corners = cornersOf(cell);
    const positions = corners.flat();
    const holdsInRim =
      rim < Infinity
        ? withinRim(positions, { x: 0, y: 0, z: 0 }, rim + margin)
        : (ball: Ball) => holdsAll(ball, positions, ball.sure);
    const cutting = cell.faces
      .map((face) => ({ face, levels: corners.map((corner) => dot(face.normal, corner) - face.offset - margin) }))
      .filter(({ levels }) => levels.some((level) => level > 0));
    if (!holdsInRim || cutting.some(({ levels }) => levels.every((level) => level > 0))) continue;
    const holds = (ball: Ball): boolean =>
      holdsInRim(ball) || cutting.some(({ levels }) => holdsWhere(ball, positions, levels, Infinity));
    const sides = minus(cell.high, cell.low);
    const middle = cell.low.map((value, axis) => value + sides[axis] / 2);
    const left = countOff(cell, middle, Math.hypot(...sides) / 2 + 4 * margin, holds);
    if (left.need <= 0) continue;
    const faces = cutting.map(({ face }) => face);
    const longest = Math.max(...sides);
    if (guide({ ...cell, ...left, faces }, body) && longest >= margin)
      cells.push(...halvesOf(cell, sides.indexOf(longest)).map((half) => ({ ...half, ...left, faces })));
    else yield middle.map((value, axis) => value + origin[axis]);
  }
}
