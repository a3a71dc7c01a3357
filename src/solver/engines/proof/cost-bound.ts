import { cutsOf, fractionalCost, unitCosts } from '../../../problem/cuts.js';
import { provenBound } from '../../../problem/proven-bound.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import type { Supply } from './program/level-program.js';
import { Relaxation, type Duals } from './program/relaxation.js';
import type { ProgramSetup } from './program/program-setup.js';
import { weightsClaimOf } from './program/whole-weights.js';
import { publish } from './publish.js';

const FIRST_GAP = 0.1;
const LAST_GAP = 0.003;
const MOST_PRICING_ROUNDS = 8;

/** The least cost of a covering by fractions of circles, which bounds all mixes at once. */
export class CostBound {
  readonly relaxation: Relaxation;
  private gap = FIRST_GAP;
  /** The cost that the budget row stands for. It follows the level, so that the level stays near 1. */
  private budget: number;
  private readonly circleCount: number;

  constructor(
    private readonly context: EngineContext,
    setup: ProgramSetup,
  ) {
    const { problem } = context;
    const { kinds, k } = problem.parameters;
    const costs = unitCosts(problem);
    const usable = [...kinds.keys()].filter((kind) => kinds[kind].limit > 0);
    this.circleCount = k * Math.max(1, problem.domain.measure / (2 * setup.space.grain ** setup.space.origin.length));
    const cheapest = Math.min(...costs.filter((cost) => cost > 0));
    this.budget = Math.max(context.known().boundCost, Number.isFinite(cheapest) ? cheapest : 1);
    const limits = usable.flatMap((kind): Supply[] => {
      const limit = kinds[kind].limit;
      return limit < Infinity ? [{ uses: kinds.map((_, other) => Number(other === kind)), limit }] : [];
    });
    this.relaxation = Relaxation.start(setup, [this.budgetRow(), ...limits], usable, this.circleCount);
  }

  /** Runs some rounds, then publishes the bound if it has risen. Returns about the most that the weights could prove. */
  *improve(rounds: number): Steps<number> {
    const { relaxation } = this;
    const { form, grain } = relaxation.setup.space;
    // In space an exhaustive search is too slow for every round.
    const finest = form === 'solid' ? grain / 12 : 0;
    yield* relaxation.solve(this.gap);
    for (let round = 0; round < rounds; round++) {
      const { heavy } = yield* relaxation.price(finest);
      relaxation.renew(yield* relaxation.findThinPoints(), heavy);
      this.gap = Math.max(LAST_GAP, 0.7 * this.gap);
      this.budget /= Math.min(Math.max(relaxation.ceiling, 0.7), 1.3);
      relaxation.iterate.supplies[0] = { ...relaxation.iterate.supplies[0], ...this.budgetRow() };
      yield* relaxation.solve(this.gap);
    }
    for (let round = 0; round < MOST_PRICING_ROUNDS && this.mayRaise(this.prospect); round++) {
      const { duals, heavy } = yield* relaxation.price();
      if (this.offer(duals) > this.prospect * (1 - this.gap)) break;
      relaxation.renew([], heavy);
      yield* relaxation.solve(this.gap);
    }
    return this.prospect;
  }

  private get prospect(): number {
    return this.budget / this.relaxation.ceiling;
  }

  private mayRaise(cost: number): boolean {
    return cost > this.context.known().boundCost;
  }

  /** Returns the cost that the duals prove with fractions of circles. */
  private offer(duals: Duals): number {
    const { context } = this;
    const claim = weightsClaimOf(withEveryKind(duals, this.relaxation.kinds));
    if (!claim) return 0;
    const { claims } = context.known();
    if (provenBound(context.problem, [...claims, claim]) > provenBound(context.problem, claims))
      publish(context, claim);
    return fractionalCost(context.problem, cutsOf(context.problem, [claim])[0]);
  }

  /** In units of a typical circle, which keeps the program well scaled. */
  private budgetRow(): Supply {
    const uses = unitCosts(this.context.problem).map((cost) => (cost * this.circleCount) / this.budget);
    return { uses, limit: this.circleCount };
  }
}

/** A kind that was not priced, since none of it may be used, holds at most all the weight. */
function withEveryKind(duals: Duals, priced: number[]): Duals {
  const total = duals.weights.reduce((sum, weight) => sum + weight, 0);
  return { ...duals, capacities: duals.capacities.map((held, kind) => (priced.includes(kind) ? held : total)) };
}
