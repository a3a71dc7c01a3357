import { isPartialClaim, type ChoicesClaim, type PartialClaim } from '../../../problem/certificate.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { inTurns } from '../../engine/scheduler.js';
import { boundFrom, hasWholeWeights } from '../../kernels/max-cover/claims.js';
import { Multipliers } from '../../kernels/max-cover/multipliers.js';
import { total, type Goal } from '../../kernels/max-cover/program.js';
import { budgetBelow, leastCostBeyond } from '../../kernels/max-cover/totals.js';
import { Tree, type Quest } from '../../kernels/max-cover/tree.js';
import { NodeList } from '../../kernels/max-cover/weighings.js';
import { workOf } from '../../kernels/work.js';
import type { Model } from './model.js';
import type { Planner } from './planner.js';
import { claimFromSample } from './sample-bound.js';

/** A gap counts as closed at twice this share. */
const CLOSED = 5e-9;
/** A simplex method cannot tell costs apart that differ by a smaller share. */
const LEAST_SAVING = 1e-6;
/** The first-order method stops once doubling its iterations gains less than this share of the gap. */
const SETTLED = 0.03;
const MOST_ITERATIONS = 6400;
/** The work before a tree aims at a part of the gap, and that of the first such tree. */
const FIRST_TREE = 500;
/** The work spent on a cheaper plan of the same coverage. */
const CHEAPENING = 2000;

/** Bounds a model, first by multipliers alone and then by trees, until the gap is closed. */
export class Prover {
  private readonly isShare: boolean;
  private readonly isWhole: boolean;
  /** The least that a plan covers if it covers anything. */
  private readonly lightest: number;
  /** Above what the checker allows for rounding. */
  private readonly margin: number;

  constructor(
    private readonly context: EngineContext,
    private readonly model: Model,
    private readonly planner: Planner,
  ) {
    const { weights, costs, rowOf } = model.program;
    this.isShare = planner.goal.target < Infinity;
    this.isWhole = hasWholeWeights(context.problem);
    const { shape } = context.problem.domain;
    this.lightest =
      shape.type === 'points'
        ? shape.weights.reduce((least, weight) => (weight > 0 && weight < least ? weight : least), Infinity)
        : 0;
    const terms = (this.isWhole ? weights.length : rowOf.length) + costs.length + 64;
    this.margin = (100 * terms * Number.EPSILON + (model.named?.step ? 1e-8 : 0)) * (total(weights) + model.granted);
  }

  /** Whether no plan of the model is better than the best known. */
  get isClosed(): boolean {
    return this.isShare ? this.proven >= this.incumbent * (1 - 2 * LEAST_SAVING) : this.proven <= this.incumbent;
  }

  /** Returns once the gap is closed, or nothing more can be proven. */
  *run(): Steps {
    yield* this.relax(true);
    if (!this.model.named) return;
    const trees = [{ steps: this.wholeTrees() }, { steps: this.partTrees(), delay: FIRST_TREE }];
    yield* inTurns(trees, () => this.isClosed);
  }

  /**
   * Solves the relaxation, as far as that pays. For a share, each bound sets the budget for the next, as in Newton's
   * method. A sample's claim takes long, so only its last is offered.
   */
  *relax(isOffering: boolean): Steps {
    const { planner, isShare, model } = this;
    let budget = isShare && planner.isAnswered ? planner.best.cost : planner.goal.budget;
    let root = yield* this.multipliersFor({ ...planner.goal, budget }, 20);
    for (let [iterations, before] = [100, NaN]; ; iterations *= 2) {
      const gap = Math.abs(root.bound - (isShare ? planner.goal.target : planner.best.covered));
      const isLast =
        iterations > MOST_ITERATIONS || Math.abs(root.bound - before) < (model.named ? 1 : 4) * SETTLED * gap;
      if (isOffering && (model.named || isLast || iterations === 400)) yield* this.offerRoot(root);
      if (isLast || this.isClosed) return;
      before = root.bound;
      const next = isShare && budget < Infinity ? this.figureOf(root) : null;
      if (next && Math.abs(next / budget - 1) > 1e-3)
        root = yield* this.multipliersFor({ ...planner.goal, budget: (budget = next) }, 0);
      yield* root.improve(iterations);
    }
  }

