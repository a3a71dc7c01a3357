import type { EngineContext, Steps } from '../../engine/engine.js';
import type { Multipliers } from '../../kernels/max-cover/multipliers.js';
import type { Model } from './model.js';
import { Planner } from './planner.js';
import { Prover } from './prover.js';

/** For each point in the second round: the search's work, and the iterations of its multipliers. */
const FIRST_WORK = 10;
const FIRST_ITERATIONS = 40;

/**
 * The most coverage for every count, on one model. The first round only adds a circle to the last plan. Later rounds go
 * down and up in turn with twice the work, each point starting from its neighbour's plan and from multipliers at hand.
 */
export function* traceCurve(context: EngineContext, model: Model): Steps {
  const { lane, lanes } = context;
  const last = context.problem.parameters.circles!;
  const multipliers: (Multipliers | undefined)[] = [];
  let open = Array.from({ length: last }, (_, at) => at + 1);
  let [columns, latest]: [number[], Multipliers | undefined] = [[], undefined];
  for (let round = 0; open.length > 0; round++) {
    const closed = new Set<number>();
    // Threads take the points in turn.
    for (const circles of round === 0 ? open : open.filter((circles) => circles % lanes === lane)) {
      const step = context.step(circles);
      const planner = new Planner(step, model);
      planner.consider(columns);
      yield* planner.turn(0);
      if (round > 0) {
        const scale = 2 ** (round - 1);
        planner.multipliers = multipliers[circles] ?? latest;
        const prover = new Prover(step, model, planner);
        if (!prover.isClosed) yield* prover.bound(FIRST_ITERATIONS * Math.min(scale, 8));
        yield* planner.turn(FIRST_WORK * scale);
        if (!prover.isClosed && round > 2) yield* prover.tryTree(FIRST_WORK * scale);
        multipliers[circles] = latest = planner.multipliers;
        if (prover.isClosed && round > 1) closed.add(circles);
      }
      columns = planner.best.columns;
    }
    open = open.filter((circles) => !closed.has(circles) && (round === 0 || circles % lanes === lane));
    if (round > 0) open.reverse();
  }
}
