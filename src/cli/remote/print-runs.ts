import { formatOf } from '../format-flags.js';
import type { Client } from './client.js';
import { filterOf, type ListFlags, listSearchOf, TABLE_ROWS } from './filter-flags.js';
import { type ListRequest, rowsOf } from './lists.js';
import { print } from './output.js';
import { printTable } from './print-table.js';
import { PROBLEM_FIGURES, PROBLEM_HEADERS, problemCells, problemFields, type ProblemRow } from './problem-columns.js';
import { minute, tableText } from './table.js';

interface RunRow extends ProblemRow {
  state: string;
  seconds: number | null;
  author: string | null;
  tags: string[];
  createdAt: string;
}

const FIELDS = `${problemFields('solution', 'bound')} state seconds author tags createdAt`;

export async function printRuns(client: Client, flags: ListFlags): Promise<void> {
  if (formatOf(flags)) return printTable(client, 'runs', listSearchOf(flags), flags);
  const limit = flags.limit ?? TABLE_ROWS;
  const request: ListRequest = { ...flags, list: 'runs', fields: FIELDS, filter: filterOf(flags), limit };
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
