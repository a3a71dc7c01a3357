import type { Steps } from '../../../engine/engine.js';
import { ENTRIES_PER_TURN, workOf } from '../../../kernels/work.js';
import { accumulate, type Spans } from '../../../../problem/grid/spans.js';
import type { FoldedMatrix } from '../program/folded-matrix.js';
import { Constraints, type CountRule } from './constraints.js';
import { Pivoter, type Exchange } from './pivot.js';
import { chooseEntering, chooseLeaving } from './pricing.js';
import { safeBound, type SafeBound } from './safe-bound.js';
import { SimplexState } from './simplex-state.js';

/** `ABOVE`: proved to cost more than the cutoff. `STALLED`: defeated by rounding, or by the size of the basis. */
export type LinearStatus = 'OPTIMAL' | 'ABOVE' | 'PAUSED' | 'STALLED';

const PERTURBATION = 1e-5;
const PIVOTS_PER_INVERSION = 5000;
/** A pivot takes the square of this in time, and so does each level of a search in memory. */
const LARGEST_BASIS = 1200;
const SPARE_ROWS = 64;

/**
 * The dual simplex method with steepest edges, for the linear relaxation of a whole grid program. Rows and columns
 * are never stored: a product with the matrix is a few hundred circles stamped on the grid's lines.
 */
export class DualSimplex {
  readonly state = new SimplexState();
  /** Multiplications and the like, since the last yield. */
  operations = 0;
  private readonly constraints: Constraints;
  private readonly pivoter: Pivoter;
  /** The dearest column's cost, which is the unit of cost in here. */
  private readonly unit: number;
  private readonly costs: Float64Array;
  /** Each changed a little by its own amount, so that ties are rare. */
  private readonly perturbedCosts: Float64Array;
  /** How the leaving variable grows with each column. */
  private readonly byColumn: Float64Array;

  constructor(
    readonly matrix: FoldedMatrix,
    random: () => number,
  ) {
    const { program, columns } = matrix;
    this.constraints = new Constraints(matrix, this.state);
    this.pivoter = new Pivoter(this.state, this.constraints);
    this.unit = program.highestCost || 1;
    this.costs = Float64Array.from(columns, (column) => program.costs[column] / this.unit);
    this.perturbedCosts = this.costs.map((cost) => cost + PERTURBATION * random() * (cost > 0 ? -cost : 0.01));
    this.byColumn = new Float64Array(columns.length + 1);
    this.state.closed = new Uint8Array(columns.length);
    this.reserveRows();
    this.state.weights.fill(1);
    this.recomputeReducedCosts();
    this.recomputeValues();
  }

  /** The cost that the duals have reached, unchecked. */
  get objective(): number {
    return this.state.objective * this.unit;
  }

  /** No solution under the present rules costs less. */
  provenBound(): number {
    return this.check().bound * this.unit;
  }

  restore(saved: SimplexState): void {
    this.state.copyFrom(saved);
    this.operations += (saved.basis.size * saved.basis.stride + 3 * this.costs.length) / 4;
  }

  addRule(rule: CountRule): void {
    const { state, constraints } = this;
    const { columns, values } = state.basis;
    const row = constraints.count;
    state.rules = [...state.rules, rule];
    this.reserveRows();
    const held = columns.reduce((sum, column, position) => sum + constraints.entry(row, column) * values[position], 0);
    state.surplus[row] = held - constraints.rightSide(row);
    state.weights[row] = this.growthByRow(row).reduce((sum, value) => sum + value * value, 1);
  }

  /** Replaces the counts of the first rules. The duals stay feasible, so the method goes on from here. */
  setCounts(counts: number[]): void {
    this.state.rules = this.state.rules.map((rule, index) => ({ ...rule, count: counts[index] ?? rule.count }));
    this.recomputeValues();
  }

  /** Bars columns from entering. One that is basic now stays so until a rule drives it out. */
  close(columns: Spans): void {
    for (let s = 0; s < columns.length; s += 2) {
      this.state.closed.fill(1, columns[s], columns[s + 1]);
      this.state.reducedCosts.fill(Infinity, columns[s], columns[s + 1]);
    }
  }

