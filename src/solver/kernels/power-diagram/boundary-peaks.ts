import type { DiscGrid } from './disc-grid.js';
import type { SegmentedBoundary, Stretch } from './segmented-boundary.js';

/** Hears of the places on a boundary where the k-th lowest power may peak. */
export interface PeakListener {
  /** One disc has k-th place at a corner, and its power falls on both sides. The disc is -1 if there are not k. */
  corner(disc: number, x: number, y: number): void;
  /** One disc takes k-th place from another that had it. */
  crossing(from: number, to: number, edge: number, x: number, y: number): void;
}

/** Follows the disc with the k-th lowest power along a boundary. Powers differ by linear functions along an edge. */
export class BoundaryPeaks {
  /** Edges times discs looked at so far. */
  operations = 0;
  private readonly powers: Float64Array;
  private readonly slopes: Float64Array;
  /** Whether a candidate is among the k - 1 lowest. */
  private readonly lower: Uint8Array;
  private count = 0;

  constructor(
    private readonly boundary: SegmentedBoundary,
    private readonly grid: DiscGrid,
    private readonly listener: PeakListener,
  ) {
    this.powers = new Float64Array(grid.count);
    this.slopes = new Float64Array(grid.count);
    this.lower = new Uint8Array(grid.count);
  }

  visitPoint(x: number, y: number, k: number): void {
    this.listener.corner(this.ownerAt(x, y, k), x, y);
  }

  /** The disc with the k-th lowest power at a point; -1 if there are not k. */
  ownerAt(x: number, y: number, k: number): number {
    this.gather(x, y, 0, k);
    return this.count < k ? -1 : this.grid.found[this.rank(x, y, k)];
  }

  visitStretch({ x, y, radius, first, end, k }: Stretch): void {
    const { xs, ys } = this.boundary;
    this.gather(x, y, radius, k);
    if (this.count < k) return this.listener.corner(-1, xs[first], ys[first]);
    let owner = this.rank(xs[first], ys[first], k);
    for (let edge = first; edge < end; edge++) {
      owner = this.followEdge(edge, owner);
      this.checkCorner(edge, this.grid.found[owner]);
    }
    // A wide gap may run on into a stretch that has other candidates, and then no crossing shows it.
    const last = this.boundary.next[end - 1];
    const disc = this.grid.found[owner];
    if (this.grid.power(disc, xs[last], ys[last]) > 0) this.listener.corner(disc, xs[last], ys[last]);
    this.operations += (end - first) * this.count;
  }

  /** Where fewer than k discs are near, as on an islet that has lost its circle, all of them are candidates. */
  private gather(x: number, y: number, radius: number, k: number): void {
    const { grid } = this;
    this.count = grid.collect(x, y, radius);
    if (this.count >= k) return;
    this.count = grid.count;
    for (let disc = 0; disc < grid.count; disc++) grid.found[disc] = disc;
  }

  /** Returns the candidate with the k-th lowest power at a point, and marks those below it. */
  private rank(x: number, y: number, k: number): number {
    const { grid, powers, lower, count } = this;
    for (let candidate = 0; candidate < count; candidate++) {
      powers[candidate] = grid.power(grid.found[candidate], x, y);
      lower[candidate] = 0;
    }
    for (let place = 1; ; place++) {
      let lowest = -1;
      for (let candidate = 0; candidate < count; candidate++) {
        if (!lower[candidate] && (lowest < 0 || powers[candidate] < powers[lowest])) lowest = candidate;
      }
      if (place === k) return lowest;
      lower[lowest] = 1;
    }
  }

  /** Returns the candidate that has k-th place at the edge's end. */
  private followEdge(edge: number, firstOwner: number): number {
    const { grid, powers, slopes, lower, count } = this;
    const { xs, ys, next } = this.boundary;
    const x = xs[edge];
    const y = ys[edge];
    const ex = xs[next[edge]] - x;
    const ey = ys[next[edge]] - y;
    for (let candidate = 0; candidate < count; candidate++) {
      const disc = grid.found[candidate];
      powers[candidate] = grid.power(disc, x, y);
      slopes[candidate] = 2 * ((x - grid.xs[disc]) * ex + (y - grid.ys[disc]) * ey);
    }
    for (let owner = firstOwner; ;) {
      let share = 1;
      let successor = -1;
      for (let candidate = 0; candidate < count; candidate++) {
        const gain = slopes[candidate] - slopes[owner];
        if (lower[candidate] ? gain <= 0 : gain >= 0) continue;
        const meeting = (powers[owner] - powers[candidate]) / gain;
        if (meeting > share) continue;
        share = meeting;
        successor = candidate;
      }
      if (successor < 0) return owner;
      if (!lower[successor]) {
        const along = Math.max(0, share);
        this.listener.crossing(grid.found[owner], grid.found[successor], edge, x + along * ex, y + along * ey);
      }
      lower[owner] = lower[successor];
      lower[successor] = 0;
      owner = successor;
    }
  }

  private checkCorner(edge: number, disc: number): void {
    const { xs, ys, next } = this.boundary;
    const corner = next[edge];
    const after = next[corner];
    const x = xs[corner];
    const y = ys[corner];
    const dx = x - this.grid.xs[disc];
    const dy = y - this.grid.ys[disc];
    const rises = dx * (x - xs[edge]) + dy * (y - ys[edge]) >= 0;
    if (rises && dx * (xs[after] - x) + dy * (ys[after] - y) <= 0) this.listener.corner(disc, x, y);
  }
}
