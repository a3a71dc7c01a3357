import { boxOf } from '../../geometry/bounds.js';
import type { Point, Shape, SolidShape } from '../../geometry/shape.js';
import { geometryOf } from '../../geometry/shapes/geometry-of.js';
import type { Region } from './scene.js';

/** The plane through a point along the first two of `axes`, as right and up. A turned solid is cut across the third. */
export interface Slice {
  axes: number[];
  through: Point;
}

export function middleSlice(shape: Shape): Slice {
  const { low, high } = boxOf(shape);
  return { axes: [0, 1, 2], through: low.map((value, axis) => (value + high[axis]) / 2) };
}

export function sectionOf(shape: SolidShape, { axes, through }: Slice): Region {
  const section = geometryOf(shape).section(axes.slice(0, 2), through);
  return Array.isArray(section) ? { rings: section } : { disc: section };
}

/** The squared distance of a point from the flat along some axes through another. */
export function squaredOffset(point: Point, axes: number[], through: Point): number {
  return through.reduce((sum, value, axis) => (axes.includes(axis) ? sum : sum + (point[axis] - value) ** 2), 0);
}
