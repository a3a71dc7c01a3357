import { ballMeasure } from '../../../../geometry/shapes/ball.js';
import type { Spans } from '../../../../problem/grid/spans.js';
import type { GridProgram, Selection } from '../program/grid-program.js';
import type { Symmetry } from '../program/symmetry.js';

/** A search starts with about this many witnesses in a circle of the smallest kind, or else with every row. */
const WITNESSES_PER_CIRCLE = 300;
/** Of the rows that a selection leaves short, this many are ranked for each circle. */
const RANKED_PER_CIRCLE = 8;
const MOST_RANKED = 2000;

/**
 * The weighted rows by which the local search judges circles. On a fine grid they are a sample, joined by each row
 * that turns out to matter, so a step costs much the same on any grid.
 */
export class WeightedRows {
  /** Ascending. A witness is an index into this and the next two. */
  rows = new Int32Array(0);
  weights = new Float64Array(0);
  /** How many more circles each needs; negative where it has some to spare. */
  lacks = new Int32Array(0);
  /** The witnesses that lack a circle. */
  short: number[] = [];
  operations = 0;
  private positionsInShort = new Int32Array(0);
  /** For each row, how many witnesses come before it. */
  private readonly ranks: Int32Array;
  private readonly sampledShare: number;
  private mirror: Symmetry | null = null;

  constructor(
    private readonly program: GridProgram,
    private readonly random: () => number,
  ) {
    const { nodes, reach, grid } = program;
    const { dimension, step } = grid.lattice;
    const nodesPerCircle = ballMeasure(dimension, Math.max(0, reach.farthest.at(-1)!) / step);
    this.ranks = new Int32Array(nodes.count + 1);
    this.sampledShare = WITNESSES_PER_CIRCLE / Math.min(nodesPerCircle, nodes.count / 4);
  }

  /** Starts with a new sample, all of weight 1, and no circle counted. Under a mirror, witnesses come in pairs. */
  reset(mirror: Symmetry | null): void {
    this.mirror = mirror;
    const weights = this.program.demand.map((demand) => (demand > 0 && this.random() < this.sampledShare ? 1 : 0));
    this.adopt(weights, []);
  }

  /** Counts a circle in (1) or out (−1). */
  count(column: number, change: 1 | -1): void {
    const { lacks, ranks, short, positionsInShort } = this;
    const spans = this.program.rowsOf(column);
    for (let s = 0; s < spans.length; s += 2) {
      const end = ranks[spans[s + 1]];
      this.operations += 10 + end - ranks[spans[s]];
      for (let witness = ranks[spans[s]]; witness < end; witness++) {
        const lack = (lacks[witness] -= change);
        if (lack === 1 && change < 0) positionsInShort[witness] = short.push(witness) - 1;
        if (lack !== 0 || change < 0) continue;
        const last = short.pop()!;
        if (last === witness) continue;
        short[positionsInShort[witness]] = last;
        positionsInShort[last] = positionsInShort[witness];
      }
    }
  }

  /** The weight in a column of the witnesses that lack at least so many circles. */
  weightIn(column: number, leastLack: number): number {
    const { lacks, weights, ranks } = this;
    const spans = this.program.rowsOf(column);
    let weight = 0;
    for (let s = 0; s < spans.length; s += 2) {
      const end = ranks[spans[s + 1]];
      this.operations += 2 + end - ranks[spans[s]];
      for (let witness = ranks[spans[s]]; witness < end; witness++)
        if (lacks[witness] >= leastLack) weight += weights[witness];
    }
    return weight;
  }

  shortAmong(rows: Spans): number[] {
    const { lacks, ranks } = this;
    const found: number[] = [];
    for (let s = 0; s < rows.length; s += 2) {
      const end = ranks[rows[s + 1]];
      this.operations += 20 + end - ranks[rows[s]];
      for (let witness = ranks[rows[s]]; witness < end; witness++) if (lacks[witness] > 0) found.push(witness);
    }
    return found;
  }

  burdenShort(): void {
    for (const witness of this.short) this.weights[witness]++;
    this.operations += this.short.length;
  }

  /** Takes in the deepest rows of each gap that a selection leaves. False if it leaves none. */
  extend(selection: Selection): boolean {
    const { program } = this;
    const short = program.shortRows(selection);
    this.operations += 3 * program.nodes.count;
    if (short.length === 0) return false;
    const weights = new Float64Array(program.nodes.count);
    this.rows.forEach((row, witness) => (weights[row] = this.weights[witness]));
    const meanWeight = Math.ceil(this.weights.reduce((sum, weight) => sum + weight, 1) / (this.rows.length + 1));
    for (const row of this.deepest(short, selection)) weights[row] = meanWeight;
    this.adopt(weights, selection);
    return true;
  }

  /** The rows of positive weight become the witnesses. */
  private adopt(weightsByRow: Int32Array | Float64Array, selection: Selection): void {
    const { ranks, program } = this;
    this.mirror?.nodes.forEach((image, row) => (weightsByRow[image] ||= weightsByRow[row]));
    const rows: number[] = [];
    for (let row = 0; row < weightsByRow.length; row++) {
      if (weightsByRow[row] > 0) rows.push(row);
      ranks[row + 1] = rows.length;
    }
    this.rows = new Int32Array(rows);
    this.weights = new Float64Array(rows.map((row) => weightsByRow[row]));
    this.lacks = this.rows.map((row) => program.demand[row]);
    this.short = rows.map((_, witness) => witness);
    this.positionsInShort = new Int32Array(this.short);
    for (const column of selection) this.count(column, 1);
    this.operations += 3 * weightsByRow.length + 20 * rows.length;
  }

  private deepest(short: number[], selection: Selection): number[] {
    const { nodes, reach } = this.program;
    const stride = Math.ceil(short.length / Math.min(MOST_RANKED, RANKED_PER_CIRCLE * (selection.length + 8)));
    const ranked = short
      .filter((_, index) => index % stride === 0)
      .map((row) => ({ row, clearance: selection.length > 100 ? 0 : this.program.clearanceOf(row, selection) }))
      .sort((a, b) => b.clearance - a.clearance);
    const spacing = Math.max(0, reach.farthest.at(-1)! / 8);
    const taken: number[] = [];
    for (const { row } of ranked) {
      if (!taken.some((other) => nodes.isNear(other, nodes, row, spacing))) taken.push(row);
    }
    this.operations += ranked.length * (10 * Math.min(100, selection.length) + 2 * taken.length);
    return taken;
  }
}
