import type { Steps } from '../../search/engine.js';
import type { GridProgram } from '../program/grid-program.js';
import type { ProgramRecord } from '../record.js';
import { inTurns } from '../work.js';
import { Branching, EXACT, type Answer } from './branching.js';
import { DualSimplex, SimplexState } from './dual-simplex.js';
import { FoldedMatrix } from './folded-matrix.js';
import { cheapestMixIn, costOfMix, firstFreeKind, roundedUpToMix, splitRange, type MixRange } from './mix-ranges.js';
import { symmetriesOf, type Symmetry } from './symmetry.js';

/** How often a long linear program's bound is published, in pivots. */
const PIVOTS_PER_REPORT = 200;
const MOST_HINTS = 20;
/** A search of the folded matrix gets this many times the work of the search of the whole one. */
const FOLDED_SHARE = 3;

/**
 * Raises a record's bound until it meets the best solution. The linear relaxation rules out most mixes, and those
 * that it leaves are refuted, or solved, one by one. It returns early if rounding or size defeats it.
 *
 * @param helping Takes the dearest open mix first, as another thread is at work on the cheapest.
 */
export function* proveByMixes(record: ProgramRecord, helping: boolean, random: () => number): Steps {
  const { program } = record;
  const symmetries = symmetriesOf(program);
  yield (program.nodes.count * symmetries.length) / 2000;
  yield* new MixProver(record, symmetries, random).prove(helping);
}

class MixProver {
  private readonly program: GridProgram;
  private readonly folded: DualSimplex;
  private whole: FoldedMatrix | null = null;
  private readonly all: MixRange;
  /** More than any solution costs that has no circle to spare. */
  private readonly ceiling: number;
  private open: MixRange[];
  private readonly relaxed = new Set<MixRange>();

  constructor(
    private readonly record: ProgramRecord,
    private readonly symmetries: Symmetry[],
    private readonly random: () => number,
  ) {
    const { kinds, demand, costs } = (this.program = record.program);
    const mostCircles = demand.reduce((sum, circles) => sum + circles, 0);
    this.ceiling = (mostCircles + 1) * (costs.reduce((most, cost) => Math.max(most, cost), 0) || 1);
    this.all = { low: kinds.map(() => 0), high: kinds.map(({ limit }) => Math.min(limit, mostCircles)), bound: 0 };
    this.open = [this.all];
    this.folded = this.simplexOn(new FoldedMatrix(this.program, symmetries), this.all);
  }

  *prove(helping: boolean): Steps {
    const { record, program } = this;
    for (this.update(); !record.solved; this.update()) {
      const unsettled = this.open.find((range) => !this.relaxed.has(range) || firstFreeKind(range) >= 0);
      // Few ranges are best all narrowed first, which shows the local search the mixes to try.
      const range = unsettled && this.open.length < MOST_HINTS ? unsettled : this.open[0];
      let goesOn = true;
      if (!this.relaxed.has(range)) goesOn = yield* this.relax(range);
      else if (!program.costsByKind) goesOn = false;
      else if (!record.best && program.conflicts && this.relaxed.size > MOST_HINTS) goesOn = yield* this.findAny();
      else if (firstFreeKind(range) >= 0) this.split(range);
      else goesOn = yield* this.decide(helping && !unsettled ? this.open.at(-1)! : range);
      if (!goesOn) return this.update();
      yield 0.01 * this.open.length;
    }
  }

  /** Rounds the ranges' bounds up to mixes, drops the ranges that are done with, and tells the record. */
  private update(): void {
    const { record, program } = this;
    const leaves = program.costsByKind ? this.open.filter((range) => firstFreeKind(range) < 0) : [];
    for (const range of leaves) {
      let mix = cheapestMixIn(program.kinds, range);
      while (record.refuted.has(mix.join())) mix = mix.with(-1, mix.at(-1)! + 1);
      range.bound = mix.at(-1)! <= range.high.at(-1)! ? costOfMix(program.kinds, mix) : Infinity;
    }
    this.open = this.open.filter(({ bound }) => bound < record.target).sort((a, b) => a.bound - b.bound);
    record.raise(this.open[0]?.bound ?? Infinity);
    record.openMixes = leaves.filter(({ bound }) => bound < record.target).map(({ low }) => low);
  }

