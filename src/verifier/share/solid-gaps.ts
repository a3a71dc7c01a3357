import Flatbush from 'flatbush';
import { boxOf } from '../../geometry/bounds.js';
import { halfSpacesOf } from '../../geometry/half-spaces.js';
import type { Point, SolidShape } from '../../geometry/shape.js';
import type { Problem } from '../../problem/problem.js';
import { dimensionOf, sum, TOLERANCE, type Circle } from '../core/problem.js';
import { circleMeasure } from '../core/space.js';
import { measureVolume } from '../partial/volume/volume.js';
import { joinOverlapping, patchesOf, type Hole, type Stretch, type Survey } from './patches.js';
import type { Tally } from './tally.js';

// Space is cut into columns along x, and each is taken to be like its middle line. That can be wrong only where a
// surface passes through the column, and the volume of those places is the error.

/** Its middle line and its half widths, both with a first coordinate that does not count. */
interface Column {
  at: Point;
  halves: number[];
}

interface SolidHole extends Hole {
  middle: Point;
}

/** From and to, or nothing: on a column's middle line (0), on some line of it (1), or on all (-1). */
type Chord = (column: Column, reach: number) => number[];

const MOST_COLUMNS = 160_000;
const MOST_MEASURED = { exactly: 2000, bySlices: 300 };
const DOMAIN = -1;
/** The balls are numbered from here downwards, and the zones from 0 upwards. */
const BALL = -2;

/** The volumes that are covered often enough and not, with their error, and the connected parts of the latter. */
export function solidGaps(problem: Problem, balls: Circle[], tally: Tally): Survey {
  const { k, zones } = problem.parameters;
  const { low, high } = boxOf(problem.domain.shape);
  const aSide = Math.floor((MOST_COLUMNS + 0.5) ** (1 / (low.length - 1)));
  const strides = low.slice(1).map((_, axis) => aSide ** axis);
  const halves = high.map((value, axis) => (value - low[axis]) / aSide / 2);
  const [, halfY, halfZ] = halves;
  const section = halves.slice(1).reduce((product, half) => 2 * half * product, 1);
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
  for (let i = 0; i < aSide ** strides.length; i++) {
    const places = strides.map((stride) => Math.floor(i / stride) % aSide);
    const column = {
      at: [0, ...places.map((place, axis) => low[axis + 1] + (2 * place + 1) * halves[axis + 1])],
      halves,
    };
    const [, y, z] = column.at;
    const [first = 0, last = 0] = inDomain(column, 1);
    const lengthOf = ([from = 0, to = 0]: number[]): number => Math.max(0, Math.min(to, last) - Math.max(from, first));
    const near = (first < last && index?.search(y - halfY, z - halfZ, y + halfY, z + halfZ)) || [];
    const events: { x: number; of: number; enters: boolean }[] = [];
    for (const { of, chord } of [{ of: DOMAIN, chord: inDomain }, ...inZones, ...near.map((ball) => inBalls[ball])]) {
      const widest = chord(column, 1);
      if (widest.length === 0) continue;
      sums.error += section * (lengthOf(widest) - lengthOf(chord(column, -1)));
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
      const hole: SolidHole = { size: section * (to - from), middle: column.at.with(0, (from + to) / 2) };
      stretches.push({ level: 0, from, to, hole });
    }
    strides.forEach((stride, axis) => places[axis] > 0 && joinOverlapping(stretches, byColumn[i - stride]));
  }
  const holes = byColumn.flat().map(({ hole }) => hole as SolidHole);
  return { ...narrowed(problem, balls, sums), patches: patchesOf(holes, pointIn) };
}

/** Keeps the columns' figures within what the power cells prove, as they do for a plan. */
function narrowed(problem: Problem, balls: Circle[], sums: Omit<Survey, 'patches'>): Omit<Survey, 'patches'> {
  const { space, measure } = problem.domain;
  if (balls.length > MOST_MEASURED[space === 'solid' ? 'exactly' : 'bySlices']) return sums;
  const proved = measureVolume(problem, balls);
  const high = Math.min(proved.high, measure, sums.covered + sums.error);
  const low = Math.max(proved.low, sums.covered - sums.error);
  const covered = Math.max(low, Math.min(high, sums.covered));
  // As in the plane, the error includes the allowance that the radii were given.
  const allowance = TOLERANCE * dimensionOf(space) * sum(balls, ({ radius }) => circleMeasure(space, radius));
  return { covered, uncovered: measure - covered, error: Math.max(covered - low, high - covered) + allowance };
}

/** Favouring the middle columns keeps the point off the patch's rim. */
function pointIn(patch: SolidHole[]): Point {
  const merit = (i: number): number => patch[i].size * Math.min(i + 1, patch.length - i);
  return patch[patch.reduce((chosen, _, i) => (merit(i) > merit(chosen) ? i : chosen), 0)].middle;
}

function chordOf(shape: SolidShape): Chord {
  if (shape.type === 'ball') return ballChord({ center: Array(shape.dimension).fill(0), radius: shape.radius });
  const faces = halfSpacesOf(shape);
  return ({ at, halves }, reach) => {
    let [from, to] = [-Infinity, Infinity];
    for (const { normal, offset } of faces) {
      // Just short of the column's walls, as a box's faces lie in them.
      let room = offset;
      for (let axis = 1; axis < at.length; axis++)
        room += (1 - 1e-9) * reach * Math.abs(normal[axis]) * halves[axis] - normal[axis] * at[axis];
      if (normal[0] > 0) to = Math.min(to, room / normal[0]);
      else if (normal[0] < 0) from = Math.max(from, room / normal[0]);
      else if (room < 0) return [];
    }
    return from < to ? [from, to] : [];
  };
}

function ballChord({ center, radius }: Circle): Chord {
  return ({ at, halves }, reach) => {
    let squared = radius ** 2;
    for (let axis = 1; axis < at.length && squared > 0; axis++)
      squared -= Math.max(0, Math.abs(at[axis] - center[axis]) - reach * halves[axis]) ** 2;
    const half = Math.sqrt(squared);
    return half > 0 ? [center[0] - half, center[0] + half] : [];
  };
}
