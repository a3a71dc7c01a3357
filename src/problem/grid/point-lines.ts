import { SpanBuilder, type Spans } from './spans.js';

/** A position in the working space. In the plane it has a z, which is 0. */
export type Vector = number[];

export function distanceBetween(a: Vector, b: Vector): number {
  let squared = 0;
  for (let axis = 0; axis < a.length; axis++) squared += (a[axis] - b[axis]) ** 2;
  return Math.sqrt(squared);
}

/**
 * Points numbered along lines parallel to the x axis. Those in a circle are then one run of numbers on each line,
 * which is why no program of the grid method needs its matrix written out.
 */
export class PointLines {
  readonly count: number;
  /** The coordinates, by axis. Points are sorted by the last first. */
  readonly axes: Float64Array[];
  /** Each point's index among those given. */
  readonly source: Int32Array;
  private readonly lineStarts: Int32Array;
  /** By axis and line: its coordinate, and the first later line that differs in this coordinate or a later one. */
  private readonly lineHeights: Float64Array[];
  private readonly layerEnds: Int32Array[];

  /** Coordinates within `snap` of each other become equal, and such points become one. Without it, all are kept. */
  constructor(points: Vector[], snap = -1) {
    const given = (points[0] ?? [0, 0, 0]).map((_, axis) => snapped(points, axis, axis > 0 ? snap : -1));
    const lastDiffering = (a: number, b: number): number => {
      let axis = given.length - 1;
      while (axis > 0 && given[axis][a] === given[axis][b]) axis--;
      return axis;
    };
    const order = points.map((_, index) => index);
    order.sort((a, b) => {
      const values = given[lastDiffering(a, b)];
      return values[a] - values[b];
    });
    const kept: number[] = [];
    const [lineStarts, breaks]: number[][] = [[], []];
    for (const index of order) {
      const last = kept[kept.length - 1];
      const axis = kept.length === 0 ? given.length : lastDiffering(index, last);
      if (axis > 0) {
        lineStarts.push(kept.length);
        breaks.push(axis);
      } else if (given[0][index] - given[0][last] <= snap) continue;
      kept.push(index);
    }
    this.count = kept.length;
    this.source = new Int32Array(kept);
    this.axes = given.map((values) => new Float64Array(kept.map((index) => values[index])));
    this.lineHeights = this.axes.map((values) => new Float64Array(lineStarts.map((start) => values[start])));
    this.layerEnds = given.map((_, axis) => {
      const ends = new Int32Array(breaks.length);
      for (let line = breaks.length - 1; line >= 0; line--)
        ends[line] = breaks[line + 1] < axis ? ends[line + 1] : line + 1;
      return ends;
    });
    this.lineStarts = new Int32Array([...lineStarts, kept.length]);
  }

  at(index: number): Vector {
    const { axes } = this;
    const point = [axes[0][index], axes[1][index], axes[2][index]];
    for (let axis = 3; axis < axes.length; axis++) point.push(axes[axis][index]);
    return point;
  }

  all(): Vector[] {
    return Array.from(this.source, (_, index) => this.at(index));
  }

  /** The same sum as in `addWithin`, so that the two agree on every tie. */
  isWithin(index: number, center: Vector, radius: number): boolean {
    const { axes } = this;
    let squared = 0;
    for (let axis = axes.length - 1; axis >= 0; axis--) squared += (axes[axis][index] - center[axis]) ** 2;
    return radius >= 0 && squared <= radius * radius;
  }

  /** The same about one of some other points. */
  isNear(index: number, others: PointLines, other: number, radius: number): boolean {
    const { axes } = this;
    let squared = 0;
    for (let axis = axes.length - 1; axis >= 0; axis--) squared += (axes[axis][index] - others.axes[axis][other]) ** 2;
    return radius >= 0 && squared <= radius * radius;
  }

  within(center: Vector, radius: number): Spans {
    const spans = new SpanBuilder();
    this.addWithin(spans, center, radius, 0);
    return spans.build();
  }

  /** Adds the numbers, raised by `offset`, of the points in a closed ball. */
  addWithin(spans: SpanBuilder, center: Vector, radius: number, offset: number): void {
    if (radius < 0) return;
    const { axes, lineStarts, lineHeights, layerEnds } = this;
    const [x, cx, squared] = [axes[0], center[0], radius * radius];
    const addLayers = (axis: number, from: number, to: number, above: number): void => {
      const heights = lineHeights[axis];
      const band = Math.sqrt(squared - above) + 1e-6 * radius;
      let line = firstNotBelow(heights, center[axis] - band, from, to);
      for (; line < to && heights[line] <= center[axis] + band; line = layerEnds[axis][line]) {
        let across = above + (heights[line] - center[axis]) ** 2;
        if (layerEnds[axis][line] > line + 1) {
          if (across <= squared) addLayers(axis - 1, line, layerEnds[axis][line], across);
          continue;
        }
        for (let lower = axis - 1; lower > 0; lower--) across += (lineHeights[lower][line] - center[lower]) ** 2;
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
    };
    addLayers(axes.length - 1, 0, lineStarts.length - 1, 0);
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

function firstNotBelow(sorted: ArrayLike<number>, value: number, low = 0, high = sorted.length): number {
  while (low < high) {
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
