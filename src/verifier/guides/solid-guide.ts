import { nearestInHull } from '../../geometry/nearest-in-hull.js';
import { along, minus, norm } from '../../geometry/vector.js';
import { Fault } from '../core/fault.js';
import { sum, type Point } from '../core/problem.js';
import type { Ball, Job } from '../solid/covering.js';
import type { SolidGuides } from '../solid/index.js';
import { gap, squaredDistance } from './ball-tree.js';
import { cellCutter } from './cell-cutter.js';
import { extentOf, Outline, verticesOf } from './solid-outline.js';

/** In visits to a vertex or a ball. */
const WORK = { base: 1e9, perBall: 2e5 };
const MOST_SPLITS = 400;
const MOST_TRIMS = 20;
const MANY_BALLS = 300;

/** Power cells settle a piece that needs one ball more. Where it needs several, halving first counts most of them off. */
export const solidGuide: SolidGuides = (body, shapes, recount) => {
  const outline = new Outline(body, shapes, recount);
  const { origin, rim, sides } = body;
  let work = WORK.base;

  function spend(amount: number): void {
    if ((work -= amount) < 0) throw new Fault('UNDECIDED', 'The covering has too many cells to be checked.');
  }

  return {
    *trims({ piece, balls, splits }) {
      spend(200 + 10 * piece.count + 10 * balls.length);
      if (splits === 0) return void (work += WORK.perBall * balls.length);
      if (splits === 1) for (const { normal } of outline.walls) yield normal;
      for (let cuts = 0, way; cuts < MOST_TRIMS && piece.count > 0; cuts++) {
        if (!(way = outline.wayOut(extentOf(piece).middle))) break;
        yield way;
      }
      if (!rim || piece.count === 0) return;
      const { middle } = extentOf(piece);
      if (outline.beyondRim(middle) > 0) yield minus(nearestInHull(verticesOf(piece), rim.at), rim.at);
    },
    sieve(piece) {
      const { low, high } = extentOf(piece);
      return ({ at, radius }) => {
        let away = 0;
        for (let axis = 0; axis < at.length; axis++) away += gap(low[axis], at[axis], high[axis]) ** 2;
        return away <= radius * radius && outline.beyondRim(at) <= radius;
      };
    },
    plan(job) {
      const { piece, balls, need, splits } = job;
      const { low, high, middle } = extentOf(piece);
      const inner = rim && outline.beyondRim(middle) > 0 ? nearestInHull(verticesOf(piece), rim.at) : middle;
      if (depthAt(balls, inner) < need) outline.probe(inner);
      const widths = minus(high, low);
      const axis = widths.indexOf(Math.max(...widths));
      if (splits > MOST_SPLITS || (balls.length === 0 && splits > 4 * sides.length)) return null;
      if (balls.length > 0 && suitsCells(job, norm(widths) / 2)) return cellCutter(balls, outline, spend);
      return { axis, at: (low[axis] + high[axis]) / 2 };
    },
    doubt: (piece) => along(origin, extentOf(piece).middle, 1),
  };
};

function depthAt(balls: Ball[], point: Point): number {
  return sum(balls, ({ at, radius, copies }) => (squaredDistance(at, point) <= radius * radius ? copies : 0));
}

/** Each round of cells multiplies the pieces, and so does halving, the more the higher the dimension. */
function suitsCells({ piece: { dimension }, balls, need }: Job, spread: number): boolean {
  const rounds = Math.ceil(need / balls.reduce((least, { copies }) => Math.min(least, copies), Infinity));
  const size = spread / (sum(balls, ({ radius }) => radius) / balls.length);
  if (size < 1e-6) return true;
  if (rounds > 1)
    return balls.length <= MANY_BALLS * (dimension - 2) && size < 2 ** (dimension - 1) / 8 ** (rounds - 1);
  // Under a thick covering, a few halvings leave pieces that single balls hold.
  const isThick = (share: number): boolean =>
    depthAt(balls, balls[Math.floor(share * balls.length)].at) > need * 2 ** (dimension + 1);
  return balls.length <= MANY_BALLS || size < 0.25 || ![0.1, 0.5, 0.9].some(isThick);
}
