import { memoize } from '../../../geometry/memoize.js';
import type { Region } from '../../../geometry/region.js';
import { distanceToEdge } from '../../../geometry/rings.js';
import { type Discs, emptyDiscs, SKIN } from './neighbours.js';

const FEW_EDGES = 8;

const ringStartsOf = memoize(({ rings }: Region): number[] => {
  let start = 0;
  return [0, ...rings.map((ring) => (start += ring.length / 2))];
});

const ringsByFirstEdge = memoize((region: Region) => new Map(ringStartsOf(region).map((edge, ring) => [edge, ring])));

/** The edges of a polygonal region as moving circles see them: each circle knows the few that its rim may cross. */
export class EdgeLists {
  /** The index of each ring's first edge, and then the number of edges. */
  readonly ringStarts: number[];
  /** Per circle, the edges that it may cross. */
  readonly crossable: number[][];
  /** Per circle, the rings whose first point it may hold. */
  readonly heldRings: number[][];
  /** Per circle: 1 or 0 if its whole rim is inside or outside the region, -1 if that has to be found each time. */
  readonly sides: Int8Array;
  private readonly ringAt: Map<number, number>;
  private readonly listed: Discs;
  private readonly everyEdge: number[] | null;

  constructor(
    private readonly region: Region,
    private readonly discs: Discs,
    count: number,
  ) {
    const edgeCount = region.edges.length / 4;
    this.crossable = Array.from({ length: count }, () => []);
    this.heldRings = Array.from({ length: count }, () => []);
    this.sides = new Int8Array(count);
    this.listed = emptyDiscs(count);
    this.everyEdge = edgeCount <= FEW_EDGES ? Array.from({ length: edgeCount }, (_, edge) => edge) : null;
    this.ringStarts = ringStartsOf(region);
    this.ringAt = ringsByFirstEdge(region);
  }

  /** Brings a circle's lists up to date. Returns how many edges that took a look at. */
  update(circle: number): number {
    const { listed, discs } = this;
    const room = listed.radii[circle] * SKIN - Math.abs(discs.radii[circle] - listed.radii[circle]);
    const dx = discs.xs[circle] - listed.xs[circle];
    const dy = discs.ys[circle] - listed.ys[circle];
    return room > 0 && dx * dx + dy * dy < room * room ? 0 : this.list(circle);
  }

  private list(circle: number): number {
    const { edges } = this.region;
    const x = (this.listed.xs[circle] = this.discs.xs[circle]);
    const y = (this.listed.ys[circle] = this.discs.ys[circle]);
    const radius = (this.listed.radii[circle] = this.discs.radii[circle]);
    const outer = radius * (1 + SKIN);
    const inner = (radius * (1 - SKIN)) ** 2;
    const crossable: number[] = (this.crossable[circle] = []);
    const heldRings: number[] = (this.heldRings[circle] = []);
    const near = this.everyEdge ?? this.region.edgesNear(x - outer, y - outer, x + outer, y + outer);
    for (const edge of near) {
      if (distanceToEdge(edges, 4 * edge, x, y) > outer) continue;
      const ax = edges[4 * edge] - x;
      const ay = edges[4 * edge + 1] - y;
      const bx = edges[4 * edge + 2] - x;
      const by = edges[4 * edge + 3] - y;
      if (ax * ax + ay * ay > inner || bx * bx + by * by > inner) crossable.push(edge);
      const ring = this.ringAt.get(edge);
      if (ring !== undefined) heldRings.push(ring);
    }
    this.sides[circle] = crossable.length > 0 ? -1 : Number(this.region.contains(x + radius, y));
    return near.length + 1;
  }
}
