/**
 * A symmetric matrix whose first `lead` rows fall into blocks that do not touch each other, so that a row stores just
 * one block and the columns after them all. Elimination goes in index order and skips the zeros.
 */
export class SymmetricSystem {
  operations = 0;
  /** Row-major; only the upper triangle is used. */
  private readonly entries: Float64Array;
  private readonly width: number;
  /** Each column's place in a row. */
  private readonly slots: Int32Array;
  private readonly diagonal: Float64Array;
  /** After `factor`, row r is nonzero right of the diagonal at `columns[starts[r]]` up to `columns[starts[r + 1]]`. */
  private readonly starts: Int32Array;
  private readonly columns: number[] = [];
  private readonly rowSlots: Int32Array;
  private readonly rowValues: Float64Array;

  constructor(
    private readonly size: number,
    private readonly lead: number,
    private readonly block: number,
  ) {
    this.width = block + size - lead;
    this.entries = new Float64Array(size * this.width);
    this.slots = new Int32Array(size).map((_, column) => (column < lead ? column % block : block + column - lead));
    this.diagonal = new Float64Array(size);
    this.starts = new Int32Array(size + 1);
    this.rowSlots = new Int32Array(this.width);
    this.rowValues = new Float64Array(this.width);
  }

  clear(): void {
    this.entries.fill(0);
  }

  /** Adds to an entry and its mirror image. */
  add(row: number, column: number, value: number): void {
    this.entries[row < column ? row * this.width + this.slots[column] : column * this.width + this.slots[row]] += value;
  }

  /** Factors in place as LDLᵀ. Returns false if the matrix is not positive semidefinite. */
  factor(): boolean {
    const { size, width, lead, block, entries, slots, diagonal, starts, columns, rowSlots, rowValues } = this;
    for (let row = 0; row < size; row++) diagonal[row] = entries[row * width + slots[row]];
    for (let row = 0; row < size; row++) {
      const at = row * width;
      const own = slots[row];
      const noise = 1e-14 * Math.abs(diagonal[row]);
      if (!(entries[at + own] >= -noise)) return false;
      // A pivot that is lost in rounding freezes its variable.
      if (entries[at + own] <= noise) entries[at + own] = Infinity;
      const start = starts[row];
      let count = 0;
      for (let slot = own + 1; slot < width; slot++) {
        if (entries[at + slot] === 0) continue;
        columns[start + count] = slot < block ? row + slot - own : lead + slot - block;
        rowSlots[count] = slot;
        rowValues[count++] = entries[at + slot];
      }
      starts[row + 1] = start + count;
      for (let first = 0; first < count; first++) {
        const target = columns[start + first] * width;
        const factor = rowValues[first] / entries[at + own];
        for (let item = first; item < count; item++) entries[target + rowSlots[item]] -= factor * rowValues[item];
      }
      this.operations += (width + count ** 2) / 20;
    }
    return true;
  }

  /** Overwrites the right side with the solution. */
  solve(side: Float64Array): void {
    const { size, width, entries, slots, starts, columns } = this;
    for (let row = 0; row < size; row++) {
      const share = side[row] / entries[row * width + slots[row]];
      for (let item = starts[row]; item < starts[row + 1]; item++) {
        side[columns[item]] -= share * entries[row * width + slots[columns[item]]];
      }
    }
    for (let row = size - 1; row >= 0; row--) {
      for (let item = starts[row]; item < starts[row + 1]; item++) {
        side[row] -= entries[row * width + slots[columns[item]]] * side[columns[item]];
      }
      side[row] /= entries[row * width + slots[row]];
    }
  }
}
