import type { Vector } from '../../../../problem/grid/point-lines.js';
import { holds, intersect, sizeOf, SpanBuilder, stampWithin, type Spans } from '../../../../problem/grid/spans.js';
import type { GridProgram, Selection } from '../program/grid-program.js';
import { imageOfColumn, type Symmetry } from '../program/symmetry.js';
import { WeightedRows } from './weighted-rows.js';

/** How far one step may shift a circle, in its own radii. */
const SHIFT = 0.4;
/** The share of steps that try to move a circle into a gap elsewhere, perhaps as another kind. */
const JUMP_SHARE = 0.1;
/** Of more circles than this, only those about a gap are moved. */
const FEW_CIRCLES = 30;

/** Columns to choose from, and a ball that holds every row that they cover. */
interface Window {
  columns: Spans;
  center: Vector;
  radius: number;
}

/**
 * A weighting search for set multicover. It holds circles that cost less than the best solution, and each step moves
 * one to where it covers the most weight that the others leave short. Rows that stay short grow heavier, which drives
 * it out of local minima. Nothing in it asks that a node take only one center, so it serves W2 as well as W1.
 */
export class LocalSearch {
  private readonly witnesses: WeightedRows;
  private readonly gains: Float64Array;
  /** By kind, as are `counts` and `limits`: the cost of its cheapest column. */
  private readonly cheapest: number[];
  /** About the farthest that two places conflict, in working units. */
  private readonly conflictReach: number;
  private counts: number[] = [];
  private limits: number[] = [];
  private selection: Selection = [];
  private cost = 0;
  private mirror: Symmetry | null = null;
  private scanned = 0;

  constructor(
    private readonly program: GridProgram,
    private readonly random: () => number,
  ) {
    const { kinds, places, costs, columnCount, grid } = program;
    this.conflictReach = Math.max(0, ...(grid.problem.parameters.separation?.flat() ?? [])) * grid.frame.scale;
    this.witnesses = new WeightedRows(program, random);
    this.gains = new Float64Array(columnCount + 1);
    this.cheapest = kinds.map((_, kind) =>
      costs.subarray(kind * places.count, (kind + 1) * places.count).reduce((a, b) => Math.min(a, b), Infinity),
    );
  }

  get circleCount(): number {
    return this.selection.length;
  }

  /** How many witnesses are short. */
  get shortage(): number {
    return this.witnesses.short.length;
  }

  /** Since they were last taken. */
  get operations(): number {
    return this.scanned + this.witnesses.operations;
  }

  takeOperations(): number {
    const { operations } = this;
    this.scanned = this.witnesses.operations = 0;
    return operations;
  }

  /**
   * Starts from these circles, which need not be a solution, and uses at most `limits` of each kind. Under a mirror
   * circles come and move in pairs, which halves the search and finds symmetric solutions that it would else miss.
   */
  restart(selection: Selection, limits: number[], mirror: Symmetry | null = null): void {
    this.mirror = mirror;
    this.witnesses.reset(mirror);
    this.selection = [];
    this.counts = limits.map(() => 0);
    this.limits = limits;
    this.cost = 0;
    for (const column of selection) this.add(column);
    limits.forEach((limit, kind) => {
      const ofKind = (): number[] => this.selection.filter((column) => this.program.kindOf(column) === kind);
      while (this.counts[kind] > limit) this.remove(this.leastUseful(ofKind()));
    });
  }

  /** From now on each circle moves alone. */
  dropMirror(): void {
    this.mirror = null;
  }

  /** Returns a solution that costs less than `target`, when it comes upon one. */
  step(target: number): Selection | null {
    const { witnesses } = this;
    this.scanned += 2000;
    while (this.cost >= target && this.selection.length > 0) this.remove(this.leastUseful(this.selection));
    if (witnesses.short.length === 0) return witnesses.extend(this.selection) ? null : [...this.selection];

    const gap = witnesses.rows[this.pick(witnesses.short)];
    const added = this.bestColumn(this.windowOver(gap, target), target);
    if (added.column >= 0) this.addWithImage(added.column, target);
    else if (this.selection.length === 0) return null;
    else if (this.random() < JUMP_SHARE) this.move(this.lessUseful(), () => this.windowOver(gap, target), target);
    else this.move(this.circleFor(gap), (column) => this.windowAbout(column), target);
    if (added.column < 0 || added.gain <= 0) witnesses.burdenShort();
    return null;
  }

  /** A circle stays where it is unless the window has a place that is as good. */
  private move(column: number, windowFor: (column: number) => Window, target: number): void {
    this.remove(column);
    const best = this.bestColumn(windowFor(column), target);
    if (best.column === column || best.gain < this.witnesses.weightIn(column, 1)) return this.add(column);
    const image = this.mirror ? imageOfColumn(this.mirror, column) : -1;
    if (!this.selection.includes(image)) return this.add(best.column);
    this.remove(image);
    this.addWithImage(best.column, target);
  }

  private addWithImage(column: number, target: number): void {
    this.add(column);
    if (this.mirror && this.hasRoom(this.program.kindOf(column), target)) this.add(imageOfColumn(this.mirror, column));
  }

