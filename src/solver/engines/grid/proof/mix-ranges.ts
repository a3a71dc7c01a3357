import { CLOSED_GAP } from '../../../../problem/gap.js';
import { cheapestMixFrom } from '../../../../problem/mixes.js';
import type { Kind } from '../../../../problem/problem.js';
import type { GridProgram } from '../program/grid-program.js';

/** The mixes whose count of each kind lies in a range. */
export interface MixRange {
  low: number[];
  high: number[];
  /** No solution with such a mix costs less. */
  bound: number;
}

export function costOfMix(kinds: Kind[], counts: number[]): number {
  return kinds.reduce((sum, { cost }, kind) => sum + cost * counts[kind], 0);
}

/** The least cost, not below this one, that a solution can have. */
export function roundedUpToMix({ grid: { problem }, kinds }: GridProgram, cost: number): number {
  return cost > 0 ? cheapestMixFrom({ ...problem, parameters: { ...problem.parameters, kinds } }, cost) : 0;
}

/** The first kind, short of the last, whose count is not yet fixed; -1 if there is none. */
export function firstFreeKind({ low, high }: MixRange): number {
  return low.slice(0, -1).findIndex((count, kind) => count < high[kind]);
}

/** In a range that fixes all but the last kind: its cheapest mix that the bound allows, with all that are free. */
export function cheapestMixIn(kinds: Kind[], { low, high, bound }: MixRange): number[] {
  const missing = bound * (1 - CLOSED_GAP / 2) - costOfMix(kinds, low);
  const { cost } = kinds.at(-1)!;
  if (missing <= 0) return cost > 0 ? low : high;
  return low.with(-1, low.at(-1)! + Math.ceil(missing / cost));
}

/** Parts a range at about `count` circles of one kind. */
export function splitRange(range: MixRange, kind: number, count: number): MixRange[] {
  const cut = Math.max(range.low[kind], Math.min(range.high[kind] - 1, Math.floor(count + 1e-6)));
  return [
    { ...range, high: range.high.with(kind, cut) },
    { ...range, low: range.low.with(kind, cut + 1) },
  ];
}
