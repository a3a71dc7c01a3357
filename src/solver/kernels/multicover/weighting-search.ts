import { pick } from '../sampling.js';
import { workOf } from '../work.js';
import type { Multicover, Row } from './program.js';
import { Selection } from './selection.js';

/** A column that has just been dropped or taken stays so for this many steps. */
const TABU_STEPS = 3;
/** The most rows whose weights one step raises. */
const MOST_WEIGHED = 50;
/** A column that costs nothing is rated as if it cost this share of the dearest. */
const FREE_SHARE = 1e-9;

/**
 * Looks for columns that cover the rows within a budget. Each step covers one wanting row, drops the columns
 * that are missed least, and raises the weights of the rows still wanting, so that hard ones come to be served.
 */
export class WeightingSearch {
  readonly selection: Selection;
  private readonly changedAt: Float64Array;
  private readonly perCost: Float64Array;
  private steps = TABU_STEPS + 1;

  constructor(
    private readonly program: Multicover,
    private readonly random: () => number,
  ) {
    const { costs } = program;
    const least = FREE_SHARE * costs.reduce((most, cost) => Math.max(most, cost), 0) || 1;
    this.selection = new Selection(program);
    this.changedAt = new Float64Array(costs.length);
    this.perCost = costs.map((cost) => 1 / (cost || least));
  }

  /** Steps until the rows are covered at no more than `budget`, or the work is done. Returns the work. */
  run(budget: number, work: number): number {
    const { selection } = this;
    selection.operations = 0;
    selection.catchUp();
    this.economize(budget);
    while (selection.wanting.length > 0 && workOf('sparseEntry', selection.operations) < work) this.step(budget);
    if (selection.wanting.length === 0) {
      const dearestFirst = selection.chosen.toSorted((a, b) => this.perCost[a] - this.perCost[b]);
      for (const column of dearestFirst) if (selection.losses[column] === 0) selection.remove(column);
    }
    return workOf('sparseEntry', selection.operations);
  }

  private step(budget: number): void {
    const { selection, random } = this;
    const { program } = this;
    const { wanting, chosen } = selection;
    const sizeBefore = chosen.length;
    this.steps++;
    selection.operations += 200;
    const row = program.rows[pick(wanting, random)];
    const neighbours = this.neighboursOf(row);
    const column = this.bestToTake(row.columns, neighbours, budget);
    if (column >= 0) {
      const kind = program.kindOf(column);
      for (const other of neighbours) if (program.conflicts!.clash(column, other)) this.drop(other);
      selection.add(column);
      this.changedAt[column] = this.steps;
      if (selection.kindCounts[kind] > program.limits[kind]) {
        this.drop(this.bestToDrop(chosen.filter((other) => program.kindOf(other) === kind)));
      }
      this.economize(budget);
    }
    if (budget === Infinity && chosen.length > sizeBefore) return;
    if (wanting.length <= MOST_WEIGHED) for (const row of wanting) selection.weigh(row);
    else for (let i = 0; i < MOST_WEIGHED; i++) selection.weigh(pick(wanting, random));
  }

  private economize(budget: number): void {
    const { selection } = this;
    while (selection.cost > budget && selection.chosen.length > 0) this.drop(this.bestToDrop(selection.chosen));
  }

  private drop(column: number): void {
    this.selection.remove(column);
    this.changedAt[column] = this.steps;
  }

  /** The chosen columns that may clash with any of one row's columns. */
  private neighboursOf(row: Row): number[] {
    const { selection } = this;
    const { conflicts } = this.program;
    if (!conflicts) return [];
    selection.operations += 4 * selection.chosen.length;
    return selection.chosen.filter((other) => conflicts.isNear(row, other));
  }

  private bestToTake(candidates: Int32Array, neighbours: number[], budget: number): number {
    const { program } = this;
    const { gains, losses, taken } = this.selection;
    let best = -1;
    let bestScore = -Infinity;
    for (const column of candidates) {
      if (taken[column] >= program.copiesOf(column) || program.costs[column] > budget) continue;
      let gain = gains[column];
      for (const other of neighbours) if (program.conflicts!.clash(column, other)) gain -= losses[other];
      const score = this.isTabu(column) ? -Number.MAX_VALUE : gain > 0 ? gain * this.perCost[column] : gain;
      if (score > bestScore || (score === bestScore && this.isOlder(column, best))) [best, bestScore] = [column, score];
    }
    this.selection.operations += (2 + 4 * neighbours.length) * candidates.length;
    return best;
  }

  private bestToDrop(candidates: number[]): number {
    const { losses } = this.selection;
    let best = candidates[0];
    let bestScore = Infinity;
    for (const column of candidates) {
      const score = this.changedAt[column] === this.steps ? Number.MAX_VALUE : losses[column] * this.perCost[column];
      if (score < bestScore || (score === bestScore && this.isOlder(column, best))) [best, bestScore] = [column, score];
    }
    this.selection.operations += candidates.length;
    return best;
  }

  private isTabu(column: number): boolean {
    return this.steps - this.changedAt[column] <= TABU_STEPS;
  }

  private isOlder(column: number, other: number): boolean {
    return this.changedAt[column] < this.changedAt[other];
  }
}
