import { createSavedStore } from '../store.js';

export const savedToken = createSavedStore('kcover.token');

/** Why the last token is gone: `chosen` by its holder, or `refused` by the server. */
export const signOutCause = createSavedStore('kcover.signed-out');

export function signIn(token: string): void {
  signOutCause.set(null);
  savedToken.set(token);
}

export function signOut(cause: 'chosen' | 'refused'): void {
  signOutCause.set(cause);
  savedToken.set(null);
}

/** The headers of a request, and the connection parameters of a socket. */
export function authorization(token = savedToken.get()): Record<string, string> {
  return token ? { authorization: `Bearer ${token}` } : {};
}
