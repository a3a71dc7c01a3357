import type { Archive } from '../archive/archive.js';
import { loadSolutions } from '../archive/load-records.js';
import { problemColumns } from '../archive/problem-rows.js';
import type { SolutionRecord } from '../archive/records.js';
import { lockComparisons } from '../archive/results/locks.js';
import { refreshComparison } from '../archive/results/refresh-comparison.js';
import { submissionRow } from '../archive/results/result-rows.js';
import { storeComparisons, storeDomains, storeParameterSets } from '../archive/store-problems.js';
import { checkText, TEXT_LIMITS } from '../archive/user-text.js';
import { insertRows } from '../archive/write-rows.js';
import type { CircleInput } from '../problem/input.js';
import { loadOne, resolverFor, type ProblemReference } from './references.js';
import { checkSubmission } from './tasks.js';

export interface SubmissionInput extends ProblemReference {
  circles: CircleInput[];
  /** Who found it, or where it was published. */
  credit?: string | null;
}

/** Stores someone's circles once the verifier has accepted them. The same submission again is the same solution. */
export async function submitSolution(
  archive: Archive,
  input: SubmissionInput,
  author: string | null,
): Promise<SolutionRecord> {
  const credit = checkText(input.credit, TEXT_LIMITS.name, ['credit']);
  const resolve = await resolverFor(archive, [input]);
  const { domain, parameterSet, solution } = await checkSubmission(resolve(input), input.circles);
  const columns = problemColumns(domain.id, parameterSet);
  const { comparisonId } = columns;
  const createdAt = new Date();
  const row = submissionRow(solution, { comparisonId, author, credit, hidden: false, createdAt });
  const { id } = row;
  await archive.transaction(async (db) => {
    await storeDomains(db, [domain], createdAt);
    await storeParameterSets(db, [parameterSet], createdAt);
    await storeComparisons(db, [columns], createdAt);
    await lockComparisons(db, [comparisonId]);
    await insertRows(db, 'Solution', [row]);
    await db.solution.updateMany({ where: { id, hidden: true }, data: { hidden: false } });
    await refreshComparison(db, comparisonId);
  });
  return loadOne(archive, loadSolutions, 'solution', id);
}
