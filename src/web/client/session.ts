import { useQuery } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import { ActivityDocument, ViewerDocument } from '../generated/operations.js';
import { queryClient, refreshAll, useApi } from './hooks.js';
import { hasCode, request } from './request.js';
import { savedToken } from './token.js';

const HEARTBEAT_MS = 2500;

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
  const { data, error } = useQuery({
    queryKey: ['heartbeat'],
    queryFn: ({ signal }) => request(ActivityDocument, {}, { signal }),
    refetchInterval: ({ state }) => !hasCode(state.error, 'UNAUTHENTICATED') && HEARTBEAT_MS,
  });
  const unreachable = hasCode(error, 'UNREACHABLE');
  const beat = error ? error.message : data && JSON.stringify(data);
  const lastBeat = useRef(beat);
  useEffect(() => {
    if (beat === undefined) return;
    if (lastBeat.current !== undefined && lastBeat.current !== beat && !unreachable) void refreshAll();
    lastBeat.current = beat;
  }, [beat, unreachable]);
  return { activeRuns: error ? 0 : (data?.active.totalCount ?? 0), unreachable };
}
