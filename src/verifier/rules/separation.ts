import type { Point, SpaceName } from '../../geometry/shape.js';
import type { CircleInput } from '../../problem/input.js';
import { TOLERANCE, type Problem } from '../../problem/problem.js';
import { distanceIn, positionIn } from '../depth/metric.js';
import { placeText, refuse, type Refusal } from '../verdict.js';

/** Two centers may be closer than their separation by the tolerance, as a share of it. */
export function checkSeparation(
  { domain, parameters }: Problem,
  circles: CircleInput[],
  kindOf: number[],
): Refusal | null {
  const { separation, kinds } = parameters;
  if (!separation) return null;
  const centers = kinds.map((_, kind) => circles.filter((_, i) => kindOf[i] === kind).map(({ center }) => center));
  for (let a = 0; a < kinds.length; a++) {
    for (let b = a; b < kinds.length; b++) {
      const least = separation[a][b];
      const pair = least > 0 ? closePair(domain.space, centers[a], centers[b], least * (1 - TOLERANCE)) : null;
      if (!pair) continue;
      const apart = `${distanceIn(domain.space, ...pair)} apart, and must be at least ${least}`;
      return refuse('CONSTRAINT', `The centers ${pair.map(placeText).join(' and ')} are ${apart}.`, pair[0]);
    }
  }
  return null;
}

function closePair(space: SpaceName, these: Point[], those: Point[], least: number): [Point, Point] | null {
  const positions = those.map((point) => positionIn(space, point));
  const extent = positions.reduce((most, position) => Math.max(most, ...position.map(Math.abs)), 0);
  // Wide enough that rounding cannot put a close pair two cells apart.
  const side = Math.max(1.01 * least, extent * 2 ** -40);
  const cellOf = (position: number[]): number[] => position.map((value) => Math.floor(value / side));
  const cells = new Map<number, number[]>();
  positions.forEach((position, j) => {
    const [x, y, z] = cellOf(position);
    const key = keyOf(x, y, z);
    if (cells.has(key)) cells.get(key)!.push(j);
    else cells.set(key, [j]);
  });
  for (const [i, point] of these.entries()) {
    const position = positionIn(space, point);
    const [x, y, z] = cellOf(position);
    for (let around = 0; around < 27; around++) {
      const key = keyOf(x - 1 + (around % 3), y - 1 + (Math.floor(around / 3) % 3), z - 1 + Math.floor(around / 9));
      for (const j of cells.get(key) ?? []) {
        if ((these === those && i === j) || distanceIn('solid', position, positions[j]) > side) continue;
        if (distanceIn(space, point, those[j]) < least) return [point, those[j]];
      }
    }
  }
  return null;
}

/** Cells whose keys clash only cost time. */
function keyOf(x: number, y: number, z: number): number {
  return Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z, 83492791);
}
