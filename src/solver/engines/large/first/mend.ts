import type { Steps } from '../../../engine/engine.js';
import type { Board } from '../board.js';
import { allowanceOf } from '../improve/allowance.js';
import { Hopper } from '../improve/hopper.js';
import { usableKinds } from '../lattice/rank-patterns.js';
import { Relaxer } from '../network/relax.js';
import type { Fault } from '../network/tension.js';
import { patchOf } from '../patch.js';
import { type Spot, squaredDistance } from '../spot.js';

/** In units: the first round's windows, and the widest. */
const FIRST_RADIUS = 5;
const WIDEST_RADIUS = 12;
const MOST_ROUNDS = 12;

/**
 * Closes the gaps on which no circle may be put, as under a separation, by shifting the circles around them.
 * Returns whether the board then covers and keeps the rules.
 */
export function* mend(board: Board, faults: Spot[], random: () => number): Steps<boolean> {
  const { unit } = board.terrain;
  let open = faults;
  for (let round = 0; round < MOST_ROUNDS && open.length > 0; round++) {
    const radius = Math.min(WIDEST_RADIUS, FIRST_RADIUS + round) * unit;
    const left: Spot[] = [];
    while (open.length > 0) {
      const window = { x: open[0].x, y: open[0].y, radius };
      const isOutside = (spot: Spot): boolean => squaredDistance(spot, window) > radius * radius;
      const relaxer = new Relaxer(patchOf(board, window));
      const remaining = yield* mendPatch(board, relaxer, round, random);
      open = open.filter(isOutside);
      left.splice(0, left.length, ...left.filter(isOutside), ...remaining);
    }
    open = left;
  }
  return open.length === 0;
}

/** Leaves the least strained arrangement that it finds, with up to a few more circles. Returns its faults. */
function* mendPatch(board: Board, relaxer: Relaxer, round: number, random: () => number): Steps<Fault[]> {
  const { movable, terrain } = relaxer.patch;
  const { cost, counts } = allowanceOf(board, movable);
  const dearest = Math.max(...usableKinds(terrain.scene).map((kind) => terrain.scene.kinds[kind].cost));
  let best = relaxer.relax(movable);
  let covering = relaxer.release(best);
  for (let added = 0; !covering && added <= 3 * terrain.highestDemand; added++) {
    const hopper = new Hopper(relaxer, { cost: cost + added * dearest, counts }, random);
    const hopped = yield* hopper.search(hopper.extend(best), 2 + 3 * round);
    if (added > 0 && !hopped.covering && hopped.best.tension >= best.tension) break;
    if (hopped.covering || hopped.best.tension < best.tension) ({ best, covering } = hopped);
  }
  const circles = covering ?? best.circles;
  board.replace(movable, circles);
  const { gaps, clashes } = relaxer.inspect(circles);
  yield relaxer.takeWork();
  return [...gaps, ...clashes];
}
