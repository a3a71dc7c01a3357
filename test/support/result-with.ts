import { readRequest } from '../../src/formats/read-problem.js';
import { buildResult } from '../../src/problem/build-result.js';
import type { CircleInput, RequestInput } from '../../src/problem/input.js';
import { NOTHING_KNOWN, type Result } from '../../src/problem/result.js';
import { solutionOf } from '../../src/problem/solution.js';

/** A result for the writers, whose circles need not cover anything. */
export function resultWith(input: RequestInput, circles: CircleInput[] | null): Result {
  const { problem, options } = readRequest(input);
  return buildResult({
    problem,
    options,
    state: { ...NOTHING_KNOWN, solution: circles && solutionOf(problem, circles) },
  });
}
