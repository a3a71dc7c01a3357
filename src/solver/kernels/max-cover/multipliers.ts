import { ENTRIES_PER_TURN, workOf } from '../work.js';
import { spread, sumLists, total, type Goal, type MaxCover, type Working } from './program.js';
import { priceSides, sidesOf, type Side } from './sides.js';
import { rounded } from './weighings.js';

const DIGITS = 5;
const FIRST_EPOCH = 20;
const LONGEST_EPOCH = 400;

/**
 * The Lagrangian bound, by a first-order method on the linear relaxation: primal-dual hybrid gradients with diagonal
 * steps, reflection and Halpern's anchor, restarted in epochs. An iteration is one pass over the incidence.
 */
export class Multipliers {
  /** No plan within the goal's count and budget covers more. */
  bound: number;
  /** Of the best bound: by row, from 0 to its weight over its depth; and by side. */
  values: Float64Array;
  prices: number[];
  /** How much of each column the relaxation takes. */
  readonly fractions: Float64Array;
  readonly sides: Side[];
  /** The latest multipliers of the rows, then the sides. */
  private readonly duals: Float64Array;
  private readonly primalSteps: Float64Array;
  private readonly dualSteps: Float64Array;
  /** How much longer the primal steps are, and how much shorter the dual ones. */
  private balance = 0.1;
  private epoch = FIRST_EPOCH;

  constructor(
    private readonly program: MaxCover,
    goal: Goal,
    start?: Multipliers,
  ) {
    const { weights, depths, costs, rowsOf, columnsOf } = program;
    this.sides = sidesOf(program, goal);
    this.bound = total(weights);
    this.values = new Float64Array(weights.length);
    this.prices = this.sides.map(() => 0);
    const caps = weights.map((weight, row) => weight / depths[row]);
    const held = sumLists(rowsOf, caps, new Float64Array(costs.length));
    // A side counts as a row that weighs half of what the columns hold for its use.
    const sideSteps = this.sides.map(({ uses }) => total(held) / 2 / (total(uses) || 1));
    this.primalSteps = held.map(
      (weight, column) =>
        1 / (this.sides.reduce((sum, { uses }, at) => sum + sideSteps[at] * uses[column], weight) || 1),
    );
    this.dualSteps = Float64Array.from({ length: weights.length + this.sides.length }, (_, row) =>
      row < weights.length
        ? caps[row] / (columnsOf.starts[row + 1] - columnsOf.starts[row])
        : sideSteps[row - weights.length] / (total(this.sides[row - weights.length].uses) || 1),
    );
    this.fractions = start?.fractions.slice() ?? new Float64Array(costs.length);
    this.duals = new Float64Array(this.dualSteps.length);
    // Full weights bound a few circles by the heaviest ones, which the iterations take long to match.
    this.duals.set(caps);
    this.assess();
    this.duals.set(start?.values ?? caps.map((cap) => cap / 2));
    [this.balance, this.epoch] = [
      start?.balance ?? this.balance,
      Math.min(start?.epoch ?? FIRST_EPOCH, 2 * FIRST_EPOCH),
    ];
    this.duals.set(this.assess(), weights.length);
  }

  /** By column: what its load is above its price. */
  gains(): Float64Array {
    const loads = sumLists(this.program.rowsOf, this.values, new Float64Array(this.fractions.length));
    return loads.map((load, column) =>
      this.sides.reduce((gain, { uses }, side) => gain - this.prices[side] * uses[column], load),
    );
  }

  /** Runs whole epochs, for at least so many iterations. */
  *improve(iterations: number): Working {
    while (iterations > 0) {
      iterations -= this.epoch;
      yield* this.runEpoch(this.epoch);
      this.epoch = Math.min(Math.ceil(1.25 * this.epoch), LONGEST_EPOCH);
    }
  }

  private *runEpoch(length: number): Working {
    const { fractions, duals, primalSteps, dualSteps } = this;
    const anchor = { x: fractions.slice(), u: duals.slice() };
    const now = { x: fractions.slice(), u: duals.slice() };
    const scratch = { x: new Float64Array(fractions.length), u: new Float64Array(duals.length) };
    let entries = 60 * fractions.length;
    for (let iteration = 0; iteration < length; iteration++) {
      entries += this.iterate(now, anchor, scratch, 1 / (iteration + 2));
      if (entries < ENTRIES_PER_TURN) continue;
      yield workOf('entry', entries);
      entries = 0;
    }
    const moved = (to: Float64Array, from: Float64Array, steps: Float64Array): number =>
      Math.sqrt(to.reduce((sum, value, at) => sum + (value - from[at]) ** 2 / (steps[at] || 1), 0));
    const ratio = moved(fractions, anchor.x, primalSteps) / moved(duals, anchor.u, dualSteps);
    if (ratio > 1e-4 && ratio < 1e4) this.balance = Math.sqrt(this.balance * ratio);
    this.assess();
    yield workOf('entry', entries + this.program.rowsOf.items.length);
  }

  private iterate(now: Pair, anchor: Pair, { x: gains, u: supply }: Pair, pull: number): number {
    const { weights, depths, copies, rowsOf } = this.program;
    const { fractions, duals, primalSteps, dualSteps, sides, balance } = this;
    const rows = weights.length;
    let entries = rowsOf.items.length / 2 + 4 * (rows + fractions.length);
    sumLists(rowsOf, now.u, gains);
    supply.fill(0);
    for (let column = 0; column < fractions.length; column++) {
      let gain = gains[column];
      for (let side = 0; side < sides.length; side++) gain -= now.u[rows + side] * sides[side].uses[column];
      fractions[column] = Math.min(Math.max(now.x[column] + balance * primalSteps[column] * gain, 0), copies[column]);
      const reflected = 2 * fractions[column] - now.x[column];
      now.x[column] = reflected + pull * (anchor.x[column] - reflected);
      if (Math.abs(reflected) < 1e-12) continue;
      entries += spread(rowsOf, column, reflected, supply);
      for (let side = 0; side < sides.length; side++) supply[rows + side] -= reflected * sides[side].uses[column];
    }
    for (let row = 0; row < duals.length; row++) {
      const lack = (row < rows ? depths[row] : -sides[row - rows].capacity) - supply[row];
      const most = row < rows ? weights[row] / depths[row] : Infinity;
      duals[row] = Math.min(Math.max(now.u[row] + (dualSteps[row] / balance) * lack, 0), most);
      const reflected = 2 * duals[row] - now.u[row];
      now.u[row] = reflected + pull * (anchor.u[row] - reflected);
    }
    return entries;
  }

  /** Keeps the latest multipliers if they bound better, and returns their best prices. */
  private assess(): number[] {
    const { weights, depths, copies, rowsOf } = this.program;
    // A multiplier keeps few digits, so that a claim is short.
    const values = weights.map((weight, row) => {
      const ceiling = weight / depths[row];
      return rounded(this.duals[row], DIGITS - Math.ceil(Math.log10(ceiling)), ceiling);
    });
    const prices = [...this.duals.subarray(weights.length)];
    const loads = sumLists(rowsOf, values, new Float64Array(copies.length));
    const unpriced = weights.reduce((sum, weight, row) => sum + weight - depths[row] * values[row], 0);
    const bound = unpriced + priceSides(this.sides, loads, copies, prices);
    if (bound < this.bound) [this.bound, this.values, this.prices] = [bound, values, prices];
    return prices;
  }
}

type Pair = { x: Float64Array; u: Float64Array };
