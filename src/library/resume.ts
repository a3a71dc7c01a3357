import { readProblem } from '../formats/read-problem.js';
import { InputError } from '../problem/input-error.js';
import { domainKey, parametersKey } from '../problem/keys.js';
import type { Problem } from '../problem/problem.js';
import { objectiveOf } from '../problem/questions/index.js';
import type { Result, SearchState } from '../problem/result.js';
import { readCheckpoint } from '../verifier/read-checkpoint.js';
import { verifyAnswer } from '../verifier/verify-plan.js';
import { verifyResult } from '../verifier/verify-result.js';

/** What an earlier result shows of this problem. It is checked again, and a bound with no certificate is left behind. */
export function stateToResume(result: Result, problem: Problem): SearchState {
  const verification = verifyResult(result);
  if (!verification.accepted) refuse(`does not pass the verifier. ${verification.message}`);
  checkSameProblem(result, problem);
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

export function checkSameProblem(result: Result, problem: Problem): void {
  const earlier = readProblem(result).problem;
  if (domainKey(earlier.domain) !== domainKey(problem.domain)) refuse('is a result for another domain.');
  if (parametersKey(earlier.parameters) !== parametersKey(problem.parameters))
    refuse('is a result for other parameters. To ask another question of its problem, give it as the request.');
}

function refuse(complaint: string): never {
  throw new InputError({ message: `from ${complaint}`, code: 'INVALID_VALUE', field: ['from'] });
}
