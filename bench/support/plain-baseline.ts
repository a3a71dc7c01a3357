import { once } from 'node:events';
import { isMainThread, parentPort, workerData } from 'node:worker_threads';
import { readRequest } from '../../src/formats/read-problem.js';
import { buildGrid } from '../../src/problem/grid/grid.js';
import { GridProgram } from '../../src/solver/engines/grid/program/grid-program.js';
import { PlainModel } from '../../src/solver/engines/grid/program/plain-model.js';
import { loadHighs, SolverMemoryError } from '../../src/solver/kernels/highs.js';
import type { PaperCase } from '../../src/solver/paper/cases.js';
import { spawnThread } from '../../src/solver/search/threads/spawn-thread.js';

export interface Baseline {
  /** From building the model to its proved optimum; the cap, where that was not reached. */
  seconds: number;
  /** The optimum's counts, or else why there are none. */
  answer: number[] | 'time-out' | 'out of memory';
}

/** The paper's plain model, handed whole to HiGHS on a thread of its own, which is ended at the cap. */
export async function plainBaseline(paperCase: PaperCase, cap: number): Promise<Baseline> {
  const thread = spawnThread(new URL('./plain-baseline.js', import.meta.url), { paperCase });
  try {
    await once(thread, 'message');
    const [baseline] = await once(thread, 'message', { signal: AbortSignal.timeout(1000 * cap) });
    return baseline.answer === 'out of memory' ? { ...baseline, seconds: cap } : baseline;
  } catch (error) {
    if ((error as Error).name !== 'AbortError') throw error;
    return { seconds: cap, answer: 'time-out' };
  } finally {
    await thread.terminate();
  }
}

async function solvePlainly({ domain, parameters, program: wanted, model, grid, step }: PaperCase): Promise<Baseline> {
  const highs = await loadHighs();
  const { problem } = readRequest({ domain, parameters });
  parentPort!.postMessage('started');
  const startedAt = performance.now();
  const program = new GridProgram(buildGrid(problem, grid, step), wanted === 'bound' ? 'PAPER_BOUND' : model);
  const plain = new PlainModel(program);
  const whole = highs.createProgram();
  const seconds = (): number => (performance.now() - startedAt) / 1000;
  try {
    whole.addColumns(plain.columns);
    whole.addRows([...plain.rows()]);
    whole.solve();
    return { answer: program.countsOf(plain.selectionOf(whole.values().columns)), seconds: seconds() };
  } catch (error) {
    if (!(error instanceof SolverMemoryError)) throw error;
    return { answer: 'out of memory', seconds: seconds() };
  }
}

if (!isMainThread && workerData?.paperCase) parentPort!.postMessage(await solvePlainly(workerData.paperCase));
