import { LIMITS } from '../limits.js';
import type { Problem } from '../problem.js';
import type { CurvePoint, SearchState } from '../result.js';
import { counted, figure, shareText } from '../wording.js';
import type { Question } from './question.js';
import type { Series } from './rules.js';

export type CurveQuestion = Extract<Question, { type: 'curve' }>;

/** The most coverage with 1, 2, … circles. A finding may leave points out, and a result has them all. */
export const curve: Series<CurveQuestion> = {
  askedIn: 'curve',
  statedIn: 'curve',
  keepsProblem: true,
  read(field, _asListed, { parameters: { circles } }) {
    field.boolean();
    if (!circles) return field.fail('needs the number of circles at which it ends: --circles N (parameters.circles).');
    if (circles > LIMITS.curvePoints) {
      field.fail(`would have ${figure(circles)} points, and the limit is ${LIMITS.curvePoints}.`, 'LIMIT_EXCEEDED');
    }
    return curveOf([]);
  },
  keyOf: () => '',
  asked: () => curveOf([]),
  improves: (found, known) => curve.merge(known, found) !== known,
  merge(known, found) {
    const points = new Map(known.curve.points.map((point) => [point.circles, point]));
    for (const point of found.curve.points) points.set(point.circles, bestOf(points.get(point.circles), point));
    const merged = [...points.values()].sort((a, b) => a.circles - b.circles);
    return merged.every((point, i) => point === known.curve.points[i]) ? known : curveOf(merged);
  },
  complete({ curve: { points: found } }, problem) {
    const byCircles = new Map(found.map((point) => [point.circles, point]));
    const unbounded = {
      bound: problem.domain.measure,
      evidence: 'CERTIFICATE' as const,
      certificate: { version: 1 as const, claims: [] },
    };
    let last: CurvePoint = { circles: 0, cost: 0, covered: 0, share: 0, ...unbounded, solution: null };
    // A plan with fewer circles is one for this point too.
    const points = Array.from(
      { length: problem.parameters.circles! },
      (_, i) => (last = bestOf(byCircles.get(i + 1), { ...last, circles: i + 1, ...unbounded })),
    );
    return { question: curveOf(points), state: stateOfPoint(problem, last) };
  },
  problemOf: (_, asked) => asked,
  summary: ({ curve: { points } }) =>
    points.length === 0
      ? []
      : [
          [
            'Curve',
            `from ${shareText(points[0].share)} with 1 circle to ${shareText(points.at(-1)!.share)} with ${counted(points.at(-1)!.circles, 'circle')}`,
          ],
        ],
};

export function curveOf(points: CurvePoint[]): CurveQuestion {
  return { type: 'curve', curve: { points } };
}

export function stateOfPoint({ domain }: Problem, { solution, bound, evidence, certificate }: CurvePoint): SearchState {
  return {
    solution,
    claims: certificate?.claims ?? [],
    solverBound: evidence === 'SOLVER' ? domain.measure - bound : null,
  };
}

/** The better plan, with the better bound. */
function bestOf(known: CurvePoint | undefined, found: CurvePoint): CurvePoint {
  if (!known) return found;
  const isBetter =
    (found.covered - known.covered || known.cost - found.cost || Number(!known.solution && !!found.solution)) > 0;
  const isTighter =
    (known.bound - found.bound || Number(found.evidence === 'CERTIFICATE' && known.evidence !== 'CERTIFICATE')) > 0;
  if (!isBetter && !isTighter) return known;
  const { bound, evidence, certificate } = isTighter ? found : known;
  return { ...(isBetter ? found : known), bound, evidence, certificate };
}
