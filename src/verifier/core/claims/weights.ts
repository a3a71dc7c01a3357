import { Budget, insist } from '../fault.js';
import type { Point, Problem } from '../problem.js';
import { checkCapacity, type Loading } from './capacity.js';
import { centersOf } from './centers.js';
import { Metric } from '../metric.js';
import { demandOf, exactSum } from './demand.js';
import type { ClaimOf, Fact } from './schema.js';

type Weighted = { points: Point[]; weights: number[] };

export function checkWeights(problem: Problem, claim: ClaimOf<'weights'>): Fact {
  const { demand, capacities } = claim;
  const budget = new Budget(claim.weights.length * capacities.length);
  const needed = weightNeeded(problem, claim, budget);
  insist(BigInt(demand) <= needed, `The points need a weight of ${needed}, not ${demand}.`);
  capacities.forEach((capacity, kind) => checkCapacity(loadingOf(problem, claim, kind, capacity), budget));
  return { capacities, demand };
}

export function weightNeeded(problem: Problem, { points, weights }: Weighted, budget: Budget): bigint {
  insist(points.length === weights.length, 'The claim does not have one weight for each point.');
  return exactSum(weights, (index) => demandOf(problem)(points[index], budget));
}

export function loadingOf(problem: Problem, { points, weights }: Weighted, kind: number, capacity: number): Loading {
  const [metric, { box, mayLieIn }] = [new Metric(problem), centersOf(problem)];
  const { radius } = problem.parameters.kinds[kind];
  const places = points.map((point) => metric.place(point));
  return { metric, places, weights, bonuses: [], radius, capacity, box, mayLieIn: (cell) => mayLieIn(cell, kind) };
}
