import { accumulate, type Spans } from '../nodes/spans.js';
import type { Steps } from '../../search/engine.js';
import { OPERATIONS_PER_TURN, workOf } from '../work.js';
import { Basis } from './basis.js';
import { Constraints, type CountRule } from './constraints.js';
import type { FoldedMatrix } from './folded-matrix.js';
import { safeBound, type SafeBound } from './safe-bound.js';

/** `ABOVE`: proved to cost more than the cutoff. `STALLED`: rounding has defeated the method, or the basis has grown too large. */
export type LinearStatus = 'OPTIMAL' | 'ABOVE' | 'PAUSED' | 'STALLED';

/** All that a pivot changes. */
export class SimplexState {
  readonly basis = new Basis();
  rules: CountRule[] = [];
  /** By row: its surplus and its steepest-edge weight. A tight row's weight is infinite. */
  surplus = new Float64Array(0);
  weights = new Float64Array(0);
  /** By column. It is infinite for a column that cannot enter: a basic or a closed one. */
  reducedCosts = new Float64Array(0);
  closed = new Uint8Array(0);
  objective = 0;
  pivotsSinceInversion = 0;

  copyFrom(other: SimplexState): this {
    this.basis.copyFrom(other.basis);
    this.rules = other.rules;
    for (const name of ['surplus', 'weights', 'reducedCosts'] as const) {
      if (this[name].length === other[name].length) this[name].set(other[name]);
      else this[name] = other[name].slice();
    }
    this.closed = other.closed.slice();
    this.objective = other.objective;
    this.pivotsSinceInversion = other.pivotsSinceInversion;
    return this;
  }
}

