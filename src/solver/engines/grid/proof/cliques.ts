import { distanceBetween } from '../../../../problem/grid/point-lines.js';
import { holds, indicesOf, intersect, spansOf, type Spans } from '../../../../problem/grid/spans.js';
import type { Conflicts } from '../program/conflicts.js';
import type { GridProgram } from '../program/grid-program.js';

export interface Usage {
  column: number;
  value: number;
}

const LEAST_EXCESS = 0.1;
const MOST_CLIQUES = 8;
/** A clique is grown by at most this many columns that the solution does not use. */
const MOST_GROWTH = 2000;

/**
 * Sets of columns that all conflict with each other and themselves, so that they take one circle together, but which
 * hold more in a fractional solution. They say what the paper's rows (9) to (11) say, and more tightly.
 */
export function crowdedCliques(program: GridProgram, conflicts: Conflicts, usage: Usage[]): Spans[] {
  const single = usage.filter(({ column }) => holds(conflicts(column), column)).sort((a, b) => b.value - a.value);
  const cliques: Spans[] = [];
  for (const first of single) {
    if (cliques.length === MOST_CLIQUES) break;
    if (cliques.some((clique) => holds(clique, first.column))) continue;
    const members: Usage[] = [];
    for (const candidate of [first, ...single.filter((other) => other !== first)]) {
      if (members.every(({ column }) => holds(conflicts(column), candidate.column))) members.push(candidate);
    }
    const total = members.reduce((sum, { value }) => sum + value, 0);
    if (total > 1 + LEAST_EXCESS)
      cliques.push(
        grown(
          program,
          conflicts,
          members.map(({ column }) => column),
        ),
      );
  }
  return cliques;
}

function grown(program: GridProgram, conflicts: Conflicts, members: number[]): Spans {
  const clique = new Set(members);
  let common = members.map(conflicts).reduce(intersect);
  const candidates = [...indicesOf(common)].map((column) => ({
    column,
    spread: Math.max(...members.map((member) => distanceBetween(program.placeOf(member), program.placeOf(column)))),
  }));
  for (const { column } of candidates.sort((a, b) => a.spread - b.spread).slice(0, MOST_GROWTH)) {
    if (!holds(common, column) || !holds(conflicts(column), column)) continue;
    clique.add(column);
    common = intersect(common, conflicts(column));
  }
  return spansOf(clique);
}