  /** Looks for the cheapest plan that covers as much as the best. */
  *cheapen(): Steps {
    const { planner, margin } = this;
    for (let cost = Infinity; planner.best.cost < cost && planner.best.cost > 0;) {
      const { covered } = planner.best;
      cost = planner.best.cost;
      const budget = budgetBelow(this.context.problem, cost * (1 - LEAST_SAVING));
      const root = yield* this.multipliersFor({ ...planner.goal, budget }, 300);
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

  /** The best bound known, as claims state it. */
  private get proven(): number {
    const { problem, known } = this.context;
    const bounds = known()
      .claims.filter(isPartialClaim)
      .map(({ bound }) => bound ?? Infinity);
    if (this.isShare) return Math.max(0, ...bounds);
    const most = Math.min(problem.domain.measure, ...bounds);
    return this.isWhole ? Math.floor(most) : most;
  }

  /** The bound that would prove the best plan known. */
  private get incumbent(): number {
    const { planner, model, isWhole } = this;
    const { solution } = this.context.known();
    if (this.isShare) return Math.min(planner.isAnswered ? planner.best.cost : Infinity, solution?.cost ?? Infinity);
    const covered = Math.max(model.named ? planner.best.covered + model.granted : 0, solution?.covered ?? 0);
    return isWhole || covered < this.lightest ? covered : covered + Math.max(CLOSED * covered, 3 * this.margin);
  }

  private *multipliersFor(goal: Goal, iterations: number): Steps<Multipliers> {
    const { planner, model } = this;
    // A sample's claim knows no limit on the circles at one site, so its multipliers must not lean on one.
    const program = model.named
      ? model.program
      : { ...model.program, copies: model.program.copies.map((most) => 4 * most) };
    const multipliers = (planner.multipliers = new Multipliers(program, goal, planner.multipliers));
    yield* multipliers.improve(iterations);
    return multipliers;
  }

  /** The same multipliers bound every budget, by the price of money. */
  private figureOf({ sides, prices, bound }: Multipliers): number | null {
    const side = sides.findIndex(({ slot }) => slot === 1);
    const covered = bound + this.model.granted + this.margin;
    const figure = boundFrom(this.context.problem, (budget) =>
      prices[side] > 0 ? covered + prices[side] * (budget * (1 + 1e-11) - sides[side].capacity) : covered,
    );
    return this.isWhole && !this.isShare ? Math.floor(figure!) : figure;
  }

  private *offerRoot(root: Multipliers): Steps {
    const { program, named } = this.model;
    if (!named) return void (yield* this.offer(yield* claimFromSample(this.context.problem, program, root.values)));
    const list = new NodeList(program.weights.length, program.limits.length);
    list.weigh(
      root.values,
      root.sides.map(({ slot }) => slot),
      root.prices,
    );
    yield* this.offer(this.claimOf(this.figureOf(root), list));
  }

  /** One that fails is tried again when there is a better plan. */
  private *wholeTrees(): Steps {
    for (let tried = NaN; tried !== this.incumbent;) {
      tried = this.incumbent;
      yield* this.attempt(1, Infinity);
    }
  }

  /** Closing a part of the gap gives a better bound where the whole is out of reach. */
  private *partTrees(): Steps {
    for (let [work, part] = [FIRST_TREE, 0.1]; part > 1e-3 && this.incumbent < Infinity; work *= 1.3)
      part = (yield* this.attempt(part, work)) ? Math.min(1.3 * part, 0.5) : part / 2;
  }

  /** A tree that closes this part of the gap. It may work longer than `most` if it seems about to finish. */
  private *attempt(part: number, most: number): Steps<boolean> {
    const { planner, model, isShare, isWhole, proven, incumbent } = this;
    const { problem } = this.context;
    const aim = part === 1 ? incumbent : proven + part * (incumbent - proven);
    const below = (cost: number): number => budgetBelow(problem, cost * (1 - LEAST_SAVING));
    const budget = isShare ? below(Math.max(aim, proven * (1 + 2 * LEAST_SAVING))) : planner.goal.budget;
    const stated = (): number => Math.max(isWhole ? Math.floor(aim) : aim, this.incumbent);
    const wanted = (): number =>
      isShare ? planner.goal.target : Math.max(stated() + Number(isWhole), this.lightest) - model.granted;
    const root = yield* this.multipliersFor({ ...planner.goal, budget }, 100);
    const tree = new Tree(model.program, root, this.questFor(wanted));
    // A plan that is much better makes a new tree much smaller.
    const isOutdated = (): boolean =>
      isShare
        ? this.incumbent <= budget && this.incumbent < Infinity
        : part === 1 && tree.progress < 0.2 && this.incumbent > aim + 0.2 * (proven - aim);
    const isProven = yield* limited(
      tree.search(),
      (work) => !isOutdated() && work < most * Math.max(1, 8 * tree.progress),
    );
    yield planner.offer();
    if (!isProven) return false;
    return yield* this.offer(
      this.claimOf(isShare ? leastCostBeyond(problem, (other) => other <= budget) : stated(), tree.list),
    );
  }

  private questFor(wanted: () => number): Quest {
    return { wanted, margin: this.margin, suggest: (columns) => this.planner.consider(columns) };
  }

  private claimOf(bound: number | null, { nodes }: NodeList): ChoicesClaim {
    // No claim refutes covering nothing, so on lines and areas the least bound is a hair more.
    if (bound === 0 && !this.isShare && this.lightest === 0) bound = 1e-200;
    return { type: 'choices', bound, ...this.model.named!, nodes };
  }

  private *offer(claim: PartialClaim): Steps<boolean> {
    const figure = claim.bound ?? Infinity;
    if (this.isShare ? figure <= this.proven : figure >= this.proven) return false;
    yield this.planner.offer();
    const { accepted } = this.context.offerClaim(claim);
    yield workOf('entry', ('nodes' in claim ? claim.nodes.length : 100) * this.model.program.rowsOf.items.length);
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
