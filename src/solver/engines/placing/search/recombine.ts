import type { Steps } from '../../../engine/engine.js';
import { buildMaxCover, listOf, type MaxCover } from '../../../kernels/max-cover/program.js';
import { CoverSearch } from '../../../kernels/max-cover/search.js';
import { WeightingSearch } from '../../../kernels/multicover/weighting-search.js';
import type { Random } from '../../../kernels/sampling.js';
import type { Choice } from '../../../kernels/stands/setting.js';
import type { Allowance } from './allowance.js';
import type { Plan } from './plan.js';

// The circles of the linear relaxation fit one another, and choosing among few circles is far quicker than finding them.

/** The relaxation's latest circles, those that it takes most of first. Empty under separations, which it ignores. */
export interface Pool {
  choices: Choice[];
}

const STRIDE = 10;

/** The most coverage with the pool's circles and those of a plan. */
export function* recombine(
  plan: Plan,
  pool: Pool,
  own: Choice[],
  allowance: Allowance,
  work: number,
  random: Random,
): Steps<Choice[]> {
  const choices = [...pool.choices, ...own];
  const program = yield* programOf(plan, choices, plan.rows.weights);
  const goal = { ...allowance, target: allowance.target - plan.rows.settled };
  const search = new CoverSearch(program, goal, random, [...pool.choices.keys()]);
  yield* search.run(work);
  return search.best.columns.map((column) => choices[column]);
}

/** The cheapest covering of all rows that it finds with the same circles; null unless it is within the budget. */
export function* recover(
  plan: Plan,
  pool: Pool,
  own: Choice[],
  budget: number,
  work: number,
  random: Random,
): Steps<Choice[] | null> {
  const choices = [...own, ...pool.choices];
  const { costs, copies, kinds, limits, depths, columnsOf, rowOf } = yield* programOf(plan, choices, plan.weights);
  if (rowOf.includes(-1)) return null;
  const rows = Array.from(depths, (demand, row) => ({ demand, columns: listOf(columnsOf, row) }));
  const search = new WeightingSearch(
    { costs, rows, limits, copiesOf: (column) => copies[column], kindOf: (column) => kinds[column] },
    random,
  );
  const { selection } = search;
  let best: Choice[] | null = null;
  selection.catchUp();
  selection.reset([...own.keys()]);
  while (work > 0 && budget > 0) {
    const spent = search.run(budget, STRIDE) + 0.01;
    if (selection.wanting.length === 0)
      [best, budget] = [selection.chosen.map((column) => choices[column]), selection.cost * (1 - 1e-9)];
    work -= spent;
    yield spent;
  }
  return best;
}

function programOf(plan: Plan, choices: Choice[], weights: Float64Array): Steps<MaxCover> {
  const { setting, rows } = plan;
  return buildMaxCover({
    weights,
    depths: rows.needs,
    costs: Float64Array.from(choices, (choice) => setting.costOf(choice)),
    kinds: Int32Array.from(choices, ({ kind }) => kind),
    copies: new Int32Array(choices.length).fill(rows.deepest),
    limits: setting.kinds.map(({ limit }) => limit),
    pointsOf: (column) => plan.prepare(choices[column]).held,
  });
}
