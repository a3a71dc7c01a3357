import type { SitesClaim } from '../../problem/certificate.js';
import type { Problem } from '../../problem/problem.js';
import { takesRadius } from '../../problem/solution.js';
import { demandInDomain, totalDemand } from './demand.js';
import { Budget, insist } from './fault.js';
import { metricOf } from './metric.js';
import { indexPlaces } from './place-index.js';

/** One kind of circle at one site. */
interface Offer {
  cost: number;
  held: number;
  kind: number;
}

/**
 * The cost that these weights prove where centers keep to sites: that of holding the weight needed with fractions of
 * circles, the cheapest per weight first. Infinity where all the circles allowed cannot hold it.
 */
export function sitesBound(problem: Problem, { points, weights }: Pick<SitesClaim, 'points' | 'weights'>): number {
  const { sites, kinds, k, zones, separation } = problem.parameters;
  insist(sites !== null, 'The problem has no sites.');
  insist(points.length === weights.length, 'The claim does not have one weight for each point.');
  const budget = new Budget(weights.length + sites.length * kinds.length);
  const metric = metricOf(problem);
  const pointsNear = indexPlaces(points.map((point) => metric.place(point)));
  const offers = sites.flatMap((site) =>
    kinds.map(({ radius, cost }, kind): Offer => {
      const near = takesRadius(site, radius) ? pointsNear(metric.place(site.center), metric.reach(radius)) : [];
      budget.spend(200 + 10 * near.length);
      return { cost: cost + (site.price ?? 0), held: near.reduce((held, index) => held + weights[index], 0), kind };
    }),
  );
  // More equal circles at one site than the highest k cover nothing more.
  const highestK = zones.reduce((most, zone) => Math.max(most, zone.k), k);
  const copies = kinds.map((kind, index) => Math.min(kind.limit, separation?.[index][index] ? 1 : highestK));
  let left = totalDemand(weights, (index) => demandInDomain(problem, points[index], budget));
  let total = 0;
  const useful = offers.filter((offer) => offer.held > 0).sort((a, b) => a.cost / a.held - b.cost / b.held);
  for (const { cost, held, kind } of useful) {
    const supply = BigInt(held) * BigInt(copies[kind]);
    if (left <= supply) return (total + (Number(left) / held) * cost) * (1 - 1e-10);
    left -= supply;
    total += cost * copies[kind];
  }
  return left > 0n ? Infinity : 0;
}
