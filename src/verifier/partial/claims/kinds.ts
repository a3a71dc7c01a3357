import { checkArea } from '../../core/claims/area.js';
import { checkCapacity } from '../../core/claims/capacity.js';
import { centersOf } from '../../core/claims/centers.js';
import { Budget, insist, placeText } from '../../core/fault.js';
import { Metric } from '../../core/metric.js';
import { hasInterior, sum, takes, TOLERANCE, type Box, type Problem } from '../../core/problem.js';
import { circleMeasure } from '../../core/space.js';
import { insistBelow, type Quest } from './quest.js';
import type { PartialClaimOf } from './schema.js';
import { spotsOf } from './spots.js';

// Claims that know only the most that one circle of each kind can add.

/** Up to this many sites, adding up each one's load is quicker than halving cells. */
const FEW_SITES = 5000;

/** A place that counts lies in k circles; and one that does not lacks no more circles than the highest k. */
export function checkSizes(problem: Problem, { measure }: PartialClaimOf<'sizes'>, quest: Quest): void {
  const { space, shape, measure: whole } = problem.domain;
  const { kinds, k, zones, existing } = problem.parameters;
  insist(hasInterior(shape), 'The claim is about area, which points and lines have not.');
  const sizeOf = ({ radius }: { radius: number }): number =>
    Math.min(circleMeasure(space, radius * (1 + TOLERANCE)), whole * (1 + 1e-6));
  const added = mostAdded(problem, kinds.map(sizeOf), quest);
  if (measure === undefined) return insistBelow(((sum(existing, sizeOf) + added) / k) * (1 + 1e-10), quest);
  checkArea(problem, { type: 'area', measure });
  const highestK = zones.reduce((most, zone) => Math.max(most, zone.k), k);
  insistBelow(whole * (1 + 1e-8) - (measure - added) / highestK, quest);
}

/** A spot that counts gives its share to the loads of the circles that it needs; the rest of its weight is granted. */
export function checkLoads(problem: Problem, claim: PartialClaimOf<'loads'>, quest: Quest): void {
  const { shares, capacities } = claim;
  const spots = spotsOf(problem, claim.step);
  insist(
    shares.length === spots.needs.length,
    `The claim has ${shares.length} shares, and needs ${spots.needs.length}.`,
  );
  let granted = 0;
  const multipliers = Float64Array.from(spots.needs, (need, spot) => {
    const share = need > 0 ? shares[spot] : 0;
    granted += (1 - share) * spots.weights[spot];
    return share > 0 ? (share * spots.weights[spot]) / need : 0;
  });
  const rounding = (spots.needs.length + 64) * Number.EPSILON;
  insistBelow((granted + mostAdded(problem, capacities, quest)) * (1 + rounding), quest);

  const { kinds, sites } = problem.parameters;
  const [metric, centers, budget] = [new Metric(problem), centersOf(problem), new Budget(spots.needs.length)];
  kinds.forEach((of, kind) => {
    const { radius, limit } = of;
    if (limit === 0) return;
    if (sites && sites.length <= FEW_SITES) {
      for (const { center } of sites.filter((site) => takes(site, of))) {
        const held = spots.heldBy(center, radius);
        budget.spend(4 * held.length);
        const load = held.reduce((total, spot) => total + multipliers[spot], 0);
        insist(
          load <= capacities[kind],
          `A circle of radius ${radius} at ${placeText(center)} holds more than the claim allows.`,
        );
      }
      return;
    }
    const loaded = [...multipliers.keys()].filter((spot) => multipliers[spot] > 0);
    const [places, weights] = [loaded.map(spots.placeOf), loaded.map((spot) => multipliers[spot])];
    const mayLieIn = (cell: Box): boolean => centers.mayLieIn(cell, kind);
    const loading = { metric, places, weights, bonuses: [], box: centers.box, mayLieIn, capacity: capacities[kind] };
    checkCapacity({ ...loading, radius: radius + spots.slack }, budget);
  });
}

/**
 * At least the greatest Σ count · value within the quest's count and budget and the limits. Any price for money gives
 * such a bound, and the best is one at which a kind breaks even or two kinds gain the same.
 */
function mostAdded({ parameters: { kinds, sites } }: Problem, values: number[], { circles, budget }: Quest): number {
  insist(
    values.every((value) => value <= 1e300),
    'A capacity is too large to compute with.',
  );
  const cheapest = sites?.reduce((least, { price = 0 }) => Math.min(least, price), Number.MAX_VALUE) ?? 0;
  const offers = kinds.map(({ cost, limit }, kind) => ({
    value: values[kind] * (1 + 1e-13),
    cost: cost + cheapest,
    limit,
  }));
  const ties = offers.flatMap((a) =>
    [{ value: 0, cost: 0 }, ...offers].map((b) => (a.value - b.value) / (a.cost - b.cost)),
  );
  const prices = budget === Infinity ? [] : ties.filter((price) => price > 0 && price < Infinity);
  return [0, ...prices].reduce((least, price) => {
    let [left, most] = [circles, price > 0 ? price * (1 + 2e-13) * budget : 0];
    const gains = offers.map(({ value, cost, limit }) => ({ gain: value - price * (1 + 1e-13) * cost, limit }));
    for (const { gain, limit } of gains.sort((a, b) => b.gain - a.gain)) {
      const count = Math.min(left, limit);
      if (gain > 0 && count > 0) most += gain * count;
      if (count < Infinity) left -= count;
    }
    return Math.min(least, most);
  }, Infinity);
}
