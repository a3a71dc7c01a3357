import { once } from 'node:events';
import type { Response } from 'express';

/** A client that reads nothing for this long is dropped, so that it holds nothing for ever. */
const STALL_MS = 600_000;

/** Sends text as fast as the client reads it. An error before the first chunk can still become an error response. */
export async function sendStream(response: Response, type: string, chunks: AsyncIterable<string>): Promise<void> {
  const gone = new AbortController();
  response.once('close', () => gone.abort()).setTimeout(STALL_MS);
  for await (const chunk of chunks) {
    if (!response.headersSent) response.type(type);
    if (!response.write(chunk)) await once(response, 'drain', { signal: gone.signal }).catch(() => {});
    if (gone.signal.aborted) return;
  }
  response.end();
}
