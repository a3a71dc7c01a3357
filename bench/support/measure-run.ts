import { once } from 'node:events';
import type { RequestInput } from '../../src/index.js';
import { hasHexagonClaim } from './measure-apart.js';
import { peakMemory } from './peak-memory.mjs';

// A child process that makes one run and reports on it.

export interface Trial {
  input: RequestInput;
  /** Ends the run early, once it has at most this many circles and has taken this long. */
  enough?: { count: number; seconds: number };
}

export interface Measured {
  count: number;
  /** A density. */
  bound: number;
  /** From before the input is read. */
  firstSeconds: number;
  /** Until the first `hexagon` or `convex` claim. */
  hexagonSeconds?: number;
  seconds: number;
  /** The peak of the whole process, all threads included. */
  mebibytes: number;
}

// Listening must start before the library loads.
const trial = once(process, 'message');
const { solve } = await import('./built.js');

const [{ input, enough }] = (await trial) as [Trial];
const started = performance.now();
const elapsed = (): number => (performance.now() - started) / 1000;
const stopper = new AbortController();
let firstSeconds = 0;
let hexagonSeconds: number | undefined;
const result = await solve(input, undefined, {
  signal: stopper.signal,
  onProgress({ result: { solution, bound } }) {
    if (hasHexagonClaim(bound)) hexagonSeconds ??= elapsed();
    if (!solution) return;
    firstSeconds ||= elapsed();
    if (!enough || solution.circles.length > enough.count) return;
    setTimeout(() => stopper.abort(), Math.max(0, 1000 * (enough.seconds - elapsed()))).unref();
  },
});
for (const warning of result.warnings) console.error(warning);
const measured: Measured = {
  count: result.solution!.circles.length,
  bound: result.bound?.density ?? 0,
  firstSeconds,
  hexagonSeconds,
  seconds: elapsed(),
  mebibytes: Math.round(peakMemory() / 1024),
};
process.send!(measured, () => process.disconnect());
