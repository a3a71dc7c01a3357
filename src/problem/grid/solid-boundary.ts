import type { SolidGeometry } from '../../geometry/shapes/geometry.js';
import { minus, norm } from '../../geometry/vector.js';
import type { Lattice } from './lattice.js';
import type { Vector } from './point-lines.js';

/**
 * The corners, and for each lattice point just outside, the nearest point of the solid. As the solid is convex, that
 * point is no farther than the lattice point from any other of the solid, so α holds up to a curved surface too.
 */
export function solidBoundaryNodes(solid: SolidGeometry, lattice: Lattice): Vector[] {
  const box = solid.box();
  const reach = lattice.alpha + lattice.snap;
  const low = box.low.map((value) => value - reach) as Vector;
  const high = box.high.map((value) => value + reach) as Vector;
  const outside = lattice.pointsWhere(low, high, (point) => solid.depth(point), -reach, lattice.snap);
  const nodes = outside.flatMap((point) => {
    const nearest = solid.nearestPoint(point);
    return norm(minus(nearest, point)) <= reach ? [nearest] : [];
  });
  return [...solid.corners(), ...nodes] as Vector[];
}
