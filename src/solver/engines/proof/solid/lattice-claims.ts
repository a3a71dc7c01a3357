import { geometryOf, isSolid } from '../../../../geometry/shapes/geometry-of.js';
import { minus } from '../../../../geometry/vector.js';
import type { LatticeClaim } from '../../../../problem/certificate.js';
import { fractionalCost } from '../../../../problem/cuts.js';
import type { Problem } from '../../../../problem/problem.js';
import { latticeLoad } from '../../../../verifier/index.js';
import type { EngineContext, Steps } from '../../../engine/engine.js';
import { metricOf } from '../../../kernels/loads/metric.js';
import { workOf } from '../../../kernels/work.js';
import { leftOf } from './left-of.js';

/** Lattices of which a ball holds more points than this are too slow to check. */
const MOST_HELD = 1500;
const MOST_LATTICES = 80;
const OFFSETS_TRIED = 150;
/** A refused claim comes back with capacities larger by this factor, so many times in all. */
const RETRY = { factor: 1.12, offers: 14, work: 60 };

/** Offers the lattice in a box that proves most. Its capacities are estimates, which the checker may refuse. */
export function* offerLattice(context: EngineContext, isGain: (claim: LatticeClaim) => boolean): Steps {
  const { problem } = context;
  const { shape } = problem.domain;
  if (!isSolid(shape) || !geometryOf(shape).isBox()) return;
  const { low, high } = geometryOf(shape).box();
  const sides = minus(high, low);
  const reaches = problem.parameters.kinds.map(({ radius }) => metricOf(problem).reach(radius));
  let claims: LatticeClaim[] = [];
  for (const ticks of ticksFor(sides, reaches[0])) {
    const steps = sides.map((side, axis) => (ticks[axis] > 1 ? side / (ticks[axis] - 1) : 0));
    const capacities = reaches.map((reach) => heaviestFound(ticks, steps, reach, context.random));
    yield workOf('deficitTerm', OFFSETS_TRIED * capacities.reduce((sum, held) => sum + held + 20, 0));
    if (capacities[0] > MOST_HELD) break;
    claims.push(claimOf(problem, ticks, capacities));
  }
  for (let offer = 0; offer < RETRY.offers; offer++) {
    claims = claims.filter(isGain).sort((a, b) => fractionalCost(problem, b) - fractionalCost(problem, a));
    const best = claims.shift();
    if (!best || context.offerClaim(best).accepted) return;
    claims.push(
      claimOf(
        problem,
        best.ticks,
        best.capacities.map((held) => Math.ceil(held * RETRY.factor)),
      ),
    );
    yield RETRY.work;
  }
}

function claimOf(problem: Problem, ticks: number[], capacities: number[]): LatticeClaim {
  const total = ticks.reduce((product, count) => product * count, problem.parameters.k);
  return { type: 'lattice', ticks, ...leftOf(problem, total, capacities) };
}

/** From points that no ball holds two of, ever finer along the axis whose step is longest. */
function ticksFor(sides: number[], reach: number): number[][] {
  const lattices = [sides.map((side) => Math.max(1, Math.ceil(side / (2 * reach))))];
  while (lattices.length < MOST_LATTICES) {
    const last = lattices.at(-1)!;
    const gaps = sides.map((side, axis) => side / (last[axis] - 0.5));
    const axis = gaps.indexOf(Math.max(...gaps));
    lattices.push(last.with(axis, Math.ceil(last[axis] * 1.02)));
  }
  return lattices.filter((ticks) => Math.max(...ticks) <= 2 ** 20);
}

/** By local search from the lattice's points of symmetry, where the heaviest balls mostly are. */
function heaviestFound(ticks: number[], steps: number[], reach: number, random: () => number): number {
  let [best, most] = [steps.map(() => 0), 0];
  for (let trial = 0; trial < OFFSETS_TRIED && most <= MOST_HELD; trial++) {
    const [odds, share] = [random(), trial % 2 === 0 ? 1 : random()];
    const offsets =
      trial < OFFSETS_TRIED / 2
        ? steps.map((step) => (random() < odds ? (share * step) / 2 : 0))
        : best.map((offset, axis) => (random() < 2 / steps.length ? (random() * steps[axis]) / 2 : offset));
    const held = latticeLoad({ ticks, steps }, { low: offsets, high: offsets }, reach * reach, MOST_HELD);
    if (held >= most) [best, most] = [offsets, held];
  }
  return Math.max(most, 1);
}
