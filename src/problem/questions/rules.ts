import type { Claim } from '../certificate.js';
import type { Field } from '../field.js';
import type { Gap } from '../gap.js';
import type { OptionsInput, ParametersInput } from '../input.js';
import type { Options, Problem } from '../problem.js';
import type { Bound, Result, SearchState, Solution } from '../result.js';
import type { Question, Statement } from './question.js';

export type SolutionFigures = Omit<Solution, 'circles' | 'counts'>;

/** A question about one problem. It gives each answer a score of 0 or more, seeks the least, and bounds it from below. */
export interface Objective {
  question: Question;
  /** It must not look at zones, sites, existing circles or forbidden areas, which the archive's summaries leave out. */
  isAskedBy(parameters: ParametersInput): boolean;
  /** Null for circles that do not answer it. Of equal scores the cheaper is better. */
  scoreOf(solution: SolutionFigures): number | null;
  /** The score that checked claims prove no answer to go below; Infinity if there is no answer. */
  provenBound(problem: Problem, claims: Claim[]): number;
  /** Of an answer with the least score, whether none with that score is cheaper. Absent where the score is the cost. */
  isCheapest?(problem: Problem, solution: Solution): boolean;
  /** The density that a score stands for, if any. */
  densityOf(problem: Problem, score: number): number | null;
  /** A bound's `cost` is a score. */
  gapOf(solution: SolutionFigures | null, bound: Pick<Bound, 'cost' | 'density'> | null): Gap;
  /** How a result states the bound, and whatever else it adds. `isStep`: the problem is one step of a series. */
  describe(
    problem: Problem,
    state: SearchState,
    bound: Bound | null,
    isStep: boolean,
  ): Pick<Result, 'bound'> & Partial<Result>;
  /** The way back: the bound on the score that a result states. */
  boundIn(result: Pick<Result, 'bound' | 'infeasibility' | 'coverage' | 'measure'>): Bound | null;
  /** Why a result has no answer. */
  explain(result: Pick<Result, 'solution' | 'infeasibility'>, options: OptionsInput): string | null;
}

/**
 * A question about a family of problems. Its run resumes no bound and ends at no closed gap, and its answer is archived
 * with the problem to which it belongs.
 */
export interface Series<Q extends Question = Question> {
  /** The member of a request that asks it, and of `Statement` that states it. */
  askedIn: string;
  statedIn: keyof Statement;
  /** Its last answer and bound are those of the problem as asked, so its run is stored like any other. */
  keepsProblem?: true;
  /** `asListed` are the radii in the order of the request. */
  read(field: Field, asListed: number[], problem: Problem, options: Options): Q;
  /** Equal where the same is asked of a problem. */
  keyOf(question: Q): string;
  /** Without what was found. */
  asked(question: Q): Q;
  /** Whether an answer to the problem as asked is one to this question too, which a run must then match. */
  accepts?(question: Q, solution: Solution): boolean;
  /** Whether the circles that go with `found` are a better answer. */
  improves(found: Q, known: Q): boolean;
  /** The best of both; `known` itself where `found` adds nothing. */
  merge(known: Q, found: Q): Q;
  /** Where the question holds its own answers: all of them, and the state of the problem as asked. */
  complete?(question: Q, asked: Problem): { question: Q; state: SearchState };
  /** The problem that its best circles solve. */
  problemOf(question: Q, asked: Problem): Problem;
  /** What is found, for people. */
  summary(question: Q): [label: string, text: string][];
}
