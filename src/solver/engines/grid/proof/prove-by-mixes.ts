import { CLOSED_GAP } from '../../../../problem/gap.js';
import type { Steps } from '../../../engine/engine.js';
import { workOf } from '../../../kernels/work.js';
import { FoldedMatrix } from '../program/folded-matrix.js';
import type { GridProgram } from '../program/grid-program.js';
import { symmetriesOf } from '../program/symmetry.js';
import type { ProgramRecord } from '../record.js';
import type { DualSimplex } from '../simplex/dual-simplex.js';
import { EXACT } from './branching.js';
import { cheapestMixIn, costOfMix, firstFreeKind, roundedUpToMix, splitRange, type MixRange } from './mix-ranges.js';
import { circlesOfKind, relaxationOf, ruleCountsOf } from './relaxation.js';
import { searchRange } from './search-range.js';

/** How often a long linear program's bound is published, in pivots. */
const PIVOTS_PER_REPORT = 200;
/** So many ranges are all narrowed before any mix is searched, which shows the local search the mixes to try. */
const FEW_RANGES = 20;

/**
 * Raises a record's bound until it meets the best solution. The linear relaxation rules out most mixes, and those
 * that it leaves are refuted, or solved, one by one. It returns early if rounding or size defeats it.
 *
 * @param helping Takes the dearest open mix first, as another thread is at work on the cheapest.
 */
export function* proveByMixes(record: ProgramRecord, helping: boolean, random: () => number): Steps {
  const matrix = new FoldedMatrix(record.program, symmetriesOf(record.program));
  yield workOf('item', record.program.nodes.count / matrix.share);
  yield* new MixProver(record, matrix, random).prove(helping);
}

class MixProver {
  private readonly program: GridProgram;
  private readonly folded: DualSimplex;
  private readonly all: MixRange;
  /** More than any solution costs that has no circle to spare. */
  private readonly ceiling: number;
  /** Cheapest first. */
  private open: MixRange[];
  /** The ranges whose relaxation is solved, with how many circles it has of their first free kind. */
  private readonly relaxed = new WeakMap<MixRange, number>();
  private relaxations = 0;

  constructor(
    private readonly record: ProgramRecord,
    matrix: FoldedMatrix,
    private readonly random: () => number,
  ) {
    this.program = record.program;
    const { kinds, demand, highestCost } = this.program;
    const mostCircles = demand.reduce((sum, circles) => sum + circles, 0);
    this.ceiling = (mostCircles + 1) * (highestCost || 1);
    this.all = { low: kinds.map(() => 0), high: kinds.map(({ limit }) => Math.min(limit, mostCircles)), bound: 0 };
    this.open = [this.all];
    this.folded = relaxationOf(matrix, this.all, random);
  }

  *prove(helping: boolean): Steps {
    for (this.update(); !this.record.solved;) {
      const goesOn = yield* this.advance(helping);
      this.update();
      if (!goesOn) return;
      yield workOf('item', this.open.length);
    }
  }

  /** False where it can get no further. */
  private *advance(helping: boolean): Steps<boolean> {
    const { record, program, open, relaxed } = this;
    const wide = open.find((range) => !relaxed.has(range) || firstFreeKind(range) >= 0);
    const range = wide && record.best && open.length < FEW_RANGES ? wide : open[0];
    if (!relaxed.has(range)) return yield* this.relax(range);
    if (!program.costsByKind) return false;
    if (!record.best && program.conflicts && this.relaxations > FEW_RANGES) return yield* this.findAny();
    if (firstFreeKind(range) < 0) return yield* this.decide(helping && !wide ? open.at(-1)! : range);
    open.splice(open.indexOf(range), 1, ...splitRange(range, firstFreeKind(range), relaxed.get(range)!));
    return true;
  }

  /** Rounds the ranges' bounds up to mixes, drops the ranges that are done with, and tells the record. */
  private update(): void {
    const { record, program } = this;
    const narrow = program.costsByKind ? this.open.filter((range) => firstFreeKind(range) < 0) : [];
    for (const range of narrow) {
      let mix = cheapestMixIn(program.kinds, range);
      while (record.refuted.has(mix.join())) mix = mix.with(-1, mix.at(-1)! + 1);
      range.bound = mix.at(-1)! <= range.high.at(-1)! ? costOfMix(program.kinds, mix) : Infinity;
    }
    this.open = this.open.filter(({ bound }) => bound < record.target).sort((a, b) => a.bound - b.bound);
    record.raise(this.open[0]?.bound ?? Infinity);
    record.openMixes = narrow.filter(({ bound }) => bound < record.target).map(({ low }) => low);
  }

  private *relax(range: MixRange): Steps<boolean> {
    const { folded, record, program, ceiling } = this;
    this.relaxations++;
    folded.setCounts(ruleCountsOf(range));
    for (;;) {
      const cutoff = Math.min(record.target, ceiling);
      const status = yield* folded.solve(cutoff, EXACT, PIVOTS_PER_REPORT);
      const proven = status === 'ABOVE' ? Infinity : roundedUpToMix(program, folded.provenBound());
      range.bound = Math.max(range.bound, proven);
      this.update();
      if (status === 'PAUSED' && range.bound < record.target) continue;
      this.relaxed.set(range, circlesOfKind(folded, firstFreeKind(range)));
      return status !== 'STALLED';
    }
  }

  /** Refutes or solves a range's cheapest mix. */
  private *decide(range: MixRange): Steps<boolean> {
    const { record, program } = this;
    const mix = cheapestMixIn(program.kinds, range);
    const needless = (): boolean => range.bound >= record.target || record.refuted.has(mix.join());
    this.relaxations++;
    const cutoff = range.bound * (1 + CLOSED_GAP);
    const answer = yield* searchRange(this.folded, { range, cutoff, mix, needless }, this.random);
    if (answer === 'REFUTED') record.refuted.add(mix.join());
    else if (answer !== 'UNDECIDED') record.offer(answer);
    return needless();
  }

  /** Under separations there may be no solution at all, which refuting one mix after another would never show. */
  private *findAny(): Steps<boolean> {
    const { record, all, ceiling } = this;
    const needless = (): boolean => record.best !== null;
    const answer = yield* searchRange(this.folded, { range: all, cutoff: ceiling, mix: null, needless }, this.random);
    if (answer === 'REFUTED') this.open = [];
    else if (answer !== 'UNDECIDED') record.offer(answer);
    return answer === 'REFUTED' || needless();
  }
}
