import type { FlatCircle } from '../../../../geometry/chart.js';
import type { Board } from '../board.js';
import { Repairer } from '../first/repair.js';
import { squaredDistance } from '../spot.js';
import type { Placed } from '../terrain.js';

/** In units: centers this close are the same one, having gone to the user's coordinates and back. */
const SAME_PLACE = 1e-6;

/** A change within one window. It is plain data, so that it can go to the other threads. */
export interface Edit {
  window: FlatCircle;
  removed: Placed[];
  added: Placed[];
}

/** Makes an edit unless the board has since changed in a way that spoils it. Returns whether it did. */
export function applyEdit(board: Board, { window, removed, added }: Edit): boolean {
  const tolerance = (SAME_PLACE * board.terrain.unit) ** 2;
  const own = new Set<Placed>();
  for (const circle of removed) {
    const twin = board
      .near(circle.disc, 0)
      .find((other) => other.kind === circle.kind && !own.has(other) && squaredDistance(other, circle) < tolerance);
    if (!twin) return false;
    own.add(twin);
  }
  const spareBefore = board.counts.map((_, kind) => Math.min(0, board.spare(kind)));
  board.replace([...own], added);
  const fits =
    spareBefore.every((spare, kind) => board.spare(kind) >= spare) &&
    added.every((circle) => board.keepsApart(circle)) &&
    !new Repairer(board).hasGap(window);
  if (!fits) board.replace(added, [...own]);
  return fits;
}
