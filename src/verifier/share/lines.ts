import { boxOf } from '../../geometry/bounds.js';
import { halfSpacesOf } from '../../geometry/half-spaces.js';
import type { Shape, SpaceName } from '../../geometry/shape.js';
import type { CircleInput } from '../../problem/input.js';
import { TOLERANCE } from '../../problem/problem.js';
import { LEAST_CURVATURE_RADIUS, RADIANS, positionIn } from '../depth/metric.js';
import { outlineOf } from '../depth/outline.js';

/** A line runs along x, or along a parallel, and is named by its other coordinates. */
export interface Line {
  y: number;
  z: number;
  /** The measure that one unit of its length stands for, up to a factor common to all lines. */
  weight: number;
}

/** From, to, from, to, … along a line. */
export type Stretches = number[];

const FLAT_LINES = { least: 8192, most: 100_000, perRadius: 32 };
const SOLID_LINES_A_SIDE = 400;
const MEAN_EARTH_RADIUS = 6_371_009;

/** Evenly spaced lines through the shape, in rows of `perRow` that share a z. */
export function linesThrough(space: SpaceName, shape: Shape, leastRadius: number): { lines: Line[]; perRow: number } {
  const { low, high } = boxOf(shape);
  const height = (high[1] - low[1]) * (space === 'globe' ? MEAN_EARTH_RADIUS * RADIANS : 1);
  const wanted = Math.ceil((FLAT_LINES.perRadius * height) / leastRadius);
  const perRow = space === 'solid' ? SOLID_LINES_A_SIDE : Math.min(FLAT_LINES.most, Math.max(FLAT_LINES.least, wanted));
  const at = (axis: number, i: number): number => low[axis] + ((i + 0.5) / perRow) * (high[axis] - low[axis]);
  const lines = Array.from({ length: space === 'solid' ? perRow ** 2 : perRow }, (_, i) => {
    const y = at(1, i % perRow);
    return { y, z: space === 'solid' ? at(2, Math.floor(i / perRow)) : 0, weight: space === 'globe' ? bandArea(y) : 1 };
  });
  return { lines, perRow };
}

function bandArea(latitude: number): number {
  const [south, here, north] = [-1e-4, 0, 1e-4].map((step) => positionIn('globe', [0, latitude + step]));
  return Math.abs(here[0]) * Math.hypot(north[0] - south[0], north[2] - south[2]);
}

export function shapeStretches(shape: Shape, { y, z }: Line): Stretches {
  if (shape.type === 'polygons') {
    const outline = outlineOf(shape);
    const [left, bottom] = outline.origin;
    return outline
      .crossings(y - bottom)
      .map((x) => x + left)
      .sort((a, b) => a - b);
  }
  if (shape.type !== 'polytope') return chord(0, shape.radius ** 2 - y * y - z * z);
  let [from, to] = [-Infinity, Infinity];
  for (const { normal, offset } of halfSpacesOf(shape)) {
    const room = offset - normal[1] * y - normal[2] * z;
    if (normal[0] > 0) to = Math.min(to, room / normal[0]);
    else if (normal[0] < 0) from = Math.max(from, room / normal[0]);
    else if (room < 0) return [];
  }
  return from < to ? [from, to] : [];
}

/** The y, z, y, z of a box that holds every line which meets the circle. */
export function lineBoxOf(space: SpaceName, { center, radius }: CircleInput): [number, number, number, number] {
  const reach = (1.001 * radius) / (space === 'globe' ? LEAST_CURVATURE_RADIUS * RADIANS : 1);
  const z = center[2] ?? 0;
  return [center[1] - reach, z - reach, center[1] + reach, z + reach];
}

/** A function that gives the stretches of a line within the circle. */
export function circleCutter(space: SpaceName, { center, radius }: CircleInput): (line: Line) => Stretches {
  const reach = radius * (1 + TOLERANCE);
  if (space !== 'globe')
    return ({ y, z }) => chord(center[0], reach ** 2 - (y - center[1]) ** 2 - (z - (center[2] ?? 0)) ** 2);
  const straight = 2 * MEAN_EARTH_RADIUS * Math.sin(Math.min(reach / (2 * MEAN_EARTH_RADIUS), Math.PI / 2));
  const [centerFromAxis, , centerHeight] = positionIn('globe', [0, center[1]]);
  return ({ y }) => {
    const [fromAxis, , height] = positionIn('globe', [0, y]);
    const room = straight ** 2 - (fromAxis - centerFromAxis) ** 2 - (height - centerHeight) ** 2;
    if (room <= 0) return [];
    const sineSquared = room / (4 * fromAxis * centerFromAxis);
    if (!(sineSquared < 1)) return [-180, 180];
    const half = (2 * Math.asin(Math.sqrt(sineSquared))) / RADIANS;
    const turns = Math.abs(center[0]) + half > 180 ? [-360, 0, 360] : [0];
    return turns.flatMap((turn) => [center[0] + turn - half, center[0] + turn + half]);
  };
}

function chord(middle: number, halfSquared: number): Stretches {
  return halfSquared > 0 ? [middle - Math.sqrt(halfSquared), middle + Math.sqrt(halfSquared)] : [];
}
