import type { Steps } from './engine.js';

/** The same steps, with the work of each told to `onWork`. */
export function* metered<T>(steps: Steps<T>, onWork: (work: number) => void): Steps<T> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    onWork(step.value);
    yield step.value;
  }
}
