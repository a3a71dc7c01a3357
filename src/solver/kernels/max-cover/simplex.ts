import { SquareBasis } from '../square-basis.js';
import { ENTRIES_PER_TURN, workOf } from '../work.js';
import type { Working } from './program.js';

/** The nonzeros of a row or a column. */
export interface Line {
  indices: Int32Array;
  values: Float64Array;
}

/** It asks for line · x ≥ demand. */
export interface Demand extends Line {
  demand: number;
}

/** `BELOW`: the multipliers bound it under the cutoff. `STALLED`: defeated by rounding, or by the size of the basis. */
export type Status = 'OPTIMAL' | 'BELOW' | 'PAUSED' | 'STALLED';

const FEASIBLE = 1e-7;
const ZERO = 1e-11;
const LEAST_PIVOT = 1e-7;
const LARGEST_BASIS = 1000;
/** Steepest edges are measured afresh for at most so many candidates a pivot. */
const MOST_MEASURED = 6;

/** All that a pivot or a branch changes. */
export class Vertex {
  readonly basis = new SquareBasis();
  /** By column. */
  readonly x: Float64Array;
  readonly gains: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** By row. A unit that a row lacks costs its ceiling, which its multiplier therefore never exceeds. */
  readonly surplus: Float64Array;
  readonly multipliers: Float64Array;
  readonly ceilings: Float64Array;
  /** One more than the position in the basis, of the columns and then the rows; 0 outside it. */
  readonly places: Int32Array;
  /** The value of the multipliers. */
  bound = 0;
  pivots = 0;
  private readonly all: Float64Array;

  constructor(rows: number, columns: number) {
    this.all = new Float64Array(4 * columns + 3 * rows);
    let end = 0;
    const part = (length: number): Float64Array => this.all.subarray(end, (end += length));
    [this.x, this.gains, this.lower, this.upper] = [columns, columns, columns, columns].map(part);
    [this.surplus, this.multipliers, this.ceilings] = [rows, rows, rows].map(part);
    this.places = new Int32Array(columns + rows);
  }

  copyFrom(other: Vertex): this {
    this.basis.copyFrom(other.basis);
    this.all.set(other.all);
    this.places.set(other.places);
    this.bound = other.bound;
    this.pivots = other.pivots;
    return this;
  }
}

/**
 * The dual simplex method with long steps, for boxed columns and rows that may fall short at a price. Any multipliers
 * are a valid start, so it goes on from a first-order method. A variable is a column, or `columns.length` plus a row.
 */
export class Simplex {
  readonly at: Vertex;
  readonly columns: Line[];
  entries = 0;
  private readonly edges: Float64Array;
  /** How the tight rows' multipliers and the columns' gains change along the step. */
  private readonly byRow = new Float64Array(LARGEST_BASIS + 1);
  private readonly byColumn: Float64Array;
  private readonly entering = new Float64Array(LARGEST_BASIS + 1);
  private readonly nonzeros = new Int32Array(LARGEST_BASIS + 1);
  private readonly queue: Int32Array;
  private readonly keys: Float64Array;

  constructor(
    readonly rows: Demand[],
    columnCount: number,
  ) {
    this.at = new Vertex(rows.length, columnCount);
    this.columns = columnsOf(rows, columnCount);
    this.edges = new Float64Array(columnCount + rows.length).fill(1);
    this.byColumn = new Float64Array(columnCount);
    this.queue = new Int32Array(this.edges.length);
    this.keys = new Float64Array(this.edges.length);
  }

  /** Starts from the ranges, ceilings and multipliers that are set, with no basis. */
  start(constant: number): void {
    const { at } = this;
    for (const list of [at.x, at.gains, at.places]) list.fill(0);
    [at.basis.columns, at.basis.rows, at.pivots] = [[], [], 0];
    at.bound = constant;
    this.rows.forEach((row, index) => {
      this.entries += addLine(at.gains, row, at.multipliers[index]);
      at.surplus[index] = -row.demand;
      at.bound -= at.multipliers[index] * row.demand;
    });
    at.gains.forEach((gain, column) => {
      this.move(column, gain > 0 ? at.upper[column] : at.lower[column]);
      at.bound += gain * at.x[column];
    });
  }

