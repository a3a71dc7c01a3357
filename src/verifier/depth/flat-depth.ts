import type { FlatShape, Point, SpaceName } from '../../geometry/shape.js';
import { MOST_CUTS, holdsAll, power, sureDepth, withinRim } from './ball.js';
import type { Ball, Reach, ThinPlace } from './ball.js';
import { outlineOf, type Outline } from './outline.js';
import { cutPiece, extentOf, rimCrossings, type Extent, type Line, type Piece } from './piece.js';
import { globeSurface, planeSurface, type Surface } from './surface.js';

// The domain is cut into convex pieces until k circles each hold all of a piece's part of the domain. That part lies
// in the hull of the piece's corners in the domain and the ends of its segments, so a circle need only hold those.
// Where the cuts go affects the speed, and never the verdict.

/** With more circles on a piece than this, halving it does more good than parting two of them. */
const FEW_CIRCLES = 7;
const MOST_PARTINGS_IN_A_ROW = 8;
const MOST_DOUBTS = 200;

interface Task {
  piece: Piece;
  /** The circles that may meet the piece and are not yet counted. */
  balls: Ball[];
  /** How many more circles must hold it. */
  need: number;
  /** Known to lie wholly within the outline. */
  inside: boolean;
  cuts: number;
  partings: number;
}

/** A point of the shape that fewer than k circles hold, or null where there is none. `within` clips it to a disc. */
export function findThinFlatPlace(
  space: SpaceName,
  shape: FlatShape,
  within: number,
  circles: Reach[],
  k: number,
): ThinPlace | null {
  return new FlatCheck(space, shape, within).run(circles, k);
}

class FlatCheck {
  private readonly outline: Outline | null;
  private readonly origin: Point;
  /** The radius of the disc about the user's origin that clips the outline; Infinity where there is none. */
  private readonly rim: number;
  private readonly root: Piece;
  private readonly surface: Surface;
  private readonly doubts: Point[] = [];

  constructor(space: SpaceName, shape: FlatShape, within: number) {
    this.outline = shape.type === 'polygons' ? outlineOf(shape) : null;
    const rim = (this.rim = Math.min(within, shape.type === 'disc' ? shape.radius : Infinity));
    this.origin = this.outline?.origin ?? [0, 0];
    const [low, right, top] = this.outline ? [0, this.outline.width, this.outline.height] : [-rim, rim, rim];
    this.root = { corners: [low, low, right, low, right, top, low, top], segments: this.outline?.edges ?? [] };
    const size = Math.max(right - low, top - low, rim < Infinity ? rim : 0);
    this.surface = (space === 'globe' ? globeSurface : planeSurface)(this.origin, size);
  }

  run(circles: Reach[], k: number): ThinPlace | null {
    const balls = circles.map((circle) => this.surface.ballOf(circle));
    const tasks: Task[] = [{ piece: this.root, balls, need: k, inside: !this.outline, cuts: 0, partings: 0 }];
    let workLeft = 2e7 + 2000 * k * (circles.length + this.root.segments.length);
    for (let task; (task = tasks.pop());) {
      const point = this.visit(task, tasks);
      if (point) return { point, certain: true };
      if (--workLeft < 0) this.doubt(task.piece.corners[0], task.piece.corners[1]);
      if (this.doubts.length > MOST_DOUBTS) break;
    }
    return this.doubts.length > 0 ? { point: this.doubts[0], certain: false } : null;
  }

  /** Settles a piece or leaves its two halves in `tasks`. Returns a point that is surely thin, if it meets one. */
  private visit(task: Task, tasks: Task[]): Point | null {
    const { surface } = this;
    const { corners, segments } = task.piece;
    const hull = this.hullOf(task);
    if (hull.length === 0) return null;
    const extent = extentOf(hull);
    const positions = surface.lift(hull);
    const holds = this.holdingTest(positions, extent);
    if (!holds) return null;
    const { balls, need } = this.countHolders(task, extent, holds);
    if (need <= 0) return null;

    const few = balls.length <= FEW_CIRCLES;
    if (few || task.cuts % 4 === 3) {
      const probes = this.rim < Infinity ? this.probesWithinRim(hull, corners) : hull;
      const thin = this.probe(probes, probes === hull ? positions : surface.lift(probes), balls, need);
      if (thin === 'doubtful') return null;
      if (thin) return thin;
    }
    if (task.cuts >= MOST_CUTS || surface.diameter(extent) < 4 * surface.lengthMargin)
      return this.doubt(extent.x, extent.y);

    const mayPart = few && task.partings < MOST_PARTINGS_IN_A_ROW;
    const parting = mayPart ? this.partingLine(hull, positions, extent, balls) : null;
    const halving: Line = extent.width * surface.aspect(extent) > extent.height ? [1, 0, extent.x] : [0, 1, extent.y];
    const inside = segments.length === 0;
    const partings = parting ? task.partings + 1 : 0;
    for (const piece of cutPiece(task.piece, parting ?? halving, surface.margin)) {
      if (piece.corners.length > 0) tasks.push({ piece, balls, need, inside, cuts: task.cuts + 1, partings });
    }
    return null;
  }

