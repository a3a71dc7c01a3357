import { ENTRIES_PER_TURN, workOf } from '../work.js';
import { Choice } from './choice.js';
import { listOf, spread, total, type Goal, type MaxCover, type Plan, type Working } from './program.js';

/** Sums that differ by less than this share are equal. */
const ROUNDING = 1e-12;
/** A cooling runs between these shares of what a circle covers on average. */
const HOTTEST = 0.03;
const COLDEST = 0.001;
/** Moves for each circle in the first cooling, and in the longest. */
const FIRST_SWEEPS = 10;
const MOST_SWEEPS = 3000;
/** A column that is this many temperatures behind the best is never drawn. */
const HOPELESS = 8;

/**
 * Simulated annealing, in coolings of growing length. A shift lifts one circle and draws its new place among all
 * columns by what each would gain; a rebuild replaces a few circles, which changes mixes and moves stacks. Once the
 * target is reached, or all that can be covered, the budget drops below that plan's cost.
 */
export class CoverSearch {
  best: Plan = { columns: [], covered: 0, cost: 0 };
  private readonly choice: Choice;
  private readonly target: number;
  private budget: number;
  private coolings = 0;
  /** What the columns would gain beyond `gains` without the circle that is lifted. */
  private readonly freed: Float64Array;
  private readonly drawn: Int32Array;
  private readonly scores: Float64Array;
  private readonly cheapest: number;
  private readonly isDeep: boolean;
  private readonly rebuildShare: number;
  private readonly moves: Generator<void, void, void>;

  constructor(
    private readonly program: MaxCover,
    private readonly goal: Goal,
    private readonly random: () => number,
    start: number[] = [],
  ) {
    const { weights, depths, costs } = program;
    this.choice = new Choice(program);
    this.target = Math.min(goal.target, total(weights) * (1 - ROUNDING));
    this.budget = goal.budget;
    this.freed = new Float64Array(costs.length);
    this.scores = new Float64Array(costs.length);
    this.drawn = new Int32Array(costs.length);
    this.cheapest = costs.reduce((least, cost) => Math.min(least, cost), Infinity);
    this.isDeep = depths.some((depth) => depth > 1);
    const isUniform = !program.rivalsOf && costs.every((cost) => cost === this.cheapest);
    this.rebuildShare = this.isDeep ? 1 : isUniform ? 0.05 : 0.3;
    this.moves = this.anneal();
    if (start.length > 0) this.consider(start);
  }

  /** Whether the best plan reaches the target, or covers all that can be. */
  get isReached(): boolean {
    return this.best.covered >= this.target;
  }

  /** Completes these columns, less those that break a rule, and keeps them if they are the best yet. */
  consider(columns: number[]): void {
    const { choice, goal, program } = this;
    const own = [...choice.columns];
    choice.become([]);
    for (const column of columns) {
      const fits = choice.columns.length < goal.circles && choice.cost + program.costs[column] <= slack(this.budget);
      if (fits && choice.allows(column)) choice.add(column);
    }
    const before = this.best;
    this.record();
    while (this.addBest(1, 0));
    this.record();
    if (this.best === before) choice.become(own);
  }

  /** Searches for about this much work. The first call goes on until it has a whole plan. */
  *run(work: number): Working {
    const { choice } = this;
    for (let isWhole = false; work > 0 || !isWhole;) {
      const enough = Math.min(ENTRIES_PER_TURN, Math.max(work, 0.1) / workOf('entry', 1));
      while (choice.entries < enough) this.moves.next();
      isWhole = this.coolings > 0;
      const done = workOf('entry', choice.entries);
      choice.entries = 0;
      work -= done;
      yield done;
    }
  }

  private *anneal(): Generator<void, void, void> {
    const { choice, random } = this;
    while (this.addBest(1, 0)) yield;
    this.record();
    for (let sweeps = FIRST_SWEEPS; ; sweeps = Math.min(1.3 * sweeps, MOST_SWEEPS)) {
      // Every other cooling only loosens the best plan.
      const isGentle = this.coolings++ % 2 === 0;
      if (isGentle) choice.become(this.best.columns);
      this.trim();
      const hottest = HOTTEST * (isGentle ? 0.1 + 0.3 * random() : 0.4 + random());
      const moves = Math.ceil(sweeps * Math.max(choice.columns.length, 1));
      for (let move = 0; move < moves; move++) {
        const perCircle = Math.max(choice.covered, this.best.covered) / Math.max(choice.columns.length, 1);
        const cooled = move / moves;
        const temperature = cooled > 0.95 ? 0 : perCircle * hottest * (COLDEST / hottest) ** cooled;
        if (choice.columns.length === 0 || random() < this.rebuildShare) this.rebuild(temperature);
        else this.shift(temperature);
        this.record();
        choice.entries += 100;
        yield;
      }
    }
  }

  private shift(temperature: number): void {
    const { choice, freed } = this;
    const { weights, rowsOf, columnsOf } = this.program;
    const lifted = choice.columns[Math.floor(this.random() * choice.columns.length)];
    for (let at = rowsOf.starts[lifted]; at < rowsOf.starts[lifted + 1]; at++) {
      const row = rowsOf.items[at];
      if (choice.counts[row] === 1) choice.entries += spread(columnsOf, row, weights[row], freed);
    }
    choice.book(lifted, -1);
    const drawn = this.draw(0, temperature);
    freed.fill(0);
    if (drawn >= 0) choice.book(drawn, 1);
    if (drawn === lifted) return;
    // In this order the rows that both hold are never uncovered, and so cost nothing.
    if (drawn >= 0) choice.recount(drawn, 1);
    choice.recount(lifted, -1);
    while (this.addBest(1, temperature));
  }

