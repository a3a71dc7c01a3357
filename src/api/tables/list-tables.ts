import type { Filter } from '../../archive/history/filter.js';
import { gapGroups, type GapGroup, type Grouping, type Spread } from '../../archive/history/gap-groups.js';
import * as history from '../../archive/history/rows.js';
import { compareGroups, loadStandings } from '../../archive/history/standings.js';
import type { Reader } from '../../archive/load-records.js';
import type { Facet } from '../../archive/records.js';
import type { Digits, Table, TableCell } from '../../formats/tables/table.js';
import { limitExceeded } from '../errors.js';
import { API_LIMITS } from '../limits.js';
import { groupedCsvTable, MATRIX_COLUMNS, STANDING_COLUMNS } from './csv-columns.js';
import * as paper from './paper-columns.js';
import { answerColumns, paperTable, type PaperColumn, problemColumns, SECONDS } from './paper-columns.js';

const INHERITED_NOTE =
  'Inherited: its runs started from a better covering or bound in the archive, which is not credited to them.';

export function runsTable(runs: history.RunRow[]): Table {
  const columns: PaperColumn<history.RunRow>[] = [
    ...problemColumns(runs),
    { name: 'Method', cell: ({ method, options }) => [method, options.model, options.step].filter(Boolean).join(' ') },
    { name: 'State', cell: ({ state }) => (state === 'DONE' ? null : state.toLowerCase()) },
    ...answerColumns(runs, (run) => run),
    { name: 'Seconds', digits: SECONDS, cell: (run) => run.seconds },
  ];
  return paperTable(columns, runs);
}

export function comparisonsTable(comparisons: history.ComparisonRow[]): Table {
  return paperTable([...problemColumns(comparisons), ...answerColumns(comparisons, (row) => row)], comparisons);
}

/** A row a problem, and columns for each group. `only` names the groups to show. */
export async function standingsTable(
  reader: Reader,
  comparisons: history.ComparisonRow[],
  { facet, only, isCsv }: { facet: Facet; only?: string[] | null; isCsv: boolean },
): Promise<Table> {
  const ids = comparisons.map(({ id }) => id);
  const shown = (await loadStandings(reader, ids))
    .flat()
    .filter((standing) => standing.facet === facet && (only?.includes(standing.group) ?? true));
  const groups = [...new Set(shown.map(({ group }) => group))].sort(compareGroups);
  checkGroupCount(groups.length, comparisons.length);
  const standings = new Map(
    (await history.withAnswers(reader, shown)).map((row) => [row.comparisonId + row.group, row]),
  );
  if (isCsv) {
    return groupedCsvTable(
      STANDING_COLUMNS,
      comparisons,
      groups.map((group) => [group, ({ id }) => standings.get(id + group)]),
    );
  }
  const columns = groups.flatMap((group) => {
    const seconds: PaperColumn<history.ComparisonRow> = {
      name: 'Seconds',
      digits: SECONDS,
      cell: ({ id }) => standings.get(id + group)?.seconds,
    };
    const answers = answerColumns(comparisons, ({ id }) => standings.get(id + group));
    return answers.toSpliced(-1, 0, seconds).map((column) => ({ ...column, group }));
  });
  const note = shown.some(({ inherited }) => inherited) ? INHERITED_NOTE : undefined;
  return paperTable([...problemColumns(comparisons), ...columns], comparisons, note);
}

