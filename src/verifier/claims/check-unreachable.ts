import { memoize } from '../../geometry/memoize.js';
import type { Point } from '../../geometry/shape.js';
import type { Problem } from '../../problem/problem.js';
import { hasLimitedSites, takesRadius } from '../../problem/solution.js';
import { placeText } from '../verdict.js';
import { overloadedCenter } from './check-weights.js';
import { tooClose } from './crowding.js';
import { demandInDomain } from './demand.js';
import { Budget, insist } from './fault.js';
import { distance, metricOf } from './metric.js';
import { outlineOf, verticesOf } from './outline.js';

export function checkUnreachable(problem: Problem, point: Point): void {
  const budget = new Budget(problem.parameters.kinds.length);
  const demand = demandInDomain(problem, point, budget);
  insist(mostCircles(problem, point, budget) < demand, `Enough circles may reach ${placeText(point)}.`);
}

/** At least the number of new circles that can cover the point at once. */
function mostCircles(problem: Problem, point: Point, budget: Budget): number {
  const { kinds, sites } = problem.parameters;
  const metric = metricOf(problem);
  const reaches = kinds.map((kind) => metric.reach(kind.radius));
  const alone = { points: [point], weights: [1] };
  const usable = [...kinds.keys()].filter(
    (kind) =>
      kinds[kind].limit > 0 && overloadedCenter(problemsByKind(problem)[kind], alone, kinds[kind].radius, 0, budget),
  );
  const byLimits = usable.reduce((total, kind) => total + kinds[kind].limit, 0);
  const everyPair = (holds: (limit: number, a: number, b: number) => boolean): boolean =>
    usable.every((a) => usable.every((b) => holds(tooClose(problem, metric, a, b), a, b)));
  if (!problem.parameters.separation) return byLimits;
  const span = spanOfCenters(problem);
  if (everyPair((limit, a, b) => limit > Math.min(reaches[a] + reaches[b], span))) return Math.min(byLimits, 1);
  if (!sites || !everyPair((limit) => limit > 0)) return byLimits;
  // Under a separation, a site takes one circle.
  const place = metric.place(point);
  const near = sites.filter((site) => {
    const largest = usable.find((kind) => takesRadius(site, kinds[kind].radius));
    return largest !== undefined && distance(metric.place(site.center), place) <= reaches[largest];
  });
  return Math.min(byLimits, near.length);
}

/** For each kind, the problem with only the sites that take it. */
const problemsByKind = memoize((problem: Problem): Problem[] => {
  const { domain, parameters } = problem;
  return parameters.kinds.map(({ radius }) =>
    hasLimitedSites(problem)
      ? { domain, parameters: { ...parameters, sites: parameters.sites!.filter((site) => takesRadius(site, radius)) } }
      : problem,
  );
});

const MOST_VERTICES_PAIRED = 2000;

/** At least the distance between any two allowed centers. */
const spanOfCenters = memoize(({ domain: { space, shape }, parameters }: Problem): number => {
  if (space === 'globe' || parameters.sites || parameters.centers === 'ANYWHERE') return Infinity;
  const stray = 1e-8 * parameters.kinds[0].radius;
  if ('radius' in shape) return 2 * shape.radius * (1 + 1e-8) + stray;
  const vertices = verticesOf(shape);
  const { low, high } = outlineOf(shape).box;
  const ends = vertices.length <= MOST_VERTICES_PAIRED ? vertices : [low, high];
  const places = ends.map(([x, y, z = 0]) => ({ x, y, z }));
  const diameter = places.reduce((most, a) => places.reduce((far, b) => Math.max(far, distance(a, b)), most), 0);
  return diameter * (1 + 1e-8) + stray;
});
