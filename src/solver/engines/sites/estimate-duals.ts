import type { Steps } from '../../engine/engine.js';
import { workOf } from '../../kernels/work.js';
import type { Witnesses } from './witnesses.js';

const MOST_ROUNDS = 3000;
const FIRST_STRIDE = 0.1;
/** The stride shrinks after this many rounds with no better bound. */
const STALL_ROUNDS = 20;
/** The share of each round's direction that is new. */
const FRESH_SHARE = 0.1;

/**
 * Nearly the duals of the covering program's linear relaxation, by the volume algorithm on its Lagrangian. A round takes
 * one pass over the entries, so this serves programs far too large for the simplex method. `target` is a covering's cost.
 */
export function* estimateDuals(
  { choices, rows, entries }: Witnesses,
  target: number,
  work: number,
): Steps<Float64Array> {
  const { costs, copies } = choices;
  const witnesses = [...rows];
  const held = new Float64Array(costs.length);
  const direction = new Float64Array(witnesses.length);
  const roundWork = workOf('sparseEntry', 2 * entries + costs.length) + 0.01;

  function hold(duals: Float64Array): void {
    held.fill(0);
    witnesses.forEach(({ columns: covering }, witness) => {
      const dual = duals[witness];
      if (dual > 0) for (let i = 0; i < covering.length; i++) held[covering[i]] += dual;
    });
  }

  /** Returns the bound that some duals give, and turns the direction toward their subgradient. */
  function evaluate(duals: Float64Array, freshShare: number): number {
    hold(duals);
    let bound = 0;
    for (let choice = 0; choice < costs.length; choice++) {
      const bought = held[choice] > costs[choice] ? copies[choices.kindOf(choice)] : 0;
      bound -= bought * (held[choice] - costs[choice]);
      held[choice] = bought;
    }
    witnesses.forEach(({ columns: covering, demand }, witness) => {
      let lack = demand;
      for (let i = 0; i < covering.length; i++) lack -= held[covering[i]];
      bound += demand * duals[witness];
      direction[witness] += freshShare * (lack - direction[witness]);
    });
    return bound;
  }

  hold(new Float64Array(witnesses.length).fill(1));
  let best = Float64Array.from(witnesses, ({ columns: covering }) =>
    covering.reduce((least, choice) => Math.min(least, costs[choice] / held[choice]), target),
  );
  let bestBound = evaluate(best, 1);
  let stride = FIRST_STRIDE;
  for (let round = 0, stalled = 0; round < Math.min(MOST_ROUNDS, work / roundWork); round++) {
    const from = best;
    const length = direction.reduce((sum, slope, i) => (slope > 0 || from[i] > 0 ? sum + slope * slope : sum), 0);
    if (length === 0 || bestBound >= target) break;
    const step = (stride * (target - bestBound)) / length;
    const duals = from.map((dual, witness) => Math.max(0, dual + step * direction[witness]));
    const bound = evaluate(duals, FRESH_SHARE);
    if (bound > bestBound) [best, bestBound, stalled, stride] = [duals, bound, 0, Math.min(2, 1.1 * stride)];
    else if (++stalled % STALL_ROUNDS === 0) stride *= 0.6;
    yield roundWork;
  }
  return best;
}
