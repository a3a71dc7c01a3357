import type { RequestInput } from '../../problem/input.js';
import type { Result } from '../../problem/result.js';
import type { Figures } from '../progress.js';
import { Client, USER_ERRORS } from './client.js';
import { follow } from './follow.js';
import { persistently, sendOnce } from './retry.js';

interface Run extends Figures {
  bound: (NonNullable<Figures['bound']> & { covered: number | null }) | null;
  state: string;
  seconds: number | null;
  message: string | null;
}

interface Following {
  /** Cancels the run, which then gives its best so far. */
  signal?: AbortSignal;
  onProgress?(progress: { seconds: number; result: Figures; whole(): Promise<Result | null> }): void;
}

const SOLVE = `mutation ($input: SolveInput!) { solve(input: $input) { run { id } ${USER_ERRORS} } }`;
const RESULT = 'query ($id: ID!) { run(id: $id) { result } }';
/** Circles and certificates would weigh on every update, and are fetched only when they are wanted. */
const RUN =
  'state seconds message relativeGap coverage { share } solution { covers counts density cost } bound { density cost covered }';

/** Runs the request in the server's archive, and follows it to its end. */
export async function solveRemotely(
  server: string | Client,
  input: RequestInput & { tags?: string[] },
  { signal, onProgress }: Following = {},
): Promise<Result> {
  const client = typeof server === 'string' ? new Client(server) : server;
  const { id } = (await sendOnce<{ solve: { run: { id: string } } }>(client, SOLVE, input, signal)).solve.run;
  const whole = async (): Promise<Result | null> =>
    (await client.graphql<{ run: { result: Result | null } }>(RESULT, { id })).run.result;
  const { state, message } = await follow<Run>(client, {
    type: 'Run',
    id,
    fields: RUN,
    signal,
    isFinished: (run) => run.state !== 'QUEUED' && run.state !== 'RUNNING',
    onChange: (run) =>
      onProgress?.({
        seconds: run.seconds ?? 0,
        result: { ...run, bound: run.bound?.covered === null ? run.bound : null },
        whole,
      }),
  });
  if (state === 'FAILED') throw new Error(`Run ${id} failed: ${message}`);
  const result = await persistently(whole, signal);
  if (!result) throw new Error(`Run ${id} was cancelled before it found anything.`);
  return result;
}
