import { memoize } from '../../../geometry/memoize.js';
import type { Problem } from '../../../problem/problem.js';

/** No more than the checker's, so that it rounds a budget down at least as far. */
const MOST_VISITS = 19_000;
const MOST_DECIMALS = 4;

/** The greatest sum of circles' costs that is at most `most`; `most` itself where they are too many and too odd. */
export function dearestTotal(problem: Problem, most: number): number {
  const costs = costsOf(problem.parameters);
  if (most === Infinity || costs.length === 0) return most;
  const fitting = (spent: number, cost: number): number => Math.floor((most * (1 + 2e-13) - spent) / cost);
  if (costs.slice(0, -1).reduce((visits, cost) => visits * (most / cost + 2), 1) <= MOST_VISITS) {
    const fill = (index: number, spent: number): number => {
      const cost = costs[index];
      if (index === costs.length - 1) return spent + fitting(spent, cost) * cost;
      let dearest = 0;
      for (let count = fitting(spent, cost); count >= 0; count--)
        dearest = Math.max(dearest, fill(index + 1, spent + count * cost));
      return dearest;
    };
    return fill(0, 0);
  }
  for (let scale = 1; scale <= 10 ** MOST_DECIMALS; scale *= 10) {
    if (costs.some((cost) => Math.abs(Math.round(cost * scale) / scale / cost - 1) > 1e-15)) continue;
    const unit = costs.map((cost) => Math.round(cost * scale)).reduce(commonDivisor);
    return (fitting(0, unit / scale) * unit) / scale;
  }
  return most;
}

/** The budget of the plans that cost less, as the checker takes it for a claim with this bound. */
export function budgetBelow(problem: Problem, cost: number): number {
  return dearestTotal(problem, cost * (1 - 1e-12)) * (1 + 2e-13);
}

/** The greatest bound whose budget `isTooLittle`, which must hold up to some budget and not beyond. Null for all. */
export function leastCostBeyond(problem: Problem, isTooLittle: (budget: number) => boolean): number | null {
  if (isTooLittle(Infinity)) return null;
  if (!isTooLittle(0)) return 0;
  const holds = (cost: number): boolean => isTooLittle(budgetBelow(problem, cost));
  let [low, high] = [0, costsOf(problem.parameters)[0] ?? 0];
  while (high > 0 && high < 1e290 && holds(high)) [low, high] = [high, 2 * high];
  for (let halving = 0; halving < 200 && high - low > 1e-14 * high; halving++) {
    if (holds((low + high) / 2)) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  const total = dearestTotal(problem, low);
  return total < low && total > low * (1 - 1e-11) ? total : low * (1 - 1e-11);
}

/** Each once, dearest first. */
const costsOf = memoize(({ kinds, sites }: Problem['parameters']): number[] => {
  const prices = sites ? [...new Set(sites.map(({ price = 0 }) => price))] : [0];
  const costs = new Set(kinds.flatMap(({ cost }) => prices.map((price) => cost + price)));
  return [...costs].filter((cost) => cost > 0).sort((a, b) => b - a);
});

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}
