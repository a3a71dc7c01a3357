import type { Constraints } from './constraints.js';
import type { SimplexState } from './simplex-state.js';

/** The variables are numbered as in pricing.ts. */
export interface Exchange {
  leaving: number;
  entering: number;
  /** How the leaving variable grows with the entering one, and with each tight row's surplus. */
  pivot: number;
  byRow: Float64Array;
  /** The value that the entering variable takes, and the dual that the leaving one takes. */
  value: number;
  dual: number;
}

/** How each basic column moves with the entering variable, and the product of its edge with the leaving one's. */
interface Effects {
  changes: Float64Array;
  products: Float64Array;
}

/** Two ways to work out the pivot that differ by more than this share show that the inverse has drifted. */
const MOST_DRIFT = 1e-6;
const LEAST_WEIGHT = 1e-4;

/** Brings the inverse, the values and the steepest-edge weights up to date with an exchange. */
export class Pivoter {
  private rowChanges = new Float64Array(0);
  private rowProducts = new Float64Array(0);

  constructor(
    private readonly state: SimplexState,
    private readonly constraints: Constraints,
  ) {}

  apply(exchange: Exchange): void {
    const { state } = this;
    const { leaving, pivot, byRow } = exchange;
    const leavingWeight = byRow.reduce((sum, value) => sum + value * value, leaving < 0 ? 0 : 1);
    state.basis.reserve();
    const effects = this.updateColumns(exchange, leavingWeight);
    this.updateRows(exchange, effects, leavingWeight);
    const drift = Math.abs((leaving < 0 ? effects.changes[~leaving] : this.rowChanges[leaving]) / pivot - 1);
    state.pivotsSinceInversion = drift > MOST_DRIFT ? Infinity : state.pivotsSinceInversion + 1;
    this.swap(exchange, leavingWeight / pivot ** 2);
  }

  /** Most of the method's time is spent here, so the inverse is read only once. */
  private updateColumns({ entering, pivot, byRow, value }: Exchange, leavingWeight: number): Effects {
    const { size, inverse, stride, rows, values, weights } = this.state.basis;
    const touched: number[] = [];
    const entries: number[] = [];
    for (let r = 0; r < size; r++) {
      const entry = entering < 0 ? Number(r === ~entering) : -this.constraints.entry(rows[r], entering);
      if (entry === 0) continue;
      touched.push(r);
      entries.push(entry);
    }
    const changes = new Float64Array(size + 1).fill(1);
    const products = new Float64Array(size);
    for (let position = 0; position < size; position++) {
      const at = position * stride;
      let change = 0;
      for (let i = 0; i < touched.length; i++) change += entries[i] * inverse[at + touched[i]];
      const ratio = change / pivot;
      const product = subtractMultiple(inverse, at, byRow, ratio);
      inverse[at + size] = ratio;
      changes[position] = change;
      products[position] = product;
      values[position] += value * change;
      weights[position] = Math.max(LEAST_WEIGHT, weights[position] + ratio * (ratio * leavingWeight - 2 * product));
    }
    return { changes, products };
  }

  private updateRows(
    { entering, pivot, value }: Exchange,
    { changes, products }: Effects,
    leavingWeight: number,
  ): void {
    const { constraints } = this;
    const { basis, surplus, weights } = this.state;
    if (this.rowChanges.length < surplus.length) {
      this.rowChanges = new Float64Array(surplus.length);
      this.rowProducts = new Float64Array(surplus.length);
    }
    const { rowChanges, rowProducts } = this;
    constraints.combineColumns(rowChanges, entering < 0 ? basis.columns : [...basis.columns, entering], changes);
    constraints.combineColumns(rowProducts, basis.columns, products);
    const reciprocal = 1 / pivot;
    for (let row = 0, { count } = constraints; row < count; row++) {
      const ratio = rowChanges[row] * reciprocal;
      const weight = weights[row] + ratio * (ratio * leavingWeight - 2 * rowProducts[row]);
      weights[row] = weight > 1 ? weight : 1;
      surplus[row] += value * rowChanges[row];
    }
  }

  private swap({ leaving, entering, pivot, byRow, value, dual }: Exchange, enteringWeight: number): void {
    const { basis, surplus, weights, reducedCosts, closed } = this.state;
    const { size, inverse, stride } = basis;
    if (entering >= 0) {
      for (let r = 0; r < size; r++) inverse[size * stride + r] = -byRow[r] / pivot;
      inverse[size * stride + size] = 1 / pivot;
      basis.columns.push(entering);
      basis.values.push(value);
      basis.weights.push(enteringWeight);
      reducedCosts[entering] = Infinity;
    }
    if (leaving >= 0) {
      basis.rows.push(leaving);
      basis.duals.push(dual);
      surplus[leaving] = 0;
      weights[leaving] = Infinity;
    } else {
      const column = basis.columns[~leaving];
      reducedCosts[column] = closed[column] ? Infinity : dual;
      basis.removeColumn(~leaving);
    }
    if (entering < 0) {
      weights[basis.rows[~entering]] = enteringWeight;
      basis.removeRow(~entering);
    }
  }
}

/** Takes a multiple of `vector` from the line at `at`, and returns their product from before. Unrolled, for speed. */
function subtractMultiple(lines: Float64Array, at: number, vector: Float64Array, multiple: number): number {
  let even = 0;
  let odd = 0;
  let r = 0;
  for (; r + 1 < vector.length; r += 2) {
    const first = lines[at + r];
    const second = lines[at + r + 1];
    const byFirst = vector[r];
    const bySecond = vector[r + 1];
    even += first * byFirst;
    odd += second * bySecond;
    lines[at + r] = first - multiple * byFirst;
    lines[at + r + 1] = second - multiple * bySecond;
  }
  if (r === vector.length) return even + odd;
  const last = lines[at + r];
  lines[at + r] = last - multiple * vector[r];
  return even + odd + last * vector[r];
}