  /** Closes the columns that no solution of at most this cost can use. */
  closeDearColumns(cutoff: number): void {
    const { bound, surcharges } = this.check();
    const { closed, reducedCosts } = this.state;
    for (let column = 0; column < closed.length; column++) {
      if (bound + surcharges[column] <= cutoff / this.unit) continue;
      closed[column] = 1;
      reducedCosts[column] = Infinity;
    }
  }

  /** Pivots until no row or column falls short by more than `tolerance`. */
  *solve(cutoff: number, tolerance: number, mostPivots = Infinity): Steps<LinearStatus> {
    const { state } = this;
    for (let pivots = 0; pivots < mostPivots; pivots++) {
      if (this.operations >= ENTRIES_PER_TURN) yield this.takeWork();
      if (state.basis.size > LARGEST_BASIS) return 'STALLED';
      if (state.pivotsSinceInversion >= PIVOTS_PER_INVERSION && !this.reinvert()) return 'STALLED';
      const leaving = chooseLeaving(state, this.constraints.count, tolerance);
      if (leaving === null) return 'OPTIMAL';
      const exchange = this.planExchange(leaving, 1);
      if (this.passes(exchange, cutoff / this.unit)) return 'ABOVE';
      if (exchange.dual < Infinity) this.exchange(exchange);
      else if (state.pivotsSinceInversion === 0 || !this.reinvert()) return 'STALLED';
    }
    return 'PAUSED';
  }

  /**
   * Builds a first basis from feasible duals, such as those of the folded matrix, at one pivot a row in place of ten or
   * more. Each row's dual moves the way that loses nothing, until it is 0 or another variable blocks it.
   */
  *startFrom(duals: Map<number, number>): Steps {
    const { state } = this;
    const weights = [...duals.values()].map((dual) => dual * (1 - 2 * PERTURBATION));
    this.recomputeReducedCosts([...duals.keys()], weights);
    for (const [index, row] of [...duals.keys()].entries()) {
      if (this.operations >= ENTRIES_PER_TURN) yield this.takeWork();
      if (state.basis.size > LARGEST_BASIS) break;
      let exchange = this.planExchange(row, state.surplus[row] < 0 ? 1 : -1);
      if (exchange.dual === Infinity) exchange = this.planExchange(row, -1);
      if (exchange.dual <= -weights[index]) this.moveDuals(exchange.byRow, -weights[index]);
      else this.exchange(exchange, weights[index]);
    }
    this.recomputeValues();
  }

  private takeWork(): number {
    const work = workOf('entry', this.operations);
    this.operations = 0;
    return work;
  }

  private check(rows = this.state.basis.rows, weights = this.state.basis.duals): SafeBound {
    const { costs, state, matrix } = this;
    this.operations += 6 * costs.length;
    return safeBound(
      this.constraints,
      { rows, weights },
      { costs, closed: state.closed, mostCopies: matrix.program.highestDemand / matrix.share },
    );
  }

  /** How a basic variable grows with the surplus of each tight row. */
  private growthByRow(variable: number): Float64Array {
    const { inverse, stride, size, columns } = this.state.basis;
    if (variable < 0) return inverse.slice(~variable * stride, ~variable * stride + size);
    const sum = new Float64Array(size);
    for (let position = 0; position < size; position++) {
      const entry = this.constraints.entry(variable, columns[position]);
      if (entry !== 0) for (let r = 0, at = position * stride; r < size; r++) sum[r] += entry * inverse[at + r];
    }
    return sum;
  }

  /** Its dual is infinite where no variable can enter. */
  private planExchange(leaving: number, direction: number): Exchange {
    const { state, constraints, byColumn } = this;
    const { basis } = state;
    const byRow = this.growthByRow(leaving);
    byColumn.fill(0);
    for (let r = 0; r < basis.size; r++) if (byRow[r] !== 0) constraints.stampRow(byColumn, basis.rows[r], -byRow[r]);
    if (leaving >= 0) constraints.stampRow(byColumn, leaving, 1);
    accumulate(byColumn);
    const spansEach = this.matrix.rowsOf(basis.columns[0] ?? 0).length;
    this.operations +=
      basis.size * (1.5 * basis.size + 6 * spansEach) + 4 * byColumn.length + 8 * constraints.count + 5000;

    const entering = chooseEntering(state, byColumn, byRow, direction);
    if (entering === null) return { leaving, entering: 0, pivot: 0, byRow, value: 0, dual: direction * Infinity };
    const pivot = entering < 0 ? byRow[~entering] : byColumn[entering];
    const price = Math.max(0, entering < 0 ? basis.duals[~entering] : state.reducedCosts[entering]);
    return { leaving, entering, pivot, byRow, value: this.shortfallOf(leaving) / pivot, dual: price / pivot };
  }

