import { TOLERANCE, type Circle, type Point, type Problem } from '../core/problem.js';
import { measureCover, type Piece } from '../partial/measure/measure.js';
import { ROUNDING } from '../partial/measure/plane.js';
import { CIRCLES, lengthOf, xAt, type Side } from '../partial/measure/sides.js';
import type { Trapezoid } from '../partial/measure/sweep.js';
import { gapPolygons } from './gap-polygons.js';
import { neededCircles } from './needed-circles.js';
import { join, joinOverlapping, patchesOf, type Hole, type Stretch, type Survey } from './patches.js';
import type { Tally } from './tally.js';

interface FlatHole extends Hole {
  trapezoid: Trapezoid;
  origin: number[];
}

/**
 * The measure, and the connected parts that are covered too few times. The radii come grown by the tolerance, and the
 * error takes in what that has added along the gaps.
 */
export function flatGaps(problem: Problem, circles: Circle[], tally: Tally): Survey {
  const holes = new Map<number, FlatHole>();
  const [floors, ceilings]: Stretch[][] = [[], []];
  const [westEnds, eastEnds]: Stretch[][] = [[], []];
  const onGlobe = problem.domain.space === 'globe';
  let grown = 0;
  const measure = measureCover(problem, neededCircles(problem, circles, tally.deepest), (piece) => {
    const { trapezoid, westWall, eastWall, origin, surface, area, need } = piece;
    const { id, west, east, from, to, depth } = trapezoid;
    tally.add(area, depth, need, () => tally.holdersOf(pointIn(trapezoid, origin)));
    // What lies between two drawings of one edge parts nothing, and is no gap of its own.
    if (isSeam(piece)) holes.set(id, { trapezoid, origin, size: 0 });
    if (depth >= need || holes.has(id)) return;
    const hole = { trapezoid, origin, size: area };
    holes.set(id, hole);
    for (const wall of [westWall, eastWall]) {
      const { side } = wall;
      if (side.rim && side.layer === CIRCLES) grown += TOLERANCE * side.rim.radius * surface.unit * lengthOf(wall);
    }
    floors.push({ level: from, from: westWall.fromX, to: eastWall.fromX, hole });
    ceilings.push({ level: to, from: westWall.toX, to: eastWall.toX, hole });
    if (onGlobe && isMeridian(west, -180 - origin[0])) westEnds.push({ level: 0, from, to, hole });
    if (onGlobe && isMeridian(east, 180 - origin[0])) eastEnds.push({ level: 0, from, to, hole });
  });
  for (const hole of holes.values()) {
    for (const beside of [holes.get(hole.trapezoid.westId), holes.get(hole.trapezoid.eastId)]) {
      if (beside) join(hole, beside);
    }
  }
  joinOverlapping(floors, ceilings);
  joinOverlapping(westEnds, eastEnds);
  const patches = patchesOf(
    [...holes.values()],
    (patch) => {
      const largest = patch.reduce((best, hole) => (hole.size > best.size ? hole : best));
      return pointIn(largest.trapezoid, largest.origin);
    },
    (patch) =>
      gapPolygons(
        patch.map((hole) => hole.trapezoid),
        patch[0].origin,
      ),
  );
  return { ...measure, error: measure.error + grown, patches };
}

function isSeam({ trapezoid: { west, east, from, to }, origin }: Piece): boolean {
  if (west.layer === CIRCLES || east.layer === CIRCLES) return false;
  const rounding = ROUNDING * (Math.abs(origin[0]) + Math.abs(origin[1]) + Math.abs(west.east) + Math.abs(west.to));
  const slant = west.rim ? 1 : 1 + (west.east - west.west) / (west.to - west.from);
  const isThin = (y: number): boolean => xAt(east, y) - xAt(west, y) <= rounding * slant;
  return to - from > rounding && isThin(from) && isThin(to) && isThin((from + to) / 2);
}

function isMeridian({ west, east }: Side, x: number): boolean {
  return west === x && east === x;
}

/** Of two levels the wider, as the sides may touch at one. */
function pointIn({ west, east, from, to }: Trapezoid, [left, bottom]: number[]): Point {
  const widthAt = (y: number): number => xAt(east, y) - xAt(west, y);
  const [middle, lower] = [(from + to) / 2, (3 * from + to) / 4];
  const y = 2 * widthAt(middle) > widthAt(lower) ? middle : lower;
  return [left + xAt(west, y) + widthAt(y) / 2, bottom + y];
}
