import type { Region } from '../../geometry/region.js';

/** Tells on which side of a region's boundary moving points are, asking the region only about those near it. */
export class SignedDistances {
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  /** Each point's distance from the boundary where it was last measured; negative outside. */
  private readonly depths: Float64Array;
  /** The direction in which the depth of the point last measured grows. */
  inwardX = 0;
  inwardY = 0;
  /** How often the region was asked. */
  queries = 0;

  constructor(
    readonly region: Region,
    count: number,
  ) {
    this.xs = new Float64Array(count);
    this.ys = new Float64Array(count);
    this.depths = new Float64Array(count);
  }

  /** The same as `measure`, but surely beyond `band` of the boundary, only the sign is right. */
  depth(point: number, x: number, y: number, band: number): number {
    const known = this.depths[point];
    const room = Math.abs(known) - band;
    const dx = x - this.xs[point];
    const dy = y - this.ys[point];
    if (room > 0 && dx * dx + dy * dy < room * room) return known * Infinity;
    return this.measure(point, x, y);
  }

  /** How far a point is inside; negative outside. */
  measure(point: number, x: number, y: number): number {
    const nearest = this.region.nearestBoundary(x, y);
    const depth = this.region.contains(x, y) ? nearest.distance : -nearest.distance;
    this.inwardX = depth === 0 ? 0 : (x - nearest.x) / depth;
    this.inwardY = depth === 0 ? 0 : (y - nearest.y) / depth;
    this.xs[point] = x;
    this.ys[point] = y;
    this.queries++;
    return (this.depths[point] = depth);
  }
}
