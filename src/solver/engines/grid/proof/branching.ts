import type { Steps } from '../../../engine/engine.js';
import {
  filterSpans,
  holds,
  indicesOf,
  overlapOf,
  sizeOf,
  spansOf,
  type Spans,
} from '../../../../problem/grid/spans.js';
import type { Conflicts } from '../program/conflicts.js';
import type { Selection } from '../program/grid-program.js';
import { imageOfColumn, type Symmetry } from '../program/symmetry.js';
import type { DualSimplex } from '../simplex/dual-simplex.js';
import { SimplexState } from '../simplex/simplex-state.js';
import { crowdedCliques, type Usage } from './cliques.js';
import { columnSplit, discSplits, fractionOf, heldIn, splitAt, type Split } from './splits.js';

/**
 * `REFUTED`: nothing costs at most the cutoff. `UNDECIDED`: rounding got in the way, or a folded matrix has a whole
 * solution, which says nothing of the program.
 */
export type Answer = 'REFUTED' | 'UNDECIDED' | Selection;

/** A branch is chosen once no row falls short by more than this. The last digits would take many pivots. */
const ROUGH = 0.02;
export const EXACT = 1e-7;
/** So many splits are tried at a node, each for this share of the basis's size in pivots. */
const TRIALS = 6;
const TRIAL_SHARE = 0.15;
const CLIQUE_ROUNDS = 5;
/** Each level of the search keeps the state of the simplex. */
const DEEPEST = 300;
const MOST_BYTES = 200 * 2 ** 20;
const MOST_REMEMBERED = 60;

/** A depth-first search, over warm-started linear programs, for a solution that costs at most `cutoff`. */
export class Branching {
  private readonly saved: SimplexState[] = [];
  private readonly tried = new Map<string, { split: Split; score: number }>();

  constructor(
    private readonly simplex: DualSimplex,
    private readonly cutoff: number,
    private readonly random: () => number,
  ) {}

  /** `symmetries`, the identity aside, keep every rule of the simplex that is not implied by the others. */
  *search(symmetries: Symmetry[], depth = 0): Steps<Answer> {
    const { simplex, cutoff } = this;
    const status = yield* this.relax();
    if (status === 'ABOVE') return 'REFUTED';
    if (status === 'STALLED' || depth === DEEPEST || depth * simplex.state.byteLength > MOST_BYTES) return 'UNDECIDED';
    simplex.closeDearColumns(cutoff);
    const state = (this.saved[depth] ??= new SimplexState()).copyFrom(simplex.state);
    const split = yield* this.bestSplit(state);
    if (!split) return yield* this.finish(symmetries, depth);
    return yield* this.searchBoth(this.childrenOf(split, symmetries), depth);
  }

  private *searchBoth(children: (() => Symmetry[])[], depth: number): Steps<Answer> {
    const answer = yield* this.search(children[0](), depth + 1);
    if (answer !== 'REFUTED') return answer;
    this.simplex.restore(this.saved[depth]);
    return yield* this.search(children[1](), depth + 1);
  }

  private *relax(): ReturnType<DualSimplex['solve']> {
    const { simplex, cutoff } = this;
    const { program, share } = simplex.matrix;
    for (let round = 0; ; round++) {
      const status = yield* simplex.solve(cutoff, ROUGH);
      if (status !== 'OPTIMAL' || !program.conflicts || share < 1 || round === CLIQUE_ROUNDS) return status;
      const cliques = crowdedCliques(program, program.conflicts, this.usage());
      if (cliques.length === 0) return status;
      for (const clique of cliques) this.limit(clique, 1);
      yield cliques.length;
    }
  }

  /** Where no disc is fractional: a single column, a conflict, or a solution. */
  private *finish(symmetries: Symmetry[], depth: number): Steps<Answer> {
    const { simplex } = this;
    const { program, share } = simplex.matrix;
    const status = yield* simplex.solve(this.cutoff, EXACT);
    if (status !== 'OPTIMAL') return status === 'ABOVE' ? 'REFUTED' : 'UNDECIDED';
    this.saved[depth].copyFrom(simplex.state);
    const split = columnSplit(this.usage());
    if (split) return yield* this.searchBoth(this.childrenOf(split, symmetries), depth);
    if (share < 1) return 'UNDECIDED';
    const selection = this.usage().flatMap(({ column, value }) => Array<number>(Math.round(value)).fill(column));
    const [column] = program.firstConflict(selection) ?? [];
    if (column === undefined) return selection;
    return yield* this.searchBoth(this.childrenOf(splitAt(column, 0, 1), symmetries), depth);
  }

