import type { Box, Ring, Shape } from './shape.js';

/** The smallest box about a shape, in its own coordinates. */
export function boxOf(shape: Shape): Box {
  if (shape.type === 'polygons') return boxOfRings(shape.polygons.map(([outer]) => outer));
  if (shape.type === 'polytope') return boxOfCoordinates(shape.vertices, 3);
  const dimension = shape.type === 'disc' ? 2 : 3;
  return { low: Array(dimension).fill(-shape.radius), high: Array(dimension).fill(shape.radius) };
}

export function boxOfRings(rings: Ring[]): Box {
  return boxOfCoordinates(rings, 2);
}

/** The longest side. */
export function widthOf({ low, high }: Box): number {
  return Math.max(...high.map((value, axis) => value - low[axis]));
}

/** The largest coordinate, whatever its sign. Rounding errors grow with it. */
export function magnitudeOf({ low, high }: Box): number {
  return Math.max(...low.map(Math.abs), ...high.map(Math.abs));
}

function boxOfCoordinates(lists: ArrayLike<number>[], dimension: number): Box {
  const low = Array<number>(dimension).fill(Infinity);
  const high = Array<number>(dimension).fill(-Infinity);
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      const axis = i % dimension;
      if (list[i] < low[axis]) low[axis] = list[i];
      if (list[i] > high[axis]) high[axis] = list[i];
    }
  }
  return { low, high };
}
