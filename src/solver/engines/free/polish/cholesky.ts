/** A symmetric matrix that is stored in full but mostly zero. Elimination goes in index order and skips the zeros. */
export class SymmetricSystem {
  operations = 0;
  /** Row-major; only the upper triangle is used. */
  private readonly entries: Float64Array;
  private readonly diagonal: Float64Array;
  /** After `factor`, row r is nonzero right of the diagonal at `columns[starts[r]]` up to `columns[starts[r + 1]]`. */
  private readonly starts: Int32Array;
  private readonly columns: number[] = [];

  constructor(private readonly size: number) {
    this.entries = new Float64Array(size * size);
    this.diagonal = new Float64Array(size);
    this.starts = new Int32Array(size + 1);
  }

  clear(): void {
    this.entries.fill(0);
  }

  /** Adds to an entry and its mirror image. */
  add(row: number, column: number, value: number): void {
    this.entries[row < column ? row * this.size + column : column * this.size + row] += value;
  }

  /** Factors in place as LDLᵀ. Returns false if the matrix is not positive semidefinite. */
  factor(): boolean {
    const { size, entries, diagonal, starts, columns } = this;
    for (let row = 0; row < size; row++) diagonal[row] = entries[row * size + row];
    let end = 0;
    for (let row = 0; row < size; row++) {
      const at = row * size;
      const noise = 1e-14 * Math.abs(diagonal[row]);
      if (!(entries[at + row] >= -noise)) return false;
      // A pivot that is lost in rounding freezes its variable.
      if (entries[at + row] <= noise) entries[at + row] = Infinity;
      const start = end;
      for (let column = row + 1; column < size; column++) if (entries[at + column] !== 0) columns[end++] = column;
      starts[row + 1] = end;
      for (let first = start; first < end; first++) {
        const target = columns[first] * size;
        const factor = entries[at + columns[first]] / entries[at + row];
        for (let item = first; item < end; item++)
          entries[target + columns[item]] -= factor * entries[at + columns[item]];
      }
      this.operations += (size + (end - start) ** 2) / 20;
    }
    return true;
  }

  /** Overwrites the right side with the solution. */
  solve(side: Float64Array): void {
    const { size, entries, starts, columns } = this;
    for (let row = 0; row < size; row++) {
      const share = side[row] / entries[row * size + row];
      for (let item = starts[row]; item < starts[row + 1]; item++) {
        side[columns[item]] -= share * entries[row * size + columns[item]];
      }
    }
    for (let row = size - 1; row >= 0; row--) {
      for (let item = starts[row]; item < starts[row + 1]; item++) {
        side[row] -= entries[row * size + columns[item]] * side[columns[item]];
      }
      side[row] /= entries[row * size + row];
    }
  }
}
