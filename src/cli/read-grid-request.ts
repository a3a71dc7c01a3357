import type { SolveRequest } from '../problem/problem.js';
import { FileNames } from './file-names.js';
import type { ProblemFlags } from './problem-flags.js';
import { readFlags, requestOf } from './read-problem-flags.js';

/** For the commands that ask about a grid and solve nothing. Warnings go to standard error. */
export async function readGridRequest(flags: ProblemFlags): Promise<SolveRequest> {
  const files = new FileNames(flags);
  const request = await files.naming(async () => requestOf(await readFlags({ ...flags, method: 'grid' })));
  files.warn(request.warnings);
  return request;
}
