import type { Point } from '../../geometry/shape.js';

/** A stretch of one line that too few circles cover. */
export interface Hole {
  from: number;
  to: number;
  /** Its length times its line's weight. */
  size: number;
  middle: Point;
  /** Another hole of the same patch, nearer to the one that stands for it. */
  leader?: Hole;
}

/** Puts holes of two neighbouring lines in one patch where they lie side by side. Both lists are in rising order. */
export function joinNeighbours(these: Hole[], those: Hole[]): void {
  for (let i = 0, j = 0; i < these.length && j < those.length;) {
    if (these[i].from < those[j].to && those[j].from < these[i].to) {
      const [a, b] = [leaderOf(these[i]), leaderOf(those[j])];
      if (a !== b) a.leader = b;
    }
    if (these[i].to < those[j].to) i++;
    else j++;
  }
}

/** The joined holes, largest patch first, each with a point in it. */
export function patchesOf(holes: Hole[]): { point: Point; size: number }[] {
  const members = new Map<Hole, Hole[]>();
  for (const hole of holes) {
    const leader = leaderOf(hole);
    if (members.has(leader)) members.get(leader)!.push(hole);
    else members.set(leader, [hole]);
  }
  const patches = [...members.values()].map((patch) => {
    // Favouring the middle lines keeps the point off the patch's rim.
    const merit = (i: number): number => patch[i].size * Math.min(i + 1, patch.length - i);
    const best = patch.reduce((chosen, _, i) => (merit(i) > merit(chosen) ? i : chosen), 0);
    return { point: patch[best].middle, size: patch.reduce((sum, hole) => sum + hole.size, 0) };
  });
  return patches.sort((a, b) => b.size - a.size);
}

function leaderOf(hole: Hole): Hole {
  let leader = hole;
  while (leader.leader) leader = leader.leader;
  if (leader !== hole) hole.leader = leader;
  return leader;
}
