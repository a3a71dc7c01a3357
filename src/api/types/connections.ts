import { ArgsType, type ClassType, Int, ObjectType } from 'type-graphql';
import { InputError } from '../../problem/input-error.js';
import { Field, OptionalField } from '../fields.js';
import { API_LIMITS, DEFAULT_PAGE_SIZE } from '../limits.js';
import { Bound } from './bound.js';
import { Comparison } from './comparison.js';
import { Domain } from './domain.js';
import { ParameterSet } from './parameter-set.js';
import { Run } from './run.js';
import { Solution } from './solution.js';
import { Sweep } from './sweep.js';

@ArgsType()
export class PageArgs {
  @OptionalField(() => Int, `How many rows: ${DEFAULT_PAGE_SIZE} by default, ${API_LIMITS.pageSize} at most.`)
  first?: number | null;

  @OptionalField(() => String, 'Start after this cursor, which the same list gave in the same order.')
  after?: string | null;
}

@ObjectType({ description: 'Where a page lies in its list.' })
class PageInfo {
  @Field(() => Boolean, 'Whether rows follow.')
  hasNextPage!: boolean;

  @Field(() => Boolean, 'Whether rows come before.')
  hasPreviousPage!: boolean;

  @OptionalField(() => String, "The first row's cursor.")
  startCursor?: string;

  @OptionalField(() => String, "The last row's cursor: the `after` of the next page.")
  endCursor?: string;
}

interface Page<Row> {
  edges: { cursor: string; node: Row }[];
  hasNextPage: boolean;
  hasPreviousPage: boolean;
}

/** Getters, so that the archive reads the page and counts the list only if the query asks. */
export interface Connection<Row> {
  readonly edges: Promise<Page<Row>['edges']>;
  readonly nodes: Promise<Row[]>;
  readonly pageInfo: Promise<PageInfo>;
  readonly totalCount: Promise<number>;
}

export function connect<Row>(
  { first, after }: PageArgs,
  list: (paging: { first: number; after?: string }) => { page(): Promise<Page<Row>>; count(): Promise<number> },
): Connection<Row> {
  const listing = list({ first: pageSize(first), after: after ?? undefined });
  let page: Promise<Page<Row>> | undefined;
  let count: Promise<number> | undefined;
  const read = (): Promise<Page<Row>> => (page ??= listing.page());
  return {
    get edges() {
      return read().then(({ edges }) => edges);
    },
    get nodes() {
      return read().then(({ edges }) => edges.map(({ node }) => node));
    },
    get pageInfo() {
      return read().then(({ edges, ...ends }) => ({
        ...ends,
        startCursor: edges.at(0)?.cursor,
        endCursor: edges.at(-1)?.cursor,
      }));
    },
    get totalCount() {
      return (count ??= listing.count());
    },
  };
}

function pageSize(first: PageArgs['first']): number {
  if (first == null) return DEFAULT_PAGE_SIZE;
  if (first >= 0 && first <= API_LIMITS.pageSize) return first;
  throw new InputError({
    code: first < 0 ? 'INVALID_VALUE' : 'LIMIT_EXCEEDED',
    field: ['first'],
    message: `first must be from 0 to the page size limit of ${API_LIMITS.pageSize}, not ${first}. Go on with after.`,
  });
}

function connectionType(name: string, row: () => ClassType): ClassType {
  @ObjectType(`${name}Edge`, { description: `One ${name} and its place in a list.` })
  class Edge {
    @Field(() => String, 'Its place, which stays valid as rows are added.')
    cursor!: string;

    @Field(row, 'The row.')
    node!: unknown;
  }

  @ObjectType(`${name}Connection`, { description: `A page of a list of ${name}s.` })
  class ConnectionType {
    @Field(() => [Edge], 'The rows with their cursors.')
    edges!: Edge[];

    @Field(() => [row()], 'The rows.')
    nodes!: unknown[];

    @Field(() => PageInfo, 'Where the page lies.')
    pageInfo!: PageInfo;

    @Field(() => Int, 'How many rows the whole list has.')
    totalCount!: number;
  }
  return ConnectionType;
}

export const RunConnection = connectionType('Run', () => Run);
export const DomainConnection = connectionType('Domain', () => Domain);
export const ParameterSetConnection = connectionType('ParameterSet', () => ParameterSet);
export const SolutionConnection = connectionType('Solution', () => Solution);
export const BoundConnection = connectionType('Bound', () => Bound);
export const ComparisonConnection = connectionType('Comparison', () => Comparison);
export const SweepConnection = connectionType('Sweep', () => Sweep);
