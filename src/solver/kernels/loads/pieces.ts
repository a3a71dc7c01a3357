import type { Box } from '../../../geometry/shape.js';
import type { Problem } from '../../../problem/problem.js';
import { distance, metricOf, newEnclosure, type Enclosure, type Metric, type Place } from './metric.js';
import { halvesOf, cellTestOf, type CellTest, type Side } from './cell-test.js';

/** A cell that may meet the domain, with what is known of the demand in it. */
export interface Piece {
  cell: Box;
  around: Enclosure;
  side: Side;
  /** The highest k that holds all over the cell, and the zones that cross it. */
  k: number;
  zones: { test: CellTest; k: number }[];
  /** How many existing circles hold the whole cell, and those that may hold a part. */
  depth: number;
  circles: (Place & { reach: number })[];
}

export function leastDemand({ k, depth, circles }: Piece): number {
  return Math.max(0, k - depth - circles.length);
}

/** Apart from zones that are points. */
export function mostDemand({ k, depth, zones }: Piece): number {
  return Math.max(0, zones.reduce((top, zone) => Math.max(top, zone.k), k) - depth);
}

/** Cuts a domain into ever smaller pieces. */
export class Pieces {
  readonly whole: Piece;
  private readonly metric: Metric;
  private readonly domain: CellTest;

  constructor(problem: Problem) {
    const { k, zones, existing } = problem.parameters;
    const metric = (this.metric = metricOf(problem));
    this.domain = cellTestOf(problem.domain.shape);
    this.whole = {
      cell: this.domain.box,
      around: this.enclose(this.domain.box),
      side: 'crossing',
      k,
      zones: zones.flatMap((zone) => ('shape' in zone ? { test: cellTestOf(zone.shape), k: zone.k } : [])),
      depth: 0,
      circles: existing.map((circle) => ({ ...metric.place(circle.center), reach: metric.reach(circle.radius) })),
    };
  }

  halves(piece: Piece): Piece[] {
    return halvesOf(piece.cell, piece.around.widest)
      .map((cell) => this.narrow(piece, cell))
      .filter((half) => half.side !== 'outside');
  }

  private narrow(parent: Piece, cell: Box): Piece {
    const side = parent.side === 'inside' ? 'inside' : this.domain.sideOf(cell);
    const around = this.enclose(cell);
    const piece: Piece = { cell, around, side, k: parent.k, zones: [], depth: parent.depth, circles: [] };
    for (const zone of parent.zones) {
      const zoneSide = zone.test.sideOf(cell);
      if (zoneSide === 'inside') piece.k = Math.max(piece.k, zone.k);
      else if (zoneSide === 'crossing') piece.zones.push(zone);
    }
    for (const circle of parent.circles) {
      const apart = distance(circle, around);
      if (apart + around.radius < circle.reach) piece.depth++;
      else if (apart - around.radius <= circle.reach) piece.circles.push(circle);
    }
    return piece;
  }

  private enclose(cell: Box): Enclosure {
    const around = newEnclosure();
    this.metric.enclose(cell, around);
    return around;
  }
}
