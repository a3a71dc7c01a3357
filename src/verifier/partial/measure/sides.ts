// Outlines and circles are cut into sides: curves that meet each level y at most once. On the globe x and y are
// longitude and latitude. Both count from a corner of the domain, so a far shift costs no precision.

/** The layer of the circles' sides. The domain's is 0, and the zones' follow. */
export const CIRCLES = -1;

interface Span {
  from: number;
  to: number;
  /** No x of the side lies outside these two. */
  west: number;
  east: number;
  layer: number;
  /** What a step across it to the east adds to its layer's count. */
  turn: number;
  /** The side as computed lies within this length of the true one. */
  slack: number;
  /** The side of the same outline that goes on from its upper end. */
  next: Side | null;
}

export interface Edge extends Span {
  rim: null;
  fromX: number;
  toX: number;
}

/** The western (-1) or eastern (1) half of a circle about `x`. */
export interface Arc<R extends Rim = Rim> extends Span {
  rim: R;
  x: number;
  hand: number;
}

export type Side<R extends Rim = Rim> = Edge | Arc<R>;

/** The part of a side between two levels. */
export interface Wall<R extends Rim = Rim> {
  side: Side<R>;
  from: number;
  to: number;
  fromX: number;
  toX: number;
}

/** A circle meets each level from `south` to `north` in one stretch about `x`. */
export interface Rim {
  x: number;
  south: number;
  north: number;
  /** No half-width is greater. */
  widest: number;
  radius: number;
  slack: number;
  halfWidthAt(y: number): number;
}

/** What the sweep and the measure need of the plane or the globe. */
export interface Surface<R extends Rim = Rim> {
  /** The length of a step of 1 in x or y, at most. */
  unit: number;
  rimOf(center: number[], radius: number): R;
  /** The sides of a circle, which count it `turn` times. */
  sidesOf(rim: R, layer: number, turn: number): Side[];
  /** All the levels at which two rims cross, whichever comes first. Further levels do no harm. */
  rimsCross(a: R, b: R): number[];
  /** The same for a rim and an edge, between two levels. */
  edgeCrosses(rim: R, edge: Edge, from: number, to: number): number[];
  /** The area between the line at `x` and the wall, negative to the west of the line. */
  areaTo(wall: Wall<R>, x: number): number;
}

export function xAt(side: Side, y: number): number {
  if (side.rim) return side.x + side.hand * side.rim.halfWidthAt(y);
  return y >= side.to ? side.toX : side.fromX + ((y - side.from) / (side.to - side.from)) * (side.toX - side.fromX);
}

/** No less than a wall's length, in steps of x and y: an arc is under twice its chord. */
export function lengthOf({ from, to, fromX, toX }: Wall): number {
  return 2 * (to - from + Math.abs(toX - fromX));
}

export function edgeOf(
  fromX: number,
  from: number,
  toX: number,
  to: number,
  layer: number,
  turn: number,
  slack: number,
): Edge {
  const [west, east] = [Math.min(fromX, toX), Math.max(fromX, toX)];
  return { rim: null, from, to, west, east, layer, turn, slack, next: null, fromX, toX };
}

export function arcsOf<R extends Rim>(rim: R, x: number, layer: number, turn: number): Arc<R>[] {
  const { south: from, north: to, widest, slack } = rim;
  return [-1, 1].map((hand) => {
    const [west, east] = hand < 0 ? [x - widest, x] : [x, x + widest];
    return { rim, from, to, west, east, layer, turn: -hand * turn, slack, next: null, x, hand };
  });
}

/** The lowest edge of each run of a ring that only rises or only falls. The inside lies to the left of the ring. */
export function chainsOf(ring: ArrayLike<number>, [left, bottom]: number[], layer: number, slack: number): Edge[] {
  const chains: Edge[] = [];
  let last: Edge | null = null;
  for (let i = 0, before = ring.length - 2; i < ring.length; before = i, i += 2) {
    const [x0, y0, x1, y1] = [ring[before] - left, ring[before + 1] - bottom, ring[i] - left, ring[i + 1] - bottom];
    const edge: Edge | null =
      y0 === y1 ? null : y0 < y1 ? edgeOf(x0, y0, x1, y1, layer, -1, slack) : edgeOf(x1, y1, x0, y0, layer, 1, slack);
    if (edge && edge.turn !== last?.turn) chains.push(edge);
    else if (edge && y0 < y1) last!.next = edge;
    else if (edge) [edge.next, chains[chains.length - 1]] = [last, edge];
    last = edge;
  }
  return chains;
}

/**
 * The first level from `y` on at which `a` no longer belongs to the west of `b`, or Infinity. Between crossings their
 * order is read at two levels, as they may touch at one. It depends on the pair alone, so no swap is ever undone.
 */
export function levelOfSwap(surface: Surface, a: Side, b: Side, y: number): number {
  const from = Math.max(a.from, b.from);
  const to = Math.min(a.to, b.to);
  if (to <= y || a.east <= b.west) return Infinity;
  const levels = crossings(surface, a, b, from, to);
  let low = from;
  for (const level of levels) if (level > low && level <= y) low = level;
  while (low < to) {
    let high = to;
    for (const level of levels) if (level > low && level < high) high = level;
    const first = low + 0.3 * (high - low);
    const second = low + 0.7 * (high - low);
    if (xAt(a, first) - xAt(b, first) > xAt(b, second) - xAt(a, second)) return Math.max(y, low);
    low = high;
  }
  return Infinity;
}

function crossings(surface: Surface, a: Side, b: Side, from: number, to: number): number[] {
  if (a.rim)
    return !b.rim ? surface.edgeCrosses(a.rim, b, from, to) : a.rim === b.rim ? [] : surface.rimsCross(a.rim, b.rim);
  if (b.rim) return surface.edgeCrosses(b.rim, a, from, to);
  const [below, above] = [xAt(a, from) - xAt(b, from), xAt(a, to) - xAt(b, to)];
  return below * above < 0 ? [from + (below / (below - above)) * (to - from)] : [];
}
