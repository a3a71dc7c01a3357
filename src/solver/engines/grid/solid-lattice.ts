import { boxOf } from '../../../geometry/bounds.js';
import { geometryOf } from '../../../geometry/shapes/geometry-of.js';
import { minus, norm } from '../../../geometry/vector.js';
import { LIMITS } from '../../../problem/limits.js';
import type { Kind, Problem } from '../../../problem/problem.js';
import type { Circle } from '../../../problem/result.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { workOf } from '../../kernels/work.js';
import type { Vector } from '../../../problem/grid/point-lines.js';

/** How many balls' worth of shifted lattices are tried, and at most how many lattices. */
const EFFORT = 300_000;
const MOST_TRIALS = 100;

/**
 * Covers a solid with the body-centred cubic lattice, the thinnest in space, stacked k times. That is a first covering
 * at once, and with hundreds of balls a better one than a search of the grid finds.
 */
export function* coverByLattice(context: EngineContext): Steps {
  const { problem, random } = context;
  const { kinds, k, zones, separation } = problem.parameters;
  const copies = zones.reduce((most, zone) => Math.max(most, zone.k), k);
  if (separation && copies > 1) return;
  for (const kind of kinds) {
    const { low, high } = boxOf(problem.domain.shape);
    const expected = high.reduce((product, value, axis) => product * ((value - low[axis]) / cubeSide(kind) + 2), 2);
    if (expected * copies > 10 * LIMITS.circles) continue;
    let best: Circle[] | null = null;
    for (let trial = 0; trial < Math.min(MOST_TRIALS, EFFORT / expected); trial++) {
      const balls = latticeBalls(problem, kind, [random(), random(), random()]);
      if (!best || balls.length < best.length) best = balls;
      yield workOf('item', expected);
    }
    const circles = best!.flatMap((ball) => Array<Circle>(copies).fill(ball));
    const cheaper = circles.length * kind.cost < (context.known().solution?.cost ?? Infinity);
    // The verifier turns down a lattice that breaks a separation or a limit.
    if (cheaper && circles.length <= LIMITS.circles) context.offerCovering(circles);
  }
}

/** A little under the side at which the balls just meet, which leaves the verifier some room. */
function cubeSide({ radius }: Kind): number {
  return (0.995 * 4 * radius) / Math.sqrt(5);
}

/** A center outside moves to the solid's nearest point, from which it covers no less of the solid. */
function latticeBalls({ domain }: Problem, kind: Kind, shift: Vector): Circle[] {
  const solid = geometryOf(domain.shape);
  const { low, high } = solid.box();
  const { radius } = kind;
  const side = cubeSide(kind);
  const balls: Circle[] = [];
  for (const offset of [0, 0.5]) {
    const [xs, ys, zs] = shift.map((share, axis) => {
      const first = low[axis] - radius + ((share + offset) % 1) * side;
      return Array.from(
        { length: Math.ceil((high[axis] + radius - first) / side) },
        (_, index) => first + index * side,
      );
    });
    for (const point of xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Vector => [x, y, z])))) {
      const depth = solid.depth(point);
      const center = depth >= 0 ? point : depth > -radius && solid.nearestPoint(point);
      if (center && norm(minus(center, point)) < radius) balls.push({ center, radius });
    }
  }
  return balls;
}
