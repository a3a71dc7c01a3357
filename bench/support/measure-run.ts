import { once } from 'node:events';
import type * as Reader from '../../src/formats/read-problem.js';
import type { RequestInput } from '../../src/problem/input.js';
import type * as Solver from '../../src/solver/solve.js';

// A child process that makes one run and reports on it.

export interface Trial {
  input: RequestInput;
  untilFirst: boolean;
}

export interface Measured {
  count: number;
  /** A density. */
  bound: number;
  /** From before the input is read. */
  firstSeconds: number;
  /** The peak of the whole process, all threads included. */
  mebibytes: number;
}

const trial = once(process, 'message');
// The built code, whose threads start as quickly as users' do.
const built = (path: string) => import(new URL(`../../dist/${path}`, import.meta.url).href);
const { readRequest }: typeof Reader = await built('formats/read-problem.js');
const { solveRequest }: typeof Solver = await built('solver/solve.js');

const [{ input, untilFirst }] = (await trial) as [Trial];
const started = performance.now();
const stopper = new AbortController();
let firstSeconds = 0;
const { result } = await solveRequest(readRequest(input), {
  signal: stopper.signal,
  onProgress({ state }) {
    if (!state.solution) return;
    firstSeconds ||= (performance.now() - started) / 1000;
    if (untilFirst) stopper.abort();
  },
});
for (const warning of result.warnings) console.error(warning);
const measured: Measured = {
  count: result.solution!.circles.length,
  bound: result.bound?.density ?? 0,
  firstSeconds,
  mebibytes: Math.round(process.resourceUsage().maxRSS / 1024),
};
process.send!(measured, () => process.disconnect());
