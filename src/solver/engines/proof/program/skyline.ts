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
      this.starts[row] = this.length - first;
      this.length += width;
      this.work += (width * Math.min(width, (2 * this.length) / (row + 1))) / 2;
    });
    if (this.entries.length < this.length) this.entries = new Float64Array(Math.ceil(1.5 * this.length));
  }

  get size(): number {
    return this.length;
  }

  clear(): void {
    this.entries.fill(0, 0, this.length);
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
    const a = starts[top];
    const b = starts[top + 1];
    const c = starts[top + 2];
    const d = starts[top + 3];
    const left = starts[column];
    const right = starts[column + 1];
    let aLeft = 0;
    let aRight = 0;
    let bLeft = 0;
    let bRight = 0;
    let cLeft = 0;
    let cRight = 0;
    let dLeft = 0;
    let dRight = 0;
    // Two terms a turn, which is a quarter faster. Firsts and columns are even, so none is left over.
    for (let inner = Math.max(firsts[top], firsts[column]); inner < column; inner += 2) {
      let ofLeft = entries[(left + inner) | 0];
      let ofRight = entries[(right + inner) | 0];
      let own = entries[(a + inner) | 0];
      aLeft += own * ofLeft;
      aRight += own * ofRight;
      own = entries[(b + inner) | 0];
      bLeft += own * ofLeft;
      bRight += own * ofRight;
      own = entries[(c + inner) | 0];
      cLeft += own * ofLeft;
      cRight += own * ofRight;
      own = entries[(d + inner) | 0];
      dLeft += own * ofLeft;
      dRight += own * ofRight;

      ofLeft = entries[(left + inner + 1) | 0];
      ofRight = entries[(right + inner + 1) | 0];
      own = entries[(a + inner + 1) | 0];
      aLeft += own * ofLeft;
      aRight += own * ofRight;
      own = entries[(b + inner + 1) | 0];
      bLeft += own * ofLeft;
      bRight += own * ofRight;
      own = entries[(c + inner + 1) | 0];
      cLeft += own * ofLeft;
      cRight += own * ofRight;
      own = entries[(d + inner + 1) | 0];
      dLeft += own * ofLeft;
      dRight += own * ofRight;
    }
    this.finishPair(a, column, aLeft, aRight);
    this.finishPair(b, column, bLeft, bRight);
    this.finishPair(c, column, cLeft, cRight);
    this.finishPair(d, column, dLeft, dRight);
  }

  private finishPair(start: number, column: number, leftSum: number, rightSum: number): void {
    const { entries, starts } = this;
    const right = starts[column + 1] + column;
    const first = (entries[start + column] - leftSum) / entries[starts[column] + column];
    entries[start + column] = first;
    entries[start + column + 1] =
      (entries[start + column + 1] - rightSum - first * entries[right]) / entries[right + 1];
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
