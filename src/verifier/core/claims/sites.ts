import { Budget, insist } from '../fault.js';
import { sum, takes, type Problem } from '../problem.js';
import { indexPlaces } from '../space.js';
import { Metric } from '../metric.js';
import type { ClaimOf, Fact } from './schema.js';
import { weightNeeded } from './weights.js';

/** The weight needed costs at least as much as holding it with fractions of circles, the cheapest per weight first. */
export function checkSites(problem: Problem, claim: ClaimOf<'sites'>): Fact {
  const { sites, kinds, k, zones, separation } = problem.parameters;
  insist(sites !== null, 'The problem has no sites.');
  const budget = new Budget(claim.weights.length + sites.length * kinds.length);
  let left = weightNeeded(problem, claim, budget);
  const metric = new Metric(problem);
  const pointsNear = indexPlaces(claim.points.map((point) => metric.place(point)));
  // More equal circles at one site than the highest k cover nothing more.
  const highestK = zones.reduce((most, zone) => Math.max(most, zone.k), k);
  const offers = sites.flatMap((site) =>
    kinds.flatMap((kind, index) => {
      const near = takes(site, kind) ? pointsNear(metric.place(site.center), metric.reach(kind.radius)) : [];
      budget.spend(200 + 10 * near.length);
      const held = sum(near, (point) => claim.weights[point]);
      const copies = Math.min(kind.limit, separation?.[index][index] ? 1 : highestK);
      return held > 0 ? { cost: kind.cost + (site.price ?? 0), held, copies } : [];
    }),
  );
  let total = 0;
  for (const { cost, held, copies } of offers.sort((a, b) => a.cost / a.held - b.cost / b.held)) {
    if (left <= 0n) break;
    total += Math.min(copies, Number(left) / held) * cost;
    left -= BigInt(held) * BigInt(copies);
  }
  const proven = left > 0n ? Infinity : total * (1 - 1e-10);
  insist(claim.cost <= proven, `The weights prove a cost of ${proven}, not ${claim.cost}.`);
  return { cost: claim.cost };
}
