import { readRequest } from '../formats/read-problem.js';
import type { SolveRequest } from '../problem/problem.js';
import { printable } from './printable.js';
import type { ProblemFlags } from './problem-flags.js';
import { readProblemFlags } from './read-problem-flags.js';

/** For the commands that ask about a grid and solve nothing. Warnings go to standard error. */
export async function readGridRequest(flags: ProblemFlags): Promise<SolveRequest> {
  const request = readRequest(await readProblemFlags({ ...flags, method: 'grid' }));
  for (const warning of request.warnings) console.error(`Warning: ${printable(warning)}`);
  return request;
}
