import type { ProblemTexts } from '../archive/results/search-states.js';
import { readProblem } from '../formats/read-problem.js';
import type { Problem } from '../problem/problem.js';

/** For another thread: a large outline takes seconds to check and index. */
export function readStoredProblem({ domain, parameters }: ProblemTexts): Problem {
  return readProblem({ domain: JSON.parse(domain), parameters: JSON.parse(parameters) }).problem;
}
