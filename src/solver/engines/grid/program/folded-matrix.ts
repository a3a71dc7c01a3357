import type { Spans } from '../../../../problem/grid/spans.js';
import type { GridProgram } from './grid-program.js';
import { cachedSpans } from './span-cache.js';
import { imageOfColumn, type Symmetry } from './symmetry.js';

/**
 * A program's matrix with one row and one column for each set of images under a group of symmetries. The mean of a
 * solution's images is a fractional solution of the same cost, so the linear relaxation loses nothing by this, while
 * its basis shrinks by the size of the group. With the identity alone it is the matrix itself.
 */
export class FoldedMatrix {
  /** The program's row or column that stands for each of these. */
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** What a column adds to a row for each of its images that covers it. */
  readonly share: number;
  /** These hold an index once for each such image, so their runs may overlap. They are only fit for stamping. */
  readonly rowsOf: (column: number) => Spans;
  readonly columnsOf: (row: number) => Spans;
  private readonly columnRanks: Int32Array;

  constructor(
    readonly program: GridProgram,
    private readonly group: Symmetry[],
  ) {
    const rows = representatives(program.nodes.count, (row) => group.every(({ nodes }) => nodes[row] >= row));
    const columns = representatives(program.columnCount, (column) =>
      group.every((symmetry) => imageOfColumn(symmetry, column) >= column),
    );
    this.rows = rows.indices;
    this.columns = columns.indices;
    this.columnRanks = columns.ranks;
    this.share = 1 / group.length;
    const rowsOf = (column: number): Spans =>
      renumbered(
        group.map((symmetry) => program.rowsOf(imageOfColumn(symmetry, this.columns[column]))),
        rows.ranks,
      );
    const columnsOf = (row: number): Spans =>
      renumbered(
        group.map(({ nodes }) => program.columnsOf(nodes[this.rows[row]])),
        columns.ranks,
      );
    this.rowsOf = group.length === 1 ? program.rowsOf : cachedSpans(this.columns.length, rowsOf);
    this.columnsOf = group.length === 1 ? program.columnsOf : cachedSpans(this.rows.length, columnsOf);
  }

  entry(row: number, column: number): number {
    const { program, group } = this;
    let images = 0;
    for (const { nodes } of group) if (program.covers(this.columns[column], nodes[this.rows[row]])) images++;
    return images * this.share;
  }

  columnsOfKind(kind: number): Spans {
    const { count } = this.program.places;
    return this.fold(Int32Array.of(kind * count, (kind + 1) * count));
  }

  /** Shares out weights on these rows among the program's. Later rows, which are not nodes, keep their order. */
  unfold(rows: number[], weights: number[]): Map<number, number> {
    const shared = new Map<number, number>();
    rows.forEach((row, index) => {
      for (const { nodes } of weights[index] > 0 ? this.group : []) {
        const image = row < this.rows.length ? nodes[this.rows[row]] : row - this.rows.length + nodes.length;
        shared.set(image, (shared.get(image) ?? 0) + weights[index] * this.share);
      }
    });
    return shared;
  }

  /** The columns here that stand for one in a set of the program's. */
  fold(columns: Spans): Spans {
    return renumbered([columns], this.columnRanks);
  }
}

/** `ranks` counts the representatives before each index. */
function representatives(
  count: number,
  stands: (index: number) => boolean,
): { indices: Int32Array; ranks: Int32Array } {
  const indices: number[] = [];
  const ranks = new Int32Array(count + 1);
  for (let index = 0; index < count; index++) {
    if (stands(index)) indices.push(index);
    ranks[index + 1] = indices.length;
  }
  return { indices: new Int32Array(indices), ranks };
}

function renumbered(sets: Spans[], ranks: Int32Array): Spans {
  const ends: number[] = [];
  for (const spans of sets) {
    for (let s = 0; s < spans.length; s += 2) {
      const [start, end] = [ranks[spans[s]], ranks[spans[s + 1]]];
      if (start === end) continue;
      if (ends.length > 0 && ends[ends.length - 1] === start) ends[ends.length - 1] = end;
      else ends.push(start, end);
    }
  }
  return new Int32Array(ends);
}
