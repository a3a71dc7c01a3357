import type { Box, Point, Shape } from '../../../geometry/shape.js';
import { geometryOf } from '../../../geometry/shapes/geometry-of.js';
import { cellTestOf } from '../loads/cell-test.js';

/** Centers may not lie strictly on this side of the shape. */
export interface Ban {
  shape: Shape;
  side: 'inside' | 'outside';
}

/** The bans that may still matter in a cell; null if one of them takes all of it. */
export function bansIn(bans: Ban[], cell: Box): Ban[] | null {
  if (bans.length === 0) return bans;
  const sides = bans.map(({ shape }) => cellTestOf(shape).sideOf(cell));
  if (bans.some(({ side }, ban) => sides[ban] === side)) return null;
  return bans.filter((_, ban) => sides[ban] === 'crossing');
}

export function isAllowed(bans: Ban[], center: Point): boolean {
  return bans.every(({ shape, side }) =>
    cellTestOf(shape).contains(center)
      ? side === 'outside' || !(geometryOf(shape).depth(center) > 0)
      : side === 'inside',
  );
}
