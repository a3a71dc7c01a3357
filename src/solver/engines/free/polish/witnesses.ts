import type { FlatCircle } from '../../../../geometry/chart.js';
import { memoize } from '../../../../geometry/memoize.js';
import type { Region } from '../../../../geometry/region.js';
import type { Objective } from '../../../kernels/deficit/objective.js';
import { BoundaryPeaks } from '../../../kernels/power-diagram/boundary-peaks.js';
import { DiscGrid } from '../../../kernels/power-diagram/disc-grid.js';
import { SegmentedBoundary } from '../../../kernels/power-diagram/segmented-boundary.js';
import { visitVertices } from '../../../kernels/power-diagram/vertices.js';
import type { AreaDemand } from '../../../kernels/scene.js';

/** A point is near a rim if its power is within this share of the squared radius of 0. */
const NEAR = 0.3;
/** In working units, whatever the radii, which shrink from one polish to the next. */
const STRETCH = 1 / 16;

/** A peak of the order-k power diagram. No gap opens there while all its holders have a common point. */
export interface Witness {
  x: number;
  y: number;
  /** Circles that do not hold it deeply. */
  holders: number[];
  /** Where that common point may go: anywhere, nowhere else, or anywhere beyond an edge or outside a disc. */
  freedom: 'free' | 'fixed' | { outwardX: number; outwardY: number } | FlatCircle;
}

const boundaryOf = memoize((region: Region) => new SegmentedBoundary([{ region, k: 0 }], STRETCH, { exact: true }));

/** The witnesses of an objective's discs, which are in general position and cover or nearly cover. */
export class Witnesses {
  readonly list: Witness[] = [];
  operations = 0;
  private readonly grid: DiscGrid;

  constructor({ scene, discs, count, unit, scale }: Objective) {
    const { low, high } = scene.domain.box;
    const radius = Math.hypot(high[0] - low[0], high[1] - low[1]) / 2;
    this.grid = new DiscGrid(
      Array.from({ length: count }, (_, i) => ({ x: discs.xs[i], y: discs.ys[i], radius: discs.radii[i] })),
      { x: (low[0] + high[0]) / 2, y: (low[1] + high[1]) / 2, radius },
    );
    this.grid.fill(Math.max(2 * unit * scale, STRETCH), 0, NEAR);
    for (const area of scene.areas) this.addArea(area);
    for (const { x, y, k } of scene.points) {
      const nearest = [...this.grid.xs.keys()].sort((a, b) => this.grid.power(a, x, y) - this.grid.power(b, x, y));
      this.list.push({
        x,
        y,
        holders: nearest.slice(0, k).filter((i) => !this.holdsDeeply(i, x, y)),
        freedom: 'fixed',
      });
    }
  }

  private addArea({ region, k }: AreaDemand): void {
    const { grid } = this;
    const { disc, edges } = region;
    // Each is held by the circles that tie there. The others are added once the grid is free for queries.
    const peaks: Witness[] = [];
    for (let first = 0; first < grid.count; first++) {
      const near = visitVertices(grid, first, k, ({ x, y, second, third, highest }) => {
        if (highest >= k && region.contains(x, y))
          peaks.push({ x, y, holders: [first, second, third], freedom: 'free' });
      });
      this.operations += near * near;
    }
    const boundary = boundaryOf(region);
    const { xs, ys, next } = boundary;
    const crossings = new BoundaryPeaks(boundary, grid, {
      corner: () => {},
      crossing(from, to, edge, x, y) {
        const [alongX, alongY] = [xs[next[edge]] - xs[edge], ys[next[edge]] - ys[edge]];
        const length = Math.hypot(alongX, alongY);
        const freedom = disc ?? { outwardX: alongY / length, outwardY: -alongX / length };
        peaks.push({ x, y, holders: [from, to], freedom });
      },
    });
    for (const stretch of boundary.stretches) crossings.visitStretch({ ...stretch, k });
    // Every corner counts, not only those that are peaks now, since a crossing may slide past one.
    const pin = (x: number, y: number, only?: number): void => {
      const owner = crossings.ownerAt(x, y, k);
      if (owner >= 0 && owner === (only ?? owner)) peaks.push({ x, y, holders: [owner], freedom: 'fixed' });
    };
    for (let at = 0; at < edges.length; at += 4) pin(edges[at], edges[at + 1]);
    // A circle that holds the farthest point of the rim holds the whole disc, which three points of the rim pin down.
    for (let i = 0; disc && i < grid.count; i++) {
      if (grid.reaches[i] <= disc.radius) continue;
      for (const third of [0, 1, 2]) {
        const angle = Math.atan2(disc.y - grid.ys[i], disc.x - grid.xs[i]) + (third * 2 * Math.PI) / 3;
        pin(disc.x + disc.radius * Math.cos(angle), disc.y + disc.radius * Math.sin(angle), i);
      }
    }
    this.operations += crossings.operations / 4 + edges.length + 5 * peaks.length;
    for (const peak of peaks) this.add(peak);
  }

  private add(peak: Witness): void {
    const { grid } = this;
    const { x, y, holders: tied } = peak;
    const power = grid.power(tied[0], x, y);
    if (!(power < NEAR * grid.radii[tied[0]] ** 2) || tied.every((i) => this.holdsDeeply(i, x, y))) return;
    const nearer = grid.found
      .subarray(0, grid.collect(x, y, 0))
      .filter((i) => !tied.includes(i) && grid.power(i, x, y) < power && !this.holdsDeeply(i, x, y));
    this.list.push({ ...peak, holders: [...tied, ...nearer] });
  }

  private holdsDeeply(circle: number, x: number, y: number): boolean {
    return this.grid.power(circle, x, y) < -NEAR * this.grid.radii[circle] ** 2;
  }
}
