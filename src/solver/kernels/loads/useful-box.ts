import type { Box } from '../../../geometry/shape.js';
import type { Problem } from '../../../problem/problem.js';
import { cellTestOf, grown } from './cell-test.js';
import { metricOf } from './metric.js';

const WORLD: Box = { low: [-180, -90], high: [180, 90] };
/** No degree of latitude is shorter. */
export const METRES_PER_DEGREE = 110_000;

/** Holds every allowed center whose circle reaches the domain. */
export function usefulBox(problem: Problem): Box {
  const { centers, sites, kinds } = problem.parameters;
  const { box } = cellTestOf(problem.domain.shape);
  if (centers === 'DOMAIN' && !sites) return box;
  const reach = metricOf(problem).reach(kinds[0].radius);
  if (problem.domain.space !== 'globe') return grown(box, reach);
  const rise = reach / METRES_PER_DEGREE;
  const [south, north] = [Math.max(box.low[1] - rise, -90), Math.min(box.high[1] + rise, 90)];
  const run = rise / Math.cos((Math.max(-south, north) * Math.PI) / 180);
  const [west, east] = [box.low[0] - run, box.high[0] + run];
  if (west > -180 && east < 180) return { low: [west, south], high: [east, north] };
  return { low: [WORLD.low[0], south], high: [WORLD.high[0], north] };
}