  private rebuild(temperature: number): void {
    const { choice, random, program } = this;
    const [before, covered] = [[...choice.columns], choice.covered];
    const pick = (list: ArrayLike<number>): number => list[Math.floor(random() * list.length)];
    // A column is forced in, or one is taken out with those that share a row with it.
    const forced = random() < 0.3 || before.length === 0 ? Math.floor(random() * program.costs.length) : -1;
    const seed = forced >= 0 ? forced : pick(before);
    const rows = listOf(program.rowsOf, seed);
    if (forced < 0) choice.remove(seed);
    if (rows.length > 0 && random() < (this.isDeep ? 0.5 : 0.8)) {
      for (const column of listOf(program.columnsOf, pick(rows)))
        while (choice.holds(column) && random() < 0.9) choice.remove(column);
    }
    if (forced < 0 && choice.columns.length > 0 && random() < 0.3) choice.remove(pick(choice.columns));
    if (rows.length > 0 && forced >= 0) {
      for (const rival of Array.from(program.rivalsOf?.(forced) ?? []))
        while (choice.holds(rival)) choice.remove(rival);
      const kin = choice.columns.filter((column) => program.kinds[column] === program.kinds[forced]);
      if (kin.length > 0 && !choice.allows(forced)) choice.remove(pick(kin));
      if (choice.allows(forced)) choice.add(forced);
      this.trim(forced);
    }
    const thrift = random() < 0.6 ? 1 : 0;
    while (this.addBest(thrift, temperature));
    if (choice.covered < covered + temperature * Math.log(1 - random())) choice.become(before);
  }

  private addBest(thrift: 0 | 1, temperature: number): boolean {
    const { choice } = this;
    if (choice.covered >= this.target || choice.columns.length >= this.goal.circles) return false;
    if (choice.cost + this.cheapest > slack(this.budget)) return false;
    const column = this.draw(thrift, temperature);
    if (column >= 0) choice.add(column);
    return column >= 0;
  }

  /** A column that fits, drawn by Boltzmann's law on its gain, or with `thrift` on its gain for the money; or -1. */
  private draw(thrift: 0 | 1, temperature: number): number {
    const { choice, freed, drawn, scores } = this;
    const { gains } = choice;
    const { costs } = this.program;
    const left = slack(this.budget) - choice.cost;
    const unit = this.cheapest || ROUNDING;
    const window = HOPELESS * temperature;
    let [count, top, first, floor] = [0, 0, -1, this.target * ROUNDING * 1e-2];
    for (let column = 0; column < gains.length; column++) {
      let score = gains[column] + freed[column];
      if (score <= floor || costs[column] > left || !choice.allows(column)) continue;
      if (thrift && costs[column] > unit && (score *= unit / costs[column]) <= 0) continue;
      if (score > top) {
        top = score;
        first = column;
        floor = Math.max(floor, top - window);
      }
      drawn[count] = column;
      scores[count++] = score;
    }
    choice.entries += gains.length + 8 * count;
    if (temperature === 0 || count < 2) return first;
    let sum = 0;
    for (let at = 0; at < count; at++)
      scores[at] = sum += scores[at] < floor ? 0 : Math.exp((scores[at] - top) / temperature);
    const mark = this.random() * sum;
    for (let at = 0; at < count; at++) if (scores[at] > mark) return drawn[at];
    return first;
  }

  /** Drops the columns that hold least for their cost, until the rest fit. */
  private trim(kept = -1): void {
    const { choice, program } = this;
    while (
      choice.columns.length > 0 &&
      (choice.columns.length > this.goal.circles || choice.cost > slack(this.budget))
    ) {
      const worth = choice.columns.map((column) =>
        column === kept ? Infinity : choice.loss(column) / (program.costs[column] || ROUNDING),
      );
      choice.remove(choice.columns[worth.indexOf(worth.reduce((least, value) => Math.min(least, value)))]);
    }
  }

  private record(): void {
    const { choice, program } = this;
    while (this.improves(choice)) {
      for (const column of choice.columns.toSorted((a, b) => program.costs[b] - program.costs[a]))
        if (choice.loss(column) === 0) choice.remove(column);
      const { plan } = choice;
      if (!this.improves(plan)) return;
      this.best = plan;
      if (!this.isReached) return;
      this.budget = plan.cost * (1 - 1e3 * ROUNDING);
      this.trim();
    }
  }

  private improves({ covered, cost }: Omit<Plan, 'columns'>): boolean {
    const [mine, best] = [Math.min(covered, this.target), Math.min(this.best.covered, this.target)];
    if (mine >= this.target !== this.isReached) return !this.isReached;
    return mine > best * (1 + ROUNDING) || (mine >= best * (1 - ROUNDING / 10) && cost < this.best.cost * (1 - 1e-10));
  }
}

function slack(budget: number): number {
  return budget * (1 + ROUNDING / 2);
}
