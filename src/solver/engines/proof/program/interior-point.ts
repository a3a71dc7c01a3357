import { Skyline } from './skyline.js';

/** Maximize gains · x where matrix · x = limits and x ≥ 0. Each column's rows ascend. */
export interface SparseProgram {
  starts: number[];
  rows: Int32Array;
  values: Float64Array;
  limits: number[];
  gains: number[];
  /** About what one unit of each variable is worth to the objective, where that is more than its price. */
  worths: number[];
}

export interface StepReport {
  /** About how much putting variables back has moved the objective. */
  disturbance: number;
  /** The most that a price wanted to go below 0, as a share of its variable's worth. */
  overload: number;
}

/** One step cuts the gap to no less than this share. */
const STEEPEST_FALL = 0.3;
/** A variable whose product falls under this share of the target is put back, at the second share. */
const LOST = 0.05;
const RESTORED = 0.7;

/**
 * Newton steps toward the central path, from any positive start. Unlike the corners that a simplex method visits,
 * central points change little when rows and columns come and go, and they stay meaningful on the wide, flat optima
 * that covering programs have. Steps are not shortened to stay positive, which would stall a warm start: a variable
 * that overshoots is put back on the path alone. Nothing rests on convergence, since weights are judged afresh.
 */
export class InteriorPoint {
  /** The variables, and their reduced costs. */
  amounts = new Float64Array(0);
  prices = new Float64Array(0);
  /** The multiplications of one step. */
  work = 0;
  private program!: SparseProgram;
  private duals = new Float64Array(0);
  private readonly normal = new Skyline();

  load(program: SparseProgram, amounts: number[], prices: number[]): void {
    const { starts, rows } = program;
    this.program = program;
    this.amounts = new Float64Array(amounts);
    this.prices = new Float64Array(prices);
    this.duals = new Float64Array((program.limits.length + 3) & ~3);
    const firsts = Int32Array.from(this.duals.keys());
    this.work = 0;
    for (let column = 0; column < amounts.length; column++) {
      const first = starts[column];
      for (let at = first; at < starts[column + 1]; at++) firsts[rows[at]] = Math.min(firsts[rows[at]], rows[first]);
      this.work += (starts[column + 1] - first + 5) ** 2 / 2;
    }
    this.normal.reshape(firsts);
    this.work += this.normal.work / 6 + 4 * this.normal.size;
  }

  /** The duality gap, were the iterate feasible. */
  get gap(): number {
    let sum = 0;
    for (let column = 0; column < this.amounts.length; column++) sum += this.amounts[column] * this.prices[column];
    return sum;
  }

  /** Goes this share of the way to the central point of that gap. */
  step(gap: number, length: number): StepReport {
    const { amounts, prices, duals } = this;
    const { starts, rows, values, gains, worths } = this.program;
    const target = Math.max(gap, STEEPEST_FALL * this.gap) / amounts.length;
    this.solveForDuals(target);
    let disturbance = 0;
    let overload = 0;
    for (let column = 0; column < amounts.length; column++) {
      let fullPrice = -gains[column];
      for (let at = starts[column]; at < starts[column + 1]; at++) fullPrice += values[at] * duals[rows[at]];
      const ratio = amounts[column] / prices[column];
      const amount = amounts[column] + length * (target / prices[column] - ratio * fullPrice);
      const price = prices[column] + length * (fullPrice - prices[column]);
      const lost = amount <= 0 || amount * price < LOST * target;
      amounts[column] = lost ? amountOnPath(amount - ratio * price, ratio * RESTORED * target) : amount;
      prices[column] = lost ? (RESTORED * target) / amounts[column] : price;
      disturbance += Math.abs(amounts[column] - amount) * Math.max(worths[column], prices[column]);
      disturbance += Math.abs(prices[column] - price) * amounts[column];
      if (worths[column] > 0) overload = Math.max(overload, -Math.min(price, fullPrice) / worths[column]);
    }
    return { disturbance, overload };
  }

  /** The normal equations of Newton's step to where every amount times its price is the target. */
  private solveForDuals(target: number): void {
    const { amounts, prices, duals, normal } = this;
    const { starts, rows, values, limits, gains } = this.program;
    normal.clear();
    const { entries, starts: rowStarts } = normal;
    duals.fill(0);
    limits.forEach((limit, row) => (duals[row] = -limit));
    for (let column = 0; column < amounts.length; column++) {
      const ratio = amounts[column] / prices[column];
      const pull = target / prices[column] + ratio * gains[column] + amounts[column];
      const first = starts[column];
      for (let at = first; at < starts[column + 1]; at++) {
        const rowStart = rowStarts[rows[at]];
        const scaled = ratio * values[at];
        for (let other = first; other <= at; other++) entries[rowStart + rows[other]] += scaled * values[other];
        duals[rows[at]] += pull * values[at];
      }
    }
    normal.factor();
    normal.solve(duals);
  }
}

/** The positive root of x − product / x = lead, without cancellation. */
function amountOnPath(lead: number, product: number): number {
  const root = Math.sqrt(lead * lead + 4 * product);
  return lead > 0 ? (root + lead) / 2 : (2 * product) / (root - lead);
}
