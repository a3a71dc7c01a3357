import { spaceOf } from '../../../../geometry/space.js';
import type { Kind } from '../../../../problem/problem.js';
import type { Circle } from '../../../../problem/result.js';
import { hasLimitedSites, takesRadius } from '../../../../problem/solution.js';
import type { Grid } from '../../../../problem/grid/grid.js';
import { distanceBetween, type PointLines, type Vector } from '../../../../problem/grid/point-lines.js';
import { accumulate, filterSpans, holds, SpanBuilder, stamp, type Spans } from '../../../../problem/grid/spans.js';
import { conflictsOf, type Conflicts } from './conflicts.js';
import { demandOf } from './demand.js';
import { placesOf } from './places.js';
import type { Purpose } from './purpose.js';
import { reachOf, type Reach } from './reach.js';
import { cachedSpans } from './span-cache.js';

/** A solution of a program: its columns, each as often as it is used. */
export type Selection = number[];

/**
 * The paper's (5) to (11) with no matrix. A row is a node. A column is a kind of circle at a place, numbered
 * `kind * places.count + place`.
 */
export class GridProgram {
  readonly nodes: PointLines;
  readonly places: PointLines;
  readonly kinds: Kind[];
  readonly columnCount: number;
  readonly costs: Float64Array;
  /** Whether the counts of the kinds alone decide a solution's cost. */
  readonly costsByKind: boolean;
  readonly highestCost: number;
  readonly demand: Int32Array;
  /** No solution needs a column more often than this. */
  readonly highestDemand: number;
  readonly reach: Reach;
  readonly conflicts: Conflicts | null;
  /** Whether some sites take only the smaller kinds. A column that its site does not take covers nothing. */
  readonly limitedSites: boolean;
  /** The rows that a column covers. */
  readonly rowsOf: (column: number) => Spans;
  /** The columns that cover a row. */
  readonly columnsOf: (row: number) => Spans;

  constructor(
    readonly grid: Grid,
    readonly purpose: Purpose,
  ) {
    const { sites } = grid.problem.parameters;
    const places = placesOf(grid, purpose);
    this.nodes = grid.nodes;
    this.places = places;
    this.kinds = purpose === 'PAPER_BOUND' ? kindsAtGrownCosts(grid) : grid.problem.parameters.kinds;
    this.columnCount = this.kinds.length * places.count;
    this.costs = new Float64Array(this.columnCount).map(
      (_, column) => this.kinds[this.kindOf(column)].cost + (sites?.[places.source[column % places.count]].price ?? 0),
    );
    this.costsByKind = !sites?.some((site) => site.price);
    this.limitedSites = hasLimitedSites(grid.problem);
    this.highestCost = this.costs.reduce((most, cost) => Math.max(most, cost), 0);
    this.demand = demandOf(grid, purpose);
    this.highestDemand = this.demand.reduce((most, circles) => Math.max(most, circles), 0);
    this.reach = reachOf(grid, places, purpose);
    this.conflicts = conflictsOf(grid, places, purpose);
    this.rowsOf = cachedSpans(this.columnCount, (column) => this.findRows(column));
    this.columnsOf = cachedSpans(this.nodes.count, (row) => this.columnsNear(row, Infinity));
  }

  kindOf(column: number): number {
    return Math.floor(column / this.places.count);
  }

  placeOf(column: number): Vector {
    return this.places.at(column % this.places.count);
  }

  isAllowed(column: number): boolean {
    if (!this.limitedSites) return true;
    const site = this.grid.problem.parameters.sites![this.places.source[column % this.places.count]];
    return takesRadius(site, this.kinds[this.kindOf(column)].radius);
  }

  covers(column: number, row: number): boolean {
    if (!this.isAllowed(column)) return false;
    const { nodes, places } = this;
    const { circles, farthest } = this.reach;
    if (circles) return nodes.isWithin(row, [circles[3 * column], circles[3 * column + 1], 0], circles[3 * column + 2]);
    const kind = this.kindOf(column);
    const place = column - kind * places.count;
    return nodes.isNear(row, places, place, farthest[kind]);
  }

