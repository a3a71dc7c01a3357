import type { FlatCircle } from '../../../geometry/chart.js';

const SLOTS_PER_DISC = 8;
/** In its squared radii, the farthest horizon of a disc. Small ones would otherwise have hundreds of neighbours. */
const FARTHEST_HORIZON = 4;

/** A hashed grid of discs that is cheap to fill anew each time they have moved. */
export class DiscGrid {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly radii: Float64Array;
  /** Each disc's radius as the grid sees it: longer than its own, so that it is found from points it nearly covers. */
  readonly reaches: Float64Array;
  /** What the last `collect` found. */
  readonly found: Int32Array;
  private readonly heads: Int32Array;
  private readonly entryDiscs: number[] = [];
  private readonly entryLinks: number[] = [];
  private readonly lastSeen: Int32Array;
  private query = 0;
  private cellsPerLength = 1;

  /** Only points within `bounds` will be asked about. */
  constructor(
    discs: FlatCircle[],
    private readonly bounds: FlatCircle,
  ) {
    const count = discs.length;
    this.xs = new Float64Array(count);
    this.ys = new Float64Array(count);
    this.radii = new Float64Array(count);
    this.reaches = new Float64Array(count);
    this.found = new Int32Array(count);
    this.lastSeen = new Int32Array(count);
    this.heads = new Int32Array(2 ** Math.ceil(Math.log2(SLOTS_PER_DISC * count + 1)));
    discs.forEach((disc, i) => this.set(i, disc));
  }

  get count(): number {
    return this.xs.length;
  }

  set(disc: number, { x, y, radius }: FlatCircle): void {
    this.xs[disc] = x;
    this.ys[disc] = y;
    this.radii[disc] = radius;
  }

  /** Each disc is then found from where its power is below `horizon`, or below `share` of its squared radius. */
  fill(cellWidth: number, horizon: number, share: number): void {
    const { xs, ys, radii, reaches, heads, entryDiscs, entryLinks } = this;
    this.cellsPerLength = 1 / cellWidth;
    heads.fill(-1);
    let entry = 0;
    for (let disc = 0; disc < xs.length; disc++) {
      const squared = radii[disc] * radii[disc];
      const reach = (reaches[disc] = Math.sqrt(
        squared + Math.max(Math.min(horizon, FARTHEST_HORIZON * squared), share * squared),
      ));
      const left = this.column(xs[disc] - reach);
      const right = this.column(xs[disc] + reach);
      for (let row = this.row(ys[disc] - reach), top = this.row(ys[disc] + reach); row <= top; row++) {
        for (let column = left; column <= right; column++) {
          const slot = this.slot(column, row);
          entryDiscs[entry] = disc;
          entryLinks[entry] = heads[slot];
          heads[slot] = entry++;
        }
      }
    }
  }

  /** Lists in `found` the discs whose reach meets a circle, and returns how many there are. */
  collect(x: number, y: number, radius: number): number {
    const { xs, ys, reaches, heads, entryDiscs, entryLinks, lastSeen, found } = this;
    const query = ++this.query;
    const left = this.column(x - radius);
    const right = this.column(x + radius);
    let count = 0;
    for (let row = this.row(y - radius), top = this.row(y + radius); row <= top; row++) {
      for (let column = left; column <= right; column++) {
        for (let entry = heads[this.slot(column, row)]; entry >= 0; entry = entryLinks[entry]) {
          const disc = entryDiscs[entry];
          if (lastSeen[disc] === query) continue;
          lastSeen[disc] = query;
          const dx = xs[disc] - x;
          const dy = ys[disc] - y;
          const limit = radius + reaches[disc];
          if (dx * dx + dy * dy < limit * limit) found[count++] = disc;
        }
      }
    }
    return count;
  }

  /** The squared distance from a disc's center less its squared radius: negative inside it. */
  power(disc: number, x: number, y: number): number {
    const dx = x - this.xs[disc];
    const dy = y - this.ys[disc];
    return dx * dx + dy * dy - this.radii[disc] * this.radii[disc];
  }

  private column(x: number): number {
    return this.cell(x - this.bounds.x);
  }

  private row(y: number): number {
    return this.cell(y - this.bounds.y);
  }

  private cell(offset: number): number {
    const { radius } = this.bounds;
    const clamped = offset < -radius ? -radius : offset > radius ? radius : offset;
    return ((clamped + radius) * this.cellsPerLength) | 0;
  }

  private slot(column: number, row: number): number {
    return (column + Math.imul(row, 0x9e3779b1)) & (this.heads.length - 1);
  }
}
