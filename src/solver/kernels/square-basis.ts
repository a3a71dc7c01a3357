/** Below this a pivot of the factorization counts as zero. */
const SINGULAR = 1e-9;

/**
 * The square part of a simplex basis: its tight rows, its basic columns, and the dense inverse of the matrix in
 * which they meet. However large the program, there are only a few hundred of each.
 */
export class SquareBasis {
  columns: number[] = [];
  rows: number[] = [];
  /** One line for each basic column, with one entry for each tight row. Lines are `stride` apart. */
  inverse = new Float64Array(0);
  stride = 0;

  get size(): number {
    return this.rows.length;
  }

  /** The lists that are kept in the order of the columns, and of the rows. */
  protected get byColumn(): number[][] {
    return [this.columns];
  }

  protected get byRow(): number[][] {
    return [this.rows];
  }

  copyFrom(other: this): void {
    this.columns = other.columns.slice();
    this.rows = other.rows.slice();
    this.stride = other.stride;
    if (this.inverse.length !== other.inverse.length) this.inverse = new Float64Array(other.inverse.length);
    this.inverse.set(other.inverse.subarray(0, other.size * other.stride));
  }

  /** Makes room for one more row and column. */
  reserve(): void {
    const { size, inverse, stride } = this;
    if (size < stride) return;
    this.stride = Math.ceil(1.25 * size) + 16;
    this.inverse = new Float64Array(this.stride ** 2);
    for (let line = 0; line < size; line++) {
      this.inverse.set(inverse.subarray(line * stride, line * stride + size), line * this.stride);
    }
  }

  /** The last column takes its position. */
  removeColumn(position: number): void {
    const { stride } = this;
    const last = this.columns.length - 1;
    this.inverse.copyWithin(position * stride, last * stride, (last + 1) * stride);
    for (const list of this.byColumn) moveLastTo(list, position);
  }

  /** The last row takes its position. */
  removeRow(position: number): void {
    const { inverse, stride } = this;
    const last = this.rows.length - 1;
    for (let line = 0; line < this.columns.length; line++)
      inverse[line * stride + position] = inverse[line * stride + last];
    for (const list of this.byRow) moveLastTo(list, position);
  }

  /** Computes the inverse afresh, by Gauss-Jordan elimination in place. False if the matrix is singular. */
  invert(entry: (row: number, column: number) => number): boolean {
    const { size, inverse, stride, rows } = this;
    for (let r = 0; r < size; r++) {
      for (let c = 0; c < size; c++) inverse[r * stride + c] = entry(rows[r], this.columns[c]);
    }
    for (let c = 0; c < size; c++) {
      let best = c;
      for (let r = c + 1; r < size; r++)
        if (Math.abs(inverse[r * stride + c]) > Math.abs(inverse[best * stride + c])) best = r;
      if (Math.abs(inverse[best * stride + c]) < SINGULAR) return false;
      // The order of the tight rows is free, so a swap need not be undone.
      const line = inverse.slice(best * stride, best * stride + size);
      inverse.copyWithin(best * stride, c * stride, c * stride + size);
      inverse.set(line, c * stride);
      for (const list of this.byRow) [list[c], list[best]] = [list[best], list[c]];
      this.eliminate(c);
    }
    return true;
  }

  private eliminate(pivot: number): void {
    const { size, inverse, stride } = this;
    const from = pivot * stride;
    const scale = 1 / inverse[from + pivot];
    inverse[from + pivot] = 1;
    for (let c = 0; c < size; c++) inverse[from + c] *= scale;
    for (let r = 0; r < size; r++) {
      const to = r * stride;
      const factor = inverse[to + pivot];
      if (r === pivot || factor === 0) continue;
      inverse[to + pivot] = 0;
      for (let c = 0; c < size; c++) inverse[to + c] -= factor * inverse[from + c];
    }
  }
}

function moveLastTo(list: number[], position: number): void {
  list[position] = list[list.length - 1];
  list.pop();
}
