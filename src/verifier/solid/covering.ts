import type { Reach } from '../core/covering/ball.js';
import { once, type Point, type Shape } from '../core/problem.js';
import { regionOf } from '../core/region.js';
import { Piece, type HalfSpace } from './piece.js';
import { dot, minus, times } from './vector.js';

// A piece is halved, or shared out among its balls' power cells. Each cell must lie in its own ball, and the other
// balls must cover it as often as is still needed. Coordinates count from `origin`, so a far shift costs no precision.

export type Ball = { at: Point; radius: number; copies: number };

/** What convex solids have in common. It lies in the box from 0 to `sides`, in each hull, and in the rim. */
export type Body = { origin: Point; sides: Point; hulls: Point[][]; rim: Ball | undefined };

/** The balls must cover the body's part of the piece `need` times. `splits` is how many led to it. */
export type Job = { piece: Piece; balls: Ball[]; need: number; splits: number };

/** The index of a ball whose own side of the radical plane goes, or a direction in which all beyond the body goes. */
export type Cut = number | Point;

/** Proposes cuts for a ball's cell: until the ball holds it, or for a tight cell if it is to be `whole`. */
export type Cutter = (cell: Piece, ball: number, whole: boolean) => Iterable<Cut>;

/** Nothing that it says is trusted: whatever it chooses, a cut keeps all that it must. */
export interface SolidGuide {
  /** Directions in which the piece sticks out of the body. */
  trims(job: Job): Iterable<Point>;
  /** Which balls are worth keeping. */
  sieve(piece: Piece): (ball: Ball) => boolean;
  /** Where to halve the piece, how to cut its cells, or null to give up. */
  plan(job: Job): { axis: number; at: number } | Cutter | null;
  /** Where to say that a piece was given up. */
  doubt(piece: Piece): Point;
}

/** More than the rounding of a sum of products, as a share of the sum of their sizes. */
const ROUNDING = 2 ** -48;

export function bodyOf(shapes: Shape[]): Body {
  const boxes = shapes.map((shape) => regionOf(shape).box);
  const origin = boxes[0].low.map((_, axis) => Math.max(...boxes.map(({ low }) => low[axis])));
  const radius = Math.min(...shapes.map((shape) => (shape.type === 'ball' ? shape.radius : Infinity)));
  return {
    origin,
    sides: origin.map((from, axis) => Math.min(...boxes.map(({ high }) => high[axis])) - from),
    hulls: shapes.flatMap((shape) =>
      shape.type === 'polytope' ? [shape.vertices.map((at) => minus(at, origin))] : [],
    ),
    rim: radius < Infinity ? { at: times(origin, -1), radius, copies: 0 } : undefined,
  };
}

/** Yields a point of each piece that is given up. With none, k balls hold all of the body. */
export function* unsettledSolid(body: Body, circles: Reach[], k: number, guide: SolidGuide): Generator<Point> {
  const { origin, sides, rim } = body;
  if (sides.some((side) => side < 0)) return;
  const support = once((direction: Point) => supportOf(body, direction));
  const copyOf = (piece: Piece): Piece => new Piece(sides).become(piece);

  function* settle({ piece, balls: given, need, splits }: Job): Generator<Point> {
    for (const direction of guide.trims({ piece, balls: given, need, splits })) piece.cut(support(direction));
    if (piece.count === 0) return;
    const balls: Ball[] = [];
    for (const ball of given.filter(guide.sieve(piece))) {
      if (!holds(ball, piece) && !(rim && piece.countBeyond(nearer(rim, ball)) === piece.count)) balls.push(ball);
      else if ((need -= ball.copies) <= 0) return;
    }
    const plan = guide.plan({ piece, balls, need, splits: splits++ });
    if (!plan || (typeof plan === 'function' && balls.length === 0)) yield guide.doubt(piece);
    else if (typeof plan === 'function') yield* settleCells({ piece, balls, need, splits }, plan);
    else {
      for (const sign of [1, -1]) {
        const normal = sides.map((_, axis) => (axis === plan.axis ? sign : 0));
        yield* settle({ piece: copyOf(piece).cut({ normal, offset: sign * plan.at }), balls, need, splits });
      }
    }
  }

  function* settleCells({ piece, balls, need, splits }: Job, cutter: Cutter): Generator<Point> {
    const cell = new Piece(sides);
    for (const [index, ball] of balls.entries()) {
      const trim = (whole: boolean): void => {
        for (const cut of cutter(cell, index, whole))
          cell.cut(typeof cut === 'number' ? nearer(ball, balls[cut]) : support(cut));
      };
      cell.become(piece);
      if (need > ball.copies) {
        trim(true);
        if (cell.count === 0) continue;
        yield* settle({ piece: copyOf(cell), balls: balls.toSpliced(index, 1), need: need - ball.copies, splits });
      }
      // Where a ball's power is below the rim's, it holds all that the rim does.
      if (rim) cell.cut(nearer(rim, ball));
      trim(false);
      if (!holds(ball, cell)) yield guide.doubt(cell);
    }
  }

  const size = Math.hypot(...sides);
  const balls = circles
    .map(({ center, reach, copies }) => ({
      at: minus(center, origin),
      radius: reach - ROUNDING * (reach + size),
      copies,
    }))
    .filter(({ radius }) => radius > 0);
  yield* settle({ piece: new Piece(sides).fill(), balls, need: k, splits: 0 });
}

/** A ball is convex, so it holds the hull of whatever it holds. */
function holds({ at, radius }: Ball, piece: Piece): boolean {
  for (let vertex = 0; vertex < piece.count; vertex++)
    if (!(piece.squaredDistance(vertex, at) <= radius * radius)) return false;
  return true;
}

/** A half-space that holds all points whose power for the first ball is at most that for the second. */
function nearer(a: Ball, b: Ball): HalfSpace {
  const normal = minus(b.at, a.at);
  let offset = (a.radius - b.radius) * (a.radius + b.radius);
  let size = Math.abs(offset);
  for (let axis = 0; axis < normal.length; axis++) {
    offset += normal[axis] * (a.at[axis] + b.at[axis]);
    size += Math.abs(normal[axis] * (a.at[axis] + b.at[axis]));
  }
  return { normal, offset: (offset + ROUNDING * size) / 2 };
}

/** A half-space across this direction that holds the body. */
function supportOf({ hulls, rim }: Body, direction: Point): HalfSpace {
  const normal = direction.map((value) => value / Math.hypot(...direction));
  const slopes = normal.map(Math.abs);
  const heightOf = (at: Point): number => dot(normal, at) + ROUNDING * dot(slopes, at.map(Math.abs));
  const ofRim = rim ? heightOf(rim.at) + rim.radius * Math.hypot(...normal) * (1 + ROUNDING) : Infinity;
  return { normal, offset: Math.min(ofRim, ...hulls.map((hull) => Math.max(...hull.map(heightOf)))) };
}
