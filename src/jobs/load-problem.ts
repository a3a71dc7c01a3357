import type { Archive } from '../archive/archive.js';
import { loadProblemTexts } from '../archive/results/search-states.js';
import type { Problem } from '../problem/problem.js';
import { offThread } from './off-thread.js';

const tasks = offThread<typeof import('./read-stored.js')>(new URL('./read-stored.js', import.meta.url));

/** The problem of a comparison that exists. */
export async function loadProblem(archive: Archive, comparisonId: string): Promise<Problem> {
  const [texts] = await loadProblemTexts(archive, [comparisonId]);
  return tasks.readStoredProblem(texts!);
}
