import type { ComparisonRow, RunRow } from '../../archive/history/rows.js';
import type { Cell } from '../../formats/csv-text.js';
import type { Table } from '../../formats/tables/table.js';
import { OPTIONS } from '../../problem/options.js';

// Notebooks read these by name and by place, so new ones go at the end.

const ANSWER = ['outcome', 'counts', 'density', 'cost', 'boundDensity', 'boundCost', 'evidence'] as const;
const GAPS = ['densityGap', 'relativeGap'] as const;
const ASKED = ['question', 'askedCircles', 'askedBudget', 'askedShare'] as const;
const PLAN = ['covered', 'share', 'boundCovered'] as const;

export const COMPARISON_COLUMNS: (keyof ComparisonRow)[] = [
  ...(['id', 'domainId', 'domainName', 'dimension', 'measure', 'parameterSetId', 'radii', 'radiusRatio'] as const),
  ...(['k', 'separation', 'constraints', ...ANSWER, ...GAPS, 'foundBy', 'runCount', 'seconds', 'updatedAt'] as const),
  ...(['domainKind', ...ASKED, ...PLAN, 'domainTitle'] as const),
];

const PROBLEM = ['domainTitle', 'radii', 'separation', 'constraints', ...ASKED] as const;

/** Of tables with columns for each group: those that name a row, and those that each group repeats. */
export const STANDING_COLUMNS = {
  labels: ['id', ...PROBLEM, 'k'],
  repeated: [...ANSWER, ...GAPS, ...PLAN, 'seconds', 'runCount', 'inherited'],
};
export const MATRIX_COLUMNS = {
  labels: [...PROBLEM, 'askedCounts'],
  repeated: ['id', 'radii', ...ANSWER, ...GAPS, ...PLAN],
};

export const RUN_COLUMNS = [
  ...new Set([
    ...['id', 'domainId', 'domainName', 'parameterSetId', 'radii', 'k', 'method', 'seed', 'state', ...ANSWER, ...GAPS],
    ...['seconds', 'author', 'tags', 'createdAt', ...ASKED, ...PLAN],
    ...['comparisonId', 'sweepId', 'domainTitle', 'radiusRatio', 'separation', 'constraints', 'covers'],
    ...['askedCounts', 'scale', 'lowerScale', 'release', ...Object.keys(OPTIONS)],
  ]),
];

export function runValues(run: RunRow): object {
  const { options, inverse, versions, tags, solutionDensity: density } = run;
  const { counts: askedCounts, scale, lowerScale } = inverse ?? {};
  return {
    ...run,
    ...options,
    density,
    tags: tags.join(', '),
    askedCounts,
    scale,
    lowerScale,
    release: versions?.kcover,
  };
}

export function csvCells(values: object | undefined, columns: readonly string[]): Cell[] {
  return columns.map((column) => {
    const value = (values as Record<string, Cell | Date | unknown[]> | undefined)?.[column];
    if (value instanceof Date) return value.toISOString();
    return Array.isArray(value) ? value.join(' ') : value;
  });
}

export function groupedCsvTable<Row extends object>(
  { labels, repeated }: { labels: string[]; repeated: string[] },
  rows: Row[],
  groups: [name: string, valuesOf: (row: Row) => object | undefined][],
): Table {
  return {
    columns: [
      ...labels.map((name) => ({ name })),
      ...groups.flatMap(([group]) => repeated.map((name) => ({ name, group }))),
    ],
    rows: rows.map((row) => [
      ...csvCells(row, labels),
      ...groups.flatMap(([, valuesOf]) => csvCells(valuesOf(row), repeated)),
    ]),
  };
}
