import { provesInfeasible, type Claim } from './certificate.js';
import { cutsOf, ROUNDING, unitCosts, type Cut } from './cuts.js';
import { TOLERANCE, type Problem } from './problem.js';

// A mix is a count of circles for each kind, largest radius first.

/** The most partial mixes that one enumeration visits. Stored bounds depend on it: it may only ever rise. */
const MOST_VISITS = 100_000;

export interface PricedMix {
  counts: number[];
  cost: number;
}

export interface MixQuery {
  /** Costs from `from` up to, but not including, `below`. */
  from: number;
  below: number;
  most: number;
}

/** Without the prices of sites. */
export function mixCost(problem: Problem, counts: number[]): number {
  return problem.parameters.kinds.reduce((total, kind, index) => total + kind.cost * counts[index], 0);
}

/**
 * The least cost of a mix within the limits that is not below `cost`; Infinity if there is none.
 * It is `cost` itself where there are too many mixes to tell.
 */
export function cheapestMixFrom(problem: Problem, cost: number): number {
  if (cost === Infinity) return cost;
  if (hasUnequalSites(problem)) return hasWholePrices(problem) ? Math.ceil(cost * (1 - ROUNDING)) : cost;
  const { mixes, complete } = cheapestMixes(problem, [], { from: cost, below: Infinity, most: 1 });
  return complete ? (mixes[0]?.cost ?? Infinity) : cost;
}

/** Mixes that cost less than `belowCost` and that no claim refutes, cheapest first. Of very many, only some are seen. */
export function openMixes(problem: Problem, claims: Claim[], belowCost: number, most: number): number[][] {
  const query = { from: costFloor(problem, claims), below: belowCost * (1 - TOLERANCE), most };
  return cheapestMixes(problem, claims, query).mixes.map((mix) => mix.counts);
}

/** Whether the claims, or the limits, show that no covering has these counts. */
export function isRefuted(problem: Problem, claims: Claim[], counts: number[]): boolean {
  const dot = (values: number[]): number => values.reduce((total, value, kind) => total + value * counts[kind], 0);
  return (
    claims.some(provesInfeasible) ||
    problem.parameters.kinds.some((kind, index) => counts[index] > kind.limit) ||
    dot(unitCosts(problem)) < costFloor(problem, claims) * (1 - ROUNDING) ||
    cutsOf(problem, claims).some((cut) => dot(cut.capacities) < cut.demand) ||
    refutedCounts(claims).some((refuted) => counts.every((count, kind) => count <= refuted[kind]))
  );
}

/** The cheapest mixes that no claim refutes. Unless the list is `complete`, cheaper ones may have been missed. */
export function cheapestMixes(
  problem: Problem,
  claims: Claim[],
  { from, below, most }: MixQuery,
): { mixes: PricedMix[]; complete: boolean } {
  const mixes: PricedMix[] = [];
  if (most < 1 || claims.some(provesInfeasible)) return { mixes, complete: true };
  const costs = unitCosts(problem);
  const limits = problem.parameters.kinds.map((kind) => kind.limit);
  const cuts: Cut[] = [...cutsOf(problem, claims), { capacities: costs, demand: from * (1 - ROUNDING) }];
  const counts = costs.map(() => 0);
  // What each cut still lacks once the kinds before this one are counted.
  const lacking = costs.map(() => Float64Array.from(cuts, (cut) => cut.demand));
  let ceiling = below;
  let visits = 0;

  function keep(cost: number): void {
    mixes.splice(mixes.findLastIndex((mix) => mix.cost <= cost) + 1, 0, { counts: [...counts], cost });
    if (mixes.length > most) mixes.pop();
    if (mixes.length === most) ceiling = mixes[most - 1].cost;
  }

  function fewestOfLast(kind: number, refuted: number[][]): number {
    let fewest = 0;
    for (const mix of refuted) fewest = Math.max(fewest, mix[kind] + 1);
    for (let cut = 0; cut < cuts.length; cut++) {
      const lack = lacking[kind][cut];
      if (lack > 0) fewest = Math.max(fewest, Math.ceil(lack / cuts[cut].capacities[kind]));
    }
    return fewest;
  }

  function visit(kind: number, spent: number, refuted: number[][]): void {
    const last = kind === costs.length - 1;
    const first = last ? fewestOfLast(kind, refuted) : 0;
    for (let count = first; count <= limits[kind] && spent + count * costs[kind] < ceiling; count++) {
      if (++visits > MOST_VISITS) return;
      counts[kind] = count;
      if (last) {
        keep(spent + count * costs[kind]);
        continue;
      }
      for (let cut = 0; cut < cuts.length; cut++)
        lacking[kind + 1][cut] = lacking[kind][cut] - count * cuts[cut].capacities[kind];
      const covering = refuted.length > 0 ? refuted.filter((mix) => count <= mix[kind]) : refuted;
      visit(kind + 1, spent + count * costs[kind], covering);
    }
  }

  visit(0, 0, refutedCounts(claims));
  return { mixes, complete: visits <= MOST_VISITS };
}

/** The greatest cost that a claim states outright. */
export function statedCost(claims: Claim[]): number {
  return claims.reduce((cost, claim) => (claim.type === 'sites' ? Math.max(cost, claim.cost) : cost), 0);
}

/** A mix has one cost only where all sites cost the same, so only there does a stated cost refute mixes. */
export function costFloor(problem: Problem, claims: Claim[]): number {
  return hasUnequalSites(problem) ? 0 : statedCost(claims);
}

function refutedCounts(claims: Claim[]): number[][] {
  return claims.filter((claim) => 'counts' in claim).map((claim) => claim.counts);
}

function hasUnequalSites({ parameters: { sites } }: Problem): boolean {
  return sites?.some((site) => (site.price ?? 0) !== (sites[0].price ?? 0)) ?? false;
}

function hasWholePrices({ parameters: { kinds, sites } }: Problem): boolean {
  return kinds.every((kind) => Number.isInteger(kind.cost)) && !sites?.some((site) => (site.price ?? 0) % 1 !== 0);
}
