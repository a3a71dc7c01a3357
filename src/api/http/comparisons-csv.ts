import type { ComparisonRow } from '../../archive/history/comparison-rows.js';
import { type Cell, csvText } from '../../formats/csv-text.js';

/** Notebooks read these by name and by place, so new ones go at the end. */
const COLUMNS: (keyof ComparisonRow)[] = [
  'id',
  'domainId',
  'domainName',
  'dimension',
  'measure',
  'parameterSetId',
  'radii',
  'radiusRatio',
  'k',
  'separation',
  'constraints',
  'outcome',
  'counts',
  'density',
  'cost',
  'boundDensity',
  'boundCost',
  'evidence',
  'densityGap',
  'relativeGap',
  'foundBy',
  'runCount',
  'seconds',
  'updatedAt',
  'domainKind',
  'question',
  'askedCircles',
  'askedBudget',
  'askedShare',
  'covered',
  'share',
  'boundCovered',
];

export async function* comparisonsCsv(rows: AsyncIterable<ComparisonRow>, most: number): AsyncGenerator<string> {
  // The heading waits for the first row, so that a failing query can still be answered with an error.
  let heading = csvText([COLUMNS]);
  let count = 0;
  for await (const row of rows) {
    if (++count > most) break;
    yield heading + csvText([COLUMNS.map((column) => cellOf(row[column]))]);
    heading = '';
  }
  yield heading;
}

function cellOf(value: ComparisonRow[keyof ComparisonRow]): Cell {
  if (value instanceof Date) return value.toISOString();
  return Array.isArray(value) ? value.join(' ') : value;
}
