import { useEffect, useSyncExternalStore } from 'react';
import { createStore } from '../store.js';
import { keyOf, queryClient } from './hooks.js';
import type { Operation } from './request.js';
import { openSocket } from './socket.js';
import { savedToken } from './token.js';

const NORMAL_CLOSURE = 1000;
const RESUBSCRIBE_MS = 3000;

const interrupted = createStore(false);
const socket = openSocket({
  connected: () => interrupted.set(false),
  closed: (event) => interrupted.set((event as CloseEvent).code !== NORMAL_CLOSURE),
});
// A socket keeps the token that it was opened with.
savedToken.subscribe(() => socket.terminate());

/**
 * While `enabled`, writes each event of a subscription over the answer of a query of the same shape.
 * Returns whether the stream is interrupted. The server sends the current state first, so a gap loses nothing.
 */
export function useSubscription<Data>(
  subscription: Operation<Data, { id: string }>,
  query: { toString(): string },
  id: string,
  enabled: boolean,
): boolean {
  useEffect(() => {
    if (!enabled) return;
    let retry: ReturnType<typeof setTimeout> | undefined;
    let unsubscribe: () => void;
    const subscribe = (): void => {
      unsubscribe = socket.subscribe<Data>(
        { query: subscription.toString(), variables: { id } },
        {
          next({ data }) {
            if (!data) return;
            const queryKey = keyOf(query, { id });
            // An answer still on its way is older than this event.
            void queryClient.cancelQueries({ queryKey }).then(() => queryClient.setQueryData(queryKey, data));
          },
          error: () => (retry = setTimeout(subscribe, RESUBSCRIBE_MS)),
          complete: () => {},
        },
      );
    };
    subscribe();
    return () => {
      clearTimeout(retry);
      unsubscribe();
    };
  }, [subscription, query, id, enabled]);
  return useSyncExternalStore(interrupted.subscribe, interrupted.get) && enabled;
}