  private childrenOf(split: Split, symmetries: Symmetry[]): (() => Symmetry[])[] {
    const { program, share } = this.simplex.matrix;
    const lower = (): Symmetry[] => {
      // A solution with more in some image of the set has an image with more in the set itself.
      for (const columns of imagesOf(split.columns, symmetries)) this.limit(columns, split.count);
      return symmetries;
    };
    const upper = (): Symmetry[] => {
      this.simplex.addRule({ columns: split.columns, sign: 1, count: split.count + 1 });
      if (program.conflicts && share === 1 && sizeOf(split.columns) === 1)
        this.barRivalsOf(split.columns[0], program.conflicts);
      return symmetries.filter((symmetry) => overlapOf(imageOf(split.columns, symmetry), split.columns) === 'ALL');
    };
    // Forcing a circle in decides more than keeping one out, so it goes first unless the set is nearly without it.
    return split.held - split.count < 0.3 ? [lower, upper] : [upper, lower];
  }

  private barRivalsOf(column: number, conflicts: Conflicts): void {
    const rivals = conflicts(column);
    this.limit(
      filterSpans(rivals, (rival) => rival !== column),
      0,
    );
    if (holds(rivals, column)) this.limit(Int32Array.of(column, column + 1), 1);
  }

  private limit(columns: Spans, count: number): void {
    this.simplex.addRule({ columns, sign: -1, count });
    if (count === 0) this.simplex.close(columns);
  }

  private usage(): Usage[] {
    const { columns, values } = this.simplex.state.basis;
    return columns.map((column, position) => ({ column, value: Math.max(0, values[position]) }));
  }

  /** Tries a few splits for a few pivots each, half of them ones that did well elsewhere in the tree. */
  private *bestSplit(state: SimplexState): Steps<Split | null> {
    const { simplex, cutoff, tried } = this;
    const usage = this.usage();
    const ranked = [...tried.values()].sort((a, b) => b.score - a.score);
    for (const { split } of ranked.splice(MOST_REMEMBERED)) tried.delete(split.key);
    const proven = ranked
      .map(({ split }) => ({ ...split, held: heldIn(split.columns, usage) }))
      .filter(({ held }) => fractionOf(held) > 0.2)
      .slice(0, TRIALS / 2)
      .map((split) => ({ ...split, count: Math.floor(split.held) }));
    const splits = [...proven, ...discSplits(simplex.matrix, usage, TRIALS - proven.length, this.random)];
    simplex.operations += 40 * usage.length ** 2;
    const before = simplex.objective;
    let best: { split: Split; score: number } | null = null;
    for (const split of splits) {
      let score = 1;
      for (const child of this.childrenOf(split, [])) {
        child();
        const status = yield* simplex.solve(cutoff, ROUGH, 5 + TRIAL_SHARE * state.basis.size);
        score *= Math.max(1e-7 * before, status === 'ABOVE' ? 2 * (cutoff - before) : simplex.objective - before);
        simplex.restore(state);
      }
      tried.set(split.key, { split, score });
      if (!best || score > best.score) best = { split, score };
    }
    return best?.split ?? null;
  }
}

function imageOf(columns: Spans, symmetry: Symmetry): Spans {
  return spansOf(indicesOf(columns).map((column) => imageOfColumn(symmetry, column)));
}

/** The set itself, and each different image of it. */
function imagesOf(columns: Spans, symmetries: Symmetry[]): Spans[] {
  const images = [columns, ...symmetries.map((symmetry) => imageOf(columns, symmetry))];
  return images.filter((image, index) => images.findIndex((other) => overlapOf(image, other) === 'ALL') === index);
}
