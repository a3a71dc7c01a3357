import type { Engine } from '../engine/engine.js';
import { withoutWithin } from '../kernels/without-within.js';

/** An engine that knows only forbidden areas, for a problem with `within`. Its offers are checked against the true problem. */
export function insideWithin(engine: Engine): Engine {
  return (context) => {
    const isExact = context.problem.parameters.within?.type !== 'disc';
    return engine({
      ...context,
      problem: withoutWithin(context.problem),
      ...(!isExact && { offerSolverBound: () => {} }),
    });
  };
}
