import type { Point } from '../../geometry/shape.js';

/** As in GeoJSON. */
export type Geometry =
  | { type: 'Point'; coordinates: Point }
  | { type: 'LineString'; coordinates: Point[] }
  | { type: 'Polygon'; coordinates: Point[][] }
  | { type: 'MultiPolygon'; coordinates: Point[][][] };

/** A connected part of the domain that is covered too few times. */
export interface Patch {
  measure: number;
  /** A point in it and, of a point of demand, its name. */
  locate(): { point: Point; name?: string };
  /** Without it, the point stands for the patch. */
  draw?(): Geometry;
}

/** What is covered as often as it needs and what is not, neither off by more than `error`. */
export interface Survey {
  covered: number;
  uncovered: number;
  error: number;
  patches: Patch[];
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

export function patchesOf<H extends Hole>(
  holes: H[],
  pointIn: (patch: H[]) => Point,
  draw?: (patch: H[]) => Geometry,
): Patch[] {
  const patches = new Map<Hole, { members: H[]; measure: number }>();
  for (const hole of holes) {
    const leader = leaderOf(hole);
    const patch = patches.get(leader) ?? { members: [], measure: 0 };
    patch.members.push(hole);
    patch.measure += hole.size;
    patches.set(leader, patch);
  }
  return [...patches.values()]
    .filter(({ measure }) => measure > 0)
    .map(({ members, measure }) => ({
      measure,
      locate: () => ({ point: pointIn(members) }),
      draw: draw && (() => draw(members)),
    }));
}

function leaderOf(hole: Hole): Hole {
  let leader = hole;
  while (leader.leader) leader = leader.leader = leader.leader.leader ?? leader.leader;
  return leader;
}