  /** Narrows a column's range. Call `settle` after the last. */
  narrow(column: number, lower: number, upper: number): void {
    const { at } = this;
    at.lower[column] = lower = Math.max(lower, at.lower[column]);
    at.upper[column] = upper = Math.min(upper, at.upper[column]);
    if (lower > upper) at.bound = -Infinity;
    if (at.places[column] > 0) return;
    const change = Math.min(Math.max(at.x[column], lower), upper) - at.x[column];
    at.bound += change * at.gains[column];
    this.move(column, change);
  }

  /** Moves the basic columns so that the tight rows hold again. */
  settle(): void {
    const { basis, surplus } = this.at;
    const { inverse, stride, size } = basis;
    const changes = this.entering.fill(0, 0, size);
    for (let t = 0; t < size; t++) {
      const excess = surplus[basis.rows[t]];
      if (Math.abs(excess) < ZERO) continue;
      for (let b = 0; b < size; b++) changes[b] -= inverse[b * stride + t] * excess;
      this.entries += size;
    }
    for (let b = 0; b < size; b++) if (Math.abs(changes[b]) > ZERO) this.move(basis.columns[b], changes[b]);
  }

  *solve(cutoff: number, mostPivots: number): Working<Status> {
    for (; ; mostPivots--) {
      if (this.entries >= ENTRIES_PER_TURN) yield this.takeWork();
      if (this.at.bound < cutoff) return 'BELOW';
      const leaving = this.chooseLeaving();
      if (leaving < 0) return 'OPTIMAL';
      if (mostPivots <= 0) return 'PAUSED';
      if (this.at.basis.size >= LARGEST_BASIS) return 'STALLED';
      this.step(leaving, cutoff);
    }
  }

  takeWork(): number {
    const work = workOf('entry', this.entries);
    this.entries = 0;
    return work;
  }

  private move(column: number, change: number): void {
    if (change === 0) return;
    this.at.x[column] += change;
    this.entries += addLine(this.at.surplus, this.columns[column], change);
  }

  /** Positive where a basic column is above its range or a row falls short, negative for the opposites. */
  private violation(variable: number): number {
    const { x, lower, upper, surplus } = this.at;
    if (variable >= x.length) return -surplus[variable - x.length];
    return x[variable] - Math.min(Math.max(x[variable], lower[variable]), upper[variable]);
  }

  private chooseLeaving(): number {
    const { queue, keys, edges, byRow } = this;
    const { basis, surplus, multipliers, ceilings, places } = this.at;
    const offset = this.columns.length;
    let count = 0;
    for (const column of basis.columns) if (Math.abs(this.violation(column)) > FEASIBLE) queue[count++] = column;
    for (let row = 0; row < surplus.length; row++) {
      const isOff =
        surplus[row] > FEASIBLE ? multipliers[row] > 0 : surplus[row] < -FEASIBLE && multipliers[row] < ceilings[row];
      if (isOff && places[offset + row] === 0) queue[count++] = offset + row;
    }
    for (let at = 0; at < count; at++) keys[at] = this.violation(queue[at]) ** 2 / edges[queue[at]];
    this.entries += 2 * surplus.length + 8 * count;
    let [leaving, steepest] = [-1, 0];
    for (let measured = 0; measured < Math.min(count, MOST_MEASURED); measured++) {
      let top = 0;
      for (let at = 1; at < count; at++) if (keys[at] > keys[top]) top = at;
      if (keys[top] <= steepest) break;
      const variable = queue[top];
      keys[top] = 0;
      this.direct(variable);
      let length = variable < offset ? 0 : 1;
      for (let t = 0; t < basis.size; t++) length += byRow[t] * byRow[t];
      const slope = this.violation(variable) ** 2 / (edges[variable] = length);
      if (slope > steepest) [leaving, steepest] = [variable, slope];
    }
    return leaving;
  }

