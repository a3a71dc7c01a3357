import type { Point } from '../../../../geometry/shape.js';

/** Points that cover the domain once at a radius. They are listed only when asked for, and some may lie outside. */
export interface Lattice {
  count: number;
  radius: number;
  /** Its cells are equal boxes, which have few corners in any dimension. */
  isTiling?: boolean;
  points(): Point[];
}

/** The fewest points within a radius, or the least radius for at most a count. */
export type Wish = { radius: number } | { count: number };

export function meets({ count, radius }: Lattice, wish: Wish): boolean {
  return 'radius' in wish ? radius <= wish.radius : count <= wish.count;
}
