import { problemRows, type ProblemRows } from '../../archive/problem-rows.js';
import { solutionColumns, type SolutionColumns } from '../../archive/results/result-rows.js';
import { loadingOnDemand } from '../../formats/on-demand.js';
import { readProblem } from '../../formats/read-problem.js';
import { checkCircles } from '../../problem/checks/check-places.js';
import { Field } from '../../problem/field.js';
import { InputError } from '../../problem/input-error.js';
import type { CircleInput, ProblemInput } from '../../problem/input.js';
import { verifyAnswer } from '../../verifier/verify-plan.js';

/** Throws unless the circles answer the problem. */
export async function checkSubmission(
  input: ProblemInput,
  given: CircleInput[],
): Promise<ProblemRows & { solution: SolutionColumns }> {
  const { problem } = await loadingOnDemand(() => readProblem(input));
  const circles = checkCircles(new Field(given, 'circles'), problem.domain.space);
  const verdict = verifyAnswer(problem, circles);
  if (!verdict.accepted) {
    const { message, code, point } = verdict;
    throw new InputError({ message, code, field: ['circles'], point });
  }
  return { ...problemRows(problem), solution: solutionColumns(problem, verdict.solution) };
}