  private hasRoom(kind: number, target: number): boolean {
    return this.counts[kind] < this.limits[kind] && this.cost + this.cheapest[kind] < target;
  }

  /** Circles that conflict with the new one give way to it. */
  private add(column: number): void {
    const barred = this.program.conflicts?.(column);
    this.scanned += barred ? 10 * this.selection.length : 0;
    if (barred) for (const other of this.selection.filter((placed) => holds(barred, placed))) this.remove(other);
    this.selection.push(column);
    this.account(column, 1);
  }

  private remove(column: number): void {
    this.selection.splice(this.selection.indexOf(column), 1);
    this.account(column, -1);
  }

  private account(column: number, change: 1 | -1): void {
    this.witnesses.count(column, change);
    this.counts[this.program.kindOf(column)] += change;
    this.cost = this.selection.length > 0 ? this.cost + change * this.program.costs[column] : 0;
  }

  private pick(items: number[]): number {
    return items[Math.floor(this.random() * items.length)];
  }

  /** The circle whose removal leaves the least weight short for the cost that it saves. */
  private leastUseful(columns: number[]): number {
    const rates = columns.map(
      (column) => this.witnesses.weightIn(column, 0) / (this.program.costs[column] || Number.MIN_VALUE),
    );
    return columns[rates.reduce((least, rate, index) => (rate < rates[least] ? index : least), 0)];
  }

  private lessUseful(): number {
    return this.leastUseful([0, 1, 2].map(() => this.pick(this.selection)));
  }

  private circleFor(gap: number): number {
    const { program, selection } = this;
    if (selection.length <= FEW_CIRCLES) return this.pick(selection);
    const center = program.nodes.at(gap);
    const reach = 1.5 + 2 * this.random() ** 2;
    const near = selection.filter((column) =>
      program.places.isWithin(
        column % program.places.count,
        center,
        reach * program.reach.farthest[program.kindOf(column)],
      ),
    );
    this.scanned += 8 * selection.length;
    return this.pick(near.length > 0 ? near : selection);
  }

  /** The columns over a row, of the kinds for which there is room. */
  private windowOver(row: number, target: number): Window {
    const { places, nodes, reach, columnsOf } = this.program;
    const kinds = this.limits.flatMap((_, kind) => (this.hasRoom(kind, target) ? [kind] : []));
    const ranges = new Int32Array(kinds.flatMap((kind) => [kind * places.count, (kind + 1) * places.count]));
    const columns = kinds.length > 0 ? intersect(columnsOf(row), ranges) : ranges;
    return { columns, center: nodes.at(row), radius: 2 * reach.farthest[kinds[0] ?? 0] };
  }

  /** The columns of the same kind close by. */
  private windowAbout(column: number): Window {
    const { program } = this;
    const kind = program.kindOf(column);
    const radius = program.reach.farthest[kind];
    const shift = Math.max(SHIFT * radius, 1.5 * program.grid.lattice.step);
    const columns = new SpanBuilder();
    program.places.addWithin(columns, program.placeOf(column), shift, kind * program.places.count);
    return { columns: columns.build(), center: program.placeOf(column), radius: radius + shift };
  }

  /** One of the columns that fit under the target with the most gain for their cost; -1 if none fits. */
  private bestColumn(window: Window, target: number): { column: number; gain: number } {
    const best = { column: -1, gain: -Infinity };
    const { columns } = window;
    if (columns.length === 0) return best;
    this.stampGains(window);
    const { gains, program } = this;
    const room = target - this.cost;
    let bestCost = 1;
    let ties = 0;
    // Weights are whole numbers, so these sums are exact.
    for (let s = 0; s < columns.length; s += 2) {
      let gain = 0;
      for (let column = columns[s], end = columns[s + 1]; column < end; column++) {
        gain += gains[column];
        gains[column] = 0;
        const cost = program.costs[column] || Number.MIN_VALUE;
        if (gain * bestCost < best.gain * cost || cost >= room) continue;
        ties = gain * bestCost > best.gain * cost ? 1 : ties + 1;
        if (ties > 1 && this.random() * ties >= 1) continue;
        best.column = column;
        best.gain = gain;
        bestCost = cost;
      }
      gains[columns[s + 1]] = 0;
    }
    this.scanned += 2 * sizeOf(columns) + 20 * columns.length;
    return best;
  }

  /** A column gains the weight of the short witnesses that it covers, and loses that of the circles it would evict. */
  private stampGains({ columns, center, radius }: Window): void {
    const { program, gains, witnesses } = this;
    for (const witness of witnesses.shortAmong(program.nodes.within(center, radius))) {
      const covering = program.columnsOf(witnesses.rows[witness]);
      stampWithin(gains, covering, columns, witnesses.weights[witness]);
      this.scanned += covering.length + 2 * columns.length;
    }
    if (!program.conflicts) return;
    for (const column of this.selection) {
      if (!program.places.isWithin(column % program.places.count, center, radius + this.conflictReach)) continue;
      const barred = intersect(program.conflicts(column), columns);
      if (barred.length > 0) stampWithin(gains, barred, columns, -witnesses.weightIn(column, 0) - 1);
      this.scanned += 100 + 3 * columns.length;
    }
  }
}
