import { indicesOf, type Spans } from '../nodes/spans.js';
import type { GridProgram } from './grid-program.js';
import { isBinary } from './purpose.js';

/**
 * The first node that too few places reach with circles of these kinds, or -1. With the smallest kind alone this is
 * the paper's condition (1). With all kinds it decides solvability, unless separations or limits have a say.
 */
export function firstStarvedNode(program: GridProgram, kinds: number[]): number {
  const { demand, grid, places } = program;
  const placeCount = (columns: Spans): number => {
    const usable = indicesOf(columns).filter((column) => kinds.includes(program.kindOf(column)));
    return new Set(usable.map((column) => column % places.count)).size;
  };
  const farthest = program.reach.farthest[0];
  return demand.findIndex((circles, row) => {
    const needed = isBinary(program.purpose) ? circles : Math.min(circles, 1);
    if (needed === 0 || (needed === 1 && places === program.nodes && coversOwnNode(program, kinds, row))) return false;
    // Nearly every node has enough places close by, and those are quick to count.
    for (let distance = grid.lattice.step * Math.sqrt(needed); ; distance *= 2) {
      if (placeCount(program.columnsNear(row, distance)) >= needed) return false;
      if (distance >= farthest) return true;
    }
  });
}

/** The kinds of which a circle may be used at all. */
export function usableKinds({ kinds }: GridProgram): number[] {
  return kinds.flatMap(({ limit }, kind) => (limit > 0 ? [kind] : []));
}

function coversOwnNode(program: GridProgram, kinds: number[], row: number): boolean {
  return kinds.some((kind) => program.covers(kind * program.places.count + row, row));
}
