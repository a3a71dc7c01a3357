import type { PointDemand, Scene } from '../scene.js';
import { SignedDistances } from '../signed-distances.js';
import { type Discs, emptyDiscs, Neighbours } from './neighbours.js';

/** What a squared length of violation weighs against an area of deficit. */
const WEIGHT = 4;
/** The direction in which two centers that coincide are pushed apart turns by this much from circle to circle. */
const GOLDEN_ANGLE = 2.399963;

/** Squared violations of the rules on centers: separation, staying in the domain, and forbidden areas. */
export class CenterPenalties {
  operations = 0;
  /** Per circle, working units per user's unit of separation, erring high. */
  readonly stretches: Float64Array;
  private readonly keepOut: Discs;
  private readonly rivals: Neighbours;
  private readonly domain: SignedDistances;
  private readonly forbidden: SignedDistances[];
  private readonly widest: number[];

  constructor(
    private readonly scene: Scene,
    private readonly kinds: number[],
  ) {
    this.stretches = new Float64Array(kinds.length);
    this.keepOut = emptyDiscs(kinds.length);
    this.rivals = new Neighbours(this.keepOut, kinds.length);
    this.domain = new SignedDistances(scene.domain, kinds.length);
    this.forbidden = scene.forbidden.map((region) => new SignedDistances(region, kinds.length));
    this.widest = scene.separation?.map((row) => Math.max(...row)) ?? [];
  }

  /** Takes the map's scale at a circle's present place. */
  anchor(circle: number, x: number, y: number): void {
    const widest = this.widest[this.kinds[circle]];
    if (!widest) return;
    const outer = this.scene.chart.outerCircle(x, y, widest);
    this.stretches[circle] = (outer.radius + Math.hypot(outer.x - x, outer.y - y)) / widest;
  }

  /** Every rule is tightened by `room`. Adds the gradient to `gradient`. */
  evaluate(centers: Float64Array, room: number, confine: boolean, gradient: Float64Array): number {
    let total = this.scene.separation ? this.separate(centers, this.scene.separation, room, gradient) : 0;
    if (confine) total += this.keepOnSide(centers, this.domain, 1, room, gradient);
    for (const area of this.forbidden) total += this.keepOnSide(centers, area, -1, room, gradient);
    return total;
  }

  private separate(centers: Float64Array, separation: number[][], room: number, gradient: Float64Array): number {
    const { kinds, keepOut, stretches } = this;
    for (let i = 0; i < kinds.length; i++) {
      keepOut.xs[i] = centers[2 * i];
      keepOut.ys[i] = centers[2 * i + 1];
      keepOut.radii[i] = (this.widest[kinds[i]] * stretches[i]) / 2 + Math.abs(room);
    }
    this.rivals.update();
    const { starts, items } = this.rivals;
    this.operations += starts[kinds.length] / 4 + kinds.length;
    let total = 0;
    for (let i = 0; i < kinds.length; i++) {
      for (let item = starts[i]; item < starts[i + 1]; item++) {
        const j = items[item];
        const least = separation[kinds[i]][kinds[j]] * Math.min(stretches[i], stretches[j]);
        if (j < i || least === 0) continue;
        const dx = centers[2 * i] - centers[2 * j];
        const dy = centers[2 * i + 1] - centers[2 * j + 1];
        const distance = Math.sqrt(dx * dx + dy * dy);
        const violation = least + room - distance;
        if (violation <= 0) continue;
        total += WEIGHT * violation * violation;
        const pushX = 2 * WEIGHT * violation * (distance > 0 ? dx / distance : Math.cos(GOLDEN_ANGLE * (i + j)));
        const pushY = 2 * WEIGHT * violation * (distance > 0 ? dy / distance : Math.sin(GOLDEN_ANGLE * (i + j)));
        gradient[2 * i] -= pushX;
        gradient[2 * i + 1] -= pushY;
        gradient[2 * j] += pushX;
        gradient[2 * j + 1] += pushY;
      }
    }
    return total;
  }

  /** `side` is 1 for inside and -1 for outside. */
  private keepOnSide(
    centers: Float64Array,
    sides: SignedDistances,
    side: number,
    room: number,
    gradient: Float64Array,
  ): number {
    const needed = room + sides.region.slack;
    const queries = sides.queries;
    let total = 0;
    for (let i = 0; i < this.kinds.length; i++) {
      const x = centers[2 * i];
      const y = centers[2 * i + 1];
      let depth = side * sides.depth(i, x, y, Math.abs(needed));
      if (depth === -Infinity) depth = side * sides.measure(i, x, y);
      const violation = needed - depth;
      if (violation <= 0) continue;
      total += WEIGHT * violation * violation;
      gradient[2 * i] -= 2 * WEIGHT * violation * side * sides.inwardX;
      gradient[2 * i + 1] -= 2 * WEIGHT * violation * side * sides.inwardY;
    }
    this.operations += 10 * (sides.queries - queries) + this.kinds.length / 4;
    return total;
  }
}

/** The first `count` discs by their rims' distance from a point, those that hold it first. */
function rankByReach({ xs, ys, radii }: Discs, count: number, x: number, y: number): number[] {
  const gaps = Array.from({ length: count }, (_, i) => Math.sqrt((xs[i] - x) ** 2 + (ys[i] - y) ** 2) - radii[i]);
  return gaps.map((_, i) => i).sort((a, b) => gaps[a] - gaps[b]);
}

/** How many more circles a point needs. */
export function shortageAt({ xs, ys, radii }: Discs, count: number, { x, y, k }: PointDemand): number {
  let shortage = k;
  for (let i = 0; i < count && shortage > 0; i++) {
    if ((xs[i] - x) ** 2 + (ys[i] - y) ** 2 <= radii[i] * radii[i]) shortage--;
  }
  return shortage;
}

/** The squared distances from a point to the nearest movable circles that it still needs. Adds their gradient. */
export function pointPenalty(
  discs: Discs,
  movable: number,
  count: number,
  point: PointDemand,
  gradient: Float64Array,
): number {
  let shortage = shortageAt(discs, count, point);
  if (shortage === 0) return 0;
  let total = 0;
  for (const i of rankByReach(discs, movable, point.x, point.y)) {
    const dx = discs.xs[i] - point.x;
    const dy = discs.ys[i] - point.y;
    if (dx * dx + dy * dy <= discs.radii[i] * discs.radii[i]) continue;
    const distance = Math.sqrt(dx * dx + dy * dy);
    const violation = distance - discs.radii[i];
    total += violation * violation;
    gradient[2 * i] += (2 * violation * dx) / distance;
    gradient[2 * i + 1] += (2 * violation * dy) / distance;
    if (--shortage === 0) break;
  }
  // With too few circles no move helps: each missing one counts as the whole working square.
  return total + shortage;
}
