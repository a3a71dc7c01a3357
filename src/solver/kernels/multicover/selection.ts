import type { Multicover } from './program.js';

/** Some chosen columns, with what each column would gain or lose on rows that have weights. */
export class Selection {
  /** A column appears once for each time that it is taken. */
  readonly chosen: number[] = [];
  /** The rows that are covered too few times. */
  readonly wanting: number[] = [];
  readonly taken: Uint16Array;
  readonly kindCounts: number[];
  /** Per column, the weight of the rows that one more of it would help, and that one fewer would harm. */
  readonly gains: Float64Array;
  readonly losses: Float64Array;
  cost = 0;
  /** Entries touched so far. */
  operations = 0;
  private readonly covered: number[][] = [];
  private readonly weights: number[] = [];
  /** Per row, its chosen columns less its demand. */
  private readonly surpluses: number[] = [];
  private readonly placesInWanting: number[] = [];

  constructor(private readonly program: Multicover) {
    this.taken = new Uint16Array(program.costs.length);
    this.gains = new Float64Array(program.costs.length);
    this.losses = new Float64Array(program.costs.length);
    this.kindCounts = program.limits.map(() => 0);
  }

  /** Takes in the rows that have been added since the last call. */
  catchUp(): void {
    for (let index = this.weights.length; index < this.program.rows.length; index++) {
      const { columns, demand } = this.program.rows[index];
      let surplus = -demand;
      for (const column of columns) {
        (this.covered[column] ??= []).push(index);
        surplus += this.taken[column];
      }
      this.surpluses.push(surplus);
      this.placesInWanting.push(surplus < 0 ? this.wanting.push(index) - 1 : -1);
      this.weights.push(0);
      this.weigh(index);
    }
  }

  weigh(row: number): void {
    this.weights[row]++;
    if (this.surpluses[row] < 0) this.spread(row, this.gains, 1);
    if (this.surpluses[row] <= 0) this.spread(row, this.losses, 1);
  }

  add(column: number): void {
    this.chosen.push(column);
    this.count(column, 1);
    for (const row of this.covered[column] ?? []) {
      const surplus = ++this.surpluses[row];
      if (surplus === 1) this.spread(row, this.losses, -this.weights[row]);
      if (surplus !== 0) continue;
      this.spread(row, this.gains, -this.weights[row]);
      const last = this.wanting.pop()!;
      if (last === row) continue;
      this.placesInWanting[last] = this.placesInWanting[row];
      this.wanting[this.placesInWanting[last]] = last;
    }
  }

  remove(column: number): void {
    this.chosen[this.chosen.indexOf(column)] = this.chosen.at(-1)!;
    this.chosen.pop();
    this.count(column, -1);
    for (const row of this.covered[column] ?? []) {
      const surplus = --this.surpluses[row];
      if (surplus === 0) this.spread(row, this.losses, this.weights[row]);
      if (surplus !== -1) continue;
      this.spread(row, this.gains, this.weights[row]);
      this.placesInWanting[row] = this.wanting.push(row) - 1;
    }
  }

  reset(chosen: number[]): void {
    while (this.chosen.length > 0) this.remove(this.chosen[0]);
    for (const column of chosen) this.add(column);
  }

  private count(column: number, change: number): void {
    this.taken[column] += change;
    this.kindCounts[this.program.kindOf(column)] += change;
    this.cost += change * this.program.costs[column];
    this.operations += this.covered[column]?.length ?? 0;
  }

  private spread(row: number, scores: Float64Array, change: number): void {
    const { columns } = this.program.rows[row];
    for (let i = 0; i < columns.length; i++) scores[columns[i]] += change;
    this.operations += columns.length;
  }
}
