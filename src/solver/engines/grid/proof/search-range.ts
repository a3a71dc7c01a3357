import type { Steps } from '../../../engine/engine.js';
import { inTurns, type Subtask } from '../../../engine/scheduler.js';
import { intersect, spansOf } from '../../../../problem/grid/spans.js';
import { FoldedMatrix } from '../program/folded-matrix.js';
import { symmetriesOf } from '../program/symmetry.js';
import type { DualSimplex } from '../simplex/dual-simplex.js';
import { SimplexState } from '../simplex/simplex-state.js';
import { AssignmentSearch } from './assignment.js';
import { Branching, EXACT, type Answer } from './branching.js';
import type { MixRange } from './mix-ranges.js';
import { relaxationOf, ruleCountsOf } from './relaxation.js';

export interface Question {
  range: MixRange;
  /** Is there a solution in the range that costs at most this? */
  cutoff: number;
  /** The counts that such a solution can be filled up to, where they are known. */
  mix: number[] | null;
  /** News from elsewhere may make the answer needless. */
  needless(): boolean;
}

/** The search by assignment is nearly always the quickest up to the first count, and hopeless above the second. */
const FEW_CIRCLES = 9;
const MOST_ASSIGNED = 16;
/** The work within which each of the two quick searches mostly ends, if it ever does. */
const ASSIGNMENT_SPAN = 300;
const FOLDED_SPAN = 100;

/**
 * Answers a question by three searches in turns. Assignment suits few circles. Branching on the folded matrix is
 * quick but can only refute. Branching on the whole matrix is slow, and is the one that is sure to decide.
 */
export function* searchRange(folded: DualSimplex, question: Question, random: () => number): Steps<Answer> {
  const { range, cutoff, mix, needless } = question;
  folded.setCounts(ruleCountsOf(range));
  const status = yield* folded.solve(cutoff, EXACT);
  if (status !== 'OPTIMAL') return status === 'ABOVE' ? 'REFUTED' : 'UNDECIDED';
  const before = new SimplexState().copyFrom(folded.state);

  let answer: Answer = 'UNDECIDED';
  function* attempt(search: Steps<Answer>): Steps {
    const found = yield* search;
    if (found !== 'UNDECIDED') answer = found;
  }
  const tasks: Subtask[] = [];
  const circles = mix?.reduce((sum, count) => sum + count, 0) ?? Infinity;
  const few = circles <= FEW_CIRCLES;
  if (mix && circles <= MOST_ASSIGNED) {
    tasks.push({ steps: attempt(assign(folded.matrix, mix)), span: few ? Infinity : ASSIGNMENT_SPAN });
  }
  const isFolded = folded.matrix.share < 1;
  const onFolded = new Branching(withoutUnusedKinds(folded, range), cutoff, random).search([]);
  tasks.push({ steps: attempt(onFolded), span: isFolded ? FOLDED_SPAN : Infinity });
  if (isFolded)
    tasks.push({ steps: attempt(branchOnWhole(folded.matrix, before, question, random)), delay: FOLDED_SPAN });
  yield* inTurns(tasks, () => answer !== 'UNDECIDED' || needless());
  folded.restore(before);
  return answer;
}

function* assign({ program, columns: representatives }: FoldedMatrix, mix: number[]): Steps<Answer> {
  const lone = mix.indexOf(1);
  const groups = mix.map((count, kind) => {
    const columns = Int32Array.of(kind * program.places.count, (kind + 1) * program.places.count);
    // Some image of any solution has its lone circle at a column of the folded matrix.
    return { count, columns: kind === lone ? intersect(columns, spansOf(representatives)) : columns };
  });
  return yield* new AssignmentSearch(program).decide(groups);
}

function* branchOnWhole(
  folded: FoldedMatrix,
  { basis }: SimplexState,
  { range, cutoff }: Question,
  random: () => number,
): Steps<Answer> {
  const [identity, ...others] = symmetriesOf(folded.program);
  const simplex = withoutUnusedKinds(relaxationOf(new FoldedMatrix(folded.program, [identity]), range, random), range);
  yield* simplex.startFrom(folded.unfold(basis.rows, basis.duals));
  return yield* new Branching(simplex, cutoff, random).search(others);
}

function withoutUnusedKinds(simplex: DualSimplex, { high }: MixRange): DualSimplex {
  for (const [kind, count] of high.entries()) if (count === 0) simplex.close(simplex.matrix.columnsOfKind(kind));
  return simplex;
}
