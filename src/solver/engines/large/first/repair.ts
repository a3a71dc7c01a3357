import type { FlatCircle } from '../../../../geometry/chart.js';
import { typicalRadius } from '../../../kernels/scene.js';
import type { Board } from '../board.js';
import { usableKinds } from '../lattice/rank-patterns.js';
import { Relaxer } from '../network/relax.js';
import type { Fault } from '../network/tension.js';
import { patchOf } from '../patch.js';
import { ringAround, type Spot, squaredDistance } from '../spot.js';
import type { Placed } from '../terrain.js';

/** Work for a look at the circles near one spot. */
const PROBE_WORK = 0.004;
const MOST_FILLING_ROUNDS = 25;
/** A circle must hold the gap that it is put on by this share of its radius. */
const GRIP = 0.002;

export function depthAt(spot: Spot, discs: FlatCircle[]): number {
  let depth = 0;
  for (const disc of discs) if (squaredDistance(disc, spot) <= disc.radius * disc.radius) depth++;
  return depth;
}

/** Takes away and adds single circles, and moves none. */
export class Repairer {
  private work = 0;

  constructor(private readonly board: Board) {}

  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  /** Removes a circle if the others do without it. */
  prune(circle: Placed): void {
    const { board } = this;
    const { disc } = circle;
    if (!board.has(circle)) return;
    const discs = board.discsNear(disc, disc.radius);
    const isNeededAt = (spot: Spot): boolean => depthAt(spot, discs) <= board.terrain.demandAt(spot.x, spot.y);
    this.work += PROBE_WORK * board.terrain.highestDemand;
    if (isNeededAt(disc) || [0.55, 0.9].some((share) => ringAround(disc, share * disc.radius, 7).some(isNeededAt)))
      return;
    board.remove(circle);
    if (this.hasGap(disc)) board.add(circle);
  }

  /**
   * Puts circles on the gaps in a window, whose middle may be a zone of its own. Returns those circles, and a gap that
   * is left if there is one.
   */
  fill(window: FlatCircle, pointDemand = 0): { added: Placed[]; stuck: Fault | null } {
    const { board } = this;
    const added: Placed[] = [];
    for (let round = 1; ; round++) {
      const gaps = this.gapsIn(window);
      const discs: FlatCircle[] = [];
      for (const gap of gaps) {
        if (depthAt(gap, discs) > 0) continue;
        const circle = this.circleFor(gap, true);
        if (!circle && !this.circleFor(gap, false)) return { added, stuck: gap };
        if (!circle) continue;
        board.add(circle);
        added.push(circle);
        discs.push(circle.disc);
      }
      const stuck = discs.length === 0 || round === MOST_FILLING_ROUNDS * board.terrain.highestDemand + pointDemand;
      if (stuck) return { added, stuck: gaps[0] ?? null };
    }
  }

  /** Covers a circle's ground with kinds that are not used up, if they can do it. */
  substitute(circle: Placed): void {
    const { board } = this;
    board.remove(circle);
    const { added, stuck } = this.fill(circle.disc);
    if (stuck || added.some(({ kind }) => board.spare(kind) < 0)) board.replace(added, [circle]);
  }

  /** An allowed circle that holds a gap: the cheapest that is likely to close it, within its limit if any is. */
  circleFor(gap: Fault, keepApart: boolean): Placed | null {
    const { board } = this;
    const { terrain } = board;
    const { scene } = terrain;
    // A gap between rims is a sliver, far longer than it is deep.
    const width = Math.min(terrain.unit, 2 * Math.sqrt(gap.depth * terrain.unit));
    const expense = (kind: number): number =>
      scene.kinds[kind].cost * Math.max(1, width / typicalRadius(scene, kind)) ** 2.5;
    const isSpent = (kind: number): number => Number(board.spare(kind) <= 0);
    for (const kind of usableKinds(scene).sort((a, b) => isSpent(a) - isSpent(b) || expense(a) - expense(b))) {
      const suits = ({ x, y }: Spot): boolean => {
        const circle = terrain.place(kind, x, y);
        const holdsGap = squaredDistance(circle.disc, gap) < ((1 - GRIP) * circle.disc.radius) ** 2;
        this.work += PROBE_WORK;
        return holdsGap && (!keepApart || board.keepsApart(circle));
      };
      const center = terrain.fences.nearestAllowed(gap, terrain.place(kind, gap.x, gap.y).disc.radius, suits);
      if (center) return terrain.place(kind, center.x, center.y);
    }
    return null;
  }

  hasGap(window: FlatCircle): boolean {
    const relaxer = new Relaxer(patchOf(this.board, window, () => false));
    const found = relaxer.hasGap();
    this.work += relaxer.takeWork() + 5 * PROBE_WORK;
    return found;
  }

  /** The gaps in a window, deepest first. */
  private gapsIn(window: FlatCircle): Fault[] {
    const { board } = this;
    const { terrain } = board;
    const relaxer = new Relaxer(patchOf(board, window, () => false));
    const { gaps } = relaxer.inspect([]);
    this.work += relaxer.takeWork() + 5 * PROBE_WORK;
    // A window may lie in a gap so wide that it shows neither a peak nor a corner.
    const isBare = depthAt(window, board.discsNear(window, 0)) < terrain.demandAt(window.x, window.y);
    return gaps.length === 0 && isBare ? [{ x: window.x, y: window.y, depth: terrain.unit }] : gaps;
  }
}