const LEAST_PIVOT = 1e-7;
const DUAL_TOLERANCE = 1e-9;
const PERTURBATION = 1e-6;
const PIVOTS_PER_INVERSION = 3000;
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
  pivots = 0;
  private readonly constraints: Constraints;
  /** The dearest column's cost, which is the unit of cost in here. */
  private readonly unit: number;
  private readonly costs: Float64Array;
  /** Each changed a little by its own amount, so that ties are rare. */
  private readonly perturbedCosts: Float64Array;
  private readonly mostCopies: number;
  private readonly pivotRow: Float64Array;
  private readonly candidates: Int32Array;
  private rowChanges = new Float64Array(0);
  private rowProducts = new Float64Array(0);

  constructor(
    readonly matrix: FoldedMatrix,
    random: () => number,
  ) {
    const { program, columns } = matrix;
    this.constraints = new Constraints(matrix);
    this.unit = program.costs.reduce((most, cost) => Math.max(most, cost), 0) || 1;
    this.costs = Float64Array.from(columns, (column) => program.costs[column] / this.unit);
    this.perturbedCosts = this.costs.map((cost) => cost + PERTURBATION * random() * (cost > 0 ? -cost : 0.01));
    this.mostCopies = program.demand.reduce((most, demand) => Math.max(most, demand), 0);
    this.pivotRow = new Float64Array(columns.length + 1);
    this.candidates = new Int32Array(columns.length);
    this.state.closed = new Uint8Array(columns.length);
    this.reserveRows();
    this.state.weights.fill(1);
    this.recomputeDuals();
    this.recomputeValues();
  }

  /** The cost that the duals have reached, unchecked. */
  get objective(): number {
    return this.state.objective * this.unit;
  }

  restore(saved: SimplexState): void {
    this.constraints.rules = this.state.copyFrom(saved).rules;
    this.operations += (saved.basis.size * saved.basis.stride + 3 * this.costs.length) / 4;
  }

  addRule(rule: CountRule): void {
    const { state, constraints } = this;
    const row = constraints.count;
    constraints.rules = state.rules = [...state.rules, rule];
    this.reserveRows();
    const { columns, values } = state.basis;
    state.surplus[row] = columns.reduce(
      (sum, column, i) => sum + constraints.entry(row, column) * values[i],
      -constraints.rightSide(row),
    );
    state.weights[row] = this.inverseRowOf(row).reduce((sum, value) => sum + value * value, 1);
  }

  /** Replaces the counts of the first rules. The duals stay feasible, so the search goes on from here. */
  setCounts(counts: number[]): void {
    this.constraints.rules = this.state.rules = this.state.rules.map((rule, i) => ({
      ...rule,
      count: counts[i] ?? rule.count,
    }));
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
    const room = cutoff / this.unit - bound;
    for (let column = 0; column < closed.length; column++) {
      if (surcharges[column] <= room) continue;
      closed[column] = 1;
      reducedCosts[column] = Infinity;
    }
  }

  /** No solution under the present rules costs less. */
  provenBound(): number {
    return this.check().bound * this.unit;
  }

  /** Pivots until no row or column falls short by more than `tolerance`. */
  *solve(cutoff: number, tolerance: number, mostPivots = Infinity): Steps<LinearStatus> {
    for (let pivots = 0; pivots < mostPivots; pivots++) {
      if (this.operations >= OPERATIONS_PER_TURN) {
        yield workOf(this.operations);
        this.operations = 0;
      }
      if (this.state.basis.size > LARGEST_BASIS) return 'STALLED';
      if (this.state.pivotsSinceInversion >= PIVOTS_PER_INVERSION && !this.reinvert()) return 'STALLED';
      const leaving = this.chooseLeaving(tolerance);
      if (leaving === null) return 'OPTIMAL';
      const status = this.exchange(leaving, cutoff / this.unit);
      if (status) return status;
    }
    return 'PAUSED';
  }

  private check(rows = this.state.basis.rows, weights = this.state.basis.duals): SafeBound {
    this.operations += 6 * this.costs.length;
    return safeBound(
      this.constraints,
      { rows, weights },
      { costs: this.costs, closed: this.state.closed, mostCopies: this.mostCopies },
    );
  }

  /** A row, or the complement (~) of a basic column's position. */
  private chooseLeaving(tolerance: number): number | null {
    const { surplus, weights, basis } = this.state;
    let leaving: number | null = null;
    let steepest = 0;
    for (let row = 0, { count } = this.constraints; row < count; row++) {
      const value = surplus[row];
      if (value >= -tolerance) continue;
      if (value * value <= steepest * weights[row]) continue;
      steepest = (value * value) / weights[row];
      leaving = row;
    }
    for (let position = 0; position < basis.size; position++) {
      const value = basis.values[position];
      if (value >= -tolerance || value * value <= steepest * basis.weights[position]) continue;
      steepest = (value * value) / basis.weights[position];
      leaving = ~position;
    }
    return leaving;
  }

  /** How a basic variable grows with the surplus of each tight row. */
  private inverseRowOf(variable: number): Float64Array {
    const { inverse, stride, size, columns } = this.state.basis;
    if (variable < 0) return inverse.slice(~variable * stride, ~variable * stride + size);
    const sum = new Float64Array(size);
    for (let position = 0; position < size; position++) {
      const entry = this.constraints.entry(variable, columns[position]);
      if (entry !== 0) for (let r = 0, at = position * stride; r < size; r++) sum[r] += entry * inverse[at + r];
    }
    return sum;
  }

  private exchange(leaving: number, cutoff: number): LinearStatus | null {
    const { state, constraints, pivotRow } = this;
    const { basis } = state;
    const inverseRow = this.inverseRowOf(leaving);
    pivotRow.fill(0);
    for (let r = 0; r < basis.size; r++)
      if (inverseRow[r] !== 0) constraints.stampRow(pivotRow, basis.rows[r], -inverseRow[r]);
    if (leaving >= 0) constraints.stampRow(pivotRow, leaving, 1);
    const entering = this.chooseEntering(inverseRow);
    const shortfall = -(leaving < 0 ? basis.values[~leaving] : state.surplus[leaving]);
    const pivot = entering === null ? 0 : entering < 0 ? inverseRow[~entering] : pivotRow[entering];
    const price =
      entering === null ? 1 : Math.max(0, entering < 0 ? basis.duals[~entering] : state.reducedCosts[entering]);
    const dualStep = price / pivot;

    if (state.objective + dualStep * shortfall > cutoff) {
      const step = Math.min(dualStep, (2 * Math.abs(cutoff - state.objective) + 1) / shortfall);
      const weights = basis.duals.map((dual, r) => dual - step * inverseRow[r]);
      const { bound } =
        leaving < 0 ? this.check(basis.rows, weights) : this.check([...basis.rows, leaving], [...weights, step]);
      if (bound > cutoff) return 'ABOVE';
    }
    if (entering === null) return state.pivotsSinceInversion > 0 && this.reinvert() ? null : 'STALLED';

    const { reducedCosts } = state;
    for (let column = 0; column < reducedCosts.length; column++) reducedCosts[column] -= dualStep * pivotRow[column];
    for (let r = 0; r < basis.size; r++) basis.duals[r] -= dualStep * inverseRow[r];
    state.objective += dualStep * shortfall;
    this.pivot(leaving, entering, inverseRow, pivot, shortfall, dualStep);
    return null;
  }

  /** Harris's ratio test, which also sums up the pivot row. A column, or the complement of a tight row's position. */
  private chooseEntering(inverseRow: Float64Array): number | null {
    const { pivotRow, candidates } = this;
    const { reducedCosts, basis } = this.state;
    let limit = 1e300;
    let count = 0;
    for (let column = 0, entry = 0; column < reducedCosts.length; column++) {
      pivotRow[column] = entry += pivotRow[column];
      if (reducedCosts[column] > limit * entry || entry < LEAST_PIVOT) continue;
      limit = Math.min(limit, (Math.max(0, reducedCosts[column]) + DUAL_TOLERANCE) / entry);
      candidates[count++] = column;
    }
    for (let r = 0; r < basis.size; r++) {
      if (inverseRow[r] >= LEAST_PIVOT)
        limit = Math.min(limit, (Math.max(0, basis.duals[r]) + DUAL_TOLERANCE) / inverseRow[r]);
    }
    let entering: number | null = null;
    let largest = LEAST_PIVOT;
    for (let i = 0; i < count; i++) {
      const entry = pivotRow[candidates[i]];
      if (entry < largest || reducedCosts[candidates[i]] > limit * entry) continue;
      largest = entry;
      entering = candidates[i];
    }
    for (let r = 0; r < basis.size; r++) {
      if (inverseRow[r] < largest || basis.duals[r] > limit * inverseRow[r]) continue;
      largest = inverseRow[r];
      entering = ~r;
    }
    return entering;
  }

  private pivot(
    leaving: number,
    entering: number,
    inverseRow: Float64Array,
    pivot: number,
    shortfall: number,
    dualStep: number,
  ): void {
    const { state, constraints, rowChanges, rowProducts } = this;
    const { basis, surplus, weights } = state;
    basis.reserve();
    const { size, inverse, stride } = basis;
    const leavingWeight = inverseRow.reduce((sum, value) => sum + value * value, leaving < 0 ? 0 : 1);
    const step = shortfall / pivot;

    const touched: number[] = [];
    const entries: number[] = [];
    for (let r = 0; r < size; r++) {
      const entry = entering >= 0 ? -constraints.entry(basis.rows[r], entering) : r === ~entering ? 1 : 0;
      if (entry === 0) continue;
      touched.push(r);
      entries.push(entry);
    }
    const changes = new Float64Array(size + 1);
    const products = new Float64Array(size);
    for (let position = 0; position < size; position++) {
      const at = position * stride;
      let change = 0;
      for (let i = 0; i < touched.length; i++) change += entries[i] * inverse[at + touched[i]];
      const ratio = change / pivot;
      let product = 0;
      for (let r = 0; r < size; r++) {
        const value = inverse[at + r];
        product += value * inverseRow[r];
        inverse[at + r] = value - ratio * inverseRow[r];
      }
      inverse[at + size] = ratio;
      changes[position] = change;
      products[position] = product;
      basis.values[position] += step * change;
      basis.weights[position] = Math.max(1e-4, basis.weights[position] + ratio * (ratio * leavingWeight - 2 * product));
    }
    changes[size] = 1;
    constraints.combineColumns(rowChanges, entering < 0 ? basis.columns : [...basis.columns, entering], changes);
    constraints.combineColumns(rowProducts, basis.columns, products);
    const drift = Math.abs((leaving < 0 ? changes[~leaving] : rowChanges[leaving]) - pivot);
    for (let row = 0, { count } = constraints; row < count; row++) {
      const ratio = rowChanges[row] / pivot;
      surplus[row] += step * rowChanges[row];
      const weight = weights[row] + ratio * (ratio * leavingWeight - 2 * rowProducts[row]);
      weights[row] = weight > 1 ? weight : 1;
    }

    const enteringWeight = leavingWeight / pivot ** 2;
    if (entering >= 0) {
      for (let r = 0; r < size; r++) inverse[size * stride + r] = -inverseRow[r] / pivot;
      inverse[size * stride + size] = 1 / pivot;
      basis.columns.push(entering);
      basis.values.push(step);
      basis.weights.push(enteringWeight);
      state.reducedCosts[entering] = Infinity;
    }
    if (leaving >= 0) {
      basis.rows.push(leaving);
      basis.duals.push(dualStep);
      surplus[leaving] = 0;
      weights[leaving] = Infinity;
    } else {
      const column = basis.columns[~leaving];
      state.reducedCosts[column] = state.closed[column] ? Infinity : dualStep;
      basis.removeColumn(~leaving);
    }
    if (entering < 0) {
      weights[basis.rows[~entering]] = enteringWeight;
      basis.removeRow(~entering);
    }
    state.pivotsSinceInversion = drift > 1e-6 * pivot ? Infinity : state.pivotsSinceInversion + 1;
    this.pivots++;
    const spansEach = this.matrix.rowsOf(basis.columns[0] ?? 0).length;
    this.operations += size * (1.5 * size + 4 * spansEach * 1.5) + 4 * this.costs.length + 8 * constraints.count + 2000;
  }

  private reinvert(): boolean {
    const { state, constraints } = this;
    this.operations += state.basis.size ** 3;
    if (!state.basis.invert((row, column) => constraints.entry(row, column))) return false;
    state.pivotsSinceInversion = 0;
    this.recomputeDuals();
    this.recomputeValues();
    return true;
  }

  private recomputeDuals(): void {
    const { state, perturbedCosts, pivotRow: held } = this;
    const { basis } = state;
    basis.duals = basis.rows.map((_, r) =>
      basis.columns.reduce(
        (sum, column, position) => sum + perturbedCosts[column] * basis.inverse[position * basis.stride + r],
        0,
      ),
    );
    held.fill(0);
    basis.rows.forEach((row, r) => this.constraints.stampRow(held, row, basis.duals[r]));
    accumulate(held);
    state.reducedCosts = perturbedCosts.map((cost, column) =>
      state.closed[column] ? Infinity : Math.max(0, cost - held[column]),
    );
    for (const column of basis.columns) state.reducedCosts[column] = Infinity;
  }

  private recomputeValues(): void {
    const { state, constraints } = this;
    const { basis, surplus } = state;
    const rightSides = basis.rows.map((row) => constraints.rightSide(row));
    basis.values = basis.columns.map((_, position) =>
      rightSides.reduce((sum, side, r) => sum + side * basis.inverse[position * basis.stride + r], 0),
    );
    constraints.combineColumns(surplus, basis.columns, basis.values);
    for (let row = 0; row < constraints.count; row++) surplus[row] -= constraints.rightSide(row);
    state.objective = rightSides.reduce((sum, side, r) => sum + side * basis.duals[r], 0);
  }

  private reserveRows(): void {
    const { state } = this;
    const needed = this.constraints.count + 1;
    const grown = (values: Float64Array): Float64Array<ArrayBuffer> => {
      const longer = new Float64Array(needed + SPARE_ROWS);
      longer.set(values);
      return longer;
    };
    for (const name of ['surplus', 'weights'] as const)
      if (state[name].length < needed) state[name] = grown(state[name]);
    if (this.rowChanges.length < needed)
      [this.rowChanges, this.rowProducts] = [grown(this.rowChanges), grown(this.rowProducts)];
  }
}