  private *relax(range: MixRange): Steps<boolean> {
    const { folded, record } = this;
    folded.setCounts(countsOf(range));
    for (;;) {
      const cutoff = Math.min(record.target, this.ceiling);
      const status = yield* folded.solve(cutoff, EXACT, PIVOTS_PER_REPORT);
      const proven = status === 'ABOVE' ? record.cost : roundedUpToMix(this.program, folded.provenBound());
      range.bound = Math.max(range.bound, status === 'ABOVE' && cutoff === this.ceiling ? Infinity : proven);
      this.update();
      if (status === 'PAUSED' && range.bound < record.target) continue;
      this.relaxed.add(range);
      const kind = firstFreeKind(range);
      this.usedOf.set(range, kind < 0 ? 0 : this.circlesOfKind(kind));
      return status !== 'STALLED';
    }
  }

  private readonly usedOf = new Map<MixRange, number>();

  private circlesOfKind(kind: number): number {
    const { matrix, state } = this.folded;
    const { columns, values } = state.basis;
    return columns.reduce(
      (sum, column, i) => sum + (this.program.kindOf(matrix.columns[column]) === kind ? values[i] : 0),
      0,
    );
  }

  private split(range: MixRange): void {
    this.open.splice(this.open.indexOf(range), 1, ...splitRange(range, firstFreeKind(range), this.usedOf.get(range)!));
  }

  /** Refutes or solves a range's cheapest mix, unless news from elsewhere makes that needless. */
  private *decide(range: MixRange): Steps<boolean> {
    const { record, program } = this;
    const mix = cheapestMixIn(program.kinds, range);
    const needless = (): boolean => range.bound >= record.target || record.refuted.has(mix.join());
    const answer = yield* this.search(
      { ...range, high: mix.with(-1, range.high.at(-1)!) },
      range.bound * (1 + 1e-9),
      needless,
    );
    if (answer === 'REFUTED') record.refuted.add(mix.join());
    else if (Array.isArray(answer)) record.offer(answer);
    return needless();
  }

  /** Under separations there may be no solution at all, which refuting one mix after another would never show. */
  private *findAny(): Steps<boolean> {
    const { record } = this;
    const answer = yield* this.search(this.all, this.ceiling, () => record.best !== null);
    if (answer === 'REFUTED') this.open = [];
    else if (Array.isArray(answer)) record.offer(answer);
    return answer === 'REFUTED' || record.best !== null;
  }

  /** The folded matrix is by far the quicker to refute, but only the whole one is sure to decide. */
  private *search(range: MixRange, cutoff: number, needless: () => boolean): Steps<Answer> {
    const { folded, symmetries, random } = this;
    let answer: Answer = 'UNDECIDED';
    const attempt = function* (simplex: () => DualSimplex, others: Symmetry[]): Steps {
      const branching = new Branching(simplex(), cutoff, random);
      const found = yield* branching.search(others);
      if (process.env.LOG2)
        console.log(
          range.high.join('/'),
          others.length,
          String(found).slice(0, 9),
          branching.nodes,
          process.cpuUsage().user / 1e6,
        );
      if (found !== 'UNDECIDED') answer = found;
    };
    folded.setCounts(countsOf(range));
    const before = new SimplexState().copyFrom(folded.state);
    const onWhole = (): DualSimplex =>
      this.simplexOn((this.whole ??= new FoldedMatrix(this.program, symmetries.slice(0, 1))), range);
    const attempts = [{ steps: attempt(() => this.closeUnused(folded, range), []), share: FOLDED_SHARE }];
    if (symmetries.length > 1) attempts.push({ steps: attempt(onWhole, symmetries.slice(1)), share: 1 });
    yield* inTurns(attempts, () => answer !== 'UNDECIDED' || needless());
    folded.restore(before);
    return answer;
  }

  private simplexOn(matrix: FoldedMatrix, range: MixRange): DualSimplex {
    const simplex = new DualSimplex(matrix, this.random);
    countsOf(range).forEach((count, rule) =>
      simplex.addRule({ columns: matrix.columnsOfKind(rule >> 1), sign: rule % 2 === 0 ? 1 : -1, count }),
    );
    return this.closeUnused(simplex, range);
  }

  private closeUnused(simplex: DualSimplex, { high }: MixRange): DualSimplex {
    high.forEach((count, kind) => count === 0 && simplex.close(simplex.matrix.columnsOfKind(kind)));
    return simplex;
  }
}

/** The counts of a simplex's first rules: the least and the most of each kind in turn. */
function countsOf({ low, high }: MixRange): number[] {
  return low.flatMap((count, kind) => [count, high[kind]]);
}
