import type { Claim, OpenTree } from '../../problem/certificate.js';
import type { SharedProofs } from '../../problem/checkpoint.js';
import type { GridReport } from '../../problem/grid-report.js';
import type { Options, Problem } from '../../problem/problem.js';
import type { Circle, SearchState, Solution } from '../../problem/result.js';
import type { Verdict } from '../../verifier/index.js';

/** Yielded by an engine that has nothing to do until more is known. */
export const WAITING = -1;

/**
 * An engine's life. It yields at least every 50 ms or so, giving the work since its last yield: counted, never timed,
 * and scaled to about a millisecond a unit. It returns when it has nothing more to offer.
 */
export type Steps<T = void> = Generator<number, T, void>;

/** One way to improve coverings or bounds. Engines take turns on a thread, and each thread has its own copies. */
export type Engine = (context: EngineContext) => Steps | Promise<Steps>;

export interface Known extends SearchState {
  /**
   * The best bound on the score of any evidence; Infinity once no answer can exist. The score is the cost, or, where the
   * most coverage is asked, what stays uncovered.
   */
  boundCost: number;
  /** The latest from the other runs of this problem. Only the first thread hears it. */
  shared?: SharedProofs;
  /** For a series: an earlier answer to the problem, at any scale, which is one to the series too. */
  given?: Solution;
}

export interface EngineContext {
  readonly problem: Problem;
  readonly options: Options;
  /** For the inverse question: circles per kind. */
  readonly counts: number[] | null;
  /** Which of this engine's copies this is, from 0, and how many there are. */
  readonly lane: number;
  readonly lanes: number;
  /** Uniform in [0, 1), seeded by the run's seed, the engine and the lane. */
  random(): number;
  /** What all engines on all threads have found, as of this engine's last yield or offer. */
  known(): Known;
  /** For sizing a call that cannot yield. Infinity under a work limit, where no clock may steer the search. */
  secondsLeft(): number;
  /** The share of the time or work limit that is spent, from 0 to 1. */
  spent(): number;
  /** Verifies circles in the user's coordinates and publishes them if they are the cheapest yet. */
  offerCovering(circles: Circle[]): Verdict;
  /** The same where less than all is asked. A plan that falls short of a `share` is refused. */
  offerPlan(circles: Circle[]): Verdict;
  /** For the curve: the context of its point with at most this many circles, which asks for the most coverage. */
  step(circles: number): EngineContext;
  /** The same for the inverse question; the circles have the radii `scaleProblem(problem, scale)` gives. */
  offerScaledCovering(scale: number, circles: Circle[]): Verdict;
  /** Has the verifier check that the claims leave `limitedAt` this scale no covering, and publishes the scale. */
  offerLowerScale(scale: number, claims: Claim[]): Verdict;
  /** Publishes circles that cover these points of the grid (P3, P5), after a recount. */
  offerNodeCovering(circles: Circle[], nodes: number[][]): Verdict;
  /** Has the verifier check a claim, and publishes it if it holds. */
  offerClaim(claim: Claim): Verdict;
  /** Publishes a bound on the score that rests on a solver's word, never on an incumbent. Infinity: no covering exists. */
  offerSolverBound(cost: number): void;
  /** Replaces the run's checkpoint. */
  keepTrees(trees: OpenTree[]): void;
  /** Replaces the run's grid report. */
  reportGrid(report: GridReport): void;
  /** The run's message, should it end with no covering. */
  explain(message: string): void;
  /** Sends plain data to this engine's copies on other threads. */
  share(note: unknown): void;
  /** The notes that have come since the last call. */
  inbox(): unknown[];
  /** Ends the whole run now, on every thread. */
  finish(): void;
}
