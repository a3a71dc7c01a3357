import { memoize } from '../../../geometry/memoize.js';
import type { Shape } from '../../../geometry/shape.js';
import { spaceOf } from '../../../geometry/space.js';
import type { AreaClaim } from '../../../problem/certificate.js';
import type { Problem } from '../../../problem/problem.js';
import { metricOf } from './metric.js';
import { cellTestOf } from './cell-test.js';
import { leastDemand, mostDemand, Pieces } from './pieces.js';

/** No more than the checker looks at, so that it can confirm the sum. */
const MOST_CELLS = 30_000;
const MOST_TESTS = 4_000_000;

/** The bound that every problem has: circles cover no more than their own area. */
export function areaClaim(problem: Problem): AreaClaim {
  return { type: 'area', measure: measureToCover(problem) * (1 - 1e-11) };
}

/** At most the integral over the domain of max(0, k − depth of the existing circles), with each zone's own k. */
export const measureToCover = memoize((problem: Problem): number => {
  const { zones, existing } = problem.parameters;
  const uneven = existing.length > 0 || zones.some((zone) => 'shape' in zone);
  const error = problem.domain.space === 'globe' ? 1e-7 : 1e-10;
  return Math.max(0, byTotals(problem, error), uneven ? byCells(problem, error) : 0);
});

/** Exact where there is one zone at most, and the existing circles lie in the domain and waste nothing. */
function byTotals({ domain, parameters: { k, zones, existing } }: Problem, error: number): number {
  const space = spaceOf(domain.space);
  // A zone of the domain's own type is clipped to it, unless both are polytopes. Any other may stick out.
  const isWithin = (shape: Shape): boolean =>
    (shape.type === domain.shape.type && shape.type !== 'polytope') ||
    cellTestOf(domain.shape).sideOf(cellTestOf(shape).box) === 'inside';
  const extras = zones.map((zone) =>
    'shape' in zone && isWithin(zone.shape) ? (zone.k - k) * space.measure(zone.shape) : 0,
  );
  const needed = k * domain.measure + extras.reduce((most, extra) => Math.max(most, extra), 0);
  const covered = existing.reduce((total, circle) => total + space.circleMeasure(circle.radius), 0);
  return needed * (1 - error) - covered * (1 + 1e-8);
}

/** Halves the cells in which the demand varies, and gives each cell its least demand. */
function byCells(problem: Problem, error: number): number {
  const { k } = problem.parameters;
  const metric = metricOf(problem);
  const pieces = new Pieces(problem);
  // Cells that the boundary crosses have no known measure: one sum drops them, the other charges them in full.
  let ofInnerCells = 0;
  let ofWholeLessCells = k * problem.domain.measure;
  let tests = 0;
  const queue = [pieces.whole];
  for (const piece of queue) {
    const least = leastDemand(piece);
    const varies = least < mostDemand(piece) || (piece.side === 'crossing' && least !== k);
    if (varies && queue.length < MOST_CELLS && tests < MOST_TESTS) {
      tests += 2 * piece.circles.length + 40 * piece.zones.length;
      queue.push(...pieces.halves(piece));
      continue;
    }
    const measure = metric.measure(piece.cell);
    if (piece.side === 'inside') ofInnerCells += least * measure;
    if (piece.side === 'inside' || least < k) ofWholeLessCells += (least - k) * measure;
  }
  const roundingOfWhole = 10 * error * (k * problem.domain.measure + ofInnerCells);
  return Math.max(ofInnerCells * (1 - error), ofWholeLessCells - roundingOfWhole);
}
