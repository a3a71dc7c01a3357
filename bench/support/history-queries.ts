import { AUTHORS, TAGS } from './synthetic-history.js';

const PROBLEM = 'domain { id name } parameterSet { radii k }';
const SOLUTION = '{ density counts }';
const BOUND = '{ density evidence }';
const PAGE = 'totalCount pageInfo { hasNextPage endCursor }';

export const RUNS = `query ($filter: RunFilter, $orderBy: RunOrder, $first: Int, $after: String) {
  page: runs(filter: $filter, orderBy: $orderBy, first: $first, after: $after) { ${PAGE} nodes {
    id state outcome tags createdAt ${PROBLEM} solution ${SOLUTION} bound ${BOUND} comparison { densityGap outcome } } } }`;

export const COMPARISONS = `query ($filter: ComparisonFilter, $orderBy: ComparisonOrder, $first: Int, $after: String) {
  page: comparisons(filter: $filter, orderBy: $orderBy, first: $first, after: $after) { ${PAGE} nodes {
    id outcome densityGap relativeGap updatedAt ${PROBLEM} bestSolution ${SOLUTION} bestBound ${BOUND} } } }`;

export interface HistoryQuery {
  name: string;
  query: string;
  /** Other values at each call. */
  variables(): object;
}

export function historyQueries(domainIds: string[], random: () => number): HistoryQuery[] {
  const below = (count: number): number => Math.floor(random() * count);
  const k = (): number[] => [1 + below(3)];
  const tags = (): string[] => [`tag ${below(TAGS)}`];
  const since = (): object => ({ from: new Date(Date.now() - (60 + below(300)) * 86_400_000) });
  const by = (field: string, direction = 'ASC'): object => ({ orderBy: { field, direction } });
  const runs = (name: string, variables: () => object): HistoryQuery => ({
    name: `runs ${name}`,
    query: RUNS,
    variables,
  });
  const comparisons = (name: string, variables: () => object): HistoryQuery => ({
    name: `comparisons ${name}`,
    query: COMPARISONS,
    variables,
  });
  return [
    runs('by k and state, newest first', () => ({ filter: { k: k(), states: ['DONE'] } })),
    runs('of a domain, by density', () => ({ filter: { domainIds: [domainIds[below(20)]] }, ...by('DENSITY') })),
    runs('by tag or author since a date, by gap', () => ({
      filter: { or: [{ tags: tags() }, { authors: [`author ${below(AUTHORS)}`] }], createdAt: since() },
      ...by('DENSITY_GAP', 'DESC'),
    })),
    runs('by radius, method and gap, by time', () => ({
      filter: { radii: [0.3 + below(25) / 100], methods: ['AUTO'], relativeGap: { max: 0.15 } },
      ...by('SECONDS', 'DESC'),
    })),
    comparisons('by k and outcome, by gap', () => ({
      filter: { k: k(), outcomes: ['FEASIBLE'] },
      ...by('RELATIVE_GAP', 'DESC'),
    })),
    comparisons('by tag, by density', () => ({ filter: { tags: tags() }, ...by('DENSITY') })),
    comparisons('by method and state, newest first', () => ({
      filter: { methods: ['GRID'], states: ['DONE'] },
      ...by('UPDATED_AT', 'DESC'),
    })),
  ];
}

/** What the dashboard asks for to set groups of runs against each other, over the whole archive. */
export const GROUPED_VIEWS = ['METHOD', 'TAG', 'STEP', 'RELEASE'].flatMap((by) => [
  {
    name: `50 problems by ${by.toLowerCase()}`,
    query: `{ comparisons(filter: { facet: ${by} }, orderBy: { field: PARAMETERS }) { ${PAGE} nodes { id ${PROBLEM}
      standings(by: ${by}) { group relativeGap seconds solution ${SOLUTION} bound ${BOUND} } } } }`,
  },
  {
    name: `totals by ${by.toLowerCase()}`,
    query: `{ gapGroups(groupBy: [${by}]) { group count optimalCount density { mean } relativeGap { mean } } }`,
  },
  {
    name: `solved against time by ${by.toLowerCase()}`,
    query: `{ solvedOverTime(by: ${by}) { group count points { seconds share } } }`,
  },
]);
