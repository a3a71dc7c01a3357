import Flatbush from 'flatbush';
import { chartFor } from '../../../geometry/chart-for.js';
import type { FlatShape } from '../../../geometry/shape.js';
import { geometryOf } from '../../../geometry/shapes/geometry-of.js';
import type { Problem } from '../../../problem/problem.js';
import type { Steps } from '../../engine/engine.js';
import { workOf } from '../../kernels/work.js';

const CELLS_PER_TURN = 2000;
/** In the working plane. On the globe, a larger cell's scale varies too much. */
const LARGEST_CURVED_CELL = 1 / 32;
/** In cells: the depth that is given away, so that the estimate stays below the truth. */
const CAUTION = 0.1;

/**
 * About the area of the points that lie `inset` deep in the domain and that far from every existing circle. Cells are
 * halved along the edge of that area, down to `finest`, where each counts by the depth of its middle.
 */
export function* innerArea({ domain, parameters }: Problem, inset: number, finest: number): Steps<number> {
  const shape = domain.shape as FlatShape;
  const chart = chartFor(domain.space, shape);
  const region = geometryOf(shape).region(chart);
  const circles = parameters.existing.map(({ center, radius }) => chart.outerCircle(...chart.toPlane(center), radius));
  const index = circles.length > 0 ? new Flatbush(circles.length) : null;
  for (const { x, y, radius } of circles) index!.add(x - radius, y - radius, x + radius, y + radius);
  index?.finish();

  function depthAt(x: number, y: number, enough: number): number {
    const toBoundary = (region.contains(x, y) ? 1 : -1) * region.nearestBoundary(x, y).distance - region.slack;
    const near = index?.search(x - enough, y - enough, x + enough, y + enough).map((item) => circles[item]) ?? [];
    return near.reduce(
      (least, circle) => Math.min(least, Math.hypot(x - circle.x, y - circle.y) - circle.radius),
      toBoundary,
    );
  }

  const { low, high } = region.box;
  const cells = [
    { x: (low[0] + high[0]) / 2, y: (low[1] + high[1]) / 2, side: Math.max(high[0] - low[0], high[1] - low[1]) },
  ];
  let area = 0;
  for (let cell, visits = 1; (cell = cells.pop()); visits++) {
    if (visits % CELLS_PER_TURN === 0) yield workOf('neighbourSearch', CELLS_PER_TURN);
    const { x, y, side } = cell;
    const scale = chart.scaleAt(x, y);
    const depth = depthAt(x, y, side + inset * scale) - inset * scale;
    const isSplit = Math.abs(depth) < 0.75 * side && side > finest * scale;
    if (isSplit || (!chart.uniform && side > LARGEST_CURVED_CELL && depth > -side)) {
      for (const dx of [-side, side])
        for (const dy of [-side, side]) cells.push({ x: x + dx / 4, y: y + dy / 4, side: side / 2 });
    } else area += (side / scale) ** 2 * Math.min(1, Math.max(0, 0.5 - CAUTION + depth / side));
  }
  return area * (chart.uniform ? 1 - 1e-8 : 1 - 1e-4);
}
