import Flatbush from 'flatbush';
import { boxOf } from '../../geometry/bounds.js';
import { halfSpacesOf } from '../../geometry/half-spaces.js';
import type { Point, SolidShape } from '../../geometry/shape.js';
import type { Problem } from '../../problem/problem.js';
import type { Circle } from '../core/problem.js';
import { joinOverlapping, patchesOf, type Hole, type Stretch, type Survey } from './patches.js';
import type { Tally } from './tally.js';

// Space is cut into columns along x, and each is taken to be like its middle line. That can be wrong only where a
// surface passes through the column, and the volume of those places is the error.

interface Column {
  y: number;
  z: number;
  halfY: number;
  halfZ: number;
}

interface SolidHole extends Hole {
  middle: Point;
}

/** From and to, or nothing: on a column's middle line (0), on some line of it (1), or on all (-1). */
type Chord = (column: Column, reach: number) => number[];

const COLUMNS_A_SIDE = 400;
const DOMAIN = -1;
/** The balls are numbered from here downwards, and the zones from 0 upwards. */
const BALL = -2;

/** The volumes that are covered often enough and not, with their error, and the connected parts of the latter. */
export function solidGaps(problem: Problem, balls: Circle[], tally: Tally): Survey {
  const { k, zones } = problem.parameters;
  const { low, high } = boxOf(problem.domain.shape);
  const [halfY, halfZ] = [1, 2].map((axis) => (high[axis] - low[axis]) / COLUMNS_A_SIDE / 2);
  const section = 4 * halfY * halfZ;
  const inDomain = chordOf(problem.domain.shape as SolidShape);
  const inZones = zones.flatMap((zone, of) =>
    'shape' in zone ? [{ of, chord: chordOf(zone.shape as SolidShape) }] : [],
  );
  const inBalls = balls.map((ball, index) => ({ of: BALL - index, chord: ballChord(ball) }));
  const index = balls.length > 0 ? new Flatbush(balls.length) : null;
  for (const { center, radius } of balls)
    index?.add(center[1] - radius, center[2] - radius, center[1] + radius, center[2] + radius);
  index?.finish();

  const sums = { covered: 0, uncovered: 0, error: 0 };
  const byColumn: Stretch[][] = [];
  for (let i = 0; i < COLUMNS_A_SIDE ** 2; i++) {
    const y = low[1] + (2 * (i % COLUMNS_A_SIDE) + 1) * halfY;
    const z = low[2] + (2 * Math.floor(i / COLUMNS_A_SIDE) + 1) * halfZ;
    const column = { y, z, halfY, halfZ };
    const [first = 0, last = 0] = inDomain(column, 1);
    const lengthOf = ([from = 0, to = 0]: number[]): number => Math.max(0, Math.min(to, last) - Math.max(from, first));
    const near = (first < last && index?.search(y - halfY, z - halfZ, y + halfY, z + halfZ)) || [];
    const events: { x: number; of: number; enters: boolean }[] = [];
    for (const { of, chord } of [{ of: DOMAIN, chord: inDomain }, ...inZones, ...near.map((ball) => inBalls[ball])]) {
      sums.error += section * (lengthOf(chord(column, 1)) - lengthOf(chord(column, -1)));
      chord(column, 0).forEach((x, end) => events.push({ x, of, enters: end === 0 }));
    }
    events.sort((a, b) => a.x - b.x);
    const within = new Set<number>();
    const stretches: Stretch[] = (byColumn[i] = []);
    const holders = new Set<number>();
    for (const [at, { x, of, enters }] of events.entries()) {
      const [set, member] = of <= BALL ? [holders, BALL - of] : [within, of];
      if (enters) set.add(member);
      else set.delete(member);
      if (!within.has(DOMAIN) || events[at + 1].x === x) continue;
      const to = events[at + 1].x;
      let need = k;
      for (const zone of within) if (zone !== DOMAIN) need = Math.max(need, zones[zone].k);
      const isCovered = holders.size >= need;
      tally.add(section * (to - x), holders.size, need, () => holders);
      sums[isCovered ? 'covered' : 'uncovered'] += section * (to - x);
      if (isCovered) continue;
      const from = stretches.at(-1)?.to === x ? stretches.pop()!.from : x;
      const hole: SolidHole = { size: section * (to - from), middle: [(from + to) / 2, y, z] };
      stretches.push({ level: 0, from, to, hole });
    }
    if (i % COLUMNS_A_SIDE > 0) joinOverlapping(stretches, byColumn[i - 1]);
    if (i >= COLUMNS_A_SIDE) joinOverlapping(stretches, byColumn[i - COLUMNS_A_SIDE]);
  }
  const holes = byColumn.flat().map(({ hole }) => hole as SolidHole);
  return { ...sums, patches: patchesOf(holes, pointIn) };
}

/** Favouring the middle columns keeps the point off the patch's rim. */
function pointIn(patch: SolidHole[]): Point {
  const merit = (i: number): number => patch[i].size * Math.min(i + 1, patch.length - i);
  return patch[patch.reduce((chosen, _, i) => (merit(i) > merit(chosen) ? i : chosen), 0)].middle;
}

function chordOf(shape: SolidShape): Chord {
  if (shape.type === 'ball') return ballChord({ center: [0, 0, 0], radius: shape.radius });
  const faces = halfSpacesOf(shape);
  return ({ y, z, halfY, halfZ }, reach) => {
    let [from, to] = [-Infinity, Infinity];
    for (const { normal, offset } of faces) {
      // Just short of the column's walls, as a box's faces lie in them.
      const play = (1 - 1e-9) * reach * (Math.abs(normal[1]) * halfY + Math.abs(normal[2]) * halfZ);
      const room = offset - normal[1] * y - normal[2] * z + play;
      if (normal[0] > 0) to = Math.min(to, room / normal[0]);
      else if (normal[0] < 0) from = Math.max(from, room / normal[0]);
      else if (room < 0) return [];
    }
    return from < to ? [from, to] : [];
  };
}

function ballChord({ center, radius }: Circle): Chord {
  return ({ y, z, halfY, halfZ }, reach) => {
    const offY = Math.max(0, Math.abs(y - center[1]) - reach * halfY);
    const offZ = Math.max(0, Math.abs(z - center[2]) - reach * halfZ);
    const half = Math.sqrt(radius ** 2 - offY ** 2 - offZ ** 2);
    return half > 0 ? [center[0] - half, center[0] + half] : [];
  };
}
