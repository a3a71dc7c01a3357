import { useQuery } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import { ActivityDocument, ViewerDocument } from '../generated/operations.js';
import { queryClient, refreshAll, useApi } from './hooks.js';
import { hasCode, request } from './request.js';
import { savedToken } from './token.js';

const HEARTBEAT_MS = 2500;
/** In a large, busy archive the heartbeat slows, so that reloading takes at most this share of the time. */
const BUSIEST_SHARE = 0.1;
const SLOWEST_HEARTBEAT_MS = 20_000;

export function useCanWrite(): boolean {
  const role = useApi(ViewerDocument, {}).data?.viewer.role;
  return role === 'WRITER' || role === 'ADMIN';
}

/** Null signs out. Nothing that the last token could see stays on the page. */
export function switchToken(token: string | null): Promise<void> {
  savedToken.set(token);
  return queryClient.resetQueries();
}

/** One small, indexed query that tells whether the server answers and whether the archive has changed. */
export function useHeartbeat(): { activeRuns: number; unreachable: boolean } {
  const interval = useRef(HEARTBEAT_MS);
  const { data, error } = useQuery({
    queryKey: ['heartbeat'],
    queryFn: ({ signal }) => request(ActivityDocument, {}, { signal }),
    refetchInterval: ({ state }) => !hasCode(state.error, 'UNAUTHENTICATED') && interval.current,
  });
  const unreachable = hasCode(error, 'UNAVAILABLE');
  const beat = error ? error.message : data && JSON.stringify(data);
  const lastBeat = useRef(beat);
  useEffect(() => {
    if (beat === undefined) return;
    const hasChanged = lastBeat.current !== undefined && lastBeat.current !== beat;
    lastBeat.current = beat;
    if (!hasChanged || unreachable) return;
    const startedAt = performance.now();
    void refreshAll().then(() => {
      interval.current = Math.min(
        SLOWEST_HEARTBEAT_MS,
        Math.max(HEARTBEAT_MS, (performance.now() - startedAt) / BUSIEST_SHARE),
      );
    });
  }, [beat, unreachable]);
  return { activeRuns: error ? 0 : (data?.active.totalCount ?? 0), unreachable };
}
