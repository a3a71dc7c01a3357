import type { SiteChoices } from './choices.js';
import type { Witness, Witnesses } from './witnesses.js';

/** Some chosen circles, with what each choice would gain or lose on witnesses that have weights. */
export class Selection {
  /** A choice appears once for each circle that it stands for. */
  readonly chosen: number[] = [];
  /** The witnesses that are covered too few times. */
  readonly wanting: number[] = [];
  readonly taken: Uint16Array;
  readonly kindCounts: number[];
  /** Per choice, the weight of the witnesses that one more such circle would help, and that one fewer would harm. */
  readonly gains: Float64Array;
  readonly losses: Float64Array;
  cost = 0;
  /** Entries touched so far. */
  operations = 0;
  private readonly choices: SiteChoices;
  private readonly list: Witness[];
  private readonly covered: number[][] = [];
  private readonly weights: number[] = [];
  /** Per witness, its circles less its demand. */
  private readonly surpluses: number[] = [];
  private readonly placesInWanting: number[] = [];

  constructor({ choices, list }: Witnesses) {
    this.choices = choices;
    this.list = list;
    this.taken = new Uint16Array(choices.costs.length);
    this.gains = new Float64Array(choices.costs.length);
    this.losses = new Float64Array(choices.costs.length);
    this.kindCounts = choices.copies.map(() => 0);
  }

  /** Takes in the witnesses that have been added since the last call. */
  catchUp(): void {
    for (let index = this.weights.length; index < this.list.length; index++) {
      const { choices, demand } = this.list[index];
      let surplus = -demand;
      for (const choice of choices) {
        (this.covered[choice] ??= []).push(index);
        surplus += this.taken[choice];
      }
      this.surpluses.push(surplus);
      this.placesInWanting.push(surplus < 0 ? this.wanting.push(index) - 1 : -1);
      this.weights.push(0);
      this.weigh(index);
    }
  }

  weigh(witness: number): void {
    this.weights[witness]++;
    if (this.surpluses[witness] < 0) this.spread(witness, this.gains, 1);
    if (this.surpluses[witness] <= 0) this.spread(witness, this.losses, 1);
  }

  add(choice: number): void {
    this.chosen.push(choice);
    this.count(choice, 1);
    for (const witness of this.covered[choice] ?? []) {
      const surplus = ++this.surpluses[witness];
      if (surplus === 1) this.spread(witness, this.losses, -this.weights[witness]);
      if (surplus !== 0) continue;
      this.spread(witness, this.gains, -this.weights[witness]);
      const last = this.wanting.pop()!;
      if (last === witness) continue;
      this.placesInWanting[last] = this.placesInWanting[witness];
      this.wanting[this.placesInWanting[last]] = last;
    }
  }

  remove(choice: number): void {
    this.chosen[this.chosen.indexOf(choice)] = this.chosen.at(-1)!;
    this.chosen.pop();
    this.count(choice, -1);
    for (const witness of this.covered[choice] ?? []) {
      const surplus = --this.surpluses[witness];
      if (surplus === 0) this.spread(witness, this.losses, this.weights[witness]);
      if (surplus !== -1) continue;
      this.spread(witness, this.gains, this.weights[witness]);
      this.placesInWanting[witness] = this.wanting.push(witness) - 1;
    }
  }

  reset(chosen: number[]): void {
    while (this.chosen.length > 0) this.remove(this.chosen[0]);
    for (const choice of chosen) this.add(choice);
  }

  private count(choice: number, change: number): void {
    this.taken[choice] += change;
    this.kindCounts[this.choices.kindOf(choice)] += change;
    this.cost += change * this.choices.costs[choice];
    this.operations += this.covered[choice]?.length ?? 0;
  }

  private spread(witness: number, scores: Float64Array, change: number): void {
    const { choices } = this.list[witness];
    for (let i = 0; i < choices.length; i++) scores[choices[i]] += change;
    this.operations += choices.length;
  }
}
