import type { Fact } from '../../core/claims/schema.js';
import { insist } from '../../core/fault.js';
import { Metric } from '../../core/metric.js';
import { dimensionOf, hasInterior, sum, type Problem } from '../../core/problem.js';
import { polytopeOf } from '../polytope.js';
import { checkInequality } from './inequality.js';
import { sidesOf } from './lattice.js';
import type { SolidClaimOf } from './schema.js';

/** By dimension from 1, rounded down: the density below which equal balls cannot cover (Coxeter, Few and Rogers). */
export const LEAST_DENSITIES = [1, 1.209, 1.432, 1.658, 1.885, 2.112, 2.338, 2.564];

export function checkSimplex(problem: Problem, claim: SolidClaimOf<'simplex'>): Fact {
  const { total, size } = simplexBound(problem, claim.order);
  return checkInequality(problem, claim, total, (_, capacity) => capacity >= size);
}

/** In this many dimensions: the measure that the balls must add up to, were each of the largest size. */
export function simplexBound(problem: Problem, order: number): { total: number; size: number } {
  const { kinds, k } = problem.parameters;
  const reach = new Metric(problem).reach(kinds[0].radius);
  const face = sidesOf(problem)?.toSorted((a, b) => b - a);
  const measure = face?.slice(0, order).reduce((product, side) => product * side) ?? deepMeasure(problem, order, reach);
  return { total: Math.max(LEAST_DENSITIES[order - 1], k) * measure * (1 - 1e-12), size: ballMeasure(order, reach) };
}

/** At most the volume that lies deeper than `reach`: that of the domain, shrunk toward a point deep in it. */
function deepMeasure({ domain: { space, shape, measure } }: Problem, order: number, reach: number): number {
  insist(hasInterior(shape) && order === dimensionOf(space), 'The claim needs a box, or a solid of its own order.');
  let depth = 'radius' in shape ? shape.radius : 0;
  if (shape.type === 'polytope') {
    const { vertices } = shape;
    const mean = vertices[0].map((_, axis) => sum(vertices, (vertex) => vertex[axis]) / vertices.length);
    depth = -polytopeOf(shape).signedDistance(mean) - 1e-12 * Math.max(...vertices.flat().map(Math.abs));
  }
  return depth > reach ? measure * (1 - 1e-6) * (1 - reach / depth) ** order : 0;
}

function ballMeasure(order: number, radius: number): number {
  return order < 2 ? (2 * radius) ** order : (ballMeasure(order - 2, radius) * 2 * Math.PI * radius * radius) / order;
}
