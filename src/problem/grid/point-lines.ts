import { SpanBuilder, type Spans } from './spans.js';

/** A position in the working space. In the plane z is 0. */
export type Vector = [number, number, number];

export function distanceBetween(a: Vector, b: Vector): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/**
 * Points numbered along lines parallel to the x axis. Those in a circle are then one run of numbers on each line,
 * which is why no program of the grid method needs its matrix written out.
 */
export class PointLines {
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  /** Each point's index among those given. */
  readonly source: Int32Array;
  private readonly lineStarts: Int32Array;
  /** By which the lines are sorted: y in the plane, else z. */
  private readonly lineHeights: Float64Array;
  private readonly flat: boolean;

  /** Coordinates within `snap` of each other become equal, and such points become one. Without it, all are kept. */
  constructor(points: Vector[], snap = -1) {
    const x = Float64Array.from(points, (point) => point[0]);
    const [y, z] = [1, 2].map((axis) => snapped(points, axis, snap));
    const order = points.map((_, index) => index).sort((a, b) => z[a] - z[b] || y[a] - y[b] || x[a] - x[b]);
    const kept: number[] = [];
    const lineStarts: number[] = [];
    for (const index of order) {
      const last = kept[kept.length - 1];
      if (kept.length === 0 || y[index] !== y[last] || z[index] !== z[last]) lineStarts.push(kept.length);
      else if (x[index] - x[last] <= snap) continue;
      kept.push(index);
    }
    this.count = kept.length;
    this.source = new Int32Array(kept);
    [this.x, this.y, this.z] = [x, y, z].map((values) => new Float64Array(kept.map((index) => values[index])));
    this.flat = this.z[0] === this.z.at(-1);
    this.lineHeights = Float64Array.from(lineStarts, (start) => (this.flat ? this.y : this.z)[start]);
    this.lineStarts = new Int32Array([...lineStarts, kept.length]);
  }

  at(index: number): Vector {
    return [this.x[index], this.y[index], this.z[index]];
  }

  all(): Vector[] {
    return Array.from(this.x, (_, index) => this.at(index));
  }

  /** The same sum as in `addWithin`, so that the two agree on every tie. */
  isWithin(index: number, x: number, y: number, z: number, radius: number): boolean {
    const across = (this.y[index] - y) ** 2 + (this.z[index] - z) ** 2;
    return radius >= 0 && (this.x[index] - x) ** 2 + across <= radius * radius;
  }

  within(center: Vector, radius: number): Spans {
    const spans = new SpanBuilder();
    this.addWithin(spans, center, radius, 0);
    return spans.build();
  }

  /** Adds the numbers, raised by `offset`, of the points in a closed ball. */
  addWithin(spans: SpanBuilder, [cx, cy, cz]: Vector, radius: number, offset: number): void {
    if (radius < 0) return;
    const { x, y, z, lineStarts, lineHeights } = this;
    const height = this.flat ? cy : cz;
    const squared = radius * radius;
    const band = radius * (1 + 1e-6);
    for (let line = firstNotBelow(lineHeights, height - band); lineHeights[line] <= height + band; line++) {
      const across = (y[lineStarts[line]] - cy) ** 2 + (z[lineStarts[line]] - cz) ** 2;
      if (across > squared) continue;
      let start = lineStarts[line];
      for (let high = lineStarts[line + 1]; start < high;) {
        const middle = (start + high) >> 1;
        if (x[middle] < cx && (x[middle] - cx) ** 2 + across > squared) start = middle + 1;
        else high = middle;
      }
      let end = start;
      for (let high = lineStarts[line + 1]; end < high;) {
        const middle = (end + high) >> 1;
        if ((x[middle] - cx) ** 2 + across <= squared) end = middle + 1;
        else high = middle;
      }
      spans.add(offset + start, offset + end);
    }
  }

  /** The number of the point nearest to `center` within `radius`, or -1. */
  nearest(center: Vector, radius: number): number {
    const spans = this.within(center, radius);
    let nearest = -1;
    let least = Infinity;
    for (let s = 0; s < spans.length; s += 2) {
      for (let index = spans[s]; index < spans[s + 1]; index++) {
        const distance = distanceBetween(this.at(index), center);
        if (distance < least) [nearest, least] = [index, distance];
      }
    }
    return nearest;
  }
}

function firstNotBelow(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** One coordinate of each point, lowered to the least of those that lie within `snap` below it. */
function snapped(points: Vector[], axis: number, snap: number): Float64Array {
  const values = new Float64Array(points.map((point) => point[axis]));
  if (snap <= 0) return values;
  const levels: number[] = [];
  for (const value of values.toSorted()) {
    if (levels.length === 0 || value - snap > levels[levels.length - 1]) levels.push(value);
  }
  return values.map((value) => levels[firstNotBelow(levels, value - snap)]);
}
