import { createClient } from 'graphql-ws';
import WebSocket from 'ws';
import { type Client, errorFrom, UnreachableError } from './client.js';

/** The server pings every 12 s, so this much silence is a dead connection. */
const SILENCE_MS = 40_000;

/** Resolves when the subscription completes or `signal` aborts. A lost socket is an `UnreachableError`. */
export function subscribe<Data>(
  client: Client,
  operation: { query: string; variables: Record<string, unknown> },
  onData: (data: Data) => void,
  signal?: AbortSignal,
): Promise<void> {
  if (signal?.aborted) return Promise.resolve();
  const sockets = createClient({
    url: client.url('graphql').href.replace(/^http/, 'ws'),
    webSocketImpl: WatchedSocket,
    retryAttempts: 0,
    connectionParams: client.token ? { authorization: `Bearer ${client.token}` } : {},
  });
  return new Promise((resolve, reject) => {
    const unsubscribe = sockets.subscribe<Data>(operation, {
      next({ data, errors }) {
        if (!errors?.length) return onData(data!);
        reject(errorFrom(errors));
        unsubscribe();
      },
      error: (error) => reject(Array.isArray(error) ? errorFrom(error) : new UnreachableError('The socket closed.')),
      complete: resolve,
    });
    signal?.addEventListener('abort', () => {
      unsubscribe();
      resolve();
    });
  });
}

class WatchedSocket extends WebSocket {
  constructor(url: string, protocol: string) {
    super(url, protocol);
    const watchdog = setTimeout(() => this.terminate(), SILENCE_MS).unref();
    this.on('ping', () => watchdog.refresh());
    this.on('message', () => watchdog.refresh());
    this.on('close', () => clearTimeout(watchdog));
  }
}
