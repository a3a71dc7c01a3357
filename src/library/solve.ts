import { loadingOnDemand } from '../formats/on-demand.js';
import { readRequest } from '../formats/read-problem.js';
import type { OptionsInput, RequestInput } from '../problem/input.js';
import type { SolveRequest } from '../problem/problem.js';
import { seriesOf } from '../problem/questions/index.js';
import type { Result } from '../problem/result.js';
import { solveRequest } from '../solver/solve.js';

export interface Progress {
  /** Since the search began. */
  seconds: number;
  /** The best so far, verified like a final result. */
  result: Result;
}

export interface SolveControls {
  /** An earlier result of the same problem, whose covering and certificate `AUTO` starts from. */
  from?: Result;
  /** Stops the search, which then resolves with its best so far. */
  signal?: AbortSignal;
  /** Called at each improvement. */
  onProgress?(progress: Progress): void;
}

/**
 * Finds a verified covering and a lower bound, on worker threads. `options` overrule those in the request.
 * Rejects with `InputError` for bad input.
 */
export async function solve(
  input: RequestInput,
  options?: OptionsInput,
  controls: SolveControls = {},
): Promise<Result> {
  const asked = options == null ? input : { ...input, options: { ...input?.options, ...options } };
  return solveRead(await loadingOnDemand(() => readRequest(asked)), controls);
}

/** The same for a request that is already read. */
export async function solveRead(
  { source: own, ...request }: SolveRequest,
  { from, signal, onProgress }: SolveControls,
): Promise<Result> {
  // Loaded only when needed, since this thread otherwise has no use for the verifier.
  const resume = from && !request.options.fresh && (await import('./resume.js'));
  const source = own ?? (resume && from.source);
  const state = resume ? resume.stateToResume(from, request) : undefined;
  if (resume) request.question = resume.questionToResume(from, request);
  const goesOn = resume && request.options.method === 'AUTO' && !seriesOf(request.question);
  const inherited = goesOn && resume.inheritedFrom(from, request.problem, state!);
  const added = { ...(source && { source }), ...(inherited && { inherited }) };
  const completed = (result: Result): Result => ({ ...result, ...added });
  const solved = await solveRequest(request, {
    from: state,
    signal,
    onProgress: ({ seconds, result }) => onProgress?.({ seconds, result: completed(result) }),
  });
  return completed(solved.result);
}
