import type { Point } from '../../geometry/shape.js';
import type { WeightsClaim } from '../../problem/certificate.js';
import type { Problem } from '../../problem/problem.js';
import { findOverload } from './capacity.js';
import { centersOf } from './centers.js';
import { overloaded } from './check-tree.js';
import { demandInDomain, totalDemand } from './demand.js';
import { Budget, insist } from './fault.js';
import { metricOf } from './metric.js';

const ORIGIN = [0, 0, 0];

export function checkWeights(problem: Problem, { points, weights, demand, capacities }: WeightsClaim): void {
  insist(points.length === weights.length, 'The claim does not have one weight for each point.');
  const budget = new Budget(weights.length * capacities.length);
  const needed = totalDemand(weights, (index) => demandInDomain(problem, points[index], budget));
  insist(BigInt(demand) <= needed, `The points need a weight of ${needed}, not ${demand}.`);
  problem.parameters.kinds.forEach(({ radius }, kind) => {
    const corner = overloadedCenter(problem, { points, weights }, radius, capacities[kind], budget);
    if (corner) throw overloaded(radius, corner, ORIGIN);
  });
}

/** An allowed center at which a circle of this radius may hold more than `capacity`; null if there is none. */
export function overloadedCenter(
  problem: Problem,
  { points, weights }: Pick<WeightsClaim, 'points' | 'weights'>,
  radius: number,
  capacity: number,
  budget: Budget,
): Point | null {
  const metric = metricOf(problem);
  const places = points.map((point) => metric.place(point));
  const centers = centersOf(problem, ORIGIN, []);
  const reach = metric.reach(radius);
  return findOverload({ ...centers, metric, places, weights, bonuses: [], reach, capacity }, budget);
}
