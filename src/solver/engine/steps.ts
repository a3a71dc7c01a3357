import type { WorkMeter } from '../kernels/work.js';
import type { Steps } from './engine.js';

/** The work that is worth a yield. */
const STRIDE = 10;

/** The same steps, with the work of each told to `onWork`. */
export function* metered<T>(steps: Steps<T>, onWork: (work: number) => void): Steps<T> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    onWork(step.value);
    yield step.value;
  }
}

/** Acts on each item, and yields the meter's work whenever that has mounted up. */
export function* paced<T>(items: Iterable<T>, meter: WorkMeter, act: (item: T) => void): Steps {
  for (const item of items) {
    act(item);
    if (meter.pending >= STRIDE) yield meter.take();
  }
  if (meter.pending > 0) yield meter.take();
}

/** Keeps the thread, against the other engines, until `isDone` or for this much work. */
export function* uninterrupted(steps: Steps, isDone: () => boolean, most: number): Steps {
  let work = 0;
  do {
    const step = steps.next();
    if (step.done) return yield work;
    work += step.value;
  } while (work < most && !isDone());
  yield work;
  yield* steps;
}
