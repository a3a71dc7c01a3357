import Flatbush from 'flatbush';
import { memoize } from '../../../geometry/memoize.js';
import type { Box, Point } from '../../../geometry/shape.js';
import type { Symmetry } from '../../../problem/certificate.js';
import { TOLERANCE, type Problem } from '../../../problem/problem.js';
import { metricOf } from '../../kernels/loads/metric.js';
import { boxAround, grown, cellTestOf } from '../../kernels/loads/cell-test.js';
import { METRES_PER_DEGREE, usefulBox } from '../../kernels/loads/useful-box.js';
import { mirrorBox } from './symmetry.js';

/** Where centers may lie, together with its images under the symmetries. Boxes are relative to the origin. */
export interface Centers {
  /** Holds every allowed center whose circle reaches the domain. */
  readonly box: Box;
  /** False only if no allowed center lies in the cell. */
  mayLieIn(cell: Box): boolean;
}

export function centersOf(problem: Problem, origin: Point, symmetries: Symmetry[]): Centers {
  const margin = marginOf(problem, origin);
  const allows = cellTest(problem);
  const moved = ({ low, high }: Box, sign: number): Box => ({
    low: low.map((value, axis) => value + sign * origin[axis]),
    high: high.map((value, axis) => value + sign * origin[axis]),
  });
  const images = (box: Box): Box[] => [box, ...symmetries.map((symmetry) => mirrorBox(symmetry, box))];
  const isAllowed = (cell: Box): boolean => allows(grown(moved(cell, 1), margin));
  const whole = moved(grown(usefulBox(problem), margin), -1);
  return {
    box: boxAround(images(whole).flatMap(({ low, high }) => [low, high])),
    mayLieIn: (cell) => isAllowed(cell) || symmetries.some((symmetry) => isAllowed(mirrorBox(symmetry, cell))),
  };
}

/** In coordinates: more than a center may stray from where it is allowed, by the tolerance and by rounding. */
function marginOf(problem: Problem, origin: Point): number {
  const { low, high } = cellTestOf(problem.domain.shape).box;
  const extent = Math.hypot(...low.map((value, axis) => high[axis] - value));
  const stray = TOLERANCE * problem.parameters.kinds[0].radius + metricOf(problem, origin).rounding;
  if (problem.domain.space !== 'globe') return 2 * (TOLERANCE * extent + stray);
  const shortestDegree = METRES_PER_DEGREE * Math.cos((Math.min(Math.max(-low[1], high[1]), 89.99) * Math.PI) / 180);
  return 2 * (TOLERANCE * extent + stray / shortestDegree);
}

const cellTest = memoize((problem: Problem) => {
  const { sites } = problem.parameters;
  return sites ? siteTest(sites.map((site) => site.center)) : areaTest(problem);
});

function areaTest({ domain, parameters: { centers, forbidden } }: Problem): (cell: Box) => boolean {
  const within = centers === 'DOMAIN' ? cellTestOf(domain.shape) : null;
  const barred = forbidden.map(cellTestOf);
  return (cell) => within?.sideOf(cell) !== 'outside' && barred.every((area) => area.sideOf(cell) !== 'inside');
}

function siteTest(sites: Point[]): (cell: Box) => boolean {
  if (sites.length === 0) return () => false;
  const index = new Flatbush(sites.length);
  for (const [x, y] of sites) index.add(x, y);
  index.finish();
  return ({ low, high }) =>
    index
      .search(low[0], low[1], high[0], high[1])
      .some((site) => sites[site].every((value, axis) => value >= low[axis] && value <= high[axis]));
}
