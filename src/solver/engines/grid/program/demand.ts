import type { Shape } from '../../../../geometry/shape.js';
import { TOLERANCE } from '../../../../problem/problem.js';
import type { Grid } from '../../../../problem/grid/grid.js';
import { accumulate, indicesOf, stamp } from '../../../../problem/grid/spans.js';
import { coversDomain, isRelaxation, type Purpose } from './purpose.js';

/** How many new circles each node needs: the paper's kj, less the circles that are already there. */
export function demandOf(grid: Grid, purpose: Purpose): Int32Array {
  const existing = existingDepth(grid, purpose);
  return multiplicityOf(grid, purpose).map((k, node) => Math.max(0, k - existing[node]));
}

function multiplicityOf(grid: Grid, purpose: Purpose): Int32Array {
  const { problem, frame, lattice, nodes } = grid;
  const multiplicity = new Int32Array(nodes.count).fill(problem.parameters.k);
  for (const zone of problem.parameters.zones) {
    const raise = (node: number): number => (multiplicity[node] = Math.max(multiplicity[node], zone.k));
    if ('point' in zone) {
      raise(nodes.nearest(frame.toWorking(zone.point), 2 * lattice.snap));
      continue;
    }
    const margin = zoneMargin(grid, zone.shape, purpose);
    const { low, high, depth } = frame.bodyOf(zone.shape);
    const middle = low.map((value, axis) => (value + high[axis]) / 2);
    const reach = Math.hypot(...high.map((value, axis) => value - middle[axis])) + margin;
    for (const node of indicesOf(nodes.within(middle, reach))) if (depth(nodes.at(node)) >= -margin) raise(node);
  }
  return multiplicity;
}

/** How far outside a zone a node still takes its k. */
function zoneMargin({ problem, body, lattice, error }: Grid, zone: Shape, purpose: Purpose): number {
  // In a covering of the domain a node stands for all within α of it.
  if (coversDomain(purpose)) return lattice.alpha + error;
  // A zone that was not clipped to the domain may only touch it from outside, which a bound must not count.
  const clipped = zone.type === problem.domain.shape.type && zone.type !== 'polytope';
  return isRelaxation(purpose) && !clipped ? -error : lattice.snap + body.slack;
}

function existingDepth({ problem, frame, lattice, nodes, error }: Grid, purpose: Purpose): Float64Array {
  const depth = new Float64Array(nodes.count + 1);
  for (const circle of problem.parameters.existing) {
    const place = frame.toWorking(circle.center);
    if (isRelaxation(purpose)) {
      const { center, radius } = frame.outer(place, circle.radius * (1 + 2 * TOLERANCE));
      stamp(depth, nodes.within(center, radius + error), 1);
    } else {
      const { center, radius } = frame.inner(place, circle.radius * (1 + TOLERANCE / 2));
      stamp(depth, nodes.within(center, radius - (coversDomain(purpose) ? lattice.alpha + error : 0)), 1);
    }
  }
  accumulate(depth);
  return depth;
}
