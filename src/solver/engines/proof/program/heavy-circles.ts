import type { Box, Point } from '../../../../geometry/shape.js';
import { newEnclosure, type Place } from '../../../kernels/loads/metric.js';
import { halvesOf } from '../../../kernels/loads/cell-test.js';
import type { Steps } from '../../../engine/engine.js';
import type { ProofSpace } from '../proof-space.js';
import { Sieve } from '../../../kernels/loads/sieve.js';

export interface HeavyCircle {
  /** Relative to the space's origin. */
  center: Point;
  load: number;
}

export interface HeavyQuery {
  kind: number;
  points: (Place & { weight: number })[];
  /** Boxes that add `bonus`, which may be negative, to the load of every center in them. */
  bonuses: (Box & { bonus: number })[];
  /** Only greater loads are of interest. */
  above: number;
  tileRadius: number;
  /** Cells of a smaller radius are not searched; 0 makes the search exhaustive. */
  finest: number;
  /** Whether a cell is closed to this kind, beyond what the problem itself says. */
  isBarred: ((cell: Box) => boolean) | null;
}

/** In radii: the search pauses between blocks of this size. */
const BLOCKS = { flat: 0.7, solid: 0.3 };

/**
 * The heaviest circle of each tile, heaviest first. After an exhaustive search, no circle whose radius is within half
 * the space's margin of the true one holds more than the first of them or, if there is none, than `above`.
 */
export function* heavyCircles(space: ProofSpace, query: HeavyQuery): Steps<HeavyCircle[]> {
  const search = new HeavySearch(space, query);
  const blockRadius = BLOCKS[space.form] * space.reaches[query.kind];
  const around = newEnclosure();
  const blocks = [space.centers.box];
  for (let block = blocks.pop(); block; block = blocks.pop()) {
    if (!space.admits(block)) continue;
    space.metric.enclose(block, around);
    if (around.radius <= blockRadius) search.searchBlock(block);
    else if (search.reachesAnyPoint(around, around.radius) || query.bonuses.length > 0)
      blocks.push(...halvesOf(block, around.widest));
    yield* space.pause();
  }
  // Equal loads come from the same points, held from neighbouring tiles.
  const found = search.found.sort((a, b) => b.load - a.load);
  return found.filter(({ load }, index) => index === 0 || found[index - 1].load - load > 1e-14);
}

class HeavySearch {
  readonly found: HeavyCircle[] = [];
  private readonly sieve: Sieve;
  private readonly around = newEnclosure();
  private cell: Box = { low: [], high: [] };
  /** Of the tile being searched. */
  private heaviest: Point | null = null;
  private record: number;

  constructor(
    private readonly space: ProofSpace,
    private readonly query: HeavyQuery,
  ) {
    const reach = space.reaches[query.kind];
    this.sieve = new Sieve(query.points.map(({ x, y, z, rest, weight }) => ({ x, y, z, rest, reach, weight })));
    this.record = query.above;
  }

  reachesAnyPoint(middle: Place, radius: number): boolean {
    this.sieve.sift(0, this.sieve.length, middle, radius);
    return this.sieve.whole + this.sieve.partial > 0;
  }

  searchBlock({ low, high }: Box): void {
    this.cell = { low: [...low], high: [...high] };
    this.search(0, this.sieve.length, 0, 0, false);
    this.space.charge(this.sieve.takeOperations());
  }

  /** `held` counts for every center of the cell: the points settled so far, and the bonuses before `next`. */
  private search(from: number, to: number, held: number, next: number, inTile: boolean): void {
    const { space, query, sieve, cell, around } = this;
    space.metric.enclose(cell, around);
    const { radius, widest } = around;
    if (!inTile && radius <= query.tileRadius) return this.searchTile(from, to, held, next);
    // Points that only graze the cell are let go, which is what brings the search to an end.
    const end = sieve.sift(from, to, around, radius, space.margin / 2);
    held += sieve.whole;
    const { partial, atMiddle } = sieve;
    for (; next < query.bonuses.length; next++) {
      const box = query.bonuses[next];
      if (this.misses(box)) continue;
      for (let axis = 0; axis < cell.low.length; axis++) {
        if (box.low[axis] > cell.low[axis]) return this.searchParts(axis, box.low[axis], to, end, held, next, inTile);
        if (box.high[axis] < cell.high[axis])
          return this.searchParts(axis, box.high[axis], to, end, held, next, inTile);
      }
      held += box.bonus;
    }
    if (held + atMiddle > this.record) {
      if (inTile && this.isOpen(this.core())) {
        this.heaviest = cell.low.map((low, axis) => (low + cell.high[axis]) / 2);
        this.record = held + atMiddle;
      } else if (radius <= space.margin / 4 || !this.isOpen(cell)) return;
    }
    if (held + partial <= this.record + 1e-13 || radius <= Math.max(query.finest, space.margin / 4)) return;
    this.searchParts(widest, (cell.low[widest] + cell.high[widest]) / 2, to, end, held, next, inTile);
  }

  private searchTile(from: number, to: number, held: number, next: number): void {
    this.search(from, to, held, next, true);
    if (this.heaviest) this.found.push({ center: this.heaviest, load: this.record });
    this.heaviest = null;
    this.record = this.query.above;
  }

  private searchParts(
    axis: number,
    cut: number,
    from: number,
    to: number,
    held: number,
    next: number,
    inTile: boolean,
  ): void {
    const { cell } = this;
    const low = cell.low[axis];
    const high = cell.high[axis];
    cell.high[axis] = cut;
    this.search(from, to, held, next, inTile);
    cell.high[axis] = high;
    cell.low[axis] = cut;
    this.search(from, to, held, next, inTile);
    cell.low[axis] = low;
  }

  private misses({ low, high }: Box): boolean {
    const { cell } = this;
    for (let axis = 0; axis < low.length; axis++)
      if (cell.low[axis] >= high[axis] || cell.high[axis] <= low[axis]) return true;
    return false;
  }

  private isOpen(box: Box): boolean {
    return !this.query.isBarred?.(box) && this.space.admits(box);
  }

  /** The part of the cell that is within half the margin of its middle. */
  private core(): Box {
    const { low, high } = this.cell;
    const inset = low.map(
      (value, axis) => Math.max(high[axis] - value - this.space.margin / this.space.scales[axis], 0) / 2,
    );
    return { low: low.map((value, axis) => value + inset[axis]), high: high.map((value, axis) => value - inset[axis]) };
  }
}