  private shortfallOf(variable: number): number {
    return -(variable < 0 ? this.state.basis.values[~variable] : this.state.surplus[variable]);
  }

  /** Whether the duals after an exchange prove a cost above the cutoff. */
  private passes({ leaving, byRow, dual }: Exchange, cutoff: number): boolean {
    const { objective, basis } = this.state;
    const shortfall = this.shortfallOf(leaving);
    if (objective + dual * shortfall <= cutoff) return false;
    const step = Math.min(dual, (2 * Math.abs(cutoff - objective) + 1) / shortfall);
    const weights = basis.duals.map((value, r) => value - step * byRow[r]);
    const { bound } =
      leaving < 0 ? this.check(basis.rows, weights) : this.check([...basis.rows, leaving], [...weights, step]);
    return bound > cutoff;
  }

  /** @param heldDual What the leaving row's dual was before. */
  private exchange(exchange: Exchange, heldDual = 0): void {
    this.moveDuals(exchange.byRow, exchange.dual);
    this.state.objective += exchange.dual * this.shortfallOf(exchange.leaving);
    this.pivoter.apply({ ...exchange, dual: exchange.dual + heldDual });
  }

  private moveDuals(byRow: Float64Array, step: number): void {
    const { byColumn } = this;
    const { reducedCosts, basis } = this.state;
    for (let column = 0; column < reducedCosts.length; column++) reducedCosts[column] -= step * byColumn[column];
    for (let r = 0; r < basis.size; r++) basis.duals[r] -= step * byRow[r];
  }

  private reinvert(): boolean {
    const { state, constraints, perturbedCosts } = this;
    const { basis } = state;
    this.operations += basis.size ** 3;
    if (!basis.invert((row, column) => constraints.entry(row, column))) return false;
    state.pivotsSinceInversion = 0;
    basis.duals = basis.rows.map((_, r) =>
      basis.columns.reduce(
        (sum, column, line) => sum + perturbedCosts[column] * basis.inverse[line * basis.stride + r],
        0,
      ),
    );
    this.recomputeReducedCosts();
    this.recomputeValues();
    return true;
  }

  private recomputeReducedCosts(rows = this.state.basis.rows, duals = this.state.basis.duals): void {
    const { state, byColumn: held } = this;
    held.fill(0);
    rows.forEach((row, r) => this.constraints.stampRow(held, row, duals[r]));
    accumulate(held);
    state.reducedCosts = this.perturbedCosts.map((cost, column) =>
      state.closed[column] ? Infinity : Math.max(0, cost - held[column]),
    );
    for (const column of state.basis.columns) state.reducedCosts[column] = Infinity;
  }

  private recomputeValues(): void {
    const { state, constraints } = this;
    const { basis, surplus } = state;
    const rightSides = basis.rows.map((row) => constraints.rightSide(row));
    basis.values = basis.columns.map((_, line) =>
      rightSides.reduce((sum, side, r) => sum + side * basis.inverse[line * basis.stride + r], 0),
    );
    constraints.combineColumns(surplus, basis.columns, basis.values);
    for (let row = 0; row < constraints.count; row++) surplus[row] -= constraints.rightSide(row);
    state.objective = rightSides.reduce((sum, side, r) => sum + side * basis.duals[r], 0);
  }

  private reserveRows(): void {
    const { state, constraints } = this;
    for (const name of ['surplus', 'weights'] as const) {
      if (state[name].length > constraints.count) continue;
      const longer = new Float64Array(constraints.count + SPARE_ROWS);
      longer.set(state[name]);
      state[name] = longer;
    }
  }
}
