import { ENTRIES_PER_TURN, workOf } from '../work.js';
import { listOf, type MaxCover, type Working } from './program.js';

/**
 * Pairs of a column and one of its kind, no dearer, that holds all its rows and is not itself replaced before. It
 * takes columns with no rivals and with as many copies as any row needs.
 */
export function* replaceable({ rowsOf, columnsOf, costs, kinds, copies, weights }: MaxCover): Working<number[]> {
  const pairs: number[] = [];
  const isGone = Array.from(copies, (most) => most === 0);
  const width = (row: number): number => columnsOf.starts[row + 1] - columnsOf.starts[row];
  // Each row sets one bit of a column's signature, which rules out most pairs at once.
  const signatures = Int32Array.from(costs, (_, column) =>
    listOf(rowsOf, column).reduce((bits, row) => bits | (1 << row), 0),
  );
  const marks = new Int32Array(weights.length).fill(-1);
  let entries = 0;
  for (let column = 0; column < costs.length; column++) {
    const rows = listOf(rowsOf, column);
    if (isGone[column] || rows.length === 0) continue;
    for (const row of rows) marks[row] = column;
    const rarest = rows.reduce((best, row) => (width(row) < width(best) ? row : best));
    const serves = (other: number): boolean => {
      if (other === column || isGone[other] || kinds[other] !== kinds[column] || costs[other] > costs[column])
        return false;
      if (signatures[column] & ~signatures[other]) return false;
      const end = rowsOf.starts[other + 1];
      let [at, spare] = [rowsOf.starts[other], end - rowsOf.starts[other] - rows.length];
      for (; at < end && spare >= 0; at++) if (marks[rowsOf.items[at]] !== column) spare--;
      entries += at - rowsOf.starts[other];
      return spare >= 0;
    };
    const better = listOf(columnsOf, rarest).find(serves);
    if (better !== undefined) isGone[column] = pairs.push(column, better) > 0;
    entries += 4 * (rows.length + width(rarest));
    if (entries < ENTRIES_PER_TURN) continue;
    yield workOf('entry', entries);
    entries = 0;
  }
  return pairs;
}
