import type { Problem } from '../../../problem/problem.js';

// The work of surveying a covering grows with the cube of its depth, so deep ones are stacked from copies.

const BEST_DEPTHS = { least: 3, most: 8 };
/** Copies would waste much outside a deep zone, so zones are taken as they are up to these depths. */
const DEEPEST_AREA = 20;
const DEEPEST_POINT = 100;

/** A problem whose coverings, each circle taken `copies` times, are coverings of another. */
export interface ShallowProblem {
  problem: Problem;
  copies: number;
}

/** Leaves a shallow problem as it is. Null for a deep one whose circles may not coincide. */
export function reduceDepth(problem: Problem): ShallowProblem | null {
  const { parameters } = problem;
  const { k, zones, kinds, separation } = parameters;
  const fewest = zones.reduce(
    (most, zone) => Math.max(most, Math.ceil(zone.k / ('shape' in zone ? DEEPEST_AREA : DEEPEST_POINT))),
    Math.ceil(k / (separation ? DEEPEST_AREA : BEST_DEPTHS.most)),
  );
  if (fewest === 1) return { problem, copies: 1 };
  if (separation) return null;
  const depthOf = (demand: number, copies: number): number => Math.ceil(demand / copies);
  let copies = fewest;
  for (let more = fewest + 1; more <= k / BEST_DEPTHS.least; more++) {
    if (more * depthOf(k, more) < copies * depthOf(k, copies)) copies = more;
  }
  const shallow = {
    ...parameters,
    k: depthOf(k, copies),
    zones: zones.map((zone) => ({ ...zone, k: depthOf(zone.k, copies) })).filter((zone) => zone.k > depthOf(k, copies)),
    kinds: kinds.map((kind) => ({ ...kind, cost: kind.cost * copies, limit: Math.floor(kind.limit / copies) })),
    existing: [],
  };
  return { problem: { ...problem, parameters: shallow }, copies };
}
