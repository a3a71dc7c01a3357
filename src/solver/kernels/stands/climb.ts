import type { Point } from '../../../geometry/shape.js';
import { along, minus, norm } from '../../../geometry/vector.js';
import { coordinatesOf, distance } from '../loads/metric.js';
import type { Heavy } from './heaviest.js';
import type { Setting } from './setting.js';
import type { Ball } from './smallest-ball.js';

/** In radii: the balls this near pull the center to their mean, the farthest first. */
const PULLS = [1.3, 1.1, 1];
const MOST_SHIFTS = 4;
/** So many times it tries to enter one more ball, in so many steps, unless it lies in a crowd of them. */
const MOST_TRIES = 10;
const MOST_STEPS = 30;
const CROWD = 80;

/**
 * A heavy allowed center in `around`, where patches are too many to search: it shifts to the mean of the balls near it,
 * then enters one more at a time. `list` is a sieve's. Null if it meets no allowed center.
 */
export function climb(
  setting: Setting,
  list: Float64Array,
  around: Ball,
  rivals: Ball[],
): { best: Heavy | null; operations: number } {
  const { dimension } = setting;
  const stride = dimension + 2;
  const balls = Array.from({ length: list.length / stride }, (_, ball) => ball * stride);
  const slots = Array.from({ length: dimension }, (_, axis) => (axis < 3 ? axis : axis + 2));
  const middle = coordinatesOf(around, dimension);
  const centerOf = (ball: number): Point => slots.map((slot) => list[ball + slot]);
  let [best, squares, operations] = [null as Heavy | null, [] as number[], 0];

  function squaredTo(point: Point, ball: number): number {
    let squared = 0;
    for (let axis = 0; axis < dimension; axis++) squared += (list[ball + slots[axis]] - point[axis]) ** 2;
    operations += 10 + 3 * dimension;
    return squared;
  }

  /** Moves there, or to an allowed center near it, if that gains. */
  function moveTo(point: Point): boolean {
    const out = norm(minus(point, middle));
    if (out > around.radius) point = along(middle, minus(point, middle), (around.radius / out) * (1 - 1e-9));
    for (const rival of rivals) {
      const from = coordinatesOf(rival, dimension);
      const apart = norm(minus(point, from));
      if (apart > 0 && apart < rival.radius)
        point = along(from, minus(point, from), (rival.radius / apart) * (1 + 1e-9));
    }
    operations += 1500 + 200 * rivals.length;
    const stand = setting.standAt(point);
    if (!stand || distance(stand, around) > around.radius) return false;
    if (rivals.some((rival) => distance(stand, rival) < rival.radius)) return false;
    const own = balls.map((ball) => squaredTo(stand.center, ball) / list[ball + 3] ** 2);
    const score = balls.reduce((sum, ball, at) => (own[at] <= 1 ? sum + list[ball + 4] : sum), 0);
    if (best && score <= best.score) return false;
    [best, squares] = [{ stand, score }, own];
    return true;
  }

  function meanWithin(radii: number): Point {
    const [mean, from] = [middle.map(() => 0), best!.stand.center];
    let weight = 1e-300;
    balls.forEach((ball, at) => {
      if (squares[at] > radii * radii) return;
      weight += list[ball + 4];
      for (let axis = 0; axis < dimension; axis++)
        mean[axis] += list[ball + 4] * (list[ball + slots[axis]] - from[axis]);
      operations += 3 * dimension;
    });
    return along(from, mean, 1 / weight);
  }

  /** A point in all of these, by Frank and Wolfe's steps on the dual of their smallest ball. */
  function commonPoint(members: number[]): Point | null {
    const point = centerOf(members[0]);
    for (let step = 0, dual = -(list[members[0] + 3] ** 2); step < MOST_STEPS && dual <= 0; step++) {
      let [worst, power] = [0, -Infinity];
      for (const ball of members) {
        const own = squaredTo(point, ball) - list[ball + 3] ** 2;
        if (own > power) [worst, power] = [ball, own];
      }
      if (power <= 0) return point;
      const squared = squaredTo(point, worst);
      const share = Math.min(1, (power - dual) / (2 * squared));
      for (let axis = 0; axis < dimension; axis++) point[axis] += share * (list[worst + slots[axis]] - point[axis]);
      dual += share * (power - dual - share * squared);
    }
    return null;
  }

  moveTo(middle);
  for (let at = 0; at < Math.min(balls.length, MOST_TRIES) && !best?.score; at++)
    moveTo(centerOf(balls[(at * 7919) % balls.length]));
  if (!best) return { best, operations };
  for (const pull of PULLS) for (let shift = 0; shift < MOST_SHIFTS && moveTo(meanWithin(pull));) shift++;
  const tried = new Set<number>();
  while (tried.size < MOST_TRIES) {
    const held = balls.filter((_, at) => squares[at] <= 1);
    let [next, most] = [-1, 0];
    balls.forEach((ball, at) => {
      const promise = squares[at] > 1 && squares[at] < 4.01 ? list[ball + 4] / (squares[at] - 0.9) ** 2 : 0;
      if (promise > most && !tried.has(ball)) [next, most] = [ball, promise];
    });
    operations += 10 * balls.length;
    if (next < 0 || held.length > CROWD) break;
    tried.add(next);
    const point = commonPoint([next, ...held]);
    if (point) moveTo(point);
  }
  return { best, operations };
}