  /** Sets `byRow` to the change that raises this row's multiplier, or this column's gain, by 1. */
  private direct(variable: number): void {
    const { byRow } = this;
    const { basis, places } = this.at;
    const { inverse, stride, size } = basis;
    byRow.fill(0, 0, size);
    const add = (place: number, amount: number): void => {
      for (let t = 0, from = (place - 1) * stride; t < size; t++) byRow[t] += amount * inverse[from + t];
      this.entries += size;
    };
    if (variable < this.columns.length) return add(places[variable], 1);
    const { indices, values } = this.rows[variable - this.columns.length];
    for (let at = 0; at < indices.length; at++) if (places[indices[at]] > 0) add(places[indices[at]], -values[at]);
    this.entries += indices.length + size;
  }

  private step(leaving: number, cutoff: number): void {
    const { at, byRow, byColumn, queue, keys, nonzeros } = this;
    const { basis, x, gains, lower, upper, multipliers, ceilings, places } = at;
    const offset = x.length;
    const violation = this.violation(leaving);
    const sign = Math.sign(violation);
    this.direct(leaving);
    byColumn.fill(0);
    // A multiplier that meets 0 or its ceiling ends the step.
    let [length, entering, pivot, changed] = [Infinity, -1, 0, 0];
    const block = (row: number, rate: number): void => {
      this.entries += addLine(byColumn, this.rows[row], rate);
      if (Math.abs(rate) < LEAST_PIVOT) return;
      const room = (rate > 0 ? ceilings[row] - multipliers[row] : multipliers[row]) / Math.abs(rate);
      if (room < length - ZERO || (room <= length + ZERO && Math.abs(rate) > pivot))
        [length, entering, pivot] = [room, offset + row, Math.abs(rate)];
    };
    if (leaving >= offset) block(leaving - offset, sign);
    for (let t = 0; t < basis.size; t++)
      if (Math.abs(byRow[t]) > ZERO) block(basis.rows[(nonzeros[changed++] = t)], sign * byRow[t]);

    // A column whose gain changes sign goes to its other end, which flattens the descent.
    let count = 0;
    for (let column = 0; column < offset; column++) {
      const rate = byColumn[column];
      if (Math.abs(rate) < LEAST_PIVOT || places[column] > 0) continue;
      if (rate > 0 ? x[column] > upper[column] - 0.5 : x[column] < lower[column] + 0.5) continue;
      const room = Math.max(0, -gains[column] / rate) + ZERO / Math.abs(rate);
      if (room >= length) continue;
      queue[count] = column;
      keys[count++] = room;
    }
    let [slope, gone] = [Math.abs(violation), 0];
    for (; count > 0; count--) {
      let next = 0;
      for (let other = 1; other < count; other++) if (keys[other] < keys[next]) next = other;
      this.entries += count;
      const column = queue[next];
      const room = Math.max(gone, -gains[column] / byColumn[column]);
      const flatter = slope - Math.abs(byColumn[column]) * (upper[column] - lower[column]);
      at.bound -= slope * (room - gone);
      gone = room;
      if (flatter <= FEASIBLE) {
        [length, entering] = [room, column];
        break;
      }
      slope = flatter;
      this.move(column, Math.sign(byColumn[column]) * (upper[column] - lower[column]));
      queue[next] = queue[count - 1];
      keys[next] = keys[count - 1];
    }
    // Nothing blocks where the ranges allow no solution; then any length proves it.
    if (length === Infinity)
      [length, entering] = [gone + (Math.abs(at.bound - cutoff) + 0.01 * Math.abs(cutoff)) / slope, leaving];
    at.bound -= slope * (length - gone);

    const raise = (row: number, rate: number): void => {
      const value = Math.min(Math.max(multipliers[row] + length * rate, 0), ceilings[row]);
      multipliers[row] =
        offset + row !== entering || (ceilings[row] === Infinity && rate > 0) ? value : rate > 0 ? ceilings[row] : 0;
    };
    for (let index = 0; index < changed; index++) raise(basis.rows[nonzeros[index]], sign * byRow[nonzeros[index]]);
    if (leaving >= offset) raise(leaving - offset, sign);
    for (let column = 0; column < offset; column++) gains[column] += length * byColumn[column];
    this.entries += 3 * offset + 500;
    if (entering !== leaving) {
      if (leaving < offset) this.move(leaving, -violation);
      this.exchange(leaving, entering, changed, sign * (entering < offset ? byColumn[entering] : 0));
    }
    this.settle();
  }

