import { readProblem } from '../formats/read-problem.js';
import { InputError } from '../problem/input-error.js';
import { domainKey, parametersKey } from '../problem/keys.js';
import type { ParametersInput } from '../problem/input.js';
import type { Problem, SolveRequest } from '../problem/problem.js';
import { objectiveOf } from '../problem/questions/index.js';
import type { Question } from '../problem/questions/question.js';
import type { Result, SearchState } from '../problem/result.js';
import { withRadii } from '../problem/scale-problem.js';
import { readCheckpoint } from '../verifier/read-checkpoint.js';
import { verifyAnswer } from '../verifier/verify-plan.js';
import { verifyResult } from '../verifier/verify-result.js';

/** What an earlier result shows of this problem. It is checked again, and a bound with no certificate is left behind. */
export function stateToResume(result: Result, request: SolveRequest): SearchState {
  const verification = verifyResult(result);
  if (!verification.accepted) refuse(`does not pass the verifier. ${verification.message}`);
  const problem = sharedProblem(result, request);
  const proof = objectiveOf(problem.parameters.input).boundIn(result);
  const answer =
    result.solution && result.solution.covers !== 'NODES' && verifyAnswer(problem, result.solution.circles);
  return {
    solution: answer && answer.accepted ? answer.solution : null,
    claims: proof?.evidence === 'CERTIFICATE' ? proof.certificate!.claims : [],
    solverBound: null,
    ...(result.checkpoint && { checkpoint: readCheckpoint(problem, result.checkpoint) }),
  };
}

/** The inverse question keeps the lower scale that `stateToResume` has checked, if it was proved of the same circles. */
export function questionToResume({ inverse }: Result, { question }: SolveRequest): Question {
  if (question.type !== 'leastRadius' || !inverse?.lowerScale) return question;
  const { radii, counts, lowerScale, certificate } = inverse;
  if (String([radii, counts]) !== String([question.inverse.radii, question.inverse.counts])) return question;
  return { ...question, inverse: { ...question.inverse, lowerScale, certificate } };
}

/** A result's parameters before the inverse question scaled its radii. */
export function parametersAsAsked({ parameters, inverse }: Result): ParametersInput {
  if (!inverse) return parameters;
  const found = (parameters.radii ?? parameters.kinds!.map(({ radius }) => radius)).toSorted((a, b) => b - a);
  return withRadii(parameters, (radius) => inverse.radii[found.indexOf(radius)]);
}

/** What `AUTO` takes over that is not its own work. */
export function inheritedFrom(
  earlier: Result,
  problem: Problem,
  { solution, claims }: SearchState,
): Result['inherited'] {
  if (earlier.options?.method === 'AUTO') return earlier.inherited;
  const objective = objectiveOf(problem.parameters.input);
  return {
    solutionCost: solution?.cost ?? null,
    solutionScore: solution && objective.scoreOf(solution),
    boundScore: claims.length > 0 ? Math.min(Number.MAX_VALUE, objective.provenBound(problem, claims)) : null,
  };
}

/** The problem that the result answers: the request's or, for the inverse question, that at the scale that was found. */
export function sharedProblem(result: Result, { problem, question }: SolveRequest): Problem {
  const earlier = readProblem(result).problem;
  if (domainKey(earlier.domain) !== domainKey(problem.domain)) refuse('is a result for another domain.');
  const key = parametersKey(problem.parameters);
  if (parametersKey(earlier.parameters) === key) return problem;
  if (question.type === 'leastRadius' && result.inverse) {
    const asked = readProblem({ domain: result.domain, parameters: parametersAsAsked(result) }).problem;
    if (parametersKey(asked.parameters) === key) return earlier;
  }
  return refuse('is a result for other parameters. To ask another question of its problem, give it as the request.');
}

function refuse(complaint: string): never {
  throw new InputError({ message: `from ${complaint}`, code: 'INVALID_VALUE', field: ['from'] });
}