/** A sweep as the paper lays out its Table 1: a row for each domain and radii, and columns for each k. */
export function matrixTable(runs: history.RunRow[], comparisons: history.ComparisonRow[], isCsv: boolean): Table {
  type Row = history.RunRow & { askedCounts?: number[]; byK: Map<number, history.ComparisonRow> };
  const byId = new Map(comparisons.map((comparison) => [comparison.id, comparison]));
  const rows = new Map<string, Row[]>();
  for (const run of runs) {
    const best = byId.get(run.comparisonId);
    const radii = run.inverse?.radii ?? run.radii;
    const key = JSON.stringify([run.domainId, radii, run.inverse?.counts, paper.constraintsText(run)]);
    const alike = rows.get(key) ?? rows.set(key, []).get(key)!;
    if (!best || alike.some(({ byK }) => byK.get(run.k) === best)) continue;
    // Problems that differ only in what no label tells, such as their zones, get a row each.
    if (alike.every(({ byK }) => byK.has(run.k)))
      alike.push({ ...run, radii, askedCounts: run.inverse?.counts, byK: new Map() });
    alike.find(({ byK }) => !byK.has(run.k))!.byK.set(run.k, best);
  }
  const all = [...rows.values()].flat();
  const ks = [...new Set(runs.map(({ k }) => k))].sort((a, b) => a - b);
  checkGroupCount(ks.length, all.length);
  if (isCsv)
    return groupedCsvTable(
      MATRIX_COLUMNS,
      all,
      ks.map((k) => [`k = ${k}`, ({ byK }) => byK.get(k)]),
    );
  const perK = ks.flatMap((k) => {
    const found: PaperColumn<Row> = {
      name: 'Largest radius',
      digits: paper.RADIUS,
      cell: ({ inverse, byK }) => (inverse && byK.get(k)?.counts ? byK.get(k)!.radii[0] : null),
    };
    return [found, ...answerColumns(all, ({ byK }) => byK.get(k))].map((column) => ({ ...column, group: `k = ${k}` }));
  });
  const labels = problemColumns(all).filter(({ name }) => name !== 'k');
  return paperTable<Row>([...labels, { name: 'Circles', cell: (row) => row.askedCounts?.join('/') }, ...perK], all);
}

export async function groupsTable(reader: Reader, filter: Filter, by: Grouping[]): Promise<Table> {
  const groups = await gapGroups(reader, filter, by);
  const domainIds = groups.map(({ domainId }) => domainId ?? '');
  const titles = new Map((await history.loadTitledDomains(reader, domainIds)).map((each) => [each?.id, each?.title]));
  const named = (name: string): PaperColumn<GapGroup> => ({ name, cell: ({ group }) => group });
  const keys: Record<Grouping, PaperColumn<GapGroup>> = {
    DOMAIN: { name: 'Domain', cell: ({ domainId }) => titles.get(domainId!) },
    K: { name: 'k', digits: {}, cell: ({ k }) => k },
    RADIUS_RATIO: { name: 'Ratio', digits: { significant: 6 }, cell: ({ radiusRatio }) => radiusRatio },
    ...{ METHOD: named('Method'), TAG: named('Tag'), STEP: named('Step'), RELEASE: named('Release') },
  };
  const spread = (
    group: string,
    digits: Digits,
    read: (row: GapGroup, name: keyof Spread) => TableCell,
  ): PaperColumn<GapGroup>[] =>
    (['min', 'mean', 'max'] as const).map((name) => ({ name, group, digits, cell: (row) => read(row, name) }));
  const columns: PaperColumn<GapGroup>[] = [
    ...[...new Set(by)].map((grouping) => keys[grouping]),
    { name: 'Problems', digits: {}, cell: ({ count }) => count },
    { name: 'Optimal', digits: {}, cell: ({ optimalCount }) => optimalCount },
    ...spread('Density', paper.DENSITY, ({ density }, name) => density?.[name]),
    ...spread('Covered', paper.SHARE, ({ share }, name) => share?.[name]),
    ...spread('Gap', paper.GAP, ({ relativeGap }, name) => paper.withoutNoise(relativeGap?.[name])),
  ];
  return paperTable(columns, groups);
}

function checkGroupCount(groups: number, rows: number): void {
  if (groups * rows <= API_LIMITS.tableEntries) return;
  throw limitExceeded(
    `The table has ${groups} groups of columns and ${rows} rows, and the limit on their product is ` +
      `${API_LIMITS.tableEntries}. Narrow the filter.`,
  );
}