  /** The columns that cover a row from no farther than a working distance. */
  columnsNear(row: number, distance: number): Spans {
    const { places, reach } = this;
    const spans = new SpanBuilder();
    reach.farthest.forEach((farthest, kind) =>
      places.addWithin(spans, this.nodes.at(row), Math.min(farthest, distance), kind * places.count),
    );
    return reach.circles || this.limitedSites
      ? filterSpans(spans.build(), (column) => this.covers(column, row))
      : spans.build();
  }

  /** About how far a row lies outside a column's circle; negative inside it. */
  gapTo(row: number, column: number): number {
    return distanceBetween(this.nodes.at(row), this.placeOf(column)) - this.reach.farthest[this.kindOf(column)];
  }

  /** The gap from a row to the nearest circle that misses it. */
  clearanceOf(row: number, selection: Selection): number {
    return selection.reduce(
      (least, column) => (this.covers(column, row) ? least : Math.min(least, this.gapTo(row, column))),
      Number.MAX_VALUE,
    );
  }

  costOf(selection: Selection): number {
    return selection.reduce((sum, column) => sum + this.costs[column], 0);
  }

  countsOf(selection: Selection): number[] {
    const counts = this.kinds.map(() => 0);
    for (const column of selection) counts[this.kindOf(column)]++;
    return counts;
  }

  /** The rows that a selection covers too few times. */
  shortRows(selection: Selection): number[] {
    const depth = new Float64Array(this.nodes.count + 1);
    for (const column of selection) stamp(depth, this.rowsOf(column), 1);
    accumulate(depth);
    const short: number[] = [];
    for (let row = 0; row < this.nodes.count; row++) if (depth[row] < this.demand[row]) short.push(row);
    return short;
  }

  /** Two columns of a selection that may not be used together, if there are any. */
  firstConflict(selection: Selection): [number, number] | null {
    const { conflicts } = this;
    if (!conflicts) return null;
    for (const [index, column] of selection.entries()) {
      const barred = conflicts(column);
      const other = selection.find((candidate, position) => position > index && holds(barred, candidate));
      if (other !== undefined) return [column, other];
    }
    return null;
  }

  isSolution(selection: Selection): boolean {
    const withinLimits = this.countsOf(selection).every((count, kind) => count <= this.kinds[kind].limit);
    return withinLimits && !this.firstConflict(selection) && this.shortRows(selection).length === 0;
  }

  /** In the user's coordinates, with the true radius. */
  circleOf(column: number): Circle {
    const { frame, problem, step } = this.grid;
    const { radius } = this.kinds[this.kindOf(column)];
    const place = column % this.places.count;
    const site = problem.parameters.sites?.[this.places.source[place]];
    if (site) return { center: site.center, radius, ...(site.name !== undefined && { name: site.name }) };
    const center = frame.toUser(this.places.at(place));
    return { center: frame.uniform ? center.map((value) => withoutNoise(value, step)) : center, radius };
  }

  /** The column of a circle's kind whose place is nearest to its center, within two steps; else -1. */
  columnNear({ center, radius }: Circle): number {
    const { frame, lattice } = this.grid;
    const kind = this.kinds.findIndex((candidate) => candidate.radius === radius);
    const place = this.places.nearest(frame.toWorking(center), 2 * lattice.step);
    return kind < 0 || place < 0 ? -1 : kind * this.places.count + place;
  }

  private findRows(column: number): Spans {
    if (!this.isAllowed(column)) return new SpanBuilder().build();
    const { circles, farthest } = this.reach;
    if (circles) return this.nodes.within([circles[3 * column], circles[3 * column + 1], 0], circles[3 * column + 2]);
    return this.nodes.within(this.placeOf(column), farthest[this.kindOf(column)]);
  }
}

function kindsAtGrownCosts({ problem, frame, lattice }: Grid): Kind[] {
  const { circleMeasure } = spaceOf(problem.domain.space);
  return problem.parameters.kinds.map((kind) => ({
    ...kind,
    cost: circleMeasure(kind.radius + lattice.alpha / frame.scale),
  }));
}

/** 0.36 for 0.36000000000000004: a coordinate that is only rounding away from a short decimal becomes it. */
function withoutNoise(value: number, step: number): number {
  const decimals = Math.min(100, Math.max(0, 6 - Math.floor(Math.log10(step))));
  const short = Number(value.toFixed(decimals));
  return Math.abs(short - value) <= 1e-12 * step ? short : value;
}
