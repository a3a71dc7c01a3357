import type { Place } from '../loads/metric.js';

/** x, y, z and radius. */
export const BALL = 4;
const LEAF_SIZE = 16;

/** Balls in nested clusters, each of which is halved when it is first looked into. */
export class BallTree {
  /** The items, so ordered that every cluster is a run of them. */
  readonly order: Int32Array;
  /** The balls in that order. */
  readonly sorted: Float64Array;
  /** Their coordinates past the third, `further` for each, likewise. */
  readonly sortedRests: Float64Array;
  readonly further: number;
  readonly root: Cluster;
  /** What the last `near` found. */
  readonly found: Int32Array;
  /** The balls and clusters looked at so far. */
  tests = 0;
  private foundCount = 0;

  /** `rests` are the items' coordinates past the third. */
  constructor(
    balls: Float64Array,
    readonly rests?: number[][],
  ) {
    this.sorted = balls.slice();
    this.further = rests?.[0].length ?? 0;
    this.sortedRests = new Float64Array(this.further * (rests?.length ?? 0));
    rests?.forEach((rest, item) => this.sortedRests.set(rest, this.further * item));
    this.order = new Int32Array(balls.length / BALL).map((_, item) => item);
    this.found = new Int32Array(this.order.length);
    this.root = new Cluster(this, 0, this.order.length);
  }

  /** Writes into `found` the balls that lie wholly within a distance of a place, and returns their number. */
  near(place: Place, distance: number): number {
    this.foundCount = 0;
    if (this.order.length > 0) this.collect(this.root, place, distance);
    return this.foundCount;
  }

  /** The largest clusters of at most this radius, and the single balls that are larger. */
  clusters(radius: number): Cluster[] {
    const clusters: Cluster[] = [];
    const open = this.order.length > 0 ? [this.root] : [];
    for (let cluster; (cluster = open.pop());) {
      if (cluster.radius <= radius || cluster.size === 1) clusters.push(cluster);
      else open.push(...cluster.halves);
    }
    return clusters;
  }

  private collect(cluster: Cluster, place: Place, distance: number): void {
    const { x, y, z, rest } = place;
    const apart = Math.sqrt((cluster.x - x) ** 2 + (cluster.y - y) ** 2 + (cluster.z - z) ** 2);
    this.tests += rest ? 20 : 4;
    if ((rest ? cluster.gapTo(place) : apart - cluster.radius) > 1.000001 * distance) return;
    if (cluster.size > LEAF_SIZE && apart + cluster.radius > distance) {
      const { halves } = cluster;
      this.collect(halves[0], place, distance);
      return this.collect(halves[1], place, distance);
    }
    const { sorted, found, order, sortedRests, further } = this;
    let count = this.foundCount;
    for (let slot = cluster.from; slot < cluster.to; slot++) {
      const at = BALL * slot;
      const room = distance - sorted[at + 3];
      found[count] = order[slot];
      let squared = (sorted[at] - x) ** 2 + (sorted[at + 1] - y) ** 2 + (sorted[at + 2] - z) ** 2;
      for (let axis = 0; axis < further; axis++) squared += (sortedRests[further * slot + axis] - rest![axis]) ** 2;
      count += +(squared <= room * Math.abs(room));
    }
    this.foundCount = count;
    this.tests += cluster.size * (1 + further);
  }
}

/** What a tree takes as the `rests` of these places. */
export function restsOf(places: Place[]): number[][] | undefined {
  return places[0]?.rest && places.map(({ rest }) => rest!);
}

/** A run of a tree's balls, all within `radius` of its place. */
export class Cluster implements Place {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly rest: number[] | undefined;
  readonly radius: number;
  readonly size: number;
  private readonly widest: number;
  /** Past three dimensions, half of each side of the box of the balls' middles. */
  private readonly spans: number[] | undefined;
  private split: Cluster[] | null = null;

  constructor(
    private readonly tree: BallTree,
    readonly from: number,
    readonly to: number,
  ) {
    const { sorted, sortedRests, further } = tree;
    let [x0, y0, z0, x1, y1, z1, largest] = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity, 0];
    for (let at = BALL * from; at < BALL * to; at += BALL) {
      if (sorted[at] < x0) x0 = sorted[at];
      if (sorted[at] > x1) x1 = sorted[at];
      if (sorted[at + 1] < y0) y0 = sorted[at + 1];
      if (sorted[at + 1] > y1) y1 = sorted[at + 1];
      if (sorted[at + 2] < z0) z0 = sorted[at + 2];
      if (sorted[at + 2] > z1) z1 = sorted[at + 2];
      if (sorted[at + 3] > largest) largest = sorted[at + 3];
    }
    const [width, height, depth] = [x1 - x0, y1 - y0, z1 - z0];
    this.x = x0 + width / 2;
    this.y = y0 + height / 2;
    this.z = z0 + depth / 2;
    this.size = to - from;
    this.widest = depth > width && depth > height ? 2 : height > width ? 1 : 0;
    let [squared, longest] = [width * width + height * height + depth * depth, Math.max(width, height, depth)];
    this.rest = tree.rests?.[0]?.slice();
    this.spans = this.rest && [width / 2, height / 2, depth / 2];
    for (let axis = 0; axis < further; axis++) {
      let [low, high] = [Infinity, -Infinity];
      for (let at = further * from + axis; at < further * to; at += further) {
        low = Math.min(low, sortedRests[at]);
        high = Math.max(high, sortedRests[at]);
      }
      this.rest![axis] = low + (high - low) / 2;
      this.spans!.push((high - low) / 2);
      squared += (high - low) ** 2;
      if (high - low > longest) [longest, this.widest] = [high - low, 3 + axis];
    }
    this.radius = Math.sqrt(squared) / 2 + largest;
    tree.tests += 4 * this.size + 30;
  }

  /** From its box, past three dimensions, where the ball about it holds far more. */
  gapTo({ x, y, z, rest }: Place): number {
    const spans = this.spans!;
    let squared = 0;
    for (let axis = 0; axis < spans.length; axis++) {
      const way =
        axis > 2 ? rest![axis - 3] - this.rest![axis - 3] : axis > 1 ? z - this.z : axis ? y - this.y : x - this.x;
      squared += Math.max(0, Math.abs(way) - spans[axis]) ** 2;
    }
    return Math.sqrt(squared);
  }

  /** In an order that halving may change. */
  get items(): Int32Array {
    return this.tree.order.subarray(this.from, this.to);
  }

  /** Needs two balls or more. */
  get halves(): Cluster[] {
    return (this.split ??= this.halve());
  }

  private halve(): Cluster[] {
    const { tree, from, to, widest } = this;
    const { sorted, order, sortedRests, further } = tree;
    const middle = [this.x, this.y, this.z, ...(this.rest ?? [])][widest];
    let cut = from;
    for (let slot = from; slot < to; slot++) {
      if ((widest < 3 ? sorted[BALL * slot + widest] : sortedRests[further * slot + widest - 3]) > middle) continue;
      const item = order[slot];
      order[slot] = order[cut];
      order[cut] = item;
      swap(sorted, BALL, slot, cut);
      swap(sortedRests, further, slot, cut);
      cut++;
    }
    if (cut === from || cut === to) cut = (from + to) >> 1;
    return [new Cluster(tree, from, cut), new Cluster(tree, cut, to)];
  }
}

function swap(list: Float64Array, stride: number, first: number, second: number): void {
  for (let field = 0; field < stride; field++) {
    const value = list[stride * first + field];
    list[stride * first + field] = list[stride * second + field];
    list[stride * second + field] = value;
  }
}
