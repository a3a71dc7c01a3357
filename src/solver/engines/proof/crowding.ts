import type { Box } from '../../../geometry/shape.js';
import type { Rule } from '../../../problem/certificate.js';
import { TOLERANCE, type Problem } from '../../../problem/problem.js';
import { distance, newEnclosure, type Metric } from '../../kernels/loads/metric.js';
import { ringTest } from './rings.js';
import { boxOfRule } from './symmetry.js';

/** A distance below which two centers of these kinds surely break their separation. */
export function tooClose({ parameters }: Problem, metric: Metric, kind: number, other: number): number {
  return (parameters.separation?.[kind][other] ?? 0) * (1 - 2 * TOLERANCE) - 4 * metric.rounding;
}

/** Tests whether the rules close a cell to this kind. Null where no rule can have that effect. */
export function barringTest(
  problem: Problem,
  metric: Metric,
  rules: Rule[],
  kind: number,
): ((cell: Box) => boolean) | null {
  const [crowds, isInRing] = [crowdingTest(problem, metric, rules, kind), ringTest(metric, rules, kind)];
  return crowds && isInRing ? (cell) => crowds(cell) || isInRing(cell) : (crowds ?? isInRing);
}

/** Tests whether every center of this kind in a cell would be too close to another center that the rules demand. */
function crowdingTest(problem: Problem, metric: Metric, rules: Rule[], kind: number): ((cell: Box) => boolean) | null {
  const occupied = rules
    .filter((rule) => rule.sense === 'atLeast' && rule.count > 0)
    .map((rule) => ({
      box: boxOfRule(rule),
      limit: Math.min(...rule.kinds.map((other) => tooClose(problem, metric, kind, other))),
      // The one center that the rule demands may be the very center under test.
      mayBeItself: rule.count === 1 && rule.kinds.includes(kind),
    }))
    .filter(({ limit }) => limit > 0);
  if (occupied.length === 0) return null;
  const farthest = problem.domain.space === 'globe' ? farthestOnGlobe(metric) : farthestInSpace;
  return (cell) =>
    occupied.some(
      ({ box, limit, mayBeItself }) => (!mayBeItself || liesApart(cell, box)) && farthest(cell, box) < limit,
    );
}

function liesApart(a: Box, b: Box): boolean {
  return a.low.some((low, axis) => low >= b.high[axis] || a.high[axis] <= b.low[axis]);
}

function farthestInSpace(a: Box, b: Box): number {
  return Math.hypot(...a.low.map((low, axis) => Math.max(b.high[axis] - low, a.high[axis] - b.low[axis])));
}

/** No radius of curvature of WGS 84 is smaller, so no geodesic bends more than an arc of this radius. */
const MOST_CURVED = 6335439;

function farthestOnGlobe(metric: Metric): (a: Box, b: Box) => number {
  const [first, second] = [newEnclosure(), newEnclosure()];
  return (a, b) => {
    metric.enclose(a, first);
    metric.enclose(b, second);
    const sine = distance(first, second) / (2 * MOST_CURVED);
    return sine < 0.9 ? 2 * MOST_CURVED * Math.asin(sine) + first.radius + second.radius : Infinity;
  };
}
