import { checkCounts } from '../checks/check-counts.js';
import type { Problem } from '../problem.js';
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
  accepts: ({ inverse }, { covers, counts }) =>
    covers === 'DOMAIN' && counts.every((count, kind) => count <= inverse.counts[kind]),
  improves: (found, known) => (found.inverse.scale ?? Infinity) < (known.inverse.scale ?? Infinity),
  merge(known, found) {
    const [above, below] = [leastRadius.improves(found, known), lowerOf(found) > lowerOf(known)];
    if (!above && !below) return known;
    return { ...known, inverse: { ...(below ? found : known).inverse, scale: (above ? found : known).inverse.scale } };
  },
  problemOf: ({ inverse: { scale } }, asked) => (scale === null ? asked : scaleProblem(asked, scale)),
  summary({ inverse: { scale, counts, lowerScale } }) {
    if (scale === null) return [];
    const found = `${figure(scale, 12)}, the smallest found for ${counts.join('/')} circles`;
    return [['Scale', lowerScale ? `${found}; they cannot cover at ${lowerScale}` : found]];
  },
};

function lowerOf({ inverse }: LeastRadius): number {
  return inverse.lowerScale ?? 0;
}

/** The problem that has no covering if the counts cannot cover at this scale. */
export function limitedAt(asked: Problem, counts: number[], scale: number): Problem {
  const kinds = asked.parameters.kinds.map(({ radius }, kind) => ({
    radius: radius * scale,
    cost: radius,
    limit: counts[kind],
  }));
  return { ...asked, parameters: { ...asked.parameters, kinds } };
}

export function atScale({ type, inverse: { radii, counts } }: LeastRadius, scale: number | null): LeastRadius {
  return { type, inverse: { radii, counts, scale } };
}
