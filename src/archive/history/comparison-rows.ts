import type { Evidence, Outcome } from '../../problem/result.js';
import { loadBounds, loadDomains, loadParameterSets, loadSolutions, type Reader } from '../load-records.js';
import type { ComparisonRecord, DomainKind, QuestionName } from '../records.js';
import type { ComparisonOrderField } from './filter.js';
import { listComparisons, type Selection } from './lists.js';

/** A comparison with no nesting, for tables. */
export interface ComparisonRow {
  id: string;
  domainId: string;
  domainName: string | null;
  dimension: number;
  measure: number;
  parameterSetId: string;
  radii: number[];
  radiusRatio: number;
  k: number;
  separation: number | null;
  constraints: string[];
  outcome: Outcome;
  counts: number[] | null;
  density: number | null;
  cost: number | null;
  boundDensity: number | null;
  boundCost: number | null;
  evidence: Evidence | null;
  densityGap: number | null;
  relativeGap: number | null;
  /** The best solution's credit, or else its author. */
  foundBy: string | null;
  runCount: number;
  seconds: number;
  updatedAt: Date;
  domainKind: DomainKind;
  question: QuestionName;
  /** What the question allows or asks for. */
  askedCircles: number | null;
  askedBudget: number | null;
  askedShare: number | null;
  covered: number | null;
  share: number | null;
  boundCovered: number | null;
}

const ROWS_PER_READ = 500;

/** Every comparison that a filter picks, read a page at a time. */
export async function* comparisonRows(
  reader: Reader,
  selection: Selection<ComparisonOrderField>,
): AsyncGenerator<ComparisonRow> {
  for (let after: string | undefined; ;) {
    const { edges, hasNextPage } = await listComparisons(reader, { ...selection, first: ROWS_PER_READ, after }).page();
    yield* await flatten(
      reader,
      edges.map((edge) => edge.node),
    );
    if (!hasNextPage) return;
    after = edges[edges.length - 1].cursor;
  }
}

async function flatten(reader: Reader, comparisons: ComparisonRecord[]): Promise<ComparisonRow[]> {
  const idsIn = (key: keyof ComparisonRecord & `${string}Id`): string[] => comparisons.map((each) => each[key] ?? '');
  const [domains, parameterSets, solutions, bounds] = await Promise.all([
    loadDomains(reader, idsIn('domainId')),
    loadParameterSets(reader, idsIn('parameterSetId')),
    loadSolutions(reader, idsIn('bestSolutionId')),
    loadBounds(reader, idsIn('bestBoundId')),
  ]);
  return comparisons.map((comparison, index) => {
    const [domain, parameters] = [domains[index]!, parameterSets[index]!];
    const [solution, bound] = [solutions[index], bounds[index]];
    return {
      id: comparison.id,
      domainId: domain.id,
      domainName: domain.name,
      dimension: domain.dimension,
      measure: domain.measure,
      parameterSetId: parameters.id,
      radii: parameters.radii,
      radiusRatio: parameters.radiusRatio,
      k: parameters.k,
      separation: parameters.summary.separation ?? null,
      constraints: parameters.constraints,
      outcome: comparison.outcome,
      counts: solution?.counts ?? null,
      density: comparison.density,
      cost: solution?.cost ?? null,
      boundDensity: bound?.density ?? null,
      boundCost: bound?.covered === null ? bound.cost : null,
      evidence: bound?.evidence ?? null,
      densityGap: comparison.densityGap,
      relativeGap: comparison.relativeGap,
      foundBy: solution?.credit ?? solution?.author ?? null,
      runCount: comparison.runCount,
      seconds: comparison.seconds,
      updatedAt: comparison.updatedAt,
      domainKind: domain.kind,
      question: parameters.question,
      askedCircles: parameters.summary.circles ?? null,
      askedBudget: parameters.summary.budget ?? null,
      askedShare: parameters.summary.share ?? null,
      covered: solution?.covered ?? null,
      share: comparison.share,
      boundCovered: bound?.covered ?? null,
    };
  });
}
