import type { HalfSpace } from '../../geometry/half-spaces.js';
import type { Point, SolidShape } from '../../geometry/shape.js';
import { dot, minus, norm } from '../../geometry/vector.js';
import { MARGIN, holdsAll, holdsWhere, power, sureDepth, withinRim } from './ball.js';
import type { Ball, Reach, ThinPlace } from './ball.js';
import { Body } from './body.js';

// A box is halved until k balls each hold all of its part of the domain.

const MOST_DOUBTS = 200;

interface Cell {
  low: Point;
  high: Point;
  /** The balls that may meet the cell and are not yet counted. */
  balls: Ball[];
  need: number;
  /** The faces that may cut it. */
  faces: HalfSpace[];
}

/** A point common to the shapes that fewer than k balls hold, or null where there is none. */
export function findThinSolidPlace(shapes: SolidShape[], circles: Reach[], k: number): ThinPlace | null {
  return new SolidCheck(new Body(shapes)).run(circles, k);
}

class SolidCheck {
  private readonly margin: number;
  private balls: Ball[] = [];
  private k = 0;

  constructor(private readonly body: Body) {
    this.margin = MARGIN * Math.max(norm(body.low), norm(body.high), body.rim < Infinity ? body.rim : 0);
  }

  run(circles: Reach[], k: number): ThinPlace | null {
    const { body, margin } = this;
    if (body.low.some((low, axis) => low > body.high[axis])) return null;
    this.k = k;
    this.balls = circles.map((circle) => {
      const [x, y, z] = minus(circle.center, body.origin);
      return { ...circle, x, y, z, sure: circle.reach * (1 - MARGIN) - 2 * margin };
    });
    const vertex = body.vertices.find((point) => this.isThin(point));
    if (vertex) return this.place(vertex, true);

    const cells: Cell[] = [{ low: body.low, high: body.high, balls: this.balls, need: k, faces: body.faces }];
    const doubts: Point[] = [];
    let workLeft = 3e6 + 5000 * k * circles.length;
    for (let next; doubts.length <= MOST_DOUBTS && (next = cells.pop());) {
      const middle = next.low.map((low, axis) => (low + next.high[axis]) / 2);
      const corners = cornersOf(next);
      const cell = this.narrow(next, middle, corners);
      if (!cell) continue;
      const looksThin = (point: Point): boolean => sureDepth(cell.balls, point, 0) < cell.need;
      const probes = corners.filter(looksThin).map((corner) => body.pullIn(corner));
      const thin = probes.find((probe) => looksThin(probe) && this.isThin(probe));
      if (thin) return this.place(thin, true);
      const sides = minus(cell.high, cell.low);
      const axis = sides.indexOf(Math.max(...sides));
      if (--workLeft < 0 || sides[axis] < margin) doubts.push(middle);
      else
        cells.push(
          { ...cell, high: cell.high.with(axis, middle[axis]) },
          { ...cell, low: cell.low.with(axis, middle[axis]) },
        );
    }
    return doubts.length > 0 ? this.place(doubts[0], false) : null;
  }

  /** The cell with only the balls and faces that still matter, or null where it is settled. */
  private narrow(cell: Cell, middle: Point, corners: Point[]): Cell | null {
    const { margin } = this;
    const { rim } = this.body;
    const { low, high } = cell;
    const positions = corners.flat();
    const holdsInRim =
      rim < Infinity ? withinRim(positions, [0, 0, 0], rim + margin) : (ball: Ball) => holdsAll(ball, positions);
    if (!holdsInRim) return null;
    const faces: HalfSpace[] = [];
    const faceLevels: number[][] = [];
    for (const face of cell.faces) {
      const levels = corners.map((corner) => dot(face.normal, corner) - face.offset - margin);
      if (Math.min(...levels) > 0) return null;
      if (Math.max(...levels) <= 0) continue;
      faces.push(face);
      faceLevels.push(levels);
    }
    const spread = norm(minus(high, middle)) + 4 * margin;
    const balls: Ball[] = [];
    let { need } = cell;
    for (const ball of cell.balls) {
      if (power(ball, middle, 0, ball.reach + spread) > 0) continue;
      const holds = holdsInRim(ball) || faceLevels.some((levels) => holdsWhere(ball, positions, levels, Infinity));
      if (!holds) balls.push(ball);
      else if ((need -= ball.copies) <= 0) return null;
    }
    return { low, high, balls, need, faces };
  }

  private isThin(point: Point): boolean {
    if (!this.body.contains(point, this.margin / 16)) return false;
    const holders = this.balls.filter((ball) => power(ball, point, 0, ball.reach + 4 * this.margin) <= 0);
    return holders.reduce((sum, ball) => sum + ball.copies, 0) < this.k;
  }

  private place(point: Point, certain: boolean): ThinPlace {
    return { point: point.map((value, axis) => value + this.body.origin[axis]), certain };
  }
}

function cornersOf({ low, high }: Cell): Point[] {
  return Array.from({ length: 8 }, (_, bits) => low.map((from, axis) => ((bits >> axis) & 1 ? high[axis] : from)));
}
