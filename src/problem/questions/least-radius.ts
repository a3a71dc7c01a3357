import { checkCounts } from '../checks/check-counts.js';
import { scaleProblem } from '../scale-problem.js';
import { figure } from '../wording.js';
import type { Question } from './question.js';
import type { Series } from './rules.js';

export type LeastRadius = Extract<Question, { type: 'leastRadius' }>;

/** The inverse question: the smallest scale of the radii at which given counts of circles cover. */
export const leastRadius: Series<LeastRadius> = {
  askedIn: 'counts',
  statedIn: 'inverse',
  read(field, asListed, problem, options) {
    const radii = problem.parameters.kinds.map((kind) => kind.radius);
    return {
      type: 'leastRadius',
      inverse: { radii, counts: checkCounts(field, asListed, problem, options), scale: null },
    };
  },
  keyOf: ({ inverse }) => String(inverse.counts),
  asked: (question) => atScale(question, null),
  improves: (found, known) => (found.inverse.scale ?? Infinity) < (known.inverse.scale ?? Infinity),
  merge: (known, found) => (leastRadius.improves(found, known) ? found : known),
  problemOf: ({ inverse: { scale } }, asked) => (scale === null ? asked : scaleProblem(asked, scale)),
  summary: ({ inverse: { scale, counts } }) =>
    scale === null ? [] : [['Scale', `${figure(scale, 12)}, the smallest found for ${counts.join('/')} circles`]],
};

export function atScale({ type, inverse: { radii, counts } }: LeastRadius, scale: number | null): LeastRadius {
  return { type, inverse: { radii, counts, scale } };
}