  /** One change of rank 1 serves for a row or a column that leaves, and for either that enters. */
  private exchange(leaving: number, entering: number, changed: number, columnPivot: number): void {
    const { at, byRow, nonzeros } = this;
    const { basis, places } = at;
    const offset = this.columns.length;
    basis.reserve();
    const { inverse, stride, size } = basis;
    const along = this.entering.fill(0, 0, size);
    const add = (place: number, amount: number): void => {
      for (let b = 0; b < size; b++) along[b] += amount * inverse[b * stride + place - 1];
      this.entries += size;
    };
    if (entering >= offset) add(places[entering], 1);
    else {
      const { indices, values } = this.columns[entering];
      for (let i = 0; i < indices.length; i++)
        if (places[offset + indices[i]] > 0) add(places[offset + indices[i]], values[i]);
    }
    const pivot = entering < offset ? columnPivot : byRow[places[entering] - 1];
    for (let b = 0; b < size; b++) {
      if (Math.abs(along[b]) < ZERO) continue;
      const [factor, from] = [along[b] / pivot, b * stride];
      for (let i = 0; i < changed; i++) inverse[from + nonzeros[i]] -= factor * byRow[nonzeros[i]];
      this.entries += changed;
    }
    // The line of a column that enters, and the entries of a row that becomes tight.
    const line = leaving < offset ? places[leaving] - 1 : size;
    const slot = entering < offset ? size : places[entering] - 1;
    if (entering < offset) for (let t = 0; t < size; t++) inverse[line * stride + t] = byRow[t] / pivot;
    if (leaving >= offset) for (let b = 0; b < size; b++) inverse[b * stride + slot] = -along[b] / pivot;
    if (entering < offset && leaving >= offset) inverse[size * stride + size] = 1 / pivot;
    places[leaving] = places[entering] = 0;
    if (entering < offset) basis.columns[line] = entering;
    if (leaving >= offset) basis.rows[slot] = leaving - offset;
    if (leaving < offset && entering >= offset) {
      basis.removeColumn(line);
      basis.removeRow(slot);
    }
    if (line < basis.size) places[basis.columns[line]] = line + 1;
    if (slot < basis.size) places[offset + basis.rows[slot]] = slot + 1;
    at.pivots++;
  }
}

export function addLine(sums: Float64Array, { indices, values }: Line, amount: number): number {
  for (let at = 0; at < indices.length; at++) sums[indices[at]] += amount * values[at];
  return indices.length;
}

function columnsOf(rows: Line[], count: number): Line[] {
  const sizes = new Int32Array(count);
  for (const { indices } of rows) for (const column of indices) sizes[column]++;
  const columns = Array.from(sizes, (size) => ({ indices: new Int32Array(size), values: new Float64Array(size) }));
  sizes.fill(0);
  rows.forEach(({ indices, values }, row) =>
    indices.forEach((column, at) => {
      columns[column].indices[sizes[column]] = row;
      columns[column].values[sizes[column]++] = values[at];
    }),
  );
  return columns;
}
