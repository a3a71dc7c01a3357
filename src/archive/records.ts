import type { SpaceName } from '../geometry/shape.js';
import type { Method, ParametersInput } from '../problem/input.js';
import type { Options } from '../problem/problem.js';
import type { Statement } from '../problem/questions/question.js';
import type { Covers, Evidence, Improvement, Outcome } from '../problem/result.js';

// What lists and loaders give. No record holds circles, claims or an outline: load-documents.ts reads those.

export type RunState = 'QUEUED' | 'RUNNING' | 'DONE' | 'FAILED' | 'CANCELLED';
export type Role = 'READER' | 'WRITER' | 'ADMIN';

export type DomainKind = 'REGION' | 'LINES' | 'POINTS';
export type QuestionName = 'LEAST_COST' | 'MOST_COVERAGE' | 'LEAST_COST_FOR_SHARE';

export const UNFINISHED: RunState[] = ['QUEUED', 'RUNNING'];

export interface DomainRecord {
  id: string;
  name: string | null;
  space: SpaceName;
  dimension: number;
  kind: DomainKind;
  measure: number;
  /** What stands for a name, where the outline is too thin to tell. */
  label: string | null;
  createdAt: Date;
}

export interface ParameterSetRecord {
  id: string;
  radii: number[];
  /** The largest radius over the smallest. */
  radiusRatio: number;
  k: number;
  priced: boolean;
  question: QuestionName;
  /** Its input without zones, existing circles, sites and areas. */
  summary: ParametersInput;
  /** The names of the inputs that it uses beyond radii and k. */
  constraints: string[];
  createdAt: Date;
}

/** Of a plan, what it covers; of a bound on coverage, the most that any can. */
export interface Covered {
  covered: number | null;
  share: number | null;
}

export interface Figures {
  /** Of a full covering of a region. */
  density: number | null;
  /** Of a plan. */
  share: number | null;
  densityGap: number | null;
  relativeGap: number | null;
}

export interface ComparisonRecord extends Figures {
  id: string;
  domainId: string;
  parameterSetId: string;
  bestSolutionId: string | null;
  /** Never an `UNCHECKED` bound. */
  bestBoundId: string | null;
  outcome: Outcome;
  runCount: number;
  /** Solving time over all its visible runs. */
  seconds: number;
  createdAt: Date;
  /** When its best solution or bound was found. */
  updatedAt: Date;
}

export interface Versions {
  kcover: string;
  highs: string;
}

/** While a run is `RUNNING`, its outcome, solution, bound and figures are the best so far. */
export interface RunRecord extends Figures, Statement {
  id: string;
  comparisonId: string;
  domainId: string;
  parameterSetId: string;
  sweepId: string | null;
  state: RunState;
  method: Method;
  options: Options;
  /** How often a worker has taken it. */
  attempt: number;
  outcome: Outcome | null;
  solutionId: string | null;
  boundId: string | null;
  seconds: number | null;
  message: string | null;
  warnings: string[];
  tags: string[];
  notes: string | null;
  author: string | null;
  versions: Versions | null;
  hidden: boolean;
  createdAt: Date;
  startedAt: Date | null;
  finishedAt: Date | null;
}

/** What a run took from the archive. The costs are those of that moment. */
export interface StartingPoint {
  solutionId: string | null;
  solutionCost: number | null;
  boundId: string | null;
  boundCost: number | null;
  claimCount: number;
  /** What the run must beat to have the credit, as scores of its problem's objective. Earlier releases noted neither. */
  solutionScore?: number | null;
  boundScore?: number | null;
}

/** A way to part the runs of a problem into groups. */
export type Facet = 'METHOD' | 'TAG' | 'STEP' | 'RELEASE';

/** The best that one group of a comparison's runs has found by itself. */
export interface StandingRecord extends Figures {
  comparisonId: string;
  facet: Facet;
  group: string;
  solutionId: string | null;
  boundId: string | null;
  outcome: Outcome;
  /** Of its runs in order, up to the last that is credited. */
  seconds: number | null;
  runCount: number;
  /** Its runs hold something better, which they took from the archive. */
  inherited: boolean;
}

export interface RunReportRecord {
  startedFrom: StartingPoint | null;
  trail: Improvement[];
}

export interface SolutionRecord extends Covered {
  id: string;
  comparisonId: string;
  /** Null for a submission. */
  runId: string | null;
  covers: Covers;
  counts: number[];
  circleCount: number;
  /** What a plan adds to the existing circles. */
  added: number | null;
  density: number;
  cost: number;
  author: string | null;
  credit: string | null;
  hidden: boolean;
  createdAt: Date;
}

/** Always finite. A proof that no covering exists is the `infeasibility` of a result. */
export interface BoundRecord extends Covered {
  id: string;
  comparisonId: string;
  /** Null where it rests on the claims of several runs. */
  runId: string | null;
  /** 0 where it bounds the coverage. */
  cost: number;
  density: number | null;
  evidence: Evidence;
  author: string | null;
  hidden: boolean;
  createdAt: Date;
}

export interface SweepRecord {
  id: string;
  name: string | null;
  notes: string | null;
  author: string | null;
  hidden: boolean;
  createdAt: Date;
}

export type RunCounts = Record<Lowercase<RunState> | 'total', number>;

/** One improvement of a comparison's best solution or best bound. */
export interface HistoryEntry extends Covered {
  at: Date;
  improved: 'SOLUTION' | 'BOUND';
  cost: number;
  density: number | null;
  solutionId: string | null;
  boundId: string | null;
  runId: string | null;
  author: string | null;
  credit: string | null;
}

export interface TokenRecord {
  id: string;
  name: string;
  role: Role;
  createdAt: Date;
  revokedAt: Date | null;
}
