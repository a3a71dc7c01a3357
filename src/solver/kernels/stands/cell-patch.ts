import type { Box } from '../../../geometry/shape.js';
import { coordinatesOf, type Metric, newEnclosure, type Place } from '../loads/metric.js';
import { type Ban, bansIn, isAllowed } from './bans.js';
import type { Patch, Stand } from './patch.js';

/** Patches remember their parts down to this share of `keptRadius`, until so many do. */
const FINEST_KEPT = 1 / 32;
const MOST_KEPT = 100_000;

const around = newEnclosure();

export interface Ground {
  metric: Metric;
  bans: Ban[];
  /** Patches of a greater radius always remember their parts. */
  keptRadius: number;
  keptCount: number;
}

/** A box of the user's coordinates, less what the bans take. */
export class CellPatch implements Patch {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly rest: number[] | undefined;
  readonly radius: number;
  readonly leastPrice = 0;
  private readonly widest: number;
  private kept: Patch[] | null = null;

  constructor(
    private readonly ground: Ground,
    private readonly cell: Box,
    private readonly bans: Ban[],
  ) {
    ground.metric.enclose(cell, around);
    this.x = around.x;
    this.y = around.y;
    this.z = around.z;
    this.rest = cell.low.length > 3 ? around.rest!.slice(0, cell.low.length - 3) : undefined;
    this.radius = around.radius;
    this.widest = around.widest;
  }

  stand(): Stand | null {
    const { x, y, z, rest, cell } = this;
    const center = cell.low.map((low, axis) => low + (cell.high[axis] - low) / 2);
    return isAllowed(this.bans, center) ? { x, y, z, rest, center, price: 0 } : null;
  }

  standNear(place: Place): Stand | null {
    const { x, y, z, rest } = place;
    const wanted = coordinatesOf(place, this.cell.low.length);
    return isAllowed(this.ground.bans, wanted) ? { x, y, z, rest, center: wanted, price: 0 } : null;
  }

  parts(): Patch[] {
    if (this.kept) return this.kept;
    const { low, high } = this.cell;
    const [lowerHigh, upperLow] = [high.slice(), low.slice()];
    lowerHigh[this.widest] = upperLow[this.widest] = (low[this.widest] + high[this.widest]) / 2;
    const parts: Patch[] = [];
    this.addPart(parts, { low, high: lowerHigh });
    this.addPart(parts, { low: upperLow, high });
    const { ground, radius } = this;
    if (radius > ground.keptRadius || (radius > FINEST_KEPT * ground.keptRadius && ground.keptCount++ < MOST_KEPT))
      this.kept = parts;
    return parts;
  }

  private addPart(parts: Patch[], cell: Box): void {
    const bans = bansIn(this.bans, cell);
    if (bans) parts.push(new CellPatch(this.ground, cell, bans));
  }
}
