import { workOf } from '../../kernels/work.js';
import { Selection } from './selection.js';
import type { Witnesses } from './witnesses.js';

/** A choice that has just been dropped or taken stays so for this many steps. */
const TABU_STEPS = 3;
/** The most witnesses whose weights one step raises. */
const MOST_WEIGHED = 50;
/** A circle that costs nothing is rated as if it cost this share of the dearest. */
const FREE_SHARE = 1e-9;

/**
 * Looks for circles that cover the witnesses within a budget. Each step covers one wanting witness, drops the circles
 * that are missed least, and raises the weights of the witnesses still wanting, so that hard ones come to be served.
 */
export class SwapSearch {
  readonly selection: Selection;
  private readonly changedAt: Float64Array;
  private readonly perCost: Float64Array;
  private steps = TABU_STEPS + 1;

  constructor(
    private readonly witnesses: Witnesses,
    private readonly random: () => number,
  ) {
    const { costs } = witnesses.choices;
    const least = FREE_SHARE * costs.reduce((most, cost) => Math.max(most, cost), 0) || 1;
    this.selection = new Selection(witnesses);
    this.changedAt = new Float64Array(costs.length);
    this.perCost = costs.map((cost) => 1 / (cost || least));
  }

  /** Steps until the witnesses are covered at no more than `budget`, or the work is done. Returns the work. */
  run(budget: number, work: number): number {
    const { selection } = this;
    selection.operations = 0;
    selection.catchUp();
    this.economize(budget);
    while (selection.wanting.length > 0 && workOf('sparseEntry', selection.operations) < work) this.step(budget);
    if (selection.wanting.length === 0) {
      const dearestFirst = selection.chosen.toSorted((a, b) => this.perCost[a] - this.perCost[b]);
      for (const choice of dearestFirst) if (selection.losses[choice] === 0) selection.remove(choice);
    }
    return workOf('sparseEntry', selection.operations);
  }

  private step(budget: number): void {
    const { selection, random } = this;
    const { choices, list } = this.witnesses;
    const { wanting, chosen } = selection;
    const sizeBefore = chosen.length;
    this.steps++;
    selection.operations += 200;
    const candidates = list[wanting[Math.floor(random() * wanting.length)]].choices;
    const neighbours = this.neighboursOf(candidates);
    const choice = this.bestToTake(candidates, neighbours, budget);
    if (choice >= 0) {
      const kind = choices.kindOf(choice);
      for (const other of neighbours) if (choices.clash(choice, other)) this.drop(other);
      selection.add(choice);
      this.changedAt[choice] = this.steps;
      if (selection.kindCounts[kind] > choices.problem.parameters.kinds[kind].limit) {
        this.drop(this.bestToDrop(chosen.filter((other) => choices.kindOf(other) === kind)));
      }
      this.economize(budget);
    }
    if (budget === Infinity && chosen.length > sizeBefore) return;
    if (wanting.length <= MOST_WEIGHED) for (const witness of wanting) selection.weigh(witness);
    else for (let i = 0; i < MOST_WEIGHED; i++) selection.weigh(wanting[Math.floor(random() * wanting.length)]);
  }

  private economize(budget: number): void {
    const { selection } = this;
    while (selection.cost > budget && selection.chosen.length > 0) this.drop(this.bestToDrop(selection.chosen));
  }

  private drop(choice: number): void {
    this.selection.remove(choice);
    this.changedAt[choice] = this.steps;
  }

  /** The chosen circles that may clash with any of one witness's choices. */
  private neighboursOf(candidates: Int32Array): number[] {
    const { selection } = this;
    const { choices } = this.witnesses;
    const { separation, kinds } = choices.problem.parameters;
    if (!separation) return [];
    const reach = 2.001 * kinds[0].radius + Math.max(...separation.flat());
    selection.operations += 4 * selection.chosen.length;
    return selection.chosen.filter((other) => choices.chordBetween(candidates[0], other) <= reach);
  }

  private bestToTake(candidates: Int32Array, neighbours: number[], budget: number): number {
    const { choices } = this.witnesses;
    const { gains, losses, taken } = this.selection;
    let best = -1;
    let bestScore = -Infinity;
    for (const choice of candidates) {
      if (taken[choice] >= choices.copies[choices.kindOf(choice)] || choices.costs[choice] > budget) continue;
      let gain = gains[choice];
      for (const other of neighbours) if (choices.clash(choice, other)) gain -= losses[other];
      const score = this.isTabu(choice) ? -Number.MAX_VALUE : gain > 0 ? gain * this.perCost[choice] : gain;
      if (score > bestScore || (score === bestScore && this.isOlder(choice, best))) [best, bestScore] = [choice, score];
    }
    this.selection.operations += (2 + 4 * neighbours.length) * candidates.length;
    return best;
  }

  private bestToDrop(candidates: number[]): number {
    const { losses } = this.selection;
    let best = candidates[0];
    let bestScore = Infinity;
    for (const choice of candidates) {
      const score = this.changedAt[choice] === this.steps ? Number.MAX_VALUE : losses[choice] * this.perCost[choice];
      if (score < bestScore || (score === bestScore && this.isOlder(choice, best))) [best, bestScore] = [choice, score];
    }
    this.selection.operations += candidates.length;
    return best;
  }

  private isTabu(choice: number): boolean {
    return this.steps - this.changedAt[choice] <= TABU_STEPS;
  }

  private isOlder(choice: number, other: number): boolean {
    return this.changedAt[choice] < this.changedAt[other];
  }
}
