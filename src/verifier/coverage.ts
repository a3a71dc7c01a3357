import { isFlat } from '../geometry/space.js';
import type { CircleInput } from '../problem/input.js';
import { TOLERANCE, type Problem } from '../problem/problem.js';
import { measured, sliversOf } from './curved.js';
import { lineGaps, pointGaps } from './share/demand-gaps.js';
import { flatGaps } from './share/flat-gaps.js';
import type { Geometry, Patch, Survey } from './share/patches.js';
import { solidGaps } from './share/solid-gaps.js';
import { Tally } from './share/tally.js';
import { verifyDepth } from './verify-covering.js';

/** An area, a volume, a length or a weight, and its share of the domain's. */
export interface Part {
  measure: number;
  share: number;
}

export interface CoverageGap {
  point: number[];
  measure: number;
  /** Of a point of demand. */
  name?: string;
  geometry?: Geometry;
}

export interface Coverage {
  /** The part of the domain that is covered as often as it needs. It is 1 only if the verifier finds no gap at all. */
  share: number;
  /** The true share lies within this of `share`. */
  shareError: number;
  /** The same part as an area, a volume, a length or a weight. */
  covered: number;
  /** What at least so many circles cover, from 1 up. */
  depths: (Part & { depth: number })[];
  /** What would be covered too few times without each circle, in their order; the existing ones come last. */
  contributions: (CircleInput & Part & { existing: boolean })[];
  /** Connected parts that are covered too few times, largest first, each with a point in it. Long lists are cut. */
  gaps: CoverageGap[];
}

const MOST_GAPS = 1000;
const ALMOST_ALL = 1 - Number.EPSILON;

/**
 * How much of the domain these circles and the existing ones cover, whatever their radii and centers. With `geometry`,
 * every gap is listed, and has its own.
 */
export function coverageOf(problem: Problem, circles: CircleInput[], geometry = false): Coverage {
  const verdict = verifyDepth(problem, circles);
  const all = [...circles, ...problem.parameters.existing];
  const grown = all.map(({ center, radius }) => ({ center, radius: radius * (1 + TOLERANCE) }));
  const tally = new Tally(problem, grown);
  const { covered, uncovered, error: rounding, patches } = surveyOf(problem)(measured(problem), grown, tally);
  const error = rounding + sliversOf(problem);
  const whole = covered + uncovered;
  const partOf = (measure: number): Part => ({ measure, share: Math.min(1, Math.max(0, measure / whole || 0)) });
  const share = verdict.accepted ? 1 : Math.min(ALMOST_ALL, partOf(covered).share);
  const { k, zones } = problem.parameters;
  // A volume's depths are estimates, which must not contradict its share.
  const agreeing = (measure: number, depth: number): number => {
    if (surveyOf(problem) !== solidGaps) return measure;
    const floor = depth <= k ? covered : 0;
    return Math.min(Math.max(measure, floor), depth >= k && zones.length === 0 ? covered : Infinity);
  };
  const sliver: Patch[] = verdict.accepted ? [] : [{ measure: 0, locate: () => ({ point: verdict.point! }) }];
  return {
    share,
    shareError: verdict.accepted ? 0 : Math.min(1, error / whole + Number.EPSILON),
    covered: verdict.accepted ? problem.domain.measure : covered,
    depths: atLeast(tally.atDepth, problem.parameters.k).map((measure, index) => ({
      depth: index + 1,
      ...(verdict.accepted && index < problem.parameters.k
        ? { measure: problem.domain.measure, share: 1 }
        : partOf(agreeing(measure, index + 1))),
    })),
    contributions: all.map((circle, index) => ({
      ...circle,
      existing: index >= circles.length,
      ...partOf(tally.alone[index]),
    })),
    gaps: gapsOf(verdict.accepted || patches.length === 0 ? sliver : patches, geometry),
  };
}

function surveyOf({ domain }: Problem): (problem: Problem, circles: CircleInput[], tally: Tally) => Survey {
  if (domain.shape.type === 'points') return pointGaps;
  if (domain.shape.type === 'lines') return lineGaps;
  return isFlat(domain.space) ? flatGaps : solidGaps;
}

/** From depth 1 to the deepest that has any measure, and to k in any case. */
function atLeast(atDepth: Float64Array, k: number): number[] {
  const sums = Array.from(atDepth.subarray(1));
  for (let depth = sums.length - 2; depth >= 0; depth--) sums[depth] += sums[depth + 1];
  return sums.filter((measure, index) => index < k || measure > 0);
}

function gapsOf(patches: Patch[], geometry: boolean): CoverageGap[] {
  const largest = patches.sort((a, b) => b.measure - a.measure).slice(0, geometry ? Infinity : MOST_GAPS);
  return largest.map(({ measure, locate, draw }) => {
    const gap = { ...locate(), measure };
    return geometry ? { ...gap, geometry: draw?.() ?? { type: 'Point', coordinates: gap.point } } : gap;
  });
}
