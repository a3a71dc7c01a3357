import type { SolidShape } from '../../geometry/shape.js';
import { geometryOf } from '../../geometry/shapes/geometry-of.js';
import type { Region } from './scene.js';

/** The plane on which coordinate `axis` (0, 1 or 2) equals `at`. */
export interface Slice {
  axis: number;
  at: number;
}

/** The two axes that a slice shows, as right and up. */
export function acrossAxes(axis: number): number[] {
  return [0, 1, 2].filter((other) => other !== axis);
}

export function sectionOf(shape: SolidShape, { axis, at }: Slice): Region {
  const solid = geometryOf(shape);
  const { low, high } = solid.box();
  const middle = low.map((value, other) => (value + high[other]) / 2);
  const section = solid.section(acrossAxes(axis), middle.with(axis, at));
  return Array.isArray(section) ? { rings: section } : { disc: section };
}
