import { hasInterior } from '../../geometry/shapes/geometry-of.js';
import type { Field } from '../field.js';
import { LIMITS } from '../limits.js';
import type { Domain, Options, Parameters, Problem } from '../problem.js';
import { isPartial } from '../questions/partial.js';
import { figure } from '../wording.js';

type Asked = Pick<Parameters, 'circles' | 'budget' | 'share'>;

/** The parameters that ask for less than all, as far as any is given. `rest` are the others. */
export function checkPartial(members: Record<keyof Asked | 'zones', Field>, domain: Domain, rest: Parameters): Asked {
  const asked: Asked = {
    ...(members.circles.given && { circles: members.circles.whole(1, LIMITS.circles) }),
    ...(members.budget.given && { budget: checkBudget(members.budget, rest, domain.space === 'globe') }),
    ...(members.share.given && { share: checkShare(members.share) }),
  };
  const [first, ...others] = Object.keys(asked) as (keyof Asked)[];
  if (!first) return asked;
  if (others.includes('share')) {
    members.share.fail(
      `asks for the least cost of a share, and ${members[first].label} for the most coverage. Give one of the two.`,
    );
  }
  if (domain.shape.type !== 'points' && rest.zones.some((zone) => 'point' in zone)) {
    members.zones.fail(
      `has a point, which has no length or area and so cannot count with ${first}. Give an area about it.`,
      'UNSUPPORTED',
    );
  }
  return asked;
}

function checkShare(field: Field): number {
  const share = field.positive(0, Infinity);
  if (share <= 1) return share;
  return field.fail(`is ${share}, and a share is at most 1, which is 100%. For 95%, write 0.95.`);
}

function checkBudget(field: Field, { kinds, sites, priced }: Parameters, onGlobe: boolean): number {
  const budget = field.nonNegative(Number.MAX_VALUE);
  const atSite = sites?.length ? sites.reduce((least, { price = 0 }) => Math.min(least, price), Infinity) : 0;
  const cheapest = Math.min(...kinds.filter(({ limit }) => limit > 0).map(({ cost }) => cost)) + atSite;
  if (cheapest === Infinity || cheapest <= budget * (1 + 1e-12)) return budget;
  const unit = priced
    ? ''
    : ` With no prices, a circle costs its area${onGlobe ? ' in m²' : ''}: give prices, or a number of circles in place of the budget.`;
  return field.fail(`is ${figure(budget, 12)}, which is below the cheapest circle, at ${figure(cheapest, 12)}.${unit}`);
}

/** What the problem has that is more than covering a whole area or volume from within it or from anywhere. */
export function beyondAreas({ domain: { shape }, parameters }: Problem): string | undefined {
  if (isPartial(parameters)) return 'circles, budget or share';
  if (!hasInterior(shape)) return `a domain of ${shape.type}`;
  return parameters.within && 'an area for the centers (within)';
}

export function checkMethod(field: Field, problem: Problem, { method }: Options): void {
  const feature = method === 'GRID' && beyondAreas(problem);
  if (feature) field.fail(`asks for the grid method, which does not work with ${feature}. Use AUTO.`, 'UNSUPPORTED');
}
