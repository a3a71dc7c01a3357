import type { Steps } from '../../engine/engine.js';

/** Counted operations that take about a millisecond, the engines' unit of work. */
const OPERATIONS_PER_UNIT = 500_000;

export const OPERATIONS_PER_TURN = 4 * OPERATIONS_PER_UNIT;

export function workOf(operations: number): number {
  return operations / OPERATIONS_PER_UNIT;
}

export interface Task {
  steps: Steps;
  /** It starts once the others have done this much work. */
  delay?: number;
  /** Its share of the turns falls as its work grows past this, to a half here and a third at twice this. */
  span?: number;
}

/** Runs tasks by turns, until all have returned or `enough` says so. */
export function* inTurns(tasks: Task[], enough: () => boolean): Steps {
  const running = tasks.map(({ steps, delay = 0, span = Infinity }) => ({ steps, span, done: 0, pass: delay }));
  try {
    while (running.length > 0 && !enough()) {
      const next = running.reduce((first, other) => (other.pass < first.pass ? other : first));
      const step = next.steps.next();
      const work = Math.max(step.value ?? 0, 0.01);
      if (step.done) running.splice(running.indexOf(next), 1);
      next.done += work;
      next.pass += work * (1 + next.done / next.span);
      yield work;
    }
  } finally {
    for (const { steps } of running) steps.return();
  }
}
