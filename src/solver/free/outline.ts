import type { FlatCircle } from '../../geometry/chart.js';
import type { Region } from '../../geometry/region.js';
import { distanceToEdge } from '../../geometry/rings.js';
import { type Discs, emptyDiscs, SKIN } from './neighbours.js';

const FEW_EDGES = 8;

/** Edges `first` to `last` of a region, each beginning where the one before it ends. */
export interface Chain {
  first: number;
  last: number;
}

/** The edges of a polygonal region as moving circles see them: each circle knows the few that its rim may cross. */
export class Outline {
  /** The boundary, or the part of it near the window. */
  readonly chains: Chain[] = [];
  /** Per circle, the edges that it may cross. */
  readonly crossable: number[][];
  /** Per circle, the chains whose first point it may hold. */
  readonly chainStarts: number[][];
  /** Per circle: 1 or 0 if its whole rim is inside or outside the region, -1 if that has to be found each time. */
  readonly sides: Int8Array;
  private readonly chainAt = new Map<number, number>();
  private readonly listed: Discs;
  private readonly everyEdge: number[] | null;

  constructor(
    private readonly region: Region,
    private readonly discs: Discs,
    window: FlatCircle | null,
  ) {
    const count = discs.xs.length;
    const edgeCount = region.edges.length / 4;
    this.crossable = Array.from({ length: count }, () => []);
    this.chainStarts = Array.from({ length: count }, () => []);
    this.sides = new Int8Array(count);
    this.listed = emptyDiscs(count);
    const allEdges = (): number[] => Array.from({ length: edgeCount }, (_, edge) => edge);
    this.everyEdge = edgeCount <= FEW_EDGES ? allEdges() : null;
    this.joinChains(window ? this.edgesNear(window.x, window.y, window.radius).toSorted((a, b) => a - b) : allEdges());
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
    const chainStarts: number[] = (this.chainStarts[circle] = []);
    const near = this.edgesNear(x, y, outer);
    for (const edge of near) {
      if (distanceToEdge(edges, 4 * edge, x, y) > outer) continue;
      const ax = edges[4 * edge] - x;
      const ay = edges[4 * edge + 1] - y;
      const bx = edges[4 * edge + 2] - x;
      const by = edges[4 * edge + 3] - y;
      if (ax * ax + ay * ay > inner || bx * bx + by * by > inner) crossable.push(edge);
      const chain = this.chainAt.get(edge);
      if (chain !== undefined) chainStarts.push(chain);
    }
    this.sides[circle] = crossable.length > 0 ? -1 : Number(this.region.contains(x + radius, y));
    return near.length + 1;
  }

  private edgesNear(x: number, y: number, reach: number): number[] {
    return this.everyEdge ?? this.region.edgesNear(x - reach, y - reach, x + reach, y + reach);
  }

  private joinChains(sortedEdges: number[]): void {
    const { edges } = this.region;
    for (const edge of sortedEdges) {
      const chain = this.chains.at(-1);
      const joins = edges[4 * edge] === edges[4 * edge - 2] && edges[4 * edge + 1] === edges[4 * edge - 1];
      if (chain?.last === edge - 1 && joins) chain.last = edge;
      else this.chainAt.set(edge, this.chains.push({ first: edge, last: edge }) - 1);
    }
  }
}
