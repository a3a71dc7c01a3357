import type { Evidence, Outcome } from '../../problem/result.js';
import { Prisma } from '../generated/client.js';
import { DOMAINS, loadBounds, loaderOf, loadParameterSets, loadSolutions, type Reader } from '../load-records.js';
import type * as records from '../records.js';
import { DOMAIN_LABEL } from './domain-label.js';
import type { ComparisonOrderField, RunOrderField } from './filter.js';
import type { Listing } from './listing.js';
import { listComparisons, listRuns, type Selection } from './lists.js';

// Records with no nesting, for tables.

export interface ProblemRow {
  domainId: string;
  domainName: string | null;
  /** Its name, or else a few words on its shape. */
  domainTitle: string;
  domainKind: records.DomainKind;
  onGlobe: boolean;
  dimension: number;
  measure: number;
  parameterSetId: string;
  radii: number[];
  radiusRatio: number;
  k: number;
  priced: boolean;
  prices: (number | null)[];
  limits: (number | null)[];
  separation: number | null;
  constraints: string[];
  question: records.QuestionName;
  /** What the question allows or asks for. */
  askedCircles: number | null;
  askedBudget: number | null;
  askedShare: number | null;
}

export interface AnswerRow extends records.Figures {
  outcome: Outcome | null;
  covers: records.SolutionRecord['covers'] | null;
  counts: number[] | null;
  cost: number | null;
  covered: number | null;
  /** Also where lists count none: of a plan, or over points or lines. */
  solutionDensity: number | null;
  boundDensity: number | null;
  boundCost: number | null;
  boundCovered: number | null;
  evidence: Evidence | null;
  /** The solution's credit, or else its author. */
  foundBy: string | null;
}

export type ComparisonRow = records.ComparisonRecord & ProblemRow & AnswerRow;
export type RunRow = records.RunRecord & ProblemRow & AnswerRow;

type Answered = records.Figures & Pick<records.RunRecord, 'solutionId' | 'boundId' | 'outcome'>;

const ROWS_PER_READ = 500;

export const loadTitledDomains = loaderOf({
  from: DOMAINS.from,
  columns: Prisma.sql`${DOMAINS.columns}, ${DOMAIN_LABEL} AS title`,
  toRecord: ({ title, ...domain }: records.DomainRecord & { title: string }) => ({
    ...domain,
    title: domain.name ?? title[0].toUpperCase() + title.slice(1),
  }),
});

/** Every comparison that a filter picks, read a page at a time. */
export async function* comparisonRows(
  reader: Reader,
  selection: Selection<ComparisonOrderField>,
): AsyncGenerator<ComparisonRow> {
  for await (const page of pagesOf((paging) => listComparisons(reader, { ...selection, ...paging }))) {
    const answered = page.map((row) => ({ ...row, solutionId: row.bestSolutionId, boundId: row.bestBoundId }));
    yield* await withAnswers(reader, await withProblems(reader, answered));
  }
}

export async function* runRows(reader: Reader, selection: Selection<RunOrderField>): AsyncGenerator<RunRow> {
  for await (const page of pagesOf((paging) => listRuns(reader, { ...selection, ...paging }))) {
    yield* await withAnswers(reader, await withProblems(reader, page));
  }
}

async function* pagesOf<T>(list: (paging: { first: number; after?: string }) => Listing<T>): AsyncGenerator<T[]> {
  for (let after: string | undefined; ;) {
    const { edges, hasNextPage } = await list({ first: ROWS_PER_READ, after }).page();
    yield edges.map((edge) => edge.node);
    if (!hasNextPage) return;
    after = edges[edges.length - 1].cursor;
  }
}

async function withProblems<Row extends Pick<ProblemRow, 'domainId' | 'parameterSetId'>>(
  reader: Reader,
  rows: Row[],
): Promise<(Row & ProblemRow)[]> {
  const [domainIds, parameterSetIds] = [rows.map((row) => row.domainId), rows.map((row) => row.parameterSetId)];
  const [domains, parameterSets] = await Promise.all([
    loadTitledDomains(reader, domainIds),
    loadParameterSets(reader, parameterSetIds),
  ]);
  return rows.map((row, index) => {
    const { name, title, kind, space, dimension, measure } = domains[index]!;
    const { radii, radiusRatio, k, priced, constraints, question, summary } = parameterSets[index]!;
    return {
      ...row,
      ...{ domainName: name, domainTitle: title, domainKind: kind, onGlobe: space === 'globe', dimension, measure },
      ...{ radii, radiusRatio, k, priced, constraints, question },
      prices: summary.kinds?.map(({ price }) => price ?? null) ?? [],
      limits: summary.kinds?.map(({ limit }) => limit ?? null) ?? [],
      separation: summary.separation ?? null,
      askedCircles: summary.circles ?? null,
      askedBudget: summary.budget ?? null,
      askedShare: summary.share ?? null,
    };
  });
}

export async function withAnswers<Row extends Answered>(reader: Reader, rows: Row[]): Promise<(Row & AnswerRow)[]> {
  const idsIn = (key: 'solutionId' | 'boundId'): string[] => rows.map((row) => row[key] ?? '');
  const [solutions, bounds] = await Promise.all([
    loadSolutions(reader, idsIn('solutionId')),
    loadBounds(reader, idsIn('boundId')),
  ]);
  return rows.map((row, index) => {
    const [solution, bound] = [solutions[index], bounds[index]];
    return {
      ...row,
      covers: solution?.covers ?? null,
      counts: solution?.counts ?? null,
      cost: solution?.cost ?? null,
      covered: solution?.covered ?? null,
      solutionDensity: solution?.density ?? null,
      boundDensity: bound?.density ?? null,
      boundCost: bound?.covered === null ? bound.cost : null,
      boundCovered: bound?.covered ?? null,
      evidence: bound?.evidence ?? null,
      foundBy: solution?.credit ?? solution?.author ?? null,
    };
  });
}
