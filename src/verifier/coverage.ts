import { isFlat } from '../geometry/space.js';
import type { CircleInput } from '../problem/input.js';
import { TOLERANCE, type Problem } from '../problem/problem.js';
import { flatGaps } from './share/flat-gaps.js';
import { solidGaps } from './share/solid-gaps.js';
import { verifyDepth } from './verify-covering.js';

export interface Coverage {
  /** The part of the domain that is covered as often as it needs. It is 1 only if the verifier finds no gap at all. */
  share: number;
  /** The true share lies within this of `share`. */
  shareError: number;
  /** Connected parts that are covered too few times, largest first, each with a point in it. Long lists are cut. */
  gaps: { point: number[]; measure: number }[];
}

/** How much of the domain these circles and the existing ones cover, whatever their radii and centers. */
export function coverageOf(problem: Problem, circles: CircleInput[]): Coverage {
  const verdict = verifyDepth(problem, circles);
  if (verdict.accepted) return { share: 1, shareError: 0, gaps: [] };
  const grown = [...circles, ...problem.parameters.existing].map(({ center, radius }) => ({
    center,
    radius: radius * (1 + TOLERANCE),
  }));
  const { covered, uncovered, error, gaps } = (isFlat(problem.domain.space) ? flatGaps : solidGaps)(problem, grown);
  const whole = covered + uncovered;
  return {
    share: Math.min(1 - Number.EPSILON, Math.max(0, covered / whole || 0)),
    shareError: Math.min(1, error / whole + Number.EPSILON),
    gaps: gaps.length > 0 ? gaps : [{ point: verdict.point!, measure: 0 }],
  };
}
