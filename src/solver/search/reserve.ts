import { beyondAreas } from '../../problem/checks/check-question.js';
import type { SolveRequest } from '../../problem/problem.js';
import { seriesOf } from '../../problem/questions/index.js';
import { cellsEngine, isSmall } from '../engines/cells/engine.js';
import { now } from './budget.js';
import type { Finding } from './findings.js';
import { planned } from './plan.js';
import { runLane } from './run-lane.js';

/**
 * What can be found at once, on the caller's thread. On a busy machine, starting threads and loading engines can take
 * the whole of a short limit. It is held back from them, as a crude covering would only hinder the search.
 */
export async function findReserve(request: SolveRequest, hasBound = false): Promise<Finding[]> {
  const { problem, options, question } = request;
  if (options.workLimit !== undefined || beyondAreas(problem) || !isSmall(problem)) return [];
  const cells = { name: 'cells', load: async () => cellsEngine, share: () => 1 };
  const reserve: Finding[] = [];
  await runLane(
    { request, lane: 0, lanes: 1, startedAt: now() },
    hasBound || seriesOf(question) ? [cells] : [planned('area'), cells],
    {
      send: (finding) => reserve.push(finding),
      receive: () => [],
      stopped: () => false,
      rest: () => {},
    },
  );
  return reserve.filter(({ type }) => type !== 'message');
}
