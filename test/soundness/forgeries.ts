import { spaceOf } from '../../src/geometry/space.js';
import { tellingPoints } from './finders.js';

const dot = (a, b) => a.reduce((sum, value, index) => sum + value * b[index], 0);

/** Per kind, the greatest weight that one of the planted circles holds, by plain distances. */
export function plantedLoads({ domain, parameters }, { circles }, { points, weights }) {
  const { distance } = spaceOf(domain.space);
  const loadOf = ({ center, radius }) =>
    dot(
      weights,
      points.map((point) => Number(distance(center, point) <= radius * (1 + 1e-9))),
    );
  return parameters.kinds.map(({ radius }) =>
    Math.max(0, ...circles.filter((circle) => circle.radius === radius).map(loadOf)),
  );
}

/** Claims that the planted covering shows to be false, by the least margin. */
export function forgeries(problem, solution, dice) {
  const points = tellingPoints(problem, solution, dice);
  if (points.length === 0) return [];
  const weights = points.map(() => dice.pick([1, 7, 1000]));
  const loads = plantedLoads(problem, solution, { points, weights });
  const kind = loads.indexOf(Math.max(...loads));
  const capacities = loads.map((load, other) => (other === kind ? Math.max(0, load - 1) : 1e6));
  return [
    { type: 'unreachable', point: dice.pick(points) },
    { type: 'weights', points, weights, demand: 1, capacities },
    ...(problem.parameters.sites
      ? [{ type: 'sites', points, weights, cost: solution.cost * (1 + 1e-9) + 1e-300 }]
      : []),
  ];
}

/** The claim, made just strong enough to contradict the planted covering. */
export function overstated(claim, { counts, cost, density }, measure) {
  if (claim.type === 'area') return { ...claim, measure: density * measure * (1 + 1e-8) + 1e-300 };
  if (claim.type === 'sites') return { ...claim, cost: cost * (1 + 1e-9) + 1e-300 };
  if ('counts' in claim) return { ...claim, counts };
  if (!('demand' in claim)) return claim;
  const held = dot(counts, claim.capacities);
  return { ...claim, demand: claim.type === 'weights' ? held + 1 : held * (1 + 1e-9) + 1e-300 };
}

/** The claim with one of its parts changed, dropped or doubled. */
export function mutated(claim, { pick, random }) {
  const copy = structuredClone(claim);
  let [holder, key] = [copy, pick(Object.keys(copy))];
  while (typeof holder[key] === 'object' && Object.keys(holder[key] ?? {}).length > 0 && random() < 0.9)
    [holder, key] = [holder[key], pick(Object.keys(holder[key]))];
  const value = holder[key];
  if (typeof value === 'number')
    holder[key] = pick([
      value + 1,
      value - 1,
      value * 0.999,
      value * 1.02,
      2 * value,
      -value,
      0,
      NaN,
      1e30 * value,
      1e-300 * value,
      Number.MAX_VALUE,
    ]);
  else if (value === 'atLeast' || value === 'atMost') holder[key] = value === 'atMost' ? 'atLeast' : 'atMost';
  else if (value === 'mix')
    return { ...Object.fromEntries(Object.entries(copy).filter(([name]) => name !== 'counts')), type: 'infeasible' };
  else if (Array.isArray(holder)) holder.splice(Number(key), 1, ...pick([[], [value, value]]));
  else if (Array.isArray(value)) holder[key] = pick([[], value.toReversed(), value.slice(1)]);
  else delete holder[key];
  return copy;
}

/** A problem that the planted covering need not solve. Its certificates are tried on the true one. */
export function harder({ domain, parameters }, { pick }) {
  const shrunk = (factor) => ({
    kinds: parameters.kinds.map((kind) => ({ ...kind, radius: kind.radius * factor })),
    separations: undefined,
    sites: parameters.sites?.map((site) => ({ ...site, maxRadius: undefined })),
  });
  const change = pick([
    shrunk(0.999),
    shrunk(0.97),
    shrunk(0.8),
    { existing: [] },
    { k: parameters.k + 1 },
    { centers: 'DOMAIN' },
    { separation: parameters.kinds[0].radius },
  ]);
  return { domain, parameters: { ...parameters, ...change } };
}
