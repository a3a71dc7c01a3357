import type { Archive } from '../archive/archive.js';
import { loadComparisonStates, loadProblemTexts } from '../archive/results/search-states.js';
import { loadBorrowedSources, loadComparisonSources } from '../archive/results/sources.js';
import { rowsAt } from '../formats/read/site-attributes.js';
import type { FilesSource } from '../problem/input.js';
import { withRecord } from '../problem/records/records.js';
import type { Circle, Result } from '../problem/result.js';
import { describeComparison } from './tasks.js';

/** By comparison id: its best covering and its merged certificate as one result document. */
export async function loadComparisonResults(archive: Archive, ids: readonly string[]): Promise<(Result | null)[]> {
  const [problems, states] = await Promise.all([loadProblemTexts(archive, ids), loadComparisonStates(archive, ids)]);
  const [own, borrowed] = await Promise.all([loadComparisonSources(archive, ids), loadBorrowedSources(archive, ids)]);
  return Promise.all(
    states.map(async (known, index) => {
      const problem = problems[index];
      if (!known || !problem) return null;
      const { solution } = known.state;
      // The figures need no circles, and copying them to a thread and back would hold up the event loop.
      const state = { ...known.state, solution: solution && { ...solution, circles: [] } };
      const source = own[index]?.source ?? sourceFor(solution?.circles ?? [], borrowed[index]?.source);
      return withRecord({ ...(await describeComparison(problem, state)), solution, ...(source && { source }) });
    }),
  );
}

/** Another problem's source may describe other sites. */
function sourceFor(circles: Circle[], { crs, sites: all }: FilesSource = {}): FilesSource | undefined {
  const sites = all && rowsAt(all, circles);
  return crs || sites ? { ...(crs && { crs }), ...(sites && { sites }) } : undefined;
}
