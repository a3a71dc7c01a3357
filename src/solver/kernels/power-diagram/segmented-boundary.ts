import Flatbush from 'flatbush';
import type { FlatCircle } from '../../../geometry/chart.js';
import type { Region } from '../../../geometry/region.js';
import { forEachEdge } from '../../../geometry/rings.js';
import type { Ring } from '../../../geometry/shape.js';
import { simplifyRing } from '../../../geometry/simplify-ring.js';
import type { AreaDemand } from '../scene.js';

/** A disc is replaced by a polygon whose corners lie at most this share of a unit outside it. */
export const DISC_EXCESS = 1e-4;
const LEAST_DISC_CORNERS = 24;
/** Detail below this share of a unit is dropped where there are many vertices and that leaves several times fewer. */
const DETAIL = 0.006;
const FEW_VERTICES = 5000;
const LEAST_GAIN = 2.5;

/** The edges from `first` up to `end`, which border on ground of demand k, and a circle that holds them. */
export interface Stretch extends FlatCircle {
  first: number;
  end: number;
  k: number;
}

/** The boundaries of the domain and its zones, in stretches about a unit long. Edge e runs from vertex e to `next[e]`. */
export class SegmentedBoundary {
  readonly xs: number[] = [];
  readonly ys: number[] = [];
  readonly next: number[] = [];
  readonly previous: number[] = [];
  readonly stretches: Stretch[] = [];
  /** How far the true boundaries may lie from the edges, which circles must therefore hold with this to spare. */
  readonly slack: number;
  /** The direction of the longest edge, along which a pattern's rows waste least. */
  grain = 0;
  longestEdge = 0;
  private readonly index: Flatbush;

  constructor(
    areas: AreaDemand[],
    private readonly unit: number,
    { exact = false } = {},
  ) {
    const given = areas.flatMap(({ region, k }) => ringsAround(region, unit).map((ring) => ({ ring, k })));
    const simple = exact ? given : given.map(({ ring, k }) => ({ ring: simplifyRing(ring, DETAIL * unit), k }));
    const [givenSize, simpleSize] = [given, simple].map((rings) =>
      rings.reduce((sum, { ring }) => sum + ring.length / 2, 0),
    );
    const isSimplified = givenSize > Math.max(FEW_VERTICES, LEAST_GAIN * simpleSize);
    this.slack = areas[0].region.slack + (isSimplified ? DETAIL * unit : 0);
    for (const { ring, k } of isSimplified ? simple : given) this.addRing(ring, k);
    this.index = new Flatbush(this.stretches.length);
    for (const { x, y, radius } of this.stretches) this.index.add(x - radius, y - radius, x + radius, y + radius);
    this.index.finish();
  }

  stretchesNear({ x, y, radius }: FlatCircle): Stretch[] {
    return this.index
      .search(x - radius, y - radius, x + radius, y + radius)
      .map((stretch) => this.stretches[stretch])
      .filter((stretch) => (stretch.x - x) ** 2 + (stretch.y - y) ** 2 <= (stretch.radius + radius) ** 2);
  }

  private addRing(ring: Ring, k: number): void {
    const { xs, ys, unit } = this;
    const start = xs.length;
    forEachEdge(ring, (x0, y0, x1, y1) => {
      const length = Math.hypot(x1 - x0, y1 - y0);
      if (length > this.longestEdge) [this.longestEdge, this.grain] = [length, Math.atan2(y1 - y0, x1 - x0)];
      const pieces = Math.ceil(length / unit);
      for (let piece = 0; piece < pieces; piece++) {
        xs.push(x0 + (piece / pieces) * (x1 - x0));
        ys.push(y0 + (piece / pieces) * (y1 - y0));
      }
    });
    const end = xs.length;
    for (let vertex = start; vertex < end; vertex++) {
      this.next.push(vertex + 1 < end ? vertex + 1 : start);
      this.previous.push(vertex > start ? vertex - 1 : end - 1);
    }
    let first = start;
    for (let vertex = start + 1; vertex <= end; vertex++) {
      if (vertex < end && this.distance(first, this.next[vertex]) <= unit) continue;
      this.addStretch(first, vertex, k);
      first = vertex;
    }
  }

  private addStretch(first: number, end: number, k: number): void {
    const { xs, ys } = this;
    const last = this.next[end - 1];
    const x = (xs[first] + xs[last]) / 2;
    const y = (ys[first] + ys[last]) / 2;
    let squared = 0;
    for (let vertex = first; vertex < end; vertex++) {
      squared = Math.max(squared, (xs[vertex] - x) ** 2 + (ys[vertex] - y) ** 2);
    }
    this.stretches.push({ x, y, radius: Math.sqrt(squared), first, end, k });
  }

  private distance(a: number, b: number): number {
    return Math.sqrt((this.xs[a] - this.xs[b]) ** 2 + (this.ys[a] - this.ys[b]) ** 2);
  }
}

function ringsAround({ rings, disc }: Region, unit: number): Ring[] {
  if (!disc) return rings;
  const reach = disc.radius + DISC_EXCESS * unit;
  const corners = Math.max(LEAST_DISC_CORNERS, Math.ceil(Math.PI / Math.acos(disc.radius / reach)));
  const radius = disc.radius / Math.cos(Math.PI / corners);
  const ring = new Float64Array(2 * corners);
  for (let corner = 0; corner < corners; corner++) {
    ring[2 * corner] = disc.x + radius * Math.cos((2 * Math.PI * corner) / corners);
    ring[2 * corner + 1] = disc.y + radius * Math.sin((2 * Math.PI * corner) / corners);
  }
  return [ring];
}
