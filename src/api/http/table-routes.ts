import { type Request, type RequestHandler, type Response, Router } from 'express';
import type { ComparisonOrderField, Filter, Order, RunOrderField } from '../../archive/history/filter.js';
import type { Grouping } from '../../archive/history/gap-groups.js';
import type { Selection } from '../../archive/history/lists.js';
import { recordsBeside } from '../../archive/history/records.js';
import { comparisonRows, runRows } from '../../archive/history/rows.js';
import { loadSweeps } from '../../archive/load-records.js';
import type { Facet } from '../../archive/records.js';
import { loadBriefResults } from '../../archive/results/run-results.js';
import { csvText } from '../../formats/csv-text.js';
import { recordsTable } from '../../formats/tables/records-table.js';
import { type Table, TABLE_FORMATS, type TableFormat } from '../../formats/tables/table.js';
import { TABLE_EXTENSIONS, writeTable } from '../../formats/tables/write-table.js';
import { curveTable } from '../../formats/write-curve.js';
import { loadOne } from '../../service/references.js';
import type { Service } from '../../service/service.js';
import type { Api } from '../api.js';
import { FacetEnum, GroupingEnum } from '../enums.js';
import { limitExceeded, refusal } from '../errors.js';
import { API_LIMITS } from '../limits.js';
import { COMPARISON_COLUMNS, csvCells, RUN_COLUMNS, runValues } from '../tables/csv-columns.js';
import { comparisonsTable, groupsTable, matrixTable, runsTable, standingsTable } from '../tables/list-tables.js';
import { identifyCaller } from './callers.js';
import { readSearch } from './search-parameters.js';
import { sendStream } from './send-stream.js';

/** `json` is the table for people before it is written, which the command line lays out for a terminal. */
type Format = TableFormat | 'json';
/** A table, or the lines of a CSV file of any length. */
type Source = (service: Service, request: Request, format: Format) => Promise<Table | AsyncIterable<string>>;

const TYPES: Record<TableFormat, string> = { csv: 'text/csv', markdown: 'text/markdown', latex: 'text/x-tex' };

const SOURCES: Record<string, Source> = {
  async '/runs'(service, { query }, format) {
    const { most, ...selection } = readList<RunOrderField>(query, 'Run');
    const runs = firstOf(runRows(service, selection), most);
    return format === 'csv' ? csvLines(runs, RUN_COLUMNS, runValues) : runsTable(await gathered(runs));
  },

  async '/comparisons'(service, { query: { by, ...query } }, format) {
    const [facet] = choicesOf<Facet>('by', by, FacetEnum, 1);
    const { most, filter, order } = readList<ComparisonOrderField>(query, 'Comparison', facet && 'PARAMETERS');
    const rows = firstOf(comparisonRows(service, { filter: { ...filter, ...(facet && { facet }) }, order }), most);
    if (!facet) return format === 'csv' ? csvLines(rows, COMPARISON_COLUMNS) : comparisonsTable(await gathered(rows));
    const only = facet === 'TAG' ? filter?.tags : facet === 'METHOD' ? filter?.methods : null;
    return standingsTable(service, await gathered(rows), { facet, only, isCsv: format === 'csv' });
  },

  '/groups': (service, { query: { groupBy, ...query } }) =>
    groupsTable(service, readSearch(query, 'ComparisonFilter'), choicesOf<Grouping>('groupBy', groupBy, GroupingEnum)),

  '/records': async (service, { query: { domain = '' } }) =>
    recordsTable((await recordsBeside(service)).filter((record) => record.domain.startsWith(String(domain)))),

  async '/sweeps/:id'(service, { params }, format) {
    const filter = { sweepIds: [(await loadOne(service, loadSweeps, 'sweep', String(params.id))).id] };
    const runs = await gathered(runRows(service, { filter, order: { field: 'PARAMETERS' } }));
    return matrixTable(runs, await gathered(comparisonRows(service, { filter })), format === 'csv');
  },

  async '/curves/:id'(service, { params }, format) {
    const [result] = await loadBriefResults(service, [String(params.id)]);
    if (!result?.curve) throw refusal('NOT_FOUND', 'No run with this id has a curve.');
    return curveTable(result, format === 'csv');
  },
};

/** Every list, in every format of a table. */
export function tableRoutes(api: Api): Router {
  const router = Router();
  for (const [path, source] of Object.entries(SOURCES)) {
    for (const format of [...TABLE_FORMATS, 'json'] as const) {
      const answer: RequestHandler = async (request, response) =>
        send(response, await source(api.service, request, format), format);
      router.get(
        `${path}.${format === 'json' ? format : TABLE_EXTENSIONS[format]}`,
        identifyCaller(api, 'READER'),
        answer,
      );
    }
  }
  return router;
}

async function send(response: Response, table: Awaited<ReturnType<Source>>, format: Format): Promise<void> {
  if (!('columns' in table)) await sendStream(response, TYPES.csv, table);
  else if (format === 'json') response.json(table);
  else response.type(TYPES[format]).send(writeTable(table, format));
}

function readList<Field>(
  { orderBy, direction, first, ...search }: Request['query'],
  subject: 'Run' | 'Comparison',
  usualOrder = 'CREATED_AT',
): Selection<Field> & { most: number } {
  const most = first === undefined ? Infinity : Number(first);
  if (!(most >= 0)) throw refusal('INVALID_VALUE', 'first must be a number of rows.');
  const order = readSearch<Order<Field>>(
    { field: orderBy ?? usualOrder, ...(direction && { direction }) },
    `${subject}Order`,
  );
  return { most, order, filter: readSearch<Filter>(search, `${subject}Filter`) };
}

function choicesOf<Choice extends string>(
  name: string,
  given: unknown,
  known: Record<Choice, Choice>,
  most = Infinity,
): Choice[] {
  const choices = [given ?? []].flat().map((choice) => String(choice).toUpperCase());
  if (choices.length <= most && choices.every((choice) => Object.hasOwn(known, choice))) return choices as Choice[];
  throw refusal('INVALID_VALUE', `${name} takes ${most === 1 ? 'one' : 'any'} of ${Object.keys(known).join(', ')}.`);
}

async function* firstOf<Row>(rows: AsyncIterable<Row>, most: number): AsyncGenerator<Row> {
  let count = 0;
  for await (const row of rows) {
    if (++count > most) return;
    yield row;
  }
}

async function gathered<Row>(rows: AsyncIterable<Row>): Promise<Row[]> {
  const all: Row[] = [];
  for await (const row of rows) {
    if (all.push(row) <= API_LIMITS.tableRows) continue;
    throw limitExceeded(
      `The table is past the limit of ${API_LIMITS.tableRows} rows. Narrow the filter, or take the plain list as CSV.`,
    );
  }
  return all;
}

async function* csvLines<Row extends object>(
  rows: AsyncIterable<Row>,
  columns: string[],
  valuesOf = (row: Row): object => row,
): AsyncGenerator<string> {
  // The heading waits for the first row, so that a failing query can still be answered with an error.
  let heading = csvText([columns]);
  for await (const row of rows) {
    yield heading + csvText([csvCells(valuesOf(row), columns)]);
    heading = '';
  }
  yield heading;
}
