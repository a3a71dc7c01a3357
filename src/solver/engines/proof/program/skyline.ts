import { multiplyRows, PRODUCT_ENTRIES, workspace } from './row-products.js';

/** Stands in for a pivot that rounding has eaten, and so takes its equation out of play. */
const LOST_PIVOT = 1e64;

/** A symmetric positive definite matrix, of which each row is kept from its first nonzero up to the diagonal. */
export class Skyline {
  entries = new Float64Array(0);
  /** Entry (row, column) is at `starts[row] + column`. */
  starts = new Int32Array(0);
  /** The multiplications that `factor` takes. */
  work = 0;
  private firsts = new Int32Array(0);
  private length = 0;

  /** `firsts` is each row's first column. Its length must be a multiple of 4, since rows are factored in fours. */
  reshape(firsts: Int32Array): void {
    this.firsts = firsts.map((_, row) => {
      const top = row & ~3;
      return Math.min(firsts[top], firsts[top + 1], firsts[top + 2], firsts[top + 3]) & ~1;
    });
    this.starts = new Int32Array(firsts.length);
    this.length = 0;
    this.work = 0;
    this.firsts.forEach((first, row) => {
      const width = (row | 3) + 1 - first;
      this.starts[row] = PRODUCT_ENTRIES + this.length - first;
      this.length += width;
      this.work += (width * Math.min(width, (2 * this.length) / (row + 1))) / 2;
    });
  }

  get size(): number {
    return this.length;
  }

  /** Takes over the thread's workspace, so `entries` last until any matrix is cleared again. */
  clear(): void {
    this.entries = workspace(PRODUCT_ENTRIES + this.length).fill(0, 0, PRODUCT_ENTRIES + this.length);
  }

  /** Cholesky's method, in place. */
  factor(): void {
    const { firsts, entries, starts } = this;
    for (let top = 0; top < firsts.length; top += 4) {
      for (let column = firsts[top]; column < top; column += 2) this.factorBlock(top, column);
      for (let row = top; row < top + 4; row++)
        for (let column = top; column <= row; column++) {
          const at = starts[row] + column;
          const rest = entries[at] - dot(entries, starts[row], entries, starts[column], firsts[top], column);
          if (column < row) entries[at] = rest / entries[starts[column] + column];
          else entries[at] = rest > 1e-14 * entries[at] ? Math.sqrt(rest) : LOST_PIVOT;
        }
    }
  }

  /** Divides by the matrix, in place, once it is factored. */
  solve(vector: Float64Array): void {
    const { firsts, entries, starts } = this;
    for (let row = 0; row < firsts.length; row++) {
      const known = dot(entries, starts[row], vector, 0, firsts[row], row);
      vector[row] = (vector[row] - known) / entries[starts[row] + row];
    }
    for (let row = firsts.length - 1; row >= 0; row--) {
      const start = starts[row];
      const value = (vector[row] /= entries[start + row]);
      for (let column = firsts[row]; column < row; column++) vector[column] -= value * entries[start + column];
    }
  }

  /** Four rows by two columns at once: six loads serve eight multiplications. */
  private factorBlock(top: number, column: number): void {
    const { firsts, entries, starts } = this;
    // Firsts and columns are even, so the terms come in pairs.
    const from = Math.max(firsts[top], firsts[column]);
    if (from >= column) entries.fill(0, 0, PRODUCT_ENTRIES);
    else
      multiplyRows(
        starts[top] + from,
        starts[top + 1] + from,
        starts[top + 2] + from,
        starts[top + 3] + from,
        starts[column] + from,
        starts[column + 1] + from,
        column - from,
      );
    const right = starts[column + 1] + column;
    const leftShare = 1 / entries[starts[column] + column];
    const rightShare = 1 / entries[right + 1];
    for (let row = 0; row < 4; row++) {
      const at = starts[top + row] + column;
      const first = (entries[at] - entries[4 * row] - entries[4 * row + 1]) * leftShare;
      entries[at] = first;
      entries[at + 1] =
        (entries[at + 1] - entries[4 * row + 2] - entries[4 * row + 3] - first * entries[right]) * rightShare;
    }
  }
}

function dot(a: Float64Array, aStart: number, b: Float64Array, bStart: number, from: number, to: number): number {
  let even = 0;
  let odd = 0;
  for (; from + 1 < to; from += 2) {
    even += a[aStart + from] * b[bStart + from];
    odd += a[aStart + from + 1] * b[bStart + from + 1];
  }
  return even + odd + (from < to ? a[aStart + from] * b[bStart + from] : 0);
}
