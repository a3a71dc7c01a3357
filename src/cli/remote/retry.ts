import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, UnreachableError } from './client.js';

/** Long enough for a server or its database to restart. */
const PATIENCE_MS = 120_000;
const PAUSE_MS = 1000;

/** Repeats `attempt` while the server is out of reach. The time allowed starts anew at each call of `reached`. */
export async function persistently<Answer>(
  attempt: (reached: () => void) => Promise<Answer>,
  signal?: AbortSignal,
): Promise<Answer> {
  let lostAt: number | null = null;
  for (;;) {
    try {
      return await attempt(() => (lostAt = null));
    } catch (error) {
      lostAt ??= Date.now();
      if (!(error instanceof UnreachableError) || signal?.aborted || Date.now() - lostAt > PATIENCE_MS) throw error;
    }
    await sleep(PAUSE_MS);
  }
}

/** Sends a mutation whose `$input` takes an idempotency key, so that a lost answer is safe to ask for again. */
export async function sendOnce<Data extends object>(
  client: Client,
  mutation: string,
  input: object,
  signal?: AbortSignal,
): Promise<Data> {
  // A wrong address should fail at once, not after all the retries.
  await client.graphql('{ viewer { role } }');
  const variables = { input: { idempotencyKey: randomUUID(), ...input } };
  return persistently(() => client.graphql<Data>(mutation, variables), signal);
}
