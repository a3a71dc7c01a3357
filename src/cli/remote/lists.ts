import type { Client } from './client.js';
import { type ListFlags, orderOf } from './filter-flags.js';

const PAGE_ROWS = 500;

export interface Page<Row> {
  nodes: Row[];
  totalCount: number;
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

export interface ListRequest extends Pick<ListFlags, 'sort' | 'direction'> {
  list: 'runs' | 'comparisons';
  /** The GraphQL selection of one row. */
  fields: string;
  filter: object;
  limit: number;
}

async function* pagesOf<Row>(client: Client, request: ListRequest): AsyncGenerator<Page<Row>> {
  const type = request.list === 'runs' ? 'Run' : 'Comparison';
  const query = `query ($filter: ${type}Filter, $orderBy: ${type}Order, $first: Int, $after: String) {
    page: ${request.list}(filter: $filter, orderBy: $orderBy, first: $first, after: $after) {
      totalCount
      pageInfo { hasNextPage endCursor }
      nodes { ${request.fields} }
    }
  }`;
  let after: string | null = null;
  for (let left = request.limit; left > 0; left -= PAGE_ROWS) {
    const variables: object = {
      filter: request.filter,
      orderBy: orderOf(request),
      first: Math.min(left, PAGE_ROWS),
      after,
    };
    const { page }: { page: Page<Row> } = await client.graphql(query, variables);
    yield page;
    if (!page.pageInfo.hasNextPage) return;
    after = page.pageInfo.endCursor;
  }
}

/** The rows for a table. Standard error says when there are more. */
export async function rowsOf<Row>(client: Client, request: ListRequest): Promise<Row[]> {
  const rows: Row[] = [];
  let total = 0;
  for await (const { nodes, totalCount } of pagesOf<Row>(client, request)) {
    rows.push(...nodes);
    total = totalCount;
  }
  if (total === 0) console.error(`No ${request.list} match.`);
  if (total > rows.length) console.error(`Showing ${rows.length} of ${total} ${request.list}. --limit shows more.`);
  return rows;
}
