import { indicesOf } from '../../../../problem/grid/spans.js';
import type { Steps } from '../../../engine/engine.js';
import { workOf } from '../../../kernels/work.js';
import type { GridProgram, Selection } from '../program/grid-program.js';

const TRIED_COLUMNS = 100;
const SAMPLED_ROWS = 300;

/**
 * Covers one short row after another, by the best of a sample of its columns. In many dimensions nearly every column
 * is near every row, and the local search, which weighs all of those, would take long to reach a first solution.
 */
export function* greedySeed(program: GridProgram, random: () => number): Steps<Selection> {
  const lacks = program.demand.slice();
  const selection: Selection = [];
  const sample = (items: ArrayLike<number>, count: number): number[] =>
    Array.from({ length: count }, () => items[Math.floor(random() * items.length)]);
  for (let short = [...lacks.keys()]; (short = short.filter((row) => lacks[row] > 0)).length > 0;) {
    const rows = sample(short, SAMPLED_ROWS);
    const columns = indicesOf(program.columnsOf(rows[0]));
    if (columns.length === 0) break;
    const tried = sample(columns, TRIED_COLUMNS).map((column) => ({
      column,
      rate: rows.filter((row) => program.covers(column, row)).length / (program.costs[column] || Number.MIN_VALUE),
    }));
    const { column } = tried.reduce((best, other) => (other.rate > best.rate ? other : best));
    selection.push(column);
    for (const row of indicesOf(program.rowsOf(column))) lacks[row]--;
    yield workOf('deficitTerm', TRIED_COLUMNS * SAMPLED_ROWS + short.length + 4 * columns.length);
  }
  return selection;
}
