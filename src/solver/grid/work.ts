import type { Steps } from '../search/engine.js';

/** Counted operations that take about a millisecond, the engines' unit of work. */
const OPERATIONS_PER_UNIT = 500_000;

export const OPERATIONS_PER_TURN = 4 * OPERATIONS_PER_UNIT;

export function workOf(operations: number): number {
  return operations / OPERATIONS_PER_UNIT;
}

export interface Task {
  steps: Steps;
  /** Its part of the work, relative to the others. */
  share: number;
  /** It starts once a task of share 1 has done this much work. */
  delay?: number;
}

/** Runs tasks by turns, until all have returned or `enough` says so. */
export function* inTurns(tasks: Task[], enough: () => boolean): Steps {
  const running = tasks.map((task) => ({ task, pass: task.delay ?? 0 }));
  try {
    while (running.length > 0 && !enough()) {
      const next = running.reduce((first, other) => (other.pass < first.pass ? other : first));
      const { done, value } = next.task.steps.next();
      if (done) running.splice(running.indexOf(next), 1);
      else next.pass += Math.max(value, 0.01) / next.task.share;
      yield value ?? 0;
    }
  } finally {
    for (const { task } of running) task.steps.return();
  }
}
