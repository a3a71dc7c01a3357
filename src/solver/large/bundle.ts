import type { Problem } from '../../problem/problem.js';

/** The work of surveying a covering grows with the cube of its depth, so deeper ones are stacked from copies. */
const DEEPEST = 8;
const DEEPEST_FOR_STACKING = 5;

/** A problem whose coverings, each circle taken `copies` times, are coverings of another. */
export interface Bundled {
  problem: Problem;
  copies: number;
}

/** Leaves a problem as it is unless its demand is deep and its circles may coincide. */
export function bundle(problem: Problem): Bundled {
  const { parameters } = problem;
  const { k, zones, kinds, separation } = parameters;
  const deepest = zones.reduce((most, zone) => ('shape' in zone ? Math.max(most, zone.k) : most), k);
  if (deepest <= DEEPEST || k === 1 || separation) return { problem, copies: 1 };
  const least = Math.min(k, Math.ceil(deepest / DEEPEST));
  const choices = Array.from({ length: Math.max(1, Math.floor(k / 3) - least + 1) }, (_, extra) => least + extra);
  const waste = (copies: number): number =>
    Math.ceil(k / copies) * copies * (k / copies > DEEPEST_FOR_STACKING ? 1.01 : 1);
  const copies = choices.reduce((best, choice) => (waste(choice) < waste(best) ? choice : best));
  const bundled = {
    ...parameters,
    k: Math.ceil(k / copies),
    zones: zones
      .map((zone) => ({ ...zone, k: Math.ceil(zone.k / copies) }))
      .filter((zone) => zone.k > Math.ceil(k / copies)),
    kinds: kinds.map((kind) => ({ ...kind, cost: kind.cost * copies, limit: Math.floor(kind.limit / copies) })),
    existing: [],
  };
  return { problem: { ...problem, parameters: bundled }, copies };
}
