import { writeTable } from '../../formats/tables/write-table.js';
import { formatOf } from '../format-flags.js';
import type { Client } from './client.js';
import { filterOf, type ListFlags, listSearchOf, QUESTIONS, TABLE_ROWS } from './filter-flags.js';
import { oneOf } from './flag-values.js';
import { rowsOf } from './lists.js';
import { print } from './output.js';
import { printTable } from './print-table.js';
import { PROBLEM_FIGURES, PROBLEM_HEADERS, problemCells, problemFields, type ProblemRow } from './problem-columns.js';
import { tableText } from './table.js';

const FIELDS = `${problemFields('bestSolution', 'bestBound')} runCount`;

export interface CompareFlags extends ListFlags {
  by?: string;
  summary?: string[];
  matrix?: boolean;
}

export async function printComparisons(client: Client, flags: CompareFlags): Promise<void> {
  const { by, summary: groupBy, matrix, sweep } = flags;
  if (matrix) return printTable(client, `sweeps/${encodeURIComponent(sweep![0])}`, {}, flags);
  // People see each row's question. Programs that read the plain CSV may not, so there plans must be asked for.
  const questions = flags.csv && !by && !groupBy ? undefined : QUESTIONS.map(oneOf(QUESTIONS));
  const filter = { questions, ...filterOf(flags) };
  if (groupBy) return printTable(client, 'groups', { ...filter, groupBy }, flags);
  if (by ?? formatOf(flags)) return printTable(client, 'comparisons', { questions, ...listSearchOf(flags), by }, flags);
  const request = { ...flags, list: 'comparisons' as const, fields: FIELDS, filter, limit: flags.limit ?? TABLE_ROWS };
  const comparisons = await rowsOf<ProblemRow & { runCount: number }>(client, request);
  const rows = comparisons.map((row) => [...problemCells(row), row.runCount, row.id]);
  const headers = [...PROBLEM_HEADERS, 'Runs', 'Comparison'];
  if (rows.length > 0) await print([tableText(headers, rows, [...PROBLEM_FIGURES, 'Runs'])]);
}

export async function printSideBySide(client: Client, runIds: string[], flags: ListFlags): Promise<void> {
  const { sideBySide } = await client.graphql<{ sideBySide: { differences: { path: string[]; values: unknown[] }[] } }>(
    'query ($runIds: [ID!]!) { sideBySide(runIds: $runIds) { differences { path values } } }',
    { runIds },
  );
  const rows = sideBySide.differences.map(({ path, values }) => [path.join('.'), ...values.map(cellOf)]);
  const headers = ['Difference', ...runIds];
  const format = formatOf(flags);
  const columns = headers.map((name) => ({ name }));
  await print([format ? writeTable({ columns, rows }, format) : tableText(headers, rows)]);
}

function cellOf(value: unknown): string | number | null {
  return value === null || typeof value === 'string' || typeof value === 'number' ? value : JSON.stringify(value);
}
