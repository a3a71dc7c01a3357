import Flatbush from 'flatbush';
import { once, takes, TOLERANCE, type Box, type Point, type Problem, type Site } from '../problem.js';
import { grown, regionOf } from '../region.js';
import { ORIGIN, RADIANS } from '../space.js';
import { Metric } from '../metric.js';

/** Where centers may lie. Boxes are relative to an origin. */
export interface Centers {
  /** Holds every allowed center whose circle reaches the domain. */
  box: Box;
  /** False only if no allowed center of the kind lies in the cell. */
  mayLieIn(cell: Box, kind: number): boolean;
}

/** No degree of latitude is shorter, and no degree of longitude shorter than this times the latitude's cosine. */
const SHORTEST_DEGREE = 110_000;

export function centersOf(problem: Problem, origin: Point = ORIGIN): Centers {
  const { shape, space } = problem.domain;
  const { centers, sites, kinds, forbidden, within } = problem.parameters;
  const { box } = regionOf(shape);
  const metric = new Metric(problem, origin);
  // In coordinates: more than a center may stray from where it is allowed, by the tolerance and by rounding.
  const polar = Math.min(Math.max(-box.low[1], box.high[1]), 89.99);
  const unit = space === 'globe' ? SHORTEST_DEGREE * Math.cos(polar * RADIANS) : 1;
  const extent = Math.hypot(...box.low.map((value, axis) => box.high[axis] - value));
  const margin = 2 * (TOLERANCE * extent + (TOLERANCE * kinds[0].radius + metric.rounding) / unit);
  const moved = ({ low, high }: Box, sign: number): Box => ({
    low: low.map((value, axis) => value + sign * origin[axis]),
    high: high.map((value, axis) => value + sign * origin[axis]),
  });
  const reach = metric.reach(kinds[0].radius);
  const useful =
    centers === 'DOMAIN' && !sites ? box : space === 'globe' ? grownOnGlobe(box, reach) : grown(box, reach);
  return {
    box: moved(grown(useful, margin), -1),
    mayLieIn(relative, kind) {
      const cell = grown(moved(relative, 1), margin);
      if (sites) return sitesIn(sites)(cell).some((site) => takes(site, kinds[kind]));
      const home = centers === 'DOMAIN' ? shape : within;
      if (home && regionOf(home).sideOf(cell) === 'outside') return false;
      return forbidden.every((area) => regionOf(area).sideOf(cell) !== 'inside');
    },
  };
}

function grownOnGlobe({ low, high }: Box, length: number): Box {
  const rise = length / SHORTEST_DEGREE;
  const [south, north] = [Math.max(low[1] - rise, -90), Math.min(high[1] + rise, 90)];
  const run = rise / Math.cos(Math.max(-south, north) * RADIANS);
  const wraps = !(low[0] - run > -180 && high[0] + run < 180);
  return { low: [wraps ? -180 : low[0] - run, south], high: [wraps ? 180 : high[0] + run, north] };
}

const sitesIn = once((sites: Site[]): ((cell: Box) => Site[]) => {
  if (sites.length === 0) return () => [];
  const index = new Flatbush(sites.length);
  for (const { center } of sites) index.add(center[0], center[1]);
  index.finish();
  return ({ low, high }) =>
    index
      .search(low[0], low[1], high[0], high[1])
      .map((site) => sites[site])
      .filter(({ center }) => center.every((value, axis) => value >= low[axis] && value <= high[axis]));
});

/** A distance below which two centers of these kinds surely break their separation. */
export function tooClose({ parameters }: Problem, metric: Metric, kind: number, other: number): number {
  return (parameters.separation?.[kind][other] ?? 0) * (1 - 2 * TOLERANCE) - 4 * metric.rounding;
}
