import { insist } from '../../core/fault.js';
import { once, type Points, type Problem } from '../../core/problem.js';
import { mostCost, neededCoverage } from '../plan.js';

/** What a claim refutes: a plan of at most so many circles and so much cost that covers what is wanted. */
export type Quest = { circles: number; budget: number; wanted: number };

/** Stored claims depend on these two: they may only ever rise. */
const MOST_VISITS = 20_000;
const MOST_DECIMALS = 4;

export function questOf(problem: Problem, bound: number): Quest {
  const { shape } = problem.domain;
  const { kinds, sites, share, circles = Infinity } = problem.parameters;
  const prices = sites ? [...new Set(sites.map(({ price = 0 }) => price))] : [0];
  const costs = [...new Set(kinds.flatMap(({ cost }) => prices.map((price) => cost + price)))];
  const isWhole = shape.type === 'points' && hasWholeWeights(shape);
  const most = share === undefined ? mostCost(problem) * (1 + 1e-12) : bound * (1 - 1e-12);
  const budget =
    dearestTotal(
      costs.filter((cost) => cost > 0).sort((a, b) => b - a),
      most,
    ) *
    (1 + 1e-13);
  // A plan that covers anything covers a point.
  const lightest =
    shape.type === 'points'
      ? shape.weights.reduce((least, weight) => (weight > 0 && weight < least ? weight : least), Infinity)
      : 0;
  if (share === undefined)
    return { circles, budget, wanted: Math.max(isWhole ? Math.floor(bound) + 1 : bound, lightest) };
  return { circles, budget, wanted: isWhole ? Math.ceil(neededCoverage(problem)) : neededCoverage(problem) };
}

export function insistBelow(covered: number, { wanted }: Quest): void {
  insist(covered < wanted, `It leaves room to cover ${covered}, and must leave less than ${wanted}.`);
}

export const hasWholeWeights = once(({ weights }: Points) => weights.every(Number.isInteger));

/** No sum of these costs, each taken any number of times, lies above the result and within `most`. */
function dearestTotal(costs: number[], most: number): number {
  if (most === Infinity || costs.length === 0) return most;
  const filled = (spent: number, cost: number): number =>
    spent + Math.floor((most * (1 + 1e-13) - spent) / cost) * cost;
  if (costs.slice(0, -1).reduce((visits, cost) => visits * (most / cost + 2), 1) <= MOST_VISITS) {
    let totals = [0];
    for (const cost of costs.slice(0, -1)) {
      const copies = (spent: number): number => Math.round((filled(spent, cost) - spent) / cost) + 1;
      totals = totals.flatMap((spent) => Array.from({ length: copies(spent) }, (_, count) => spent + count * cost));
    }
    return Math.max(...totals.map((spent) => filled(spent, costs[costs.length - 1])));
  }
  for (let scale = 1; scale <= 10 ** MOST_DECIMALS; scale *= 10) {
    const units = costs.map((cost) => Math.round(cost * scale));
    if (units.every((unit, at) => Math.abs(unit / scale / costs[at] - 1) <= 1e-15))
      return filled(0, units.reduce(divisor) / scale);
  }
  return most;
}

function divisor(a: number, b: number): number {
  return b === 0 ? a : divisor(b, a % b);
}
