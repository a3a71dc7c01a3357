import type { Steps } from '../../engine/engine.js';
import { inTurns, type Subtask } from '../../engine/scheduler.js';
import type { Solver } from '../../kernels/highs.js';
import type { Selection } from './program/grid-program.js';
import { firstStarvedNode } from './program/supply.js';
import { proveByMixes } from './proof/prove-by-mixes.js';
import { proveWithHighs, suitsHighs } from './proof/prove-with-highs.js';
import type { ProgramRecord } from './record.js';
import { searchProgram } from './search/search-program.js';

export interface SolveSettings {
  random(): number;
  /** Columns to start from, such as a coarser grid's solution. */
  seed?: Selection;
  /** False for the local search alone. */
  proves: boolean;
  /** Another thread is at work on this program too. */
  helping?: boolean;
  /** Only where the thread may block, and for how many seconds. */
  highs?: { solver: Solver; seconds(): number };
}

/** Work that the local search gets to itself for each node, so that a covering comes first. */
const HEAD_START = 1 / 200;
/** Most programs are solved within this much work, and HiGHS could only hold them up. */
const HIGHS_DELAY = 1000;
/** The local search mostly finds what it ever will within this much work, and more on a fine grid. */
const SEARCH_SPAN = 1500;

/** Works on a record until its program is solved. */
export function* solveProgram(
  record: ProgramRecord,
  { random, seed = [], proves, helping = false, highs }: SolveSettings,
): Steps {
  const { program } = record;
  if (firstStarvedNode(program, 'LARGEST') >= 0) return record.raise(Infinity);
  const delay = HEAD_START * program.nodes.count;
  const span = helping ? Infinity : SEARCH_SPAN + 10 * delay;
  const tasks: Subtask[] = [{ steps: searchProgram(record, seed, random), span }];
  if (proves) tasks.push({ steps: proveByMixes(record, helping, random), delay });
  if (proves && highs && !helping && suitsHighs(program)) {
    const steps = proveWithHighs(record, highs.solver, highs.seconds);
    tasks.push({ steps, delay: delay + (program.costsByKind ? HIGHS_DELAY : 0) });
  }
  yield* inTurns(tasks, () => record.solved);
}
