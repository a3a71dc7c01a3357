import { availableParallelism } from 'node:os';
import type { Archive } from '../archive/archive.js';
import type { Run } from '../archive/generated/client.js';
import { loadRunReports } from '../archive/load-records.js';
import type { StartingPoint } from '../archive/records.js';
import { loadRunDetails } from '../archive/results/run-results.js';
import { loadComparisonStates, loadRunStates } from '../archive/results/search-states.js';
import { changesProblem, questionIn } from '../archive/results/stored-question.js';
import { buildResult, improves, mergeStates } from '../problem/build-result.js';
import { CLOSED_GAP } from '../problem/gap.js';
import type { Options, Problem, SolveRequest } from '../problem/problem.js';
import { objectiveOf, seriesOf, statedQuestion } from '../problem/questions/index.js';
import type { Question } from '../problem/questions/question.js';
import { NOTHING_KNOWN, type Improvement, type SearchState } from '../problem/result.js';
import type { SearchProgress } from '../solver/solve.js';
import type { Progress } from './attempt-store.js';
import { loadProblem } from './load-problem.js';

/** An attempt gets at least this share of the time limit, however much the earlier ones have spent. */
const LEAST_TIME_SHARE = 0.1;
const LONGEST_TRAIL = 1000;
const FIGURES = ['solutionCost', 'boundCost', 'covered', 'boundCovered'] as const;

/** What one attempt asks of the solver, and how the answers join those of the attempts before it. */
export class RunSearch {
  private constructor(
    readonly request: SolveRequest,
    readonly from: SearchState | undefined,
    /** What it takes from other runs and submissions. */
    readonly source: StartingPoint | null,
    private readonly earlier: { state: SearchState | null; seconds: number; question?: Question },
    private trail: Improvement[],
  ) {}

  static async load(archive: Archive, run: Run, defaultThreads?: number): Promise<RunSearch> {
    const options = JSON.parse(run.options) as Options;
    const stored = questionIn(run.inverse);
    const resumes = options.method === 'AUTO' && !stored;
    const problem = await loadProblem(archive, run.comparisonId);
    const inherits = options.method === 'AUTO' && !options.fresh;
    const [best] = inherits ? await loadComparisonStates(archive, [run.comparisonId]) : [];
    const known = best && stored ? startOfSeries(stored, best) : best;
    const goesOn = run.attempt > 1 && !changesProblem(run.inverse);
    const [own] = goesOn ? await loadRunStates(archive, [run.id]) : [];
    const [details] = goesOn && stored ? await loadRunDetails(archive, [run.id]) : [];
    const [report] = run.attempt > 1 ? await loadRunReports(archive, [run.id]) : [];

    const question = stored ? seriesOf(stored)!.asked(stored) : objectiveOf(problem.parameters.input).question;
    const merged = mergeStates(problem, own ?? NOTHING_KNOWN, known?.state ?? NOTHING_KNOWN);
    // A gap that a solver's word has closed would end a search for a bound before it had a certificate.
    const setsAside = resumes && options.goal === 'BOUND' && merged.solverBound !== null;
    const from = setsAside ? { ...merged, solverBound: null } : merged;
    const aside = setsAside ? { ...NOTHING_KNOWN, solverBound: merged.solverBound } : null;
    const seconds = run.seconds ?? 0;
    // The other searches start again, and need all their time for it.
    const spent = resumes && options.workLimit === undefined ? seconds : 0;
    const timeLimit = Math.max(options.timeLimit - spent, LEAST_TIME_SHARE * options.timeLimit);
    const threads = options.threads ? Math.min(options.threads, availableParallelism()) : defaultThreads;
    return new RunSearch(
      { problem, options: { ...options, timeLimit, threads }, question, warnings: run.warnings },
      stored ? known?.state : isEmpty(from) ? undefined : from,
      known ? takenBy(problem, known, own ?? NOTHING_KNOWN, report?.startedFrom ?? null) : null,
      { state: resumes ? aside : (own ?? null), seconds, question: statedQuestion(details ?? {}) },
      report?.trail ?? [],
    );
  }

  /** Takes the solver's report on this attempt, and gives that on the whole run. */
  record(report: SearchProgress): Progress {
    const { problem, options } = this.request;
    let { state, result } = report;
    if (this.earlier.state) {
      state = mergeStates(problem, state, this.earlier.state);
      const { warnings, message, grid } = result;
      const [known, found] = [this.earlier.question, statedQuestion(result)];
      const question = known && found ? seriesOf(found)!.merge(known, found) : found;
      result = buildResult({ problem, options, state, warnings, message, grid, question });
    }
    const seconds = this.earlier.seconds + report.seconds;
    const { solution, bound, coverage } = result;
    this.extendTrail({
      ...{ seconds, solutionCost: solution?.cost ?? null, boundCost: bound?.cost ?? null },
      ...(coverage && { covered: solution?.covered, boundCovered: coverage.bound }),
    });
    return { problem, state, result, seconds, trail: this.trail };
  }

  private extendTrail(now: Improvement): void {
    const last = this.trail.at(-1) ?? { seconds: 0, solutionCost: null, boundCost: null };
    if (FIGURES.every((name) => last[name] === now[name])) return;
    if (this.trail.length >= LONGEST_TRAIL) this.trail = this.trail.filter((_, index) => index % 2 === 0);
    this.trail.push(now);
  }
}

type Known = { state: SearchState; source: StartingPoint };

/** A series takes no bound, and only a covering that answers it. */
function startOfSeries(question: Question, { state: { solution }, source }: Known): Known | undefined {
  if (solution && seriesOf(question)!.accepts?.(question, solution))
    return { state: { ...NOTHING_KNOWN, solution }, source };
}

/** A later attempt takes only what other runs have done better meanwhile, and for the rest its start stays as it was. */
function takenBy(problem: Problem, known: Known, own: SearchState, before: StartingPoint | null): StartingPoint | null {
  const objective = objectiveOf(problem.parameters.input);
  const provenBy = ({ claims, solverBound }: SearchState): number =>
    Math.max(claims.length > 0 ? objective.provenBound(problem, claims) : -1, solverBound ?? -1);
  const takesSolution = improves(objective, known.state.solution, own.solution);
  const takesBound = provenBy(known.state) > provenBy(own) * (1 + CLOSED_GAP) && provenBy(known.state) >= 0;
  if (!takesSolution && !takesBound) return null;
  const { solutionId = null, solutionCost = null, solutionScore } = (takesSolution ? known.source : before) ?? {};
  const { boundId = null, boundCost = null, boundScore, claimCount = 0 } = (takesBound ? known.source : before) ?? {};
  return { solutionId, solutionCost, solutionScore, boundId, boundCost, boundScore, claimCount };
}

function isEmpty({ solution, claims, solverBound }: SearchState): boolean {
  return !solution && claims.length === 0 && solverBound === null;
}
