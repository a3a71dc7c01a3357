import type { Steps } from '../../engine/engine.js';

/** The work that is worth a yield. */
const STRIDE = 10;

/** Acts on each item, and yields the work that `worker` has counted whenever that has mounted up. */
export function* paced<T>(items: Iterable<T>, worker: { takeWork(): number }, act: (item: T) => void): Steps {
  let work = 0;
  for (const item of items) {
    act(item);
    work += worker.takeWork();
    if (work < STRIDE) continue;
    yield work;
    work = 0;
  }
  if (work > 0) yield work;
}

/** Keeps the thread, against the other engines, until `isDone` or for this much work. */
export function* hurried<T>(steps: Steps<T>, isDone: () => boolean, most: number): Steps<T> {
  let work = 0;
  do {
    const step = steps.next();
    if (step.done) {
      yield work;
      return step.value;
    }
    work += step.value;
  } while (work < most && !isDone());
  yield work;
  return yield* steps;
}
