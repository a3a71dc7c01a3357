import type { Region } from '../../../../geometry/region.js';
import { LIMITS } from '../../../../problem/limits.js';
import { type AreaDemand, type Scene, typicalRadius } from '../../../kernels/scene.js';
import { type Pattern, patternsOf, rateOf } from './patterns.js';

/** A good covering spills over a boundary by about this share of a radius, and by this many squared radii in all. */
const SPILL_WIDTH = 0.35;
const SPILL_AREA = 1.6;
/** Beyond this many circles the search cannot finish, and the spill widens by this much for each factor of e. */
const FULLY_IMPROVED = 200;
const HASTE_WIDTH = 0.07;
/** With small circles in the pattern, the spill falls as this power of the ratio of the radii. */
const SPILL_POWER = 0.4;
/** A pattern of two kinds is harder to improve. */
const MIXED_HANDICAP = 1.005;

/** A pattern, with what a region's covering by it should come to once it is improved. */
export interface PatternEstimate {
  pattern: Pattern;
  cost: number;
  count: number;
}

/** The patterns of some kinds for one area, the most promising first. */
export function rankPatterns(scene: Scene, kinds: number[], { region, k }: AreaDemand): PatternEstimate[] {
  const perimeters = new Map(kinds.map((kind) => [kind, perimeterAt(region, typicalRadius(scene, kind))]));
  const estimates = patternsOf(scene, kinds, k).map((pattern) => {
    const [{ kind }] = pattern.motif;
    const radius = typicalRadius(scene, kind);
    const toUser = (scene.kinds[kind].radius / radius) ** 2;
    const perArea = pattern.motif.length / (pattern.step * pattern.height);
    const haste = Math.log(Math.max(1, (region.area * toUser * perArea) / FULLY_IMPROVED));
    const spill = (SPILL_WIDTH + HASTE_WIDTH * haste) * radius * perimeters.get(kind)! + SPILL_AREA * radius ** 2;
    const smallest = Math.min(...pattern.motif.map((other) => typicalRadius(scene, other.kind)));
    const area = (region.area + spill * (smallest / radius) ** SPILL_POWER) * toUser;
    const count = area * perArea;
    const isMixed = pattern.motif.some((other) => other.kind !== kind);
    return { pattern, cost: area * rateOf(scene, pattern) * (isMixed ? MIXED_HANDICAP : 1), count };
  });
  const overflow = ({ count }: PatternEstimate): number => Math.max(0, count - LIMITS.circles);
  return estimates.sort((a, b) => overflow(a) - overflow(b) || a.cost - b.cost || a.count - b.count);
}

/** The boundary's length as dividers of this width measure it: circles take no notice of finer detail. */
function perimeterAt({ rings, disc }: Region, width: number): number {
  let length = disc ? 2 * Math.PI * disc.radius : 0;
  for (const ring of rings) {
    let from = 0;
    for (let to = 2; to <= ring.length; to += 2) {
      const at = to % ring.length;
      const stride = Math.sqrt((ring[at] - ring[from]) ** 2 + (ring[at + 1] - ring[from + 1]) ** 2);
      if (stride < width && at > 0) continue;
      length += stride;
      from = at;
    }
  }
  return length;
}

/** The kind that will do most of the covering: that of the best pattern which the limits allow for half the ground. */
export function mainKindOf({ kinds }: Scene, estimates: PatternEstimate[]): number {
  const isAmple = ({ pattern: { motif }, count }: PatternEstimate): boolean =>
    motif.every(
      ({ kind }) => 2 * kinds[kind].limit * motif.length >= count * motif.filter((other) => other.kind === kind).length,
    );
  return (estimates.find(isAmple) ?? estimates[0]).pattern.motif[0].kind;
}

/** The kinds of which any may be used. */
export function usableKinds({ kinds }: Scene): number[] {
  return kinds.flatMap(({ limit }, kind) => (limit > 0 ? [kind] : []));
}
