import type { FlatCircle } from '../../../geometry/chart.js';
import type { Circle } from '../../../problem/result.js';
import { existingWithin, type Patch, reachOf, windowPatch } from '../../kernels/gap-penalty/patch.js';
import type { Placed, PreparedScene } from '../../kernels/gap-penalty/prepared-scene.js';
import { typicalRadius } from '../../kernels/scene.js';
import { type Spot, squaredDistance } from '../../kernels/spot.js';

/** A cell's width over the radius of its circles. */
const CELL_RADII = 4;
/** Folds a cell's two indices into one small integer. Cells that share a key share a list, which is harmless. */
const ROW_STRIDE = 32749;

/** The circles of one kind, by the cell of their disc's center. */
interface KindIndex {
  width: number;
  largestRadius: number;
  cells: Map<number, Placed[]>;
}

/** The new circles of a covering in the making, indexed for changes in one place at a time. */
export class Placement {
  readonly counts: number[];
  /** Rises with every change. */
  revision = 0;
  private readonly circles = new Set<Placed>();
  private readonly kindIndexes: KindIndex[];

  constructor(
    readonly prepared: PreparedScene,
    circles: Iterable<Placed> = [],
  ) {
    const { scene, unit } = prepared;
    this.counts = scene.kinds.map(() => 0);
    this.kindIndexes = scene.kinds.map((_, kind) => ({
      width: CELL_RADII * Math.max(typicalRadius(scene, kind), unit / 2),
      largestRadius: 0,
      cells: new Map(),
    }));
    for (const circle of circles) this.add(circle);
  }

  get size(): number {
    return this.circles.size;
  }

  get cost(): number {
    return this.prepared.scene.kinds.reduce((sum, { cost }, kind) => sum + cost * this.counts[kind], 0);
  }

  get withinLimits(): boolean {
    return this.counts.every((_, kind) => this.spare(kind) >= 0);
  }

  /** How many more circles of a kind its limit allows. */
  spare(kind: number): number {
    return this.prepared.scene.kinds[kind].limit - this.counts[kind];
  }

  all(): Placed[] {
    return [...this.circles];
  }

  has(circle: Placed): boolean {
    return this.circles.has(circle);
  }

  /** In the user's coordinates. */
  toCircles(): Circle[] {
    const { chart, kinds } = this.prepared.scene;
    return Array.from(this.circles, ({ x, y, kind }) => ({
      center: chart.fromPlane(x, y),
      radius: kinds[kind].radius,
    }));
  }

  add(circle: Placed): void {
    const kindIndex = this.kindIndexes[circle.kind];
    const key = keyOf(kindIndex, circle.disc);
    const cell = kindIndex.cells.get(key);
    if (cell) cell.push(circle);
    else kindIndex.cells.set(key, [circle]);
    kindIndex.largestRadius = Math.max(kindIndex.largestRadius, circle.disc.radius);
    this.circles.add(circle);
    this.counts[circle.kind]++;
    this.revision++;
  }

  remove(circle: Placed): void {
    const kindIndex = this.kindIndexes[circle.kind];
    const cell = kindIndex.cells.get(keyOf(kindIndex, circle.disc))!;
    cell.splice(cell.indexOf(circle), 1);
    this.circles.delete(circle);
    this.counts[circle.kind]--;
    this.revision++;
  }

  replace(removed: Placed[], added: Placed[]): void {
    for (const circle of removed) this.remove(circle);
    for (const circle of added) this.add(circle);
  }

  /** The circles whose discs come within `reach` of a spot. */
  near(spot: Spot, reach: number): Placed[] {
    const found: Placed[] = [];
    const gather = (cell: Placed[] | undefined): void => {
      if (!cell) return;
      for (const circle of cell) {
        if (squaredDistance(circle.disc, spot) <= (reach + circle.disc.radius) ** 2) found.push(circle);
      }
    };
    for (const { width, largestRadius, cells } of this.kindIndexes) {
      const span = reach + largestRadius;
      const [left, right] = [Math.floor((spot.x - span) / width), Math.floor((spot.x + span) / width)];
      const [bottom, top] = [Math.floor((spot.y - span) / width), Math.floor((spot.y + span) / width)];
      if ((right - left + 1) * (top - bottom + 1) > cells.size) cells.forEach(gather);
      else {
        for (let row = bottom; row <= top; row++) {
          for (let column = left; column <= right; column++) gather(cells.get(row * ROW_STRIDE + column));
        }
      }
    }
    return found;
  }

  /** Changing only circles that lie wholly within the window can open gaps nowhere else. */
  patchAt(window: FlatCircle, mayMove = (circle: Placed): boolean => liesWithin(window, circle)): Patch {
    const circles = this.near(window, reachOf(this.prepared, window));
    return windowPatch(
      this.prepared,
      window,
      circles.filter(mayMove),
      circles.filter((circle) => !mayMove(circle)),
    );
  }

  /** The discs of new and existing circles that come within `reach` of a spot. */
  discsNear(spot: Spot, reach: number): FlatCircle[] {
    return [
      ...this.near(spot, reach).map((circle) => circle.disc),
      ...existingWithin(this.prepared.scene, spot, reach),
    ];
  }

  /** Whether a circle keeps its separation from all the others. */
  keepsApart(circle: Placed): boolean {
    const { prepared } = this;
    if (prepared.widestSeparation === 0) return true;
    const reach = prepared.widestSeparation * prepared.scene.chart.scaleAt(circle.x, circle.y);
    return this.near(circle, reach).every(
      (other) => other === circle || squaredDistance(circle, other) >= prepared.separationOf(circle, other) ** 2,
    );
  }
}

function liesWithin(window: FlatCircle, { disc }: Placed): boolean {
  return disc.radius <= window.radius && squaredDistance(window, disc) <= (window.radius - disc.radius) ** 2;
}

function keyOf({ width }: KindIndex, { x, y }: Spot): number {
  return Math.floor(y / width) * ROW_STRIDE + Math.floor(x / width);
}
