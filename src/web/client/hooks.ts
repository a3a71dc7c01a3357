import {
  keepPreviousData,
  QueryClient,
  useInfiniteQuery,
  useMutation,
  useQuery,
  type Query,
  type UseInfiniteQueryResult,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import { InputError } from '../../problem/input-error.js';
import type { UserErrorFragment } from '../generated/operations.js';
import { request, type Operation } from './request.js';

// Failures show at once. The shell's heartbeat refetches everything when the server is back or the archive changes.
export const queryClient = new QueryClient({
  defaultOptions: {
    // The server is often on this machine, so the browser's idea of being offline says nothing.
    queries: { retry: false, networkMode: 'always', gcTime: 60_000 },
    mutations: { networkMode: 'always' },
  },
});

export function keyOf(operation: { toString(): string }, variables: unknown): unknown[] {
  return ['api', operation.toString(), variables];
}

/** Refetches what is on the page, without starting over a request that is still on its way. */
export function refreshAll(): Promise<void> {
  const mayChange = ({ meta, state }: Query): boolean => {
    const isFinal = meta?.isFinal as ((data: unknown) => boolean) | undefined;
    return state.data === undefined || !isFinal?.(state.data);
  };
  return queryClient.invalidateQueries({ queryKey: ['api'], predicate: mayChange }, { cancelRefetch: false });
}

/**
 * While new variables load, the old answer stays, so that a list does not flash as one types in its filter.
 * An answer that `isFinal` is spared by `refreshAll`: a result with its certificate can be megabytes.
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

/** A mutation, selected under the alias `payload`. Its `userErrors` become an InputError. */
export function useAction<Payload extends { userErrors: UserErrorFragment[] }, Variables>(
  operation: Operation<{ payload: Payload }, Variables>,
  onDone?: (payload: Payload) => void,
): UseMutationResult<Payload, Error, Variables> {
  return useMutation({
    async mutationFn(variables: Variables) {
      const { payload } = await request(operation, variables);
      if (payload.userErrors.length === 0) return payload;
      throw new InputError(
        payload.userErrors.map((error) => ({
          ...error,
          field: error.field ?? undefined,
          point: error.point ?? undefined,
        })),
      );
    },
    async onSuccess(payload) {
      await queryClient.invalidateQueries({ queryKey: ['api'] });
      onDone?.(payload);
    },
  });
}
