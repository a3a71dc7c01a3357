import { memoize } from '../../../../geometry/memoize.js';
import { accumulate, holds, stamp, type Spans } from '../../../../problem/grid/spans.js';
import type { FoldedMatrix } from '../program/folded-matrix.js';

/** At least (sign 1) or at most (sign −1) `count` circles from a set of columns. */
export interface CountRule {
  columns: Spans;
  sign: 1 | -1;
  count: number;
}

/** The rows of a linear relaxation, each of the form a · x ≥ b: the program's nodes, then rules on counts. */
export class Constraints {
  private readonly nodeCount: number;

  private readonly maskOf = memoize((columns: Spans) => {
    const mask = new Uint8Array(this.matrix.columns.length);
    for (let s = 0; s < columns.length; s += 2) mask.fill(1, columns[s], columns[s + 1]);
    return mask;
  });

  constructor(
    private readonly matrix: FoldedMatrix,
    private readonly state: { rules: CountRule[] },
  ) {
    this.nodeCount = matrix.rows.length;
  }

  get count(): number {
    return this.nodeCount + this.state.rules.length;
  }

  rightSide(row: number): number {
    if (row < this.nodeCount) return this.matrix.program.demand[this.matrix.rows[row]];
    const { sign, count } = this.state.rules[row - this.nodeCount];
    return sign * count;
  }

  entry(row: number, column: number): number {
    if (row < this.nodeCount) return this.matrix.entry(row, column);
    const { sign, columns } = this.state.rules[row - this.nodeCount];
    return holds(columns, column) ? sign : 0;
  }

  /** Adds a multiple of a row to differences over the columns. */
  stampRow(differences: Float64Array, row: number, amount: number): void {
    if (row < this.nodeCount) return stamp(differences, this.matrix.columnsOf(row), amount * this.matrix.share);
    const { sign, columns } = this.state.rules[row - this.nodeCount];
    stamp(differences, columns, sign * amount);
  }

  /** Writes the sum of these multiples of columns, for every row. */
  combineColumns(result: Float64Array, columns: number[], amounts: ArrayLike<number>): void {
    const { nodeCount, matrix } = this;
    const { rules } = this.state;
    result.fill(0);
    for (let i = 0; i < columns.length; i++)
      if (amounts[i] !== 0) stamp(result, matrix.rowsOf(columns[i]), amounts[i] * matrix.share);
    accumulate(result);
    for (let rule = 0; rule < rules.length; rule++) {
      const mask = this.maskOf(rules[rule].columns);
      let sum = 0;
      for (let i = 0; i < columns.length; i++) sum += mask[columns[i]] * amounts[i];
      result[nodeCount + rule] = rules[rule].sign * sum;
    }
  }
}
