import type { ChoicesClaim } from '../../../problem/certificate.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { boundFrom, hasWholeWeights } from '../../kernels/max-cover/claims.js';
import { Multipliers } from '../../kernels/max-cover/multipliers.js';
import { total, type Goal } from '../../kernels/max-cover/program.js';
import { budgetBelow, leastCostBeyond } from '../../kernels/max-cover/totals.js';
import { Tree, type Quest } from '../../kernels/max-cover/tree.js';
import { NodeList } from '../../kernels/max-cover/weighings.js';
import { workOf } from '../../kernels/work.js';
import type { Model } from './model.js';
import type { Planner } from './planner.js';

/** A gap counts as closed at twice this share. */
const CLOSED = 5e-9;
/** The work of the first tree. One that is on its way to finishing may take several times its due. */
const FIRST_TREE = 300;
const OVERTIME = 8;
/** The first-order method stops once doubling its iterations gains less than this share of the gap. */
const SETTLED = 0.03;
const MOST_ITERATIONS = 6400;
/** The work spent on a cheaper plan of the same coverage. */
const CHEAPENING = 2000;

/** Bounds a model, first by multipliers alone and then by trees, until the gap is closed. */
export class Prover {
  private readonly isShare: boolean;
  private readonly isWhole: boolean;
  /** Above what the checker allows for rounding. */
  private readonly margin: number;
  /** As claims state it. */
  private bound: number;
  private multipliers: Multipliers | undefined;

  constructor(
    private readonly context: EngineContext,
    private readonly model: Model,
    private readonly planner: Planner,
  ) {
    const { weights, costs, rowOf } = model.program;
    this.isShare = planner.goal.target < Infinity;
    this.isWhole = hasWholeWeights(context.problem);
    const terms = (this.isWhole ? weights.length : rowOf.length) + costs.length + 64;
    this.margin = (100 * terms * Number.EPSILON + (model.named?.step ? 1e-8 : 0)) * (total(weights) + model.granted);
    this.bound = this.isShare ? 0 : Infinity;
  }

  /** Returns whether the model's best plan is proven. */
  *run(withTrees: boolean): Steps<boolean> {
    yield* this.relax();
    // Aiming at a part of the gap gives a better bound where the whole is out of reach.
    for (let [work, part] = [FIRST_TREE, 0.1]; withTrees && !this.isClosed; work *= 2) {
      const whole = yield* this.attempt(1, work);
      if (whole === 'FAILED') yield* this.relax();
      if (this.isClosed || !this.planner.isAnswered || this.model.program.rowsOf.items.length > 1e6) continue;
      part = (yield* this.attempt(part, work)) === 'PROVEN' ? Math.min(1.5 * part, 0.5) : part / 2;
    }
    return this.isClosed;
  }

  /** Looks for the cheapest plan that covers as much as the best. */
  *cheapen(): Steps {
    const { planner, margin } = this;
    for (let cost = Infinity; planner.best.cost < cost && planner.best.cost > 0;) {
      const { covered } = planner.best;
      cost = planner.best.cost;
      const goal = { ...planner.goal, budget: budgetBelow(this.context.problem, cost * (1 - 1e-6)) };
      const root = yield* this.multipliersFor(goal, 300);
      if (root.bound < covered - margin) return;
      const tree = new Tree(
        this.model.program,
        root,
        this.questFor(() => covered),
      );
      yield* limited(tree.search(), (work) => work < CHEAPENING && planner.best.cost === cost);
      yield planner.offer();
    }
  }

  /** Of the best plan known, as a claim's bound would state it. */
  private get incumbent(): number {
    const { planner, model, isWhole } = this;
    const { solution } = this.context.known();
    if (this.isShare) return Math.min(planner.isAnswered ? planner.best.cost : Infinity, solution?.cost ?? Infinity);
    const covered = Math.max(planner.best.covered + model.granted, solution?.covered ?? 0);
    return isWhole ? covered : covered + Math.max(CLOSED * covered, 3 * this.margin);
  }

  private get isClosed(): boolean {
    if (this.isShare) return this.bound >= this.incumbent * (1 - 1e-10);
    return Math.min(this.bound, this.context.problem.domain.measure) <= this.incumbent;
  }

  private *multipliersFor(goal: Goal, iterations: number): Steps<Multipliers> {
    const multipliers = (this.multipliers = new Multipliers(this.model.program, goal, this.multipliers));
    yield* multipliers.improve(iterations);
    return multipliers;
  }

