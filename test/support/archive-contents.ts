import { loadHistories } from '../../src/archive/history/comparison-history.js';
import { QUESTIONS as questions } from '../../src/archive/history/conditions.js';
import * as lists from '../../src/archive/history/lists.js';
import { loadStandings } from '../../src/archive/history/standings.js';
import { loadRunReports } from '../../src/archive/load-records.js';
import { loadRunResults } from '../../src/archive/results/run-results.js';
import { exportArchive } from '../../src/archive/transfer/export-archive.js';
import { loadComparisonResults } from '../../src/service/comparison-results.js';
import { importArchive } from '../../src/service/import-archive.js';

export async function exportLines(service, filter?) {
  const lines: string[] = [];
  for await (const line of exportArchive(service, filter)) lines.push(line);
  return lines;
}

export function importChunks(service, chunks: (string | Uint8Array)[], trust = false) {
  return importArchive(
    service,
    (async function* () {
      yield* chunks;
    })(),
    { trust },
  );
}

/** Everything that a reader can learn from an archive. */
export async function contentsOf(service) {
  const all = async (list) => {
    const query = {
      first: 1000,
      visibility: 'ALL',
      questions,
      filter: { questions, visibility: list === lists.listRuns ? 'ALL' : null },
    };
    return (await list(service, query).page()).edges.map(({ node }) => node);
  };
  const runs = await all(lists.listRuns);
  const comparisons = await all(lists.listComparisons);
  const [runIds, comparisonIds] = [runs, comparisons].map((records) => records.map(({ id }) => id));
  return {
    runs,
    comparisons,
    domains: await all(lists.listDomains),
    solutions: await all(lists.listSolutions),
    bounds: await all(lists.listBounds),
    sweeps: await all(lists.listSweeps),
    reports: await loadRunReports(service, runIds),
    runResults: await loadRunResults(service, runIds),
    comparisonResults: await loadComparisonResults(service, comparisonIds),
    standings: await loadStandings(service, comparisonIds),
    histories: await loadHistories(service, comparisonIds),
  };
}
