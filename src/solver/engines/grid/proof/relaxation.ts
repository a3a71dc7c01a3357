import type { FoldedMatrix } from '../program/folded-matrix.js';
import { DualSimplex } from '../simplex/dual-simplex.js';
import type { MixRange } from './mix-ranges.js';

/** A simplex whose first rules are the least and the most circles of each kind, in turn. */
export function relaxationOf(matrix: FoldedMatrix, range: MixRange, random: () => number): DualSimplex {
  const simplex = new DualSimplex(matrix, random);
  ruleCountsOf(range).forEach((count, rule) =>
    simplex.addRule({ columns: matrix.columnsOfKind(rule >> 1), sign: rule % 2 === 0 ? 1 : -1, count }),
  );
  return simplex;
}

export function ruleCountsOf({ low, high }: MixRange): number[] {
  return low.flatMap((count, kind) => [count, high[kind]]);
}

/** In the present fractional solution. */
export function circlesOfKind({ matrix, state }: DualSimplex, kind: number): number {
  const { columns, values } = state.basis;
  const isOfKind = (column: number): boolean => matrix.program.kindOf(matrix.columns[column]) === kind;
  return columns.reduce((sum, column, position) => sum + (isOfKind(column) ? values[position] : 0), 0);
}
