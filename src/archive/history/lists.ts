import { Prisma } from '../generated/client.js';
import { isId } from '../ids.js';
import { BOUNDS, COMPARISONS, DOMAINS, PARAMETER_SETS, RUNS, SOLUTIONS, SWEEPS, type Reader } from '../load-records.js';
import type {
  BoundRecord,
  ComparisonRecord,
  DomainRecord,
  ParameterSetRecord,
  QuestionName,
  RunRecord,
  SolutionRecord,
  SweepRecord,
} from '../records.js';
import { asks, conditionOf, QUESTIONS, visible } from './conditions.js';
import type { ComparisonOrderField, Filter, Order, RunOrderField, Visibility } from './filter.js';
import { listing, listings, type Listing, type Listings, type ListQuery, type PageRequest } from './listing.js';

export interface Selection<Field> {
  filter?: Filter | null;
  order?: Order<Field> | null;
}

type ByVisibility = PageRequest & { visibility?: Visibility | null };

type ByQuestion = ByVisibility & { questions?: QuestionName[] | null };

const EVERY_ROW = Prisma.sql`true`;

export type RunQuery = Selection<RunOrderField> & PageRequest;

export function listRuns(reader: Reader, query: RunQuery): Listing<RunRecord> {
  return listing(reader, RUNS, runQuery(query));
}

/** Whatever their question. */
export function listRunsOf(reader: Reader, owner: 'sweepId' | 'comparisonId', query: RunQuery): Listings<RunRecord> {
  const filter = { questions: QUESTIONS, and: query.filter ? [query.filter] : [] };
  return listings(reader, RUNS, runQuery({ ...query, filter }), owner);
}

function runQuery(query: RunQuery): ListQuery {
  return { ...query, name: 'runs', where: conditionOf('Run', query.filter), inverse: Prisma.sql`t.inverse` };
}

export function listComparisons(
  reader: Reader,
  query: Selection<ComparisonOrderField> & PageRequest,
): Listing<ComparisonRecord> {
  const sweepIds = query.filter?.sweepIds?.filter(isId);
  return listing(reader, COMPARISONS, {
    ...query,
    name: 'comparisons',
    where: conditionOf('Comparison', query.filter),
    inverse:
      sweepIds &&
      Prisma.sql`SELECT min(inverse) FROM "Run" WHERE "comparisonId" = t.id AND "sweepId" = ANY(${sweepIds}::uuid[])`,
  });
}

export function listDomains(reader: Reader, query: PageRequest): Listing<DomainRecord> {
  return listing(reader, DOMAINS, { ...query, name: 'domains', where: EVERY_ROW });
}

export function listParameterSets(reader: Reader, query: PageRequest): Listing<ParameterSetRecord> {
  return listing(reader, PARAMETER_SETS, { ...query, name: 'parameter sets', where: EVERY_ROW });
}

export function listSolutions(reader: Reader, query: ByQuestion): Listing<SolutionRecord> {
  return listing(reader, SOLUTIONS, { ...query, name: 'solutions', where: answering(query) });
}

export function listBounds(reader: Reader, query: ByQuestion): Listing<BoundRecord> {
  return listing(reader, BOUNDS, { ...query, name: 'bounds', where: answering(query) });
}

export function listSweeps(reader: Reader, query: ByVisibility): Listing<SweepRecord> {
  return listing(reader, SWEEPS, { ...query, name: 'sweeps', where: shown(query) });
}

/** By default those of full coverings. */
function answering(query: ByQuestion): Prisma.Sql {
  const asked = asks(query.questions ?? ['LEAST_COST'], 'comparisonId');
  return Prisma.sql`${shown(query)} AND ${asked ?? EVERY_ROW}`;
}

function shown({ visibility }: ByVisibility): Prisma.Sql {
  return visible(visibility ?? 'VISIBLE') ?? EVERY_ROW;
}
