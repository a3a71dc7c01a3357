import { isFlat } from '../../geometry/space.js';
import { isLeaf, type Claim, type Tree } from '../../problem/certificate.js';
import type { Problem } from '../../problem/problem.js';
import { counted, place } from '../../problem/wording.js';
import { formatLength, formatMeasure, formatMix, formatNumber } from '../text/format.js';

/** A claim in a few words, and the reason that it holds. */
export function describeClaim(
  claim: Claim,
  { domain: { space }, parameters }: Problem,
): { title: string; reason: string } {
  switch (claim.type) {
    case 'area':
      return {
        title: isFlat(space) ? 'Area' : 'Volume',
        reason: `The circles must add up to ${formatMeasure(claim.measure, space)} or more: what is to be covered, each part counted as often as it needs.`,
      };
    case 'unreachable':
      return {
        title: 'A point out of reach',
        reason: `The circles that are allowed cannot cover the point ${place(claim.point)} as often as it needs.`,
      };
    case 'weights': {
      // Rounded up, as a bound on what a circle holds must be.
      const shares = parameters.kinds.map(({ radius }, kind) => {
        const percent = Math.ceil((10_000 * claim.capacities[kind]) / claim.demand) / 100;
        return `${percent}% at radius ${formatLength(radius, space)}`;
      });
      return {
        title: `Weights on ${counted(claim.points.length, 'point')}`,
        reason: `Wherever it lies, one circle holds at most this much of the weight to be covered: ${shares.join(', ')}.`,
      };
    }
    case 'sites':
      return {
        title: `Weights on ${counted(claim.points.length, 'point')}`,
        reason: `By the weight that each site’s circles hold, no covering costs less than ${formatNumber(claim.cost)}.`,
      };
    case 'mix':
      return { title: `No covering with ${formatMix(claim.counts)} or fewer`, reason: describeCases(claim) };
    case 'infeasible':
      return { title: 'No covering at all', reason: describeCases(claim) };
  }
}

function describeCases({ nodes }: Tree): string {
  const cases = nodes.filter(isLeaf).length;
  if (cases === 1) return 'One set of weights refutes it, wherever the centers lie.';
  return `The places of the centers fall into ${counted(cases, 'case')}, and weights refute each. Their mean is drawn.`;
}
