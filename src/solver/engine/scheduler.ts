import { WAITING, type Steps } from './engine.js';

/** Every turn costs this much at least, so that a work limit always ends a run. */
export const LEAST_WORK = 0.01;
/** Charged to one that waits, so that it is asked again soon and saves up no credit. */
export const WAITING_CHARGE = 5;

/** Stride scheduling: the task that has used least, for its share, goes next. Ties go to the first. */
export class Scheduler<Task> {
  private readonly passes: Map<Task, number>;

  /** A task starts once the others have done the work of its delay. */
  constructor(tasks: Task[], delayOf: (task: Task) => number = () => 0) {
    this.passes = new Map(tasks.map((task) => [task, delayOf(task)]));
  }

  get tasks(): Task[] {
    return [...this.passes.keys()];
  }

  next(): Task | undefined {
    let [first, lowest]: [Task | undefined, number] = [undefined, Infinity];
    for (const [task, pass] of this.passes) if (pass < lowest) [first, lowest] = [task, pass];
    return first;
  }

  charge(task: Task, work: number, share: number): void {
    this.passes.set(task, this.passes.get(task)! + work / share);
  }

  retire(task: Task): void {
    this.passes.delete(task);
  }
}

export interface Subtask {
  steps: Steps;
  delay?: number;
  /** Its share of the turns at first, where others have 1. */
  share?: number;
  /** Its share of the turns falls as its work grows past this, to a half here and a third at twice this. */
  span?: number;
}

/** Runs steps by turns, until all have returned or `enough` says so. */
export function* inTurns(subtasks: Subtask[], enough: () => boolean): Steps {
  const scheduler = new Scheduler(
    subtasks.map((subtask) => ({ delay: 0, share: 1, span: Infinity, done: 0, ...subtask })),
    ({ delay }) => delay,
  );
  try {
    for (let task; (task = scheduler.next()) && !enough();) {
      const step = task.steps.next();
      const work = Math.max(step.value ?? 0, LEAST_WORK);
      task.done += work;
      scheduler.charge(task, step.value === WAITING ? WAITING_CHARGE : work, task.share / (1 + task.done / task.span));
      if (step.done) scheduler.retire(task);
      yield work;
    }
  } finally {
    for (const { steps } of scheduler.tasks) steps.return();
  }
}
