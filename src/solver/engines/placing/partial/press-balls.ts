import type { Point, Shape } from '../../../../geometry/shape.js';
import { along, dot, minus, norm } from '../../../../geometry/vector.js';
import type { Random } from '../../../kernels/sampling.js';
import { type BallLayout, wallsOf } from './ball-layout.js';

/** In radii. A ball's step grows while it keeps its way, and shrinks when it turns. */
const FIRST_STEP = 0.06;
const LONGEST_STEP = 0.2;
const [GROWTH, SHRINKAGE] = [1.2, 0.6];
/** The directions that are tried from each ball, in the first round and in the last. */
const [FEWEST, MOST] = [48, 512];

/** The part of a sphere about the origin in which normal · direction > level. */
type Cap = { normal: Point; level: number };

/**
 * Moves balls up the gradient of the covered volume, which is the outward normal summed over those parts of a sphere
 * where the ball makes the difference. `directions` are of length 1, and each is also taken backwards.
 */
export function pressBalls(layout: BallLayout, rounds: number, directions: Point[], random: Random): void {
  const { moving } = layout;
  const steps = moving.map(() => FIRST_STEP);
  const ways: Point[] = [];
  for (let round = 0; round < rounds; round++) {
    if (round % 6 === 0) layout.survey(0.4);
    const count = Math.ceil(FEWEST * (MOST / FEWEST) ** (round / rounds));
    const first = Math.floor(random() * (directions.length - count));
    const tried = directions.slice(first, first + count);
    moving.forEach((stack, at) => {
      const way = gradientOf(layout, at, tried);
      const length = norm(way);
      if (length < 1e-9) return;
      if (ways[at]) steps[at] = Math.min(LONGEST_STEP, steps[at] * (dot(way, ways[at]) > 0 ? GROWTH : SHRINKAGE));
      ways[at] = way;
      stack.center = along(stack.center, way, (steps[at] * stack.radius) / length);
    });
    layout.obey(2);
  }
}

function gradientOf(layout: BallLayout, at: number, directions: Point[]): Point {
  const { domain, parameters } = layout.setting.problem;
  const { center, radius, copies } = layout.moving[at];
  const capIn = (middle: Point, reach: number): Cap => {
    const normal = minus(middle, center);
    return { normal, level: (dot(normal, normal) + radius ** 2 - reach ** 2) / (2 * radius) };
  };
  /** The solid holds the part of the sphere that is in all of these. */
  const capsOf = (shape: Shape): Cap[] =>
    'radius' in shape
      ? [capIn(minus(center, center), shape.radius)]
      : wallsOf(shape, center).flatMap(({ normal, depth }) =>
          depth < radius ? { normal: normal.map((value) => -value), level: -depth / radius } : [],
        );
  const inside = capsOf(domain.shape as Shape);
  const zones = parameters.zones.flatMap((zone) => ('shape' in zone ? { caps: capsOf(zone.shape), k: zone.k } : []));
  const others = layout.neighbours[at].flatMap((other) => {
    const stack = layout.stacks[other];
    const { normal, level } = capIn(stack.center, stack.radius);
    return level < norm(normal) ? { normal, level, copies: stack.copies } : [];
  });
  const gradient = center.map(() => 0);
  for (const direction of directions) {
    let [ahead, behind] = [0, 0];
    for (const other of others) {
      const height = dot(other.normal, direction);
      if (height > other.level) ahead += other.copies;
      if (-height > other.level) behind += other.copies;
    }
    let push = 0;
    for (let sign = 1; sign >= -1; sign -= 2) {
      const depth = sign > 0 ? ahead : behind;
      let need = parameters.k;
      for (const zone of zones) if (zone.k > need && holds(zone.caps, direction, sign)) need = zone.k;
      if (depth < need && depth + copies >= need && holds(inside, direction, sign)) push += sign;
    }
    if (push !== 0) for (let axis = 0; axis < gradient.length; axis++) gradient[axis] += push * direction[axis];
  }
  const tests = 3 + others.length + inside.length + 4 * zones.length;
  layout.operations += 300 * layout.neighbours[at].length + directions.length * tests * (4 + gradient.length);
  return gradient;
}

function holds(caps: Cap[], direction: Point, sign: number): boolean {
  for (const { normal, level } of caps) if (sign * dot(normal, direction) <= level) return false;
  return true;
}
