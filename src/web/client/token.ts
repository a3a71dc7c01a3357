import { createSavedStore } from '../store.js';

export const savedToken = createSavedStore('kcover.token');

/** The headers of a request, and the connection parameters of a socket. */
export function authorization(token = savedToken.get()): Record<string, string> {
  return token ? { authorization: `Bearer ${token}` } : {};
}
