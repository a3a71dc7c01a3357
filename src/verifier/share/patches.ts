import type { Point } from '../../geometry/shape.js';

export interface Gap {
  point: Point;
  measure: number;
}

/** A part of the domain that too few circles cover. */
export interface Hole {
  size: number;
  /** Another hole of the same patch, nearer to the one that stands for it. */
  leader?: Hole;
}

/** Where a hole meets a line. */
export interface Stretch {
  level: number;
  from: number;
  to: number;
  hole: Hole;
}

const MOST_GAPS = 1000;

export function join(one: Hole, other: Hole): void {
  const [a, b] = [leaderOf(one), leaderOf(other)];
  if (a !== b) a.leader = b;
}

/** Puts holes in one patch where their stretches overlap on one level. Those of one list do not overlap. */
export function joinOverlapping(some: Stretch[], others: Stretch[]): void {
  const [these, those] = [some, others].map((stretches) =>
    stretches.filter(({ from, to }) => from < to).sort((a, b) => a.level - b.level || a.from - b.from),
  );
  for (let i = 0, j = 0; i < these.length && j < those.length;) {
    const [a, b] = [these[i], those[j]];
    if (a.level === b.level && a.from < b.to && b.from < a.to) join(a.hole, b.hole);
    if ((a.level - b.level || a.to - b.to) < 0) i++;
    else j++;
  }
}

/** The joined holes, largest patch first, each with a point in it. Long lists are cut. */
export function patchesOf<H extends Hole>(holes: H[], pointIn: (patch: H[]) => Point): Gap[] {
  const patches = new Map<Hole, { members: H[]; measure: number }>();
  for (const hole of holes) {
    const leader = leaderOf(hole);
    const patch = patches.get(leader) ?? { members: [], measure: 0 };
    patch.members.push(hole);
    patch.measure += hole.size;
    patches.set(leader, patch);
  }
  const largest = [...patches.values()].filter(({ measure }) => measure > 0).sort((a, b) => b.measure - a.measure);
  return largest.slice(0, MOST_GAPS).map(({ members, measure }) => ({ point: pointIn(members), measure }));
}

function leaderOf(hole: Hole): Hole {
  let leader = hole;
  while (leader.leader) leader = leader.leader = leader.leader.leader ?? leader.leader;
  return leader;
}
