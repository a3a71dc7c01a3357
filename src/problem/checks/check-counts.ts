import { isFlat } from '../../geometry/space.js';
import type { Field } from '../field.js';
import { LIMITS } from '../limits.js';
import type { Options, Problem } from '../problem.js';
import { beyondAreas } from './check-question.js';
import { counted, figure } from '../wording.js';

/** The inverse question's circles per kind, largest first, from counts that follow the radii as listed. */
export function checkCounts(field: Field, asListed: number[], problem: Problem, options: Options): number[] {
  const { domain, parameters } = problem;
  const most = !isFlat(domain.space) && !parameters.sites ? LIMITS.inverseBalls : LIMITS.inverseCircles;
  const given = field.items('counts', 1, LIMITS.radii).map((item) => item.whole(0, most));
  if (given.length !== asListed.length) {
    field.fail(
      `has ${counted(given.length, 'count')}. It needs ${asListed.length}: one for each radius, in their order.`,
    );
  }
  const feature = beyondAreas(problem);
  if (feature) field.fail(`asks the inverse question, which does not work with ${feature}.`, 'UNSUPPORTED');
  if (options.method === 'GRID') {
    field.fail('asks the inverse question, which the grid method does not answer. Use AUTO.', 'UNSUPPORTED');
  }
  if (parameters.sites?.some((site) => site.maxRadius !== undefined)) {
    field.fail('scales the radii, so it cannot go with sites that have a largest radius (max_radius).', 'UNSUPPORTED');
  }

  const counts = parameters.kinds.map(({ radius, limit }) => {
    const count = given.reduce((sum, value, i) => sum + (asListed[i] === radius ? value : 0), 0);
    if (count > limit) field.fail(`asks for ${count} of radius ${radius}, whose limit is ${limit}. Raise the limit.`);
    return count;
  });
  const total = counts.reduce((sum, count) => sum + count);
  const least = parameters.existing.length > 0 ? 1 : Math.max(parameters.k, ...parameters.zones.map(({ k }) => k));
  if (total < least) field.fail(`adds up to ${total}, which covers at no scale. It must add up to ${least} or more.`);
  if (total > most) {
    field.fail(`adds up to ${figure(total)}, and the limit is ${figure(most)}.`, 'LIMIT_EXCEEDED');
  }
  return counts;
}
