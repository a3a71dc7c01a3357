import { pipeline } from 'node:stream/promises';

/** Writes as fast as standard output is read. A reader that leaves early, as `head` does, is no error. */
export async function print(chunks: Iterable<string> | AsyncIterable<string | Buffer>): Promise<void> {
  try {
    await pipeline(chunks, process.stdout, { end: false });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ECONNRESET') throw new Error('The server broke off, so the output is incomplete.', { cause: error });
    if (code !== 'EPIPE') throw error;
  }
}
