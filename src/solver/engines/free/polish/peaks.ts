import type { FlatCircle } from '../../../../geometry/chart.js';
import { type Discs, Neighbours, SKIN } from '../../../kernels/deficit/neighbours.js';
import type { AreaDemand, PointDemand } from '../../../kernels/scene.js';

/** A point lies deep enough to be left out if its power is below minus this share of the squared radius. */
const DEEP = 0.3;

/**
 * A place where a gap is open or would open first: a vertex of the order-k power diagram, a crossing of that diagram
 * with the boundary, or a corner. The gap stays shut while all its holders have a common point there.
 */
export interface Peak {
  x: number;
  y: number;
  /** Circles that do not hold it deeply. */
  holders: number[];
  /** Where that common point may go: anywhere, nowhere else, or anywhere beyond an edge or outside a disc. */
  freedom: 'free' | 'fixed' | { outwardX: number; outwardY: number } | FlatCircle;
}

/** Finds the peaks of circles in general position that cover or nearly cover. */
export class PeakFinder {
  readonly peaks: Peak[] = [];
  operations = 0;
  private readonly neighbours: Neighbours;

  constructor(
    private readonly discs: Discs,
    private readonly count: number,
  ) {
    this.neighbours = new Neighbours(discs, count);
    this.neighbours.update();
  }

  addArea(area: AreaDemand): void {
    const { starts, items } = this.neighbours;
    for (let i = 0; i < this.count; i++) {
      const later = items.slice(starts[i], starts[i + 1]).filter((j) => j > i);
      this.addInner(area, i, later);
      if (area.region.disc) this.addOnRim(area.region.disc, area.k, i, later);
      else this.addOnEdges(area, i, later);
    }
  }

  addPoint({ x, y, k }: PointDemand): void {
    const nearest = Array.from({ length: this.count }, (_, i) => i)
      .sort((a, b) => this.power(a, x, y) - this.power(b, x, y))
      .slice(0, k);
    this.peaks.push({ x, y, holders: nearest.filter((i) => !this.holdsDeeply(i, x, y)), freedom: 'fixed' });
  }

  private addInner({ region, k }: AreaDemand, i: number, later: number[]): void {
    const { xs, ys } = this.discs;
    for (let first = 0; first < later.length; first++) {
      const j = later[first];
      const [jx, jy, jLevel] = this.radicalAxis(i, j);
      for (let second = first + 1; second < later.length; second++) {
        const l = later[second];
        const [lx, ly, lLevel] = this.radicalAxis(i, l);
        const determinant = jx * ly - jy * lx;
        const x = xs[i] + (jLevel * ly - lLevel * jy) / determinant;
        const y = ys[i] + (lLevel * jx - jLevel * lx) / determinant;
        const holders = this.holdersAt(x, y, k, [i, j, l]);
        if (holders && region.contains(x, y)) this.peaks.push({ x, y, holders, freedom: 'free' });
      }
    }
  }

  private addOnEdges({ region, k }: AreaDemand, i: number, later: number[]): void {
    const { xs, ys, radii } = this.discs;
    const reach = radii[i] * (1 + SKIN);
    for (const edge of region.edgesNear(xs[i] - reach, ys[i] - reach, xs[i] + reach, ys[i] + reach)) {
      const [ax, ay, bx, by] = region.edges.subarray(4 * edge, 4 * edge + 4);
      this.add(ax, ay, k, [i], 'fixed');
      const length = Math.hypot(bx - ax, by - ay);
      const beyond = { outwardX: (by - ay) / length, outwardY: (ax - bx) / length };
      for (const j of later) {
        const [dx, dy, level] = this.radicalAxis(i, j);
        const share = (level - dx * (ax - xs[i]) - dy * (ay - ys[i])) / (dx * (bx - ax) + dy * (by - ay));
        if (share >= 0 && share <= 1) this.add(ax + share * (bx - ax), ay + share * (by - ay), k, [i, j], beyond);
      }
    }
  }

  private addOnRim(disc: FlatCircle, k: number, i: number, later: number[]): void {
    const offsetX = disc.x - this.discs.xs[i];
    const offsetY = disc.y - this.discs.ys[i];
    const addAt = (angle: number, tied: number[], freedom: Peak['freedom']): void =>
      this.add(disc.x + disc.radius * Math.cos(angle), disc.y + disc.radius * Math.sin(angle), k, tied, freedom);
    // A circle that holds the farthest point of the rim holds the whole disc, which three points of the rim pin down.
    if (this.discs.radii[i] * (1 + SKIN) > disc.radius) {
      for (const third of [0, 1, 2]) addAt(Math.atan2(offsetY, offsetX) + (third * 2 * Math.PI) / 3, [i], 'fixed');
    }
    for (const j of later) {
      const [dx, dy, level] = this.radicalAxis(i, j);
      const spread = Math.acos((level - dx * offsetX - dy * offsetY) / (disc.radius * Math.hypot(dx, dy)));
      for (const sign of [-1, 1]) addAt(Math.atan2(dy, dx) + sign * spread, [i, j], disc);
    }
  }

  private add(x: number, y: number, k: number, tied: number[], freedom: Peak['freedom']): void {
    const holders = this.holdersAt(x, y, k, tied);
    if (holders) this.peaks.push({ x, y, holders, freedom });
  }

  /** Null unless the point is near the rims of the tied circles and just k - 1 others have a lower power there. */
  private holdersAt(x: number, y: number, k: number, tied: number[]): number[] | null {
    const { starts, items } = this.neighbours;
    const [i] = tied;
    const power = this.power(i, x, y);
    this.operations += 2;
    if (!(power < this.discs.radii[i] * 2 * SKIN * this.discs.radii[i])) return null;
    if (tied.every((circle) => this.holdsDeeply(circle, x, y))) return null;
    const lower: number[] = [];
    for (let item = starts[i]; item < starts[i + 1] && lower.length < k; item++) {
      const other = items[item];
      if (this.power(other, x, y) < power && !tied.includes(other)) lower.push(other);
    }
    this.operations += (starts[i + 1] - starts[i]) / 4;
    return lower.length === k - 1 ? [...tied, ...lower.filter((circle) => !this.holdsDeeply(circle, x, y))] : null;
  }

  /** The line dx · x + dy · y = level, about circle i's center, on which both circles have the same power. */
  private radicalAxis(i: number, j: number): [number, number, number] {
    const { xs, ys, radii } = this.discs;
    const dx = xs[j] - xs[i];
    const dy = ys[j] - ys[i];
    return [dx, dy, (dx * dx + dy * dy + (radii[i] - radii[j]) * (radii[i] + radii[j])) / 2];
  }

  private power(circle: number, x: number, y: number): number {
    const { xs, ys, radii } = this.discs;
    return (xs[circle] - x) ** 2 + (ys[circle] - y) ** 2 - radii[circle] ** 2;
  }

  private holdsDeeply(circle: number, x: number, y: number): boolean {
    return this.power(circle, x, y) < -DEEP * this.discs.radii[circle] ** 2;
  }
}
