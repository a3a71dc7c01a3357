import { spread, sumLists, type MaxCover, type Plan } from './program.js';

/** The share of its weight that a row is credited with on the way to its depth, so that stacks can build up. */
const ON_THE_WAY = 0.8;

/** Columns taken so far, with what each further one would gain. */
export class Choice {
  readonly columns: number[] = [];
  covered = 0;
  cost = 0;
  /** Exact for rows of depth 1; deeper rows give credit on the way. */
  readonly gains: Float64Array;
  /** How many of the columns taken hold each row. */
  readonly counts: Int32Array;
  /** Above 0 for a column that has no copy left, or a rival that is taken. */
  readonly barred: Int32Array;
  readonly perKind: number[];
  /** Entries touched, for the caller to take. */
  entries = 0;
  private readonly taken: Int32Array;

  constructor(private readonly program: MaxCover) {
    const { weights, costs, copies, limits, rowsOf } = program;
    this.counts = new Int32Array(weights.length);
    this.taken = new Int32Array(costs.length);
    this.barred = copies.map((most) => (most > 0 ? 0 : 1));
    this.perKind = limits.map(() => 0);
    const credits = weights.map((_, row) => this.credit(row, 0));
    this.gains = sumLists(rowsOf, credits, new Float64Array(costs.length));
  }

  /** `covered` and `cost` drift by rounding as columns come and go, so these are summed afresh. */
  get plan(): Plan {
    const { weights, depths, costs } = this.program;
    let covered = 0;
    for (let row = 0; row < weights.length; row++) if (this.counts[row] >= depths[row]) covered += weights[row];
    this.covered = covered;
    this.cost = this.columns.reduce((sum, column) => sum + costs[column], 0);
    this.entries += weights.length;
    return { columns: [...this.columns], covered, cost: this.cost };
  }

  allows(column: number): boolean {
    const kind = this.program.kinds[column];
    return this.barred[column] === 0 && this.perKind[kind] < this.program.limits[kind];
  }

  holds(column: number): boolean {
    return this.taken[column] > 0;
  }

  add(column: number): void {
    this.book(column, 1);
    this.recount(column, 1);
  }

  remove(column: number): void {
    this.book(column, -1);
    this.recount(column, -1);
  }

  /** Changes as few columns as it can. */
  become(columns: number[]): void {
    const surplus = [...this.columns];
    for (const column of columns) {
      const at = surplus.indexOf(column);
      if (at < 0) this.add(column);
      else surplus.splice(at, 1);
    }
    for (const column of surplus) this.remove(column);
  }

  /** The weight that would be lost without one copy of a column that is taken. */
  loss(column: number): number {
    const { weights, depths, rowsOf } = this.program;
    let loss = 0;
    for (let at = rowsOf.starts[column]; at < rowsOf.starts[column + 1]; at++) {
      const row = rowsOf.items[at];
      if (this.counts[row] === depths[row]) loss += weights[row];
    }
    this.entries += rowsOf.starts[column + 1] - rowsOf.starts[column];
    return loss;
  }

  /** All of taking or dropping a column but its rows. */
  book(column: number, step: 1 | -1): void {
    const { costs, kinds, copies, rivalsOf } = this.program;
    if (step > 0) this.columns.push(column);
    else this.columns.splice(this.columns.indexOf(column), 1);
    if (Math.max(this.taken[column], (this.taken[column] += step)) === copies[column]) this.barred[column] += step;
    this.cost += step * costs[column];
    this.perKind[kinds[column]] += step;
    const rivals = rivalsOf?.(column) ?? [];
    for (let at = 0; at < rivals.length; at++) this.barred[rivals[at]] += step;
    this.entries += rivals.length + 30;
  }

  /** The rows' part of taking or dropping a column. */
  recount(column: number, step: 1 | -1): void {
    const { weights, depths, rowsOf, columnsOf } = this.program;
    const { counts, gains } = this;
    for (let at = rowsOf.starts[column]; at < rowsOf.starts[column + 1]; at++) {
      const row = rowsOf.items[at];
      const lower = Math.min(counts[row], (counts[row] += step));
      if (lower >= depths[row]) continue;
      if (lower + 1 === depths[row]) this.covered += step * weights[row];
      const change = this.credit(row, lower + 1) - this.credit(row, lower);
      if (change !== 0) this.entries += spread(columnsOf, row, step * change, gains);
    }
    this.entries += 2 * (rowsOf.starts[column + 1] - rowsOf.starts[column]);
  }

  /** What one more column adds to a row that so many hold. */
  private credit(row: number, count: number): number {
    const depth = this.program.depths[row];
    if (count >= depth) return 0;
    return this.program.weights[row] * (ON_THE_WAY / depth + (count === depth - 1 ? 1 - ON_THE_WAY : 0));
  }
}
