import { shownBound } from '../../formats/shown-bound.js';
import { isFlat, spaceOf } from '../../geometry/space.js';
import {
  isLeaf,
  type Claim,
  type ConvexClaim,
  type HexagonClaim,
  type PartialClaim,
  type Tree,
} from '../../problem/certificate.js';
import type { Cut } from '../../problem/cuts.js';
import type { Problem } from '../../problem/problem.js';
import { counted, place } from '../../problem/wording.js';
import { formatLength, formatMeasure, formatMix, formatNumber, measureDigits } from '../text/format.js';

/** A claim in a few words, and the reason that it holds. */
export function describeClaim(claim: Claim, problem: Problem): { title: string; reason: string } {
  const { domain, parameters } = problem;
  const { space } = domain;
  const { circle } = spaceOf(space).words;
  switch (claim.type) {
    case 'area':
      return {
        title: isFlat(space) ? 'Area' : 'Volume',
        reason: `The ${circle}s must add up to ${formatMeasure(claim.measure, space)} or more: what is to be covered, each part counted as often as it needs.`,
      };
    case 'unreachable':
      return {
        title: 'A point out of reach',
        reason: `The ${circle}s that are allowed cannot cover the point ${place(claim.point)} as often as it needs.`,
      };
    case 'weights':
      return { title: `Weights on ${counted(claim.points.length, 'point')}`, reason: describeShares(claim, problem) };
    case 'hexagon':
      return {
        title: 'Hexagons',
        reason: `${describeCells(claim, problem)} The part that lies ${formatLength(claim.inset, space)} or more inside what is left to cover comes to ${formatMeasure(claim.demand, space)}.`,
      };
    case 'convex':
      return {
        title: 'Hexagons and the boundary',
        reason: `${describeCells(claim, problem)} A convex part with ${counted(claim.polygon.length, 'corner')}, and what circles must waste along its sides, come to ${formatMeasure(claim.demand, space)}.`,
      };
    case 'sites':
      return {
        title: `Weights on ${counted(claim.points.length, 'point')}`,
        reason: `By the weight that each site’s ${circle}s hold, no covering costs less than ${leastCostText(claim.cost, problem)}.`,
      };
    case 'mix':
      return { title: `No covering with ${formatMix(claim.counts)} or fewer`, reason: describeCases(claim) };
    case 'assignment':
      return {
        title: `No covering with ${formatMix(claim.counts)} or fewer`,
        reason: `However ${counted(claim.points.length, 'point')} are shared out, some ball gets points too far apart to hold. This takes ${counted(claim.nodes.filter((node) => node.length === 1).length, 'case')}.`,
      };
    case 'simplex': {
      const part =
        claim.order < spaceOf(space).dimension ? `the box’s largest ${claim.order}-dimensional face` : 'a solid';
      return {
        title: 'Simplices',
        reason: `To cover ${part}, balls must overlap at least as they do at the corners of a regular simplex. ${describeShares(claim, problem)}`,
      };
    }
    case 'lattice':
      return {
        title: `A lattice of ${claim.ticks.join(' × ')} points`,
        reason: `Its points fill the box evenly, and all must be covered. ${describeShares(claim, problem)}`,
      };
    case 'shells':
      return {
        title: `Weights on ${counted(claim.shells.length, 'sphere')}`,
        reason: `A ball cuts a cap from each sphere about the middle${claim.shells.some(({ price }) => price > 0) ? ', and caps must overlap' : ''}. ${describeShares(claim, problem)}`,
      };
    case 'poles':
      return {
        title: 'Two poles',
        reason: `Any ${spaceOf(space).dimension - 1} balls smaller than the domain miss two opposite points of its surface, and no such ball holds both.`,
      };
    case 'sizes':
      return {
        title: isFlat(space) ? 'Area' : 'Volume',
        reason: `No ${circle} covers more than its own ${spaceOf(space).words.measure}, and a place counts only once it lies in as many as it needs. ${conclusionOf(claim, problem)}`,
      };
    case 'loads':
      return {
        title: `The most that one ${circle} holds`,
        reason: `Part of each place’s weight is taken as covered. Of the rest, wherever it lies, one ${circle} holds at most ${parameters.kinds.map(({ radius }, kind) => `${formatNumber(claim.capacities[kind])} at radius ${formatLength(radius, space)}`).join(', ')}. ${conclusionOf(claim, problem)}`,
      };
    case 'choices': {
      const cases = claim.nodes.filter((node) => 'steps' in node && !node.narrows).length;
      const options = claim.groups
        ? `Whatever one ${circle} holds is part of one of ${counted(claim.groups.flat().length, 'group')} of points`
        : `Each ${circle} stands on a site`;
      const proof =
        cases === 1
          ? 'one set of prices on the points bounds every choice'
          : `the choices fall into ${counted(cases, 'case')}, and prices on the points bound each`;
      return { title: 'All choices', reason: `${options}, and ${proof}. ${conclusionOf(claim, problem)}` };
    }
    case 'infeasible':
      return { title: 'No covering at all', reason: describeCases(claim) };
  }
}

function describeShares({ demand, capacities }: Cut, { domain: { space }, parameters }: Problem): string {
  // Rounded up, as a bound on what a circle holds must be. Small shares keep three digits.
  const shares = parameters.kinds.map(({ radius }, kind) => {
    const percent = (100 * capacities[kind]) / demand;
    const scale = 10 ** Math.max(2, 2 - Math.floor(Math.log10(percent || 1)));
    return `${Math.ceil(percent * scale) / scale}% at radius ${formatLength(radius, space)}`;
  });
  return `Wherever it lies, one ${spaceOf(space).words.circle} holds at most this much of the weight to be covered: ${shares.join(', ')}.`;
}

function leastCostText(cost: number, { domain: { space }, parameters: { priced } }: Problem): string {
  const shown = shownBound({ cost, density: null }, null, priced ? 6 : measureDigits(space)).cost;
  return priced ? formatNumber(shown) : formatMeasure(shown, space);
}

function conclusionOf({ bound }: PartialClaim, problem: Problem): string {
  const { domain, parameters } = problem;
  if (bound === null) return 'So no plan reaches the share.';
  if (parameters.share !== undefined)
    return `So no plan that reaches the share costs less than ${leastCostText(bound, problem)}.`;
  return `So no plan covers more than ${Math.min(Math.ceil((10_000 * bound) / domain.measure) / 100, 100)}%.`;
}

function describeCells({ order, capacities }: HexagonClaim | ConvexClaim, { domain, parameters }: Problem): string {
  const each = parameters.kinds.flatMap(({ radius, limit }, kind) =>
    limit > 0 ? `${formatMeasure(capacities[kind], domain.space)} at radius ${formatLength(radius, domain.space)}` : [],
  );
  const counting = order > 1 ? `, where every place counts ${order} times` : '';
  return `Circles must overlap, so on average one serves at most ${each.join(', ')}${counting}.`;
}

function describeCases({ nodes }: Tree): string {
  const cases = nodes.filter(isLeaf).length;
  if (cases === 1) return 'One set of weights refutes it, wherever the centers lie.';
  return `The places of the centers fall into ${counted(cases, 'case')}, and weights refute each. Their mean is drawn.`;
}
