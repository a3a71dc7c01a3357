import type { Spot } from '../spot.js';
import type { DiscGrid } from './disc-grid.js';

/** A point is taken this share of a radius beyond the two rims that cross there. */
const STEP = 1e-7;

/**
 * Points just outside two crossing rims that lie under fewer discs than they need. Every gap that stays off the boundary
 * has such corners however wide it is, whereas its peak is seen only from within the discs' reach. With a `growth`
 * above 1 the discs count as that much larger, which leaves only wide gaps; their reach must be as large.
 */
export function openCorners(
  grid: DiscGrid,
  growth: number,
  highestDemand: number,
  demandAt: (x: number, y: number) => number,
): Spot[] {
  const { xs, ys, radii, found } = grid;
  const corners: Spot[] = [];
  for (let first = 0; first < grid.count; first++) {
    const count = grid.collect(xs[first], ys[first], growth * radii[first]);
    for (let candidate = 0; candidate < count; candidate++) {
      const second = found[candidate];
      if (second <= first) continue;
      const dx = xs[second] - xs[first];
      const dy = ys[second] - ys[first];
      const squaredDistance = dx * dx + dy * dy;
      const firstSquare = (radii[first] * (growth + STEP)) ** 2;
      const along = 0.5 + (firstSquare - (radii[second] * (growth + STEP)) ** 2) / (2 * squaredDistance);
      const across = Math.sqrt(firstSquare / squaredDistance - along * along);
      if (!(across > 0)) continue;
      for (let side = -1; side <= 1; side += 2) {
        const x = xs[first] + along * dx - side * across * dy;
        const y = ys[first] + along * dy + side * across * dx;
        let depth = 0;
        for (let other = 0; other < count && depth < highestDemand; other++) {
          const disc = found[other];
          if (grid.power(disc, x, y) <= (growth * growth - 1) * radii[disc] * radii[disc]) depth++;
        }
        if (depth < highestDemand && depth < demandAt(x, y)) corners.push({ x, y });
      }
    }
  }
  return corners;
}
