import type { Box, Point, Shape } from '../../../geometry/shape.js';
import { geometryOf } from '../../../geometry/shapes/geometry-of.js';
import type { Problem } from '../../../problem/problem.js';
import { grown } from '../../kernels/loads/cell-test.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { ProofSpace } from './proof-space.js';
import { Probes, type Patch, type Probe } from './program/probes.js';

const MOST_PATCHES = 20_000;
/** Where every point is within reach, only limits and separations can leave one short, and a few points tell. */
const FEW_PATCHES = 60;

/** Whether the rules for centers may leave a point of the domain far from all of them. */
export function mayLeaveGaps({ parameters: { sites, forbidden, within } }: Problem): boolean {
  return sites !== null || forbidden.length > 0 || within !== undefined;
}

/** Looks for a point that too few circles can reach, coarse to fine, and publishes it. */
export function* findUnreachable(context: EngineContext): Steps {
  const { problem } = context;
  const { sites, forbidden, separation, kinds } = problem.parameters;
  const hasGaps = mayLeaveGaps(problem);
  if (!hasGaps && !separation && kinds.some((kind) => kind.limit === Infinity)) return;
  const space = new ProofSpace(problem, { mirrored: false });
  const probes = new Probes(space);

  function* isUnreachable(probe: Pick<Probe, 'point'> | null): Steps<boolean> {
    if (!probe) return false;
    space.charge(1e5 * kinds.length + (separation ? 10 * (sites?.length ?? 0) : 0));
    yield* space.pause();
    return context.offerClaim({ type: 'unreachable', point: probe.point }).accepted;
  }

  for (const probe of probes.landmarks) if (context.known().solution || (yield* isUnreachable(probe))) return;
  // Halving is slow to meet the middle of a forbidden area, the more so in many dimensions.
  for (const area of forbidden.slice(0, FEW_PATCHES)) {
    const point = middleOf(area);
    if (context.known().solution || (space.demandAt(point) && (yield* isUnreachable({ point })))) return;
  }
  const queue = [probes.root];
  for (const patch of queue) {
    if (context.known().solution || (yield* isUnreachable(probes.probeOf(patch)))) return;
    const doubtful = queue.length < FEW_PATCHES || (hasGaps && !isWithinReach(space, problem, patch));
    if (doubtful && queue.length < MOST_PATCHES && patch.piece.around.radius > space.margin)
      queue.push(...probes.partsOf(patch));
  }
}

function middleOf(area: Shape): Point {
  const { low, high } = geometryOf(area).box();
  const corners = geometryOf(area).corners();
  const points = corners.length > 0 ? corners : [low, high];
  return low.map((_, axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
}

/** Whether some allowed center is so near that the largest circle holds the whole patch. */
function isWithinReach(space: ProofSpace, { parameters }: Problem, { piece: { cell, around } }: Patch): boolean {
  const largest = parameters.kinds.find((kind) => kind.limit > 0)?.radius ?? 0;
  const middle = space.relative(cell.low.map((value, axis) => (value + cell.high[axis]) / 2));
  const half = (largest - around.radius) / Math.sqrt(middle.length) / Math.max(...space.scales);
  const near: Box = grown({ low: middle, high: middle }, half);
  return half > 0 && space.admits(near);
}