  /** The bound of the relaxation. For a share, each bound sets the budget for the next, as in Newton's method. */
  private *relax(): Steps {
    const { planner, isShare, context } = this;
    const firstBudget = isShare ? Math.min(this.incumbent, total(this.model.program.costs) * 1e3) : planner.goal.budget;
    let root = yield* this.multipliersFor({ ...planner.goal, budget: firstBudget }, 20);
    for (let [iterations, before] = [100, NaN]; iterations <= MOST_ITERATIONS; iterations *= 2) {
      const reached = yield* this.offerRoot(root);
      const gap = Math.abs(reached - (isShare ? planner.goal.target : this.incumbent - this.model.granted));
      if (this.isClosed || Math.abs(reached - before) < SETTLED * gap) return;
      if (isShare && this.bound > 0 && planner.isAnswered) {
        const budget = context.problem.parameters.kinds.length > 0 ? this.bound : firstBudget;
        if (budget !== root.sides.find(({ slot }) => slot === 1)?.capacity)
          root = yield* this.multipliersFor({ ...planner.goal, budget }, 0);
      }
      yield* root.improve(iterations);
      planner.consider(
        [...root.fractions.keys()]
          .filter((column) => root.fractions[column] > 0.3)
          .sort((a, b) => root.fractions[b] - root.fractions[a]),
      );
      before = reached;
    }
  }

  private *offerRoot(root: Multipliers): Steps<number> {
    const { weights, limits } = this.model.program;
    const side = root.sides.findIndex(({ slot }) => slot === 1);
    const price = root.prices[side] ?? 0;
    const covered = root.bound + this.model.granted + this.margin;
    const bound = boundFrom(this.context.problem, (budget) =>
      price > 0 ? covered + price * (budget * (1 + 1e-11) - root.sides[side].capacity) : covered,
    );
    const list = new NodeList(weights.length, limits.length);
    list.weigh(
      root.values,
      root.sides.map(({ slot }) => slot),
      root.prices,
    );
    yield* this.offer(this.isWhole && !this.isShare ? Math.floor(bound!) : bound, list);
    return root.bound;
  }

  /** A tree that closes this part of the gap. */
  private *attempt(part: number, work: number): Steps<'PROVEN' | 'UNFINISHED' | 'FAILED'> {
    const { planner, model, isShare, isWhole, bound } = this;
    const { problem } = this.context;
    const start = this.incumbent;
    const aim = part === 1 ? start : bound + part * (start - bound);
    // A simplex method cannot tell costs apart that differ by less.
    const budget = isShare ? budgetBelow(problem, Math.max(aim, bound * (1 + 2e-6)) * (1 - 1e-6)) : planner.goal.budget;
    const stated = (): number => Math.max(isWhole ? Math.floor(aim) : aim, this.incumbent);
    const wanted = (): number => (isShare ? planner.goal.target : stated() + Number(isWhole) - model.granted);
    const root = yield* this.multipliersFor({ ...planner.goal, budget }, 200);
    const tree = new Tree(model.program, root, this.questFor(wanted));
    const isProven = yield* limited(tree.search(), (done) => {
      if (isShare && this.incumbent <= budget) return false;
      return done < work || done < OVERTIME * work * tree.progress;
    });
    yield planner.offer();
    if (!isProven) return isProven === null ? 'UNFINISHED' : 'FAILED';
    const reached = isShare ? leastCostBeyond(problem, (other) => other <= budget) : stated();
    return (yield* this.offer(reached, tree.list)) ? 'PROVEN' : 'FAILED';
  }

  private questFor(wanted: () => number): Quest {
    return { wanted, margin: this.margin, suggest: (columns) => this.planner.consider(columns) };
  }

  private *offer(bound: number | null, { nodes }: NodeList): Steps<boolean> {
    const { context, model, planner } = this;
    const figure = bound ?? Infinity;
    if (this.isShare ? figure <= this.bound : figure >= this.bound) return false;
    yield planner.offer();
    const claim: ChoicesClaim = { type: 'choices', bound, ...model.named!, nodes };
    const { accepted } = context.offerClaim(claim);
    if (accepted) this.bound = figure;
    yield workOf('entry', nodes.length * model.program.rowsOf.items.length);
    return accepted;
  }
}

/** Null if it is stopped, which `goesOn` decides from the work done. */
function* limited<T>(steps: Steps<T>, goesOn: (work: number) => boolean): Steps<T | null> {
  for (let work = 0; goesOn(work);) {
    const step = steps.next();
    if (step.done) return step.value;
    work += step.value;
    yield step.value;
  }
  return null;
}
