import type { FlatCircle } from '../../../../geometry/chart.js';
import type { Steps } from '../../../engine/engine.js';
import type { Board } from '../board.js';
import type { Pose } from '../lattice/lay-pattern.js';
import type { Pattern } from '../lattice/patterns.js';
import type { Fault } from '../network/tension.js';
import { paced } from '../pace.js';
import { wholePatch } from '../patch.js';
import type { Placed, Terrain } from '../terrain.js';
import { layBoard } from './lay-board.js';
import { Repairer } from './repair.js';

/** Work for laying one circle. */
const LAYING_WORK = 0.003;
/** The gaps that a moved circle leaves are looked for within this many of its radii. */
const REPAIR_REACH = 1.5;

export interface Draft {
  /** Every center is allowed and keeps its separation. A kind may be over its limit. */
  board: Board;
  /** The gaps that no further circle could close. */
  stuck: Fault[];
}

/** A pattern, less the circles that it does without, and with those in the wrong place replaced. */
export function* draftCovering(terrain: Terrain, pattern: Pattern, pose: Pose): Steps<Draft> {
  const { board, extras } = layBoard(terrain, pattern, pose);
  yield LAYING_WORK * board.size;
  const repairer = new Repairer(board);
  const irregular = [...terrain.outline.stretches, ...wholePatch(board).existing];
  const suspects = new Set([...extras, ...irregular.flatMap((place) => board.near(place, place.radius))]);
  yield* paced(suspects, repairer, (circle) => repairer.prune(circle));

  const { vacated, moved } = moveMisplaced(board, suspects);
  yield LAYING_WORK * (board.size + 20 * vacated.length);
  const points = terrain.scene.points.map((point) => ({ ...point, radius: terrain.unit }));
  const stuck: Fault[] = [];
  yield* paced([...vacated, ...points], repairer, (window: FlatCircle & { k?: number }) => {
    const filled = repairer.fill(window, window.k);
    moved.push(...filled.added);
    if (filled.stuck) stuck.push(filled.stuck);
  });
  const crowded = new Set(moved.flatMap(({ disc }) => board.near(disc, disc.radius / 2)));
  yield* paced(crowded, repairer, (circle) => repairer.prune(circle));
  const isSurplus = ({ kind }: Placed): boolean => board.spare(kind) < 0;
  const hasSpares = (): boolean => board.counts.some((_, kind) => board.spare(kind) > 0);
  yield* paced(board.withinLimits ? [] : board.all(), repairer, (circle) => {
    if (isSurplus(circle) && hasSpares()) repairer.substitute(circle);
  });
  return { board, stuck };
}

/** Moves each circle that breaks a rule to the nearest place where it does not, or removes it. */
function moveMisplaced(board: Board, suspects: Set<Placed>): { vacated: FlatCircle[]; moved: Placed[] } {
  const { terrain } = board;
  // Far from the outline a center is in the domain, but it may be in a forbidden area or too near another.
  const anywhere = terrain.scene.forbidden.length > 0 || terrain.widestSeparation > 0;
  const misplaced: Placed[] = [];
  for (const circle of anywhere ? new Set([...suspects, ...board.all()]) : suspects) {
    if (!board.has(circle) || (terrain.fences.allow(circle) && board.keepsApart(circle))) continue;
    board.remove(circle);
    misplaced.push(circle);
  }
  const moved: Placed[] = [];
  for (const { kind, disc, ...center } of misplaced) {
    const spot = terrain.fences.nearestAllowed(center, disc.radius);
    const circle = spot && terrain.place(kind, spot.x, spot.y);
    if (!circle || !board.keepsApart(circle)) continue;
    board.add(circle);
    moved.push(circle);
  }
  return { vacated: misplaced.map(({ disc }) => ({ ...disc, radius: REPAIR_REACH * disc.radius })), moved };
}
