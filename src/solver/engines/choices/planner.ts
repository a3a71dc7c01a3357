import { neededCoverage } from '../../../problem/questions/partial.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { budgetOf, leastReaching } from '../../kernels/max-cover/claims.js';
import type { Goal, Plan } from '../../kernels/max-cover/program.js';
import { CoverSearch } from '../../kernels/max-cover/search.js';
import { workOf } from '../../kernels/work.js';
import type { Model } from './model.js';

const TURN = 10;

/** The local search of one thread, and the way in and out for its plans. */
export class Planner {
  readonly goal: Goal;
  private search: CoverSearch;
  private offered: Plan | null = null;
  private seen: unknown = null;

  constructor(
    private readonly context: EngineContext,
    private readonly model: Model,
  ) {
    const { problem } = context;
    const { circles = Infinity, share } = problem.parameters;
    const target = share === undefined ? Infinity : leastReaching(problem, neededCoverage(problem)) - model.granted;
    this.goal = { circles, budget: budgetOf(problem), target };
    this.search = new CoverSearch(model.program, this.goal, context.random);
  }

  get best(): Plan {
    return this.search.best;
  }

  /** Whether the best plan answers the question, however well. */
  get isAnswered(): boolean {
    return this.goal.target === Infinity || this.best.covered >= this.goal.target;
  }

  /** Searches without end. Offers wait until the search has worked as long as the verifier will. */
  *run(): Steps {
    for (;;) {
      this.takeKnown();
      yield* this.search.run(Math.max(TURN, this.offered ? 3 * this.offerWork : 0));
      yield this.offer();
    }
  }

  /** Takes columns from elsewhere, if the search finds them better than its own. */
  consider(columns: number[]): void {
    this.search.consider(columns);
  }

  /** Returns its work. */
  offer(): number {
    const { best, context, model, goal } = this;
    if (best === this.offered || !this.isAnswered) return 0;
    this.offered = best;
    const verdict = context.offerPlan(best.columns.map(model.circleOf));
    this.seen = context.known().solution;
    // On a sample a plan may seem to reach the share and fall short, so the search aims a little higher.
    if (!verdict.accepted && verdict.code === 'UNCOVERED' && !model.named) {
      goal.target = best.covered * (1 + 2e-4);
      this.search = new CoverSearch(model.program, goal, context.random, best.columns);
    }
    return this.offerWork;
  }

  private get offerWork(): number {
    const { shape } = this.context.problem.domain;
    return workOf('item', shape.type === 'points' ? shape.weights.length / 10 : 0);
  }

  private takeKnown(): void {
    const { solution } = this.context.known();
    if (solution && solution !== this.seen) this.search.consider(this.model.columnsOf(solution.circles));
    this.seen = solution;
  }
}
