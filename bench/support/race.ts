import type { RequestInput, Result } from '../../src/index.js';
import { solve } from './built.js';

/** Starts the threads, and has them load the engines. */
export async function warmUp(): Promise<void> {
  const problem = { domain: { rectangle: { width: 3, height: 2 } }, parameters: { radii: [0.9, 0.6], k: 2 } };
  await race({ ...problem, options: { timeLimit: 60 } }, ({ solution }) => solution !== null);
  await race({ ...problem, options: { timeLimit: 1 } }, () => false);
  await race({ ...problem, counts: [3, 9], options: { timeLimit: 1 } }, () => false);
}

/** Runs until the target is met. `seconds` is Infinity if it never is. */
export async function race(
  input: RequestInput,
  met: (result: Result) => boolean,
): Promise<{ seconds: number; result: Result }> {
  const controller = new AbortController();
  let seconds = Infinity;
  const result = await solve(input, undefined, {
    signal: controller.signal,
    onProgress(progress) {
      if (!met(progress.result)) return;
      seconds = Math.min(seconds, progress.seconds);
      controller.abort();
    },
  });
  return { seconds, result };
}

export function asCheapAs(counts: number[], radii: number[]): (result: Result) => boolean {
  const cost = counts.reduce((sum, count, kind) => sum + count * Math.PI * radii[kind] ** 2, 0);
  return ({ solution }) => solution !== null && solution.cost <= cost * (1 + 1e-9);
}
