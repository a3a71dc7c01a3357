import { circleEstimator } from '../../problem/checks/estimate-circles.js';
import { measureName } from '../../problem/domain-text.js';
import { LIMITS } from '../../problem/limits.js';
import type { SolveRequest } from '../../problem/problem.js';
import { mostCoverage } from '../../problem/questions/most-coverage.js';
import { withCircles } from '../../problem/questions/partial.js';
import type { Result } from '../../problem/result.js';
import { shareText } from '../../problem/wording.js';

/** A figure to go by is enough. Counted work keeps it the same from run to run. */
const BRIEFLY = { goal: 'COVERING', workLimit: 0.3 } as const;
const [LEAST_SECONDS, MOST_SECONDS] = [0.3, 3];

/** Where all, or a share, cannot be covered: the request for the most that can. Null where that cannot be asked. */
export function requestForMost(
  { problem: { domain, parameters }, options }: SolveRequest,
  secondsSpent: number,
): SolveRequest | null {
  const { kinds, k, zones, sites } = parameters;
  if (options.method !== 'AUTO') return null;
  if (domain.shape.type !== 'points' && zones.some((zone) => 'point' in zone)) return null;
  const deepest = zones.reduce((most, zone) => Math.max(most, zone.k), k);
  const ample = (radius: number): number =>
    deepest * (sites?.length ?? Math.ceil(2 * circleEstimator(domain.space, domain.shape)(radius)));
  const circles = kinds.reduce((sum, { radius, limit }) => sum + (limit < Infinity ? limit : ample(radius)), 0);
  if (circles === 0) return null;
  const rest = { ...parameters, share: undefined, input: { ...parameters.input, share: undefined } };
  const problem = withCircles({ domain, parameters: rest }, Math.min(circles, LIMITS.circles));
  const timeLimit = Math.min(MOST_SECONDS, Math.max(LEAST_SECONDS, options.timeLimit - secondsSpent));
  return { problem, options: { ...options, ...BRIEFLY, timeLimit }, question: mostCoverage.question, warnings: [] };
}

/** What the answer to that request adds to the message. */
export function reachText({ domain, parameters: { circles }, solution, coverage, outcome }: Result): string {
  const flag = `--circles ${circles} (parameters.circles)`;
  if (!solution) return `To cover as much as can be, ask with ${flag}.`;
  const amount = `${outcome === 'OPTIMAL' ? 'Only' : 'At least'} ${shareText(coverage!.share)} of the ${measureName(domain)}`;
  return `${amount} can be covered: ask for the most with ${flag}.`;
}
