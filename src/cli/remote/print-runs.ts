import { csvText } from '../../formats/csv-text.js';
import type { Client } from './client.js';
import { filterOf, type ListFlags, TABLE_ROWS } from './filter-flags.js';
import { type ListRequest, pagesOf, rowsOf } from './lists.js';
import { print } from './output.js';
import { PROBLEM_FIGURES, PROBLEM_HEADERS, problemCells, problemFields, type ProblemRow } from './problem-columns.js';
import { minute, tableText } from './table.js';

interface RunRow extends ProblemRow {
  state: string;
  options: { method: string; seed: number };
  seconds: number | null;
  author: string | null;
  tags: string[];
  createdAt: string;
}

const FIELDS = `${problemFields('solution', 'bound')} state options { method seed } seconds author tags createdAt`;

const CSV_COLUMNS: Record<string, (run: RunRow) => string | number | null | undefined> = {
  id: (run) => run.id,
  domainId: (run) => run.domain.id,
  domainName: (run) => run.domain.name,
  parameterSetId: (run) => run.parameterSet.id,
  radii: (run) => run.parameterSet.radii.join(' '),
  k: (run) => run.parameterSet.k,
  method: (run) => run.options.method,
  seed: (run) => run.options.seed,
  state: (run) => run.state,
  outcome: (run) => run.outcome,
  counts: (run) => run.solution?.counts.join(' '),
  density: (run) => run.solution?.density,
  cost: (run) => run.solution?.cost,
  boundDensity: (run) => run.bound?.density,
  boundCost: (run) => (run.bound?.covered === null ? run.bound.cost : null),
  evidence: (run) => run.bound?.evidence,
  densityGap: (run) => run.densityGap,
  relativeGap: (run) => run.relativeGap,
  seconds: (run) => run.seconds,
  author: (run) => run.author,
  tags: (run) => run.tags.join(', '),
  createdAt: (run) => run.createdAt,
  question: (run) => run.parameterSet.question,
  askedCircles: (run) => run.parameterSet.circles,
  askedBudget: (run) => run.parameterSet.budget,
  askedShare: (run) => run.parameterSet.share,
  covered: (run) => run.solution?.covered,
  share: (run) => run.solution?.share,
  boundCovered: (run) => run.bound?.covered,
};

export async function printRuns(client: Client, flags: ListFlags): Promise<void> {
  const limit = flags.limit ?? (flags.csv ? Infinity : TABLE_ROWS);
  const request: ListRequest = { ...flags, list: 'runs', fields: FIELDS, filter: filterOf(flags), limit };
  if (flags.csv) return print(csvOf(client, request));
  const rows = (await rowsOf<RunRow>(client, request)).map((run) => [
    run.id,
    minute(run.createdAt),
    run.state.toLowerCase(),
    ...problemCells(run),
    run.seconds?.toFixed(1),
    run.author,
    run.tags.join(', '),
  ]);
  const headers = ['Run', 'Created (UTC)', 'State', ...PROBLEM_HEADERS, 'Seconds', 'Author', 'Tags'];
  if (rows.length > 0) await print([tableText(headers, rows, [...PROBLEM_FIGURES, 'Seconds'])]);
}

async function* csvOf(client: Client, request: ListRequest): AsyncGenerator<string> {
  let heading = [Object.keys(CSV_COLUMNS)];
  for await (const { nodes } of pagesOf<RunRow>(client, request)) {
    yield csvText([...heading, ...nodes.map((run) => Object.values(CSV_COLUMNS).map((read) => read(run) ?? null))]);
    heading = [];
  }
}
