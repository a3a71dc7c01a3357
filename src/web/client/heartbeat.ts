import { useQuery, type Query } from '@tanstack/react-query';
import { useSyncExternalStore } from 'react';
import { ActivityDocument, type ActivityQuery } from '../generated/operations.js';
import { createStore } from '../store.js';
import { queryClient, refreshAll, refreshUnfinished } from './hooks.js';
import { ApiError, hasCode, promptly, request } from './request.js';

const KEY = ['heartbeat'];
const HEARTBEAT_MS = 2500;
/** In a large, busy archive the heartbeat slows, so that reloading takes at most this share of the time. */
const BUSIEST_SHARE = 0.1;
const SLOWEST_HEARTBEAT_MS = 20_000;
/** How long a server that is back has to answer the mutations that it was sent before. */
const LATE_ANSWER_MS = 5000;

interface Beat {
  activity?: ActivityQuery;
  errorCode?: string;
}

let interval = HEARTBEAT_MS;
let unanswered = new AbortController();
const recoveredAt = createStore(0);

/** One small, indexed query that tells whether the server answers and whether the archive has changed. */
export function useHeartbeat(): { activeRuns: number; unreachable: boolean } {
  const { data } = useQuery({
    queryKey: KEY,
    queryFn: beat,
    refetchInterval: ({ state }) => state.data?.errorCode !== 'UNAUTHENTICATED' && interval,
  });
  return { activeRuns: data?.activity?.active.totalCount ?? 0, unreachable: data?.errorCode === 'UNAVAILABLE' };
}

/** Ends a request that is still unanswered some time after the server has come back. */
export function untilRecovery(): AbortSignal {
  return unanswered.signal;
}

/** Whether the error only tells of an outage that is over. */
export function useIsPastOutage(error: Error | null): boolean {
  const since = useSyncExternalStore(recoveredAt.subscribe, recoveredAt.get);
  return error instanceof ApiError && error.code === 'UNAVAILABLE' && error.at < since;
}

async function beat(): Promise<Beat> {
  const now: Beat = await request(ActivityDocument, {}, { signal: promptly() }).then(
    (activity) => ({ activity }),
    ({ code }: ApiError) => ({ errorCode: code }),
  );
  const before = queryClient.getQueryData<Beat>(KEY);
  if (now.errorCode === 'UNAVAILABLE') interval = HEARTBEAT_MS;
  else if (before?.errorCode === 'UNAVAILABLE') void recover();
  else if (before) void catchUp(before, now);
  return now;
}

async function catchUp(before: Beat, now: Beat): Promise<void> {
  // An outage may have come and gone between two beats.
  void queryClient.invalidateQueries({ predicate: ({ state }) => hasCode(state.error, 'UNAVAILABLE') });
  if (JSON.stringify(before) === JSON.stringify(now)) return;
  const startedAt = performance.now();
  await (before.activity?.editMark === now.activity?.editMark ? refreshUnfinished() : refreshAll());
  interval = Math.min(SLOWEST_HEARTBEAT_MS, Math.max(HEARTBEAT_MS, (performance.now() - startedAt) / BUSIEST_SHARE));
}

/** What was asked of a frozen server may never be answered, so all that hangs or has failed is asked again. */
async function recover(): Promise<void> {
  recoveredAt.set(performance.now());
  const late = unanswered;
  unanswered = new AbortController();
  setTimeout(() => late.abort(), LATE_ANSWER_MS);
  const predicate = ({ queryKey: [kind], state }: Query): boolean =>
    kind === 'api' || (kind !== KEY[0] && (state.error !== null || state.fetchStatus === 'fetching'));
  const behind = new Set(queryClient.getQueryCache().findAll({ predicate }));
  const filter = { predicate: (query: Query) => behind.has(query) };
  await queryClient.cancelQueries(filter);
  await queryClient.invalidateQueries(filter);
}
