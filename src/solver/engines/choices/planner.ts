import { neededCoverage } from '../../../problem/questions/partial.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { budgetOf, leastReaching } from '../../kernels/max-cover/claims.js';
import type { Multipliers } from '../../kernels/max-cover/multipliers.js';
import { restricted, type Goal, type Plan } from '../../kernels/max-cover/program.js';
import { CoverSearch } from '../../kernels/max-cover/search.js';
import { workOf } from '../../kernels/work.js';
import type { Model } from './model.js';

const FIRST_TURN = 10;
const LONGEST_TURN = 1000;
/** In turn, the columns of a core for each circle of the plan. */
const CORE_SIZES = [20, 8, 45];
const CORE_SHARE = 0.75;

/** The local search of one thread, and the way in and out for its plans. */
export class Planner {
  readonly goal: Goal;
  /** The latest, by which the search picks its cores. */
  multipliers: Multipliers | undefined;
  private search: CoverSearch;
  private offered: Plan | null = null;
  private seen: unknown = null;
  private surplus = 1e-4;

  constructor(
    private readonly context: EngineContext,
    private readonly model: Model,
  ) {
    const { problem } = context;
    const { circles = Infinity, share } = problem.parameters;
    const target = share === undefined ? Infinity : leastReaching(problem, neededCoverage(problem)) - model.granted;
    // The existing circles may exceed the share by themselves.
    this.goal = { circles, budget: budgetOf(problem), target: Math.max(0, target) };
    this.search = new CoverSearch(model.program, this.goal, context.random);
  }

  get best(): Plan {
    return this.search.best;
  }

  /** Whether the best plan answers the question, however well. */
  get isAnswered(): boolean {
    return this.goal.target === Infinity || this.best.covered >= this.goal.target;
  }

  /** Searches without end, in ever longer turns. */
  *run(): Steps {
    yield* this.turn(0);
    for (let [round, work] = [0, Math.max(FIRST_TURN, 3 * this.offerWork)]; ; round++) {
      yield* this.turn(work, CORE_SIZES[round % CORE_SIZES.length]);
      work = Math.min(1.3 * work, LONGEST_TURN);
    }
  }

  /** On all columns, and on a core: the few that the relaxation prices best, where a search is much quicker. */
  *turn(work: number, coreSize = CORE_SIZES[0]): Steps {
    const { context, model, goal, multipliers } = this;
    const { solution } = context.known();
    if (solution && solution !== this.seen) this.consider(model.columnsOf(solution.circles));
    this.seen = solution;
    if (multipliers && work > 0) {
      const gains = multipliers.gains();
      const ranked = [...gains.keys()]
        .filter((column) => model.program.copies[column] > 0)
        .sort((a, b) => gains[b] - gains[a]);
      const size = Math.ceil(coreSize * Math.min(Math.max(this.best.columns.length, 5), ranked.length / 60));
      const columns = [...new Set([...ranked.slice(0, size), ...this.best.columns])];
      const { fractions } = multipliers;
      const start = [...columns.keys()].filter((at) => fractions[columns[at]] > 0.3);
      start.sort((a, b) => fractions[columns[b]] - fractions[columns[a]]);
      const core = new CoverSearch(yield* restricted(model.program, columns), goal, context.random, start);
      yield* core.run(CORE_SHARE * work);
      this.consider(core.best.columns.map((place) => columns[place]));
    }
    yield* this.search.run((1 - CORE_SHARE) * work);
    yield this.offer();
  }

  /** Takes columns from elsewhere, if they lead to a better plan than its own. */
  consider(columns: number[]): void {
    this.search.consider(columns);
  }

  /** Returns its work. */
  offer(): number {
    const { best, context, model, goal } = this;
    if (best === this.offered || !this.isAnswered) return 0;
    this.offered = best;
    const verdict = context.offerPlan(best.columns.map(model.circleOf));
    // On a sample a plan may seem to reach the share and fall short, so the search aims a little higher.
    if (!verdict.accepted && verdict.code === 'UNCOVERED' && !model.named) {
      const aim = { ...goal, target: best.covered * (1 + (this.surplus *= 1.5)) };
      this.search = new CoverSearch(model.program, aim, context.random, best.columns);
    }
    return this.offerWork;
  }

  private get offerWork(): number {
    return workOf('item', this.model.program.rowOf.length / 10);
  }
}
