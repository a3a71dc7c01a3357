import { indicesOf, intersect, sizeOf } from '../../../../problem/grid/spans.js';
import type { GridProgram } from './grid-program.js';
import { isBinary } from './purpose.js';

/**
 * The first node that too few places reach with the smallest or the largest circles that may be used, or -1. With the
 * smallest this is the paper's condition (1). The largest decide solvability, unless separations or limits have a say.
 */
export function firstStarvedNode(program: GridProgram, circles: 'SMALLEST' | 'LARGEST'): number {
  const { demand, grid, places, nodes, kinds } = program;
  const usable = kinds.flatMap(({ limit }, kind) => (limit > 0 ? [kind] : []));
  const kind = usable.at(circles === 'LARGEST' ? 0 : -1);
  if (kind === undefined) return demand.findIndex((needed) => needed > 0);
  const columns = Int32Array.of(kind * places.count, (kind + 1) * places.count);
  return demand.findIndex((wanted, row) => {
    const needed = isBinary(program.purpose) ? wanted : Math.min(wanted, 1);
    if (needed === 0 || (needed === 1 && places === nodes && program.covers(columns[0] + row, row))) return false;
    if (program.limitedSites && circles === 'LARGEST') {
      const reaching = indicesOf(program.columnsOf(row)).filter((column) => usable.includes(program.kindOf(column)));
      return new Set(reaching.map((column) => column % places.count)).size < needed;
    }
    // Nearly every node has enough places close by, and those are quick to count.
    for (let distance = grid.lattice.step * Math.sqrt(needed); ; distance *= 2) {
      if (sizeOf(intersect(program.columnsNear(row, distance), columns)) >= needed) return false;
      if (distance >= program.reach.farthest[kind]) return true;
    }
  });
}
