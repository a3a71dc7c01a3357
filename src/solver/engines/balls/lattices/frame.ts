import type { Point } from '../../../../geometry/shape.js';
import { dot, norm, unit } from '../../../../geometry/vector.js';
import { along } from '../diagram/far-side.js';
import type { Solid } from '../scene.js';

/** A box about a solid, along orthonormal axes. */
export interface Frame {
  axes: Point[];
  low: number[];
  sides: number[];
}

/** Frames are tried from this many of the faces. */
const MOST_FIRST_FACES = 12;

/** The least of some boxes that lie flush with faces. For a box, however it is turned, that is itself. */
export function frameOf({ faces, corners, middle, reach }: Solid): Frame {
  const standard = middle.map((_, axis) => middle.map((_, other) => Number(axis === other)));
  if (faces.length === 0) return { axes: standard, low: middle.map(() => -reach), sides: middle.map(() => 2 * reach) };
  const normals = faces.map(({ normal }) => normal);
  const frames = [standard, ...normals.slice(0, MOST_FIRST_FACES).map((normal) => axesFrom(normal, normals))].map(
    (axes) => {
      const heights = axes.map((axis) => corners.map((corner) => dot(axis, corner)));
      const low = heights.map((values) => Math.min(...values));
      return { axes, low, sides: heights.map((values, axis) => Math.max(...values) - low[axis]) };
    },
  );
  return frames.reduce((best, frame) => (volumeOf(frame) < volumeOf(best) * (1 - 1e-9) ? frame : best));
}

export function volumeOf({ sides }: Frame): number {
  return sides.reduce((product, side) => product * side);
}

/** The point with these coordinates along the axes. */
export function pointAlong(axes: Point[], coordinates: number[]): Point {
  const point = coordinates.map(() => 0);
  for (let axis = 0; axis < axes.length; axis++)
    for (let other = 0; other < axes.length; other++) point[other] += coordinates[axis] * axes[axis][other];
  return point;
}

/** Orthonormal axes, the first along `first`, each next along the direction that is most nearly square to those before. */
export function axesFrom(first: Point, directions: Point[]): Point[] {
  const axes = [unit(first)];
  while (axes.length < first.length) {
    const rests = directions.map((direction) => along(direction, axes));
    axes.push(unit(rests.reduce((best, rest) => (norm(rest) > norm(best) + 1e-9 ? rest : best))));
  }
  return axes;
}