  /** Points whose hull holds the piece's part of the outline's inside. */
  private hullOf({ piece: { corners, segments }, inside }: Task): number[] {
    if (inside) return corners;
    if (segments.length === 0) return this.outline!.contains(corners[0], corners[1]) ? corners : [];
    const hull = segments.slice();
    for (let i = 0; i < corners.length; i += 2) {
      if (this.outline!.contains(corners[i], corners[i + 1])) hull.push(corners[i], corners[i + 1]);
    }
    return hull;
  }

  /** Tells whether a circle holds all of the domain in a hull. Null where the hull has none of the domain. */
  private holdingTest(positions: number[], extent: Extent): ((ball: Ball) => boolean) | null {
    const { surface, origin, rim } = this;
    if (rim < Infinity) return withinRim(positions, [-origin[0], -origin[1], 0], rim + 2 * surface.margin);
    const spread = this.spreadOf(extent);
    return (ball) =>
      (holdsAll(ball, positions) && holdsAll(ball, positions, ball.sure - surface.bulge(extent, ball))) ||
      // The chord gives away a little of a geodesic radius. A piece small enough to lie in that band is measured.
      (spread < ball.reach - ball.sure && surface.distance(ball, extent.x, extent.y) + spread <= ball.reach);
  }

  /** Counts the circles that hold the whole hull, and keeps those that may hold a part of it. */
  private countHolders(task: Task, extent: Extent, holds: (ball: Ball) => boolean): Pick<Task, 'balls' | 'need'> {
    const middle = this.surface.lift([extent.x, extent.y]);
    const spread = this.spreadOf(extent);
    const balls: Ball[] = [];
    let { need } = task;
    for (const ball of task.balls) {
      if (power(ball, middle, 0, ball.reach + spread) > 0) continue;
      if (!holds(ball)) balls.push(ball);
      else if ((need -= ball.copies) <= 0) break;
    }
    return { balls, need };
  }

  /** Every point of the extent is this near its middle. */
  private spreadOf(extent: Extent): number {
    return this.surface.diameter(extent) / 2 + 4 * this.surface.lengthMargin;
  }

  private probesWithinRim(hull: number[], corners: number[]): number[] {
    const { origin, outline } = this;
    const probes = rimCrossings(
      corners.map((value, i) => value + origin[i % 2]),
      this.rim,
    ).map((value, i) => value - origin[i % 2]);
    const kept: number[] = [];
    for (let i = 0; i < probes.length; i += 2) {
      if (outline?.contains(probes[i], probes[i + 1]) ?? true) kept.push(probes[i], probes[i + 1]);
    }
    for (let i = 0; i < hull.length; i += 2) {
      if (Math.hypot(hull[i] + origin[0], hull[i + 1] + origin[1]) <= this.rim) kept.push(hull[i], hull[i + 1]);
    }
    return kept;
  }

  /** Looks among points of the domain for one that too few circles hold. */
  private probe(points: number[], positions: number[], balls: Ball[], need: number): Point | 'doubtful' | null {
    const { surface } = this;
    let doubtful = false;
    for (let i = 0; i < points.length / 2; i++) {
      if (sureDepth(balls, positions, 3 * i) >= need) continue;
      const [x, y] = [points[2 * i], points[2 * i + 1]];
      const spare = balls.map((ball) => ball.reach - surface.distance(ball, x, y));
      const depthWith = (least: number): number =>
        balls.reduce((sum, ball, j) => sum + (spare[j] >= least ? ball.copies : 0), 0);
      if (depthWith(-4 * surface.lengthMargin) < need) return [this.origin[0] + x, this.origin[1] + y];
      if (doubtful || depthWith(4 * surface.lengthMargin) >= need) continue;
      doubtful = true;
      this.doubt(x, y);
    }
    return doubtful ? 'doubtful' : null;
  }

  /**
   * The radical axis of the circle that holds the middle best, and of the one that best holds what the first misses.
   * On either side of it one of the two holds all that the other does, so few such cuts settle even a point in which
   * many circles meet.
   */
  private partingLine(hull: number[], positions: number[], extent: Extent, balls: Ball[]): Line | null {
    if (balls.length < 2) return null;
    const deepest = (where: number[], at: number): Ball =>
      balls.reduce((best, ball) => (power(ball, where, at) < power(best, where, at) ? ball : best));
    const first = deepest(this.surface.lift(meanOf(hull)), 0);
    let missed = 0;
    for (let at = 3; at < positions.length; at += 3) {
      if (power(first, positions, at) > power(first, positions, missed)) missed = at;
    }
    const second = deepest(positions, missed);
    if (second === first || power(second, positions, missed) > 0) return null;
    const [x, y] = [hull[(2 * missed) / 3], hull[(2 * missed) / 3 + 1]];
    const step = Math.max(extent.width, extent.height) / 16;
    const around = this.surface.lift([x, y, x + step, y, x, y + step]);
    const [here, east, north] = [0, 3, 6].map((at) => power(first, around, at) - power(second, around, at));
    const slope = Math.hypot(east - here, north - here);
    const [a, b] = [(east - here) / slope, (north - here) / slope];
    const c = a * x + b * y - (here * step) / slope;
    return Number.isFinite(a + b + c) ? [a, b, c] : null;
  }

  private doubt(x: number, y: number): null {
    this.doubts.push([this.origin[0] + x, this.origin[1] + y]);
    return null;
  }
}

function meanOf(points: number[]): number[] {
  const sum = [0, 0];
  for (let i = 0; i < points.length; i++) sum[i % 2] += points[i];
  return sum.map((total) => (2 * total) / points.length);
}
