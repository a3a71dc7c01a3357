import { ballMeasure } from '../../geometry/shapes/ball.js';
import type { SolidGeometry } from '../../geometry/shapes/geometry.js';
import { minus, norm } from '../../geometry/vector.js';
import { alphaPerStep, type Lattice } from './lattice.js';
import type { Vector } from './point-lines.js';

/** In steps beyond the solid's box. Half a step would do, but stored coverings of nodes name their grid by its step. */
const PAD = Math.sqrt(3) / 2;

/** About the most nodes that a solid can have. In many dimensions, nearly all of them lie on its surface. */
export function mostSolidNodes(solid: SolidGeometry, step: number): number {
  const { low, high } = solid.box();
  const inBox = minus(high, low).reduce((count, side) => count * (Math.floor(side / step + PAD) + 1), 1);
  const alpha = alphaPerStep('RECTANGULAR', solid.dimension);
  return Math.min(inBox, ballMeasure(solid.dimension, solid.reach() / step + alpha));
}

/**
 * The corners, and for each lattice point just outside, the nearest point of the solid. As the solid is convex, that
 * point is no farther than the lattice point from any other of the solid, so α holds up to a curved surface too.
 */
export function solidBoundaryNodes(solid: SolidGeometry, lattice: Lattice): Vector[] {
  const box = solid.box();
  const reach = lattice.alpha + lattice.snap;
  const pad = PAD * lattice.step + lattice.snap;
  const low = box.low.map((value) => value - pad);
  const high = box.high.map((value) => value + pad);
  const outside = lattice.pointsWhere(low, high, (point) => solid.depth(point), -reach, lattice.snap);
  const nodes = outside.flatMap((point) => {
    const nearest = solid.nearestPoint(point);
    return norm(minus(nearest, point)) <= reach ? [nearest] : [];
  });
  return [...solid.corners(), ...nodes];
}
