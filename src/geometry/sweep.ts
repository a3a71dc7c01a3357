import { turn } from './rings.js';

/** A stretch of one or more edges that no vertex interrupts. It runs left to right, or upwards if it is vertical. */
export interface Piece {
  from: number;
  to: number;
  /** How often the rings wind about the points just above it, or to its left if it is vertical. */
  windingAbove: number;
  windingBelow: number;
  gapAbove: number;
  gapBelow: number;
}

/** How edges that nowhere cross divide the plane. */
export interface Subdivision {
  /** The distinct vertices, ordered by x and then y. */
  xs: Float64Array;
  ys: Float64Array;
  pieces: Piece[];
  /** Gaps between pieces are numbered as the sweep meets them. These pairs turned out to be one. */
  sameGaps: [number, number][];
  gapCount: number;
}

/** Two edges that cross: x0, y0, x1, y1 of one, then of the other. */
export type Crossing = number[];

interface Segment extends Piece {
  /** The edges along it that run its way, less those that run against it. */
  weight: number;
  /** The next segment that waits at the same vertex. */
  next: Segment | null;
}

/**
 * Sweeps a line over the directed edges of closed rings, in O(n log n) and with exact signs. Edges may touch and
 * overlap; the sweep ends at the first two that cross.
 */
export function sweep(edges: Float64Array): Subdivision | { crossing: Crossing } {
  const { xs, ys, ids } = numberVertices(edges);
  const result: Subdivision = { xs, ys, pieces: [], sameGaps: [], gapCount: 1 };
  const waiting = Array<Segment | null>(xs.length).fill(null);
  /** The segments that the line meets, from the bottom up. */
  const active: Segment[] = [];

  const side = ({ from, to }: Segment, vertex: number): number =>
    vertex === to ? 0 : turn(xs[from], ys[from], xs[to], ys[to], xs[vertex], ys[vertex]);
  const parts = (a: Segment, b: Segment): boolean => Math.sign(side(a, b.from)) * Math.sign(side(a, b.to)) < 0;

  function enqueue(from: number, to: number, weight: number): void {
    const next = waiting[from];
    waiting[from] = { from, to, weight, next, windingAbove: 0, windingBelow: 0, gapAbove: 0, gapBelow: 0 };
  }

  function countBelow(vertex: number): number {
    let low = 0;
    for (let high = active.length; low < high;) {
      const middle = (low + high) >> 1;
      if (side(active[middle], vertex) > 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** From the bottom up. Of segments that overlap, the shortest stands for all, and the rest resume at its end. */
  function leaving(vertex: number): Segment[] {
    const first = waiting[vertex];
    if (!first?.next) return first ? [first] : [];
    const all: Segment[] = [];
    for (let segment: Segment | null = first; segment; segment = segment.next) all.push(segment);
    const distinct: Segment[] = [];
    for (const segment of all.sort((a, b) => side(b, a.to) || a.to - b.to)) {
      const last = distinct.at(-1);
      if (last && side(last, segment.to) === 0) {
        last.weight += segment.weight;
        if (segment.to !== last.to) enqueue(last.to, segment.to, segment.weight);
      } else distinct.push(segment);
    }
    return distinct;
  }

  /** Whether the active segment at this position crosses the one below it. */
  function crossingAt(position: number): Crossing | null {
    if (position === 0 || position >= active.length) return null;
    const [below, above] = [active[position - 1], active[position]];
    if (!parts(below, above) || !parts(above, below)) return null;
    return [below, above].flatMap(({ from, to }) => [xs[from], ys[from], xs[to], ys[to]]);
  }

  for (let i = 0; i < ids.length; i += 2) {
    if (ids[i] < ids[i + 1]) enqueue(ids[i], ids[i + 1], 1);
    else if (ids[i] > ids[i + 1]) enqueue(ids[i + 1], ids[i], -1);
  }

  for (let vertex = 0; vertex < xs.length; vertex++) {
    const first = countBelow(vertex);
    let end = first;
    for (; end < active.length && side(active[end], vertex) === 0; end++) {
      const arriving = active[end];
      if (arriving.to !== vertex) enqueue(vertex, arriving.to, arriving.weight);
      arriving.to = vertex;
      result.pieces.push(arriving);
    }

    let winding = first > 0 ? active[first - 1].windingAbove : 0;
    let gap = first > 0 ? active[first - 1].gapAbove : 0;
    const topGap = end > first ? active[end - 1].gapAbove : gap;
    const added = leaving(vertex);
    if (added.length === 0) result.sameGaps.push([gap, topGap]);
    for (const segment of added) {
      segment.windingBelow = winding;
      segment.windingAbove = winding += segment.weight;
      segment.gapBelow = gap;
      segment.gapAbove = gap = segment === added.at(-1) ? topGap : result.gapCount++;
    }
    if (added.length === 1 && end === first + 1) active[first] = added[0];
    else active.splice(first, end - first, ...added);

    const crossing = crossingAt(first) ?? crossingAt(first + added.length);
    if (crossing) return { crossing };
  }
  return result;
}

/** Numbers the distinct ends of the edges in the order of the sweep. `ids` has two entries for each edge. */
function numberVertices(edges: Float64Array): { xs: Float64Array; ys: Float64Array; ids: Uint32Array } {
  const ids = new Uint32Array(edges.length / 2);
  const same = (a: number, b: number): boolean =>
    edges[2 * a] === edges[2 * b] && edges[2 * a + 1] === edges[2 * b + 1];
  // Nearly every edge starts where the last one ended, which halves what there is to sort.
  const order: number[] = [];
  for (let end = 0; end < ids.length; end++) if (end === 0 || !same(end, end - 1)) order.push(end);
  order.sort((a, b) => edges[2 * a] - edges[2 * b] || edges[2 * a + 1] - edges[2 * b + 1]);

  const [xs, ys] = [new Float64Array(order.length), new Float64Array(order.length)];
  let count = 0;
  order.forEach((end, rank) => {
    if (rank === 0 || !same(end, order[rank - 1])) {
      xs[count] = edges[2 * end];
      ys[count++] = edges[2 * end + 1];
    }
    for (let twin = end; twin < ids.length && same(twin, end); twin++) ids[twin] = count - 1;
  });
  return { xs: xs.subarray(0, count), ys: ys.subarray(0, count), ids };
}
