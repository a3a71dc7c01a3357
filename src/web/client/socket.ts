import { createClient, type Client, type ClientOptions } from 'graphql-ws';
import { authorization } from './token.js';

const LONGEST_WAIT_MS = 5000;

/** Connects at the first subscription, and keeps trying for as long as there is one. */
export function openSocket(on?: ClientOptions['on']): Client {
  return createClient({
    url: `${location.origin.replace(/^http/, 'ws')}/graphql`,
    connectionParams: () => authorization(),
    lazyCloseTimeout: 2000,
    retryAttempts: Infinity,
    shouldRetry: () => true,
    retryWait: (retries) =>
      new Promise((resolve) => setTimeout(resolve, Math.min(500 * 2 ** retries, LONGEST_WAIT_MS))),
    on,
  });
}
