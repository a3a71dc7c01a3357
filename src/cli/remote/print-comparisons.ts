import { csvText } from '../../formats/csv-text.js';
import type { Client } from './client.js';
import { filterOf, type ListFlags, orderOf, QUESTIONS, searchOf, TABLE_ROWS } from './filter-flags.js';
import { oneOf } from './flag-values.js';
import { rowsOf } from './lists.js';
import { print } from './output.js';
import { PROBLEM_FIGURES, PROBLEM_HEADERS, problemCells, problemFields, type ProblemRow } from './problem-columns.js';
import { tableText } from './table.js';

const FIELDS = `${problemFields('bestSolution', 'bestBound')} runCount`;

export async function printComparisons(client: Client, flags: ListFlags): Promise<void> {
  const filter = filterOf(flags);
  if (flags.csv) {
    const { field: orderBy, direction } = orderOf(flags);
    return print(
      await client.send(`comparisons.csv?${searchOf({ ...filter, orderBy, direction, first: flags.limit })}`),
    );
  }
  // People see each row's question. Programs that read the CSV may not, so there plans must be asked for.
  const shown = { questions: QUESTIONS.map(oneOf(QUESTIONS)), ...filter };
  const request = {
    ...flags,
    list: 'comparisons' as const,
    fields: FIELDS,
    filter: shown,
    limit: flags.limit ?? TABLE_ROWS,
  };
  const comparisons = await rowsOf<ProblemRow & { runCount: number }>(client, request);
  const rows = comparisons.map((row) => [...problemCells(row), row.runCount, row.id]);
  const headers = [...PROBLEM_HEADERS, 'Runs', 'Comparison'];
  if (rows.length > 0) await print([tableText(headers, rows, [...PROBLEM_FIGURES, 'Runs'])]);
}

export async function printSideBySide(client: Client, runIds: string[], { csv }: ListFlags): Promise<void> {
  const { sideBySide } = await client.graphql<{ sideBySide: { differences: { path: string[]; values: unknown[] }[] } }>(
    'query ($runIds: [ID!]!) { sideBySide(runIds: $runIds) { differences { path values } } }',
    { runIds },
  );
  const rows = sideBySide.differences.map(({ path, values }) => [path.join('.'), ...values.map(cellOf)]);
  const headers = ['Difference', ...runIds];
  await print([csv ? csvText([headers, ...rows]) : tableText(headers, rows)]);
}

function cellOf(value: unknown): string | number | null {
  return value === null || typeof value === 'string' || typeof value === 'number' ? value : JSON.stringify(value);
}
