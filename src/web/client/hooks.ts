import {
  keepPreviousData,
  QueryClient,
  useInfiniteQuery,
  useQuery,
  type Query,
  type UseInfiniteQueryResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import { request, type Operation } from './request.js';
import { savedToken } from './token.js';

// Failures show at once. The shell's heartbeat refetches everything when the server is back or the archive changes.
export const queryClient = new QueryClient({
  defaultOptions: {
    // The server is often on this machine, so the browser's idea of being offline says nothing.
    queries: { retry: false, networkMode: 'always', gcTime: 60_000 },
    mutations: { networkMode: 'always' },
  },
});

// Whichever tab signs in or out, nothing that the last token could see stays on the page.
savedToken.subscribe(() => void queryClient.resetQueries());

export function keyOf(operation: { toString(): string }, variables: unknown): unknown[] {
  return ['api', operation.toString(), variables];
}

export function refreshAll(): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: ['api'] });
}

/** Refetches what runs may have changed, without starting over a request that is still on its way. */
export function refreshUnfinished(): Promise<void> {
  const mayChange = ({ meta, state }: Query): boolean => {
    const isFinal = meta?.isFinal as ((data: unknown) => boolean) | undefined;
    return state.data === undefined || !isFinal?.(state.data);
  };
  return queryClient.invalidateQueries({ queryKey: ['api'], predicate: mayChange }, { cancelRefetch: false });
}

/**
 * While new variables load, the old answer stays, so that a list does not flash as one types in its filter.
 * An answer that `isFinal` is spared by `refreshUnfinished`: a result with its certificate can be megabytes.
 */
export function useApi<Data, Variables>(
  operation: Operation<Data, Variables>,
  variables: NoInfer<Variables>,
  isFinal?: (data: Data) => boolean,
): UseQueryResult<Data> {
  return useQuery({
    queryKey: keyOf(operation, variables),
    queryFn: ({ signal }) => request(operation, variables, { signal }),
    placeholderData: keepPreviousData,
    meta: { isFinal },
  });
}

interface Page<Node> {
  page: { nodes: Node[]; totalCount: number; pageInfo: { hasNextPage: boolean; endCursor: string | null } };
}

export type PagedList<Node> = UseInfiniteQueryResult<{ nodes: Node[]; totalCount: number }>;

/** A connection, selected under the alias `page`, that grows a page at a time. */
export function usePages<Node, Variables>(
  operation: Operation<Page<Node>, Variables>,
  variables: NoInfer<Variables>,
): PagedList<Node> {
  return useInfiniteQuery({
    queryKey: keyOf(operation, variables),
    queryFn: ({ pageParam, signal }) => request(operation, { ...variables, after: pageParam }, { signal }),
    initialPageParam: null as string | null,
    getNextPageParam: ({ page }) => (page.pageInfo.hasNextPage ? page.pageInfo.endCursor : null),
    select: ({ pages }) => ({ nodes: pages.flatMap(({ page }) => page.nodes), totalCount: pages[0].page.totalCount }),
    placeholderData: keepPreviousData,
  });
}
