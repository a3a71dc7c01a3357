import type { Certificate, Claim, OpenTree } from './certificate.js';
import type { Circle } from './circle.js';
import type { GridReport } from './grid-report.js';
import type { DomainInput, FilesSource, OptionsInput, ParametersInput } from './input.js';
import type { RecordReached } from './records/table.js';

export type { Circle };
export type Outcome = 'OPTIMAL' | 'FEASIBLE' | 'INFEASIBLE' | 'UNKNOWN';
/** `PART`: the question asked for less than all. */
export type Covers = 'DOMAIN' | 'NODES' | 'PART';
export type Evidence = 'CERTIFICATE' | 'SOLVER' | 'UNCHECKED';

export interface Solution {
  covers: Covers;
  /** Per radius, largest first. */
  counts: number[];
  density: number;
  cost: number;
  /** With `PART`: the weight, length or area at full depth, existing circles included, rounded down; and the rest. */
  covered?: number;
  uncovered?: number;
  /** With `PART` and existing circles: what the new ones add to them. */
  added?: number;
  /** New circles only: the existing ones are in the parameters. */
  circles: Circle[];
}

export interface Bound {
  /** Null where the problem has prices. */
  density: number | null;
  cost: number;
  evidence: Evidence;
  certificate: Certificate | null;
}

/** The proof that no covering exists. */
export interface Infeasibility {
  /** A point that cannot be covered, where the proof has one. */
  point: number[] | null;
  evidence: Evidence;
  certificate: Certificate | null;
}

/** One moment of a run at which the covering or the bound improved. */
export interface Improvement {
  seconds: number;
  solutionCost: number | null;
  boundCost: number | null;
  /** What the best plan covered and, where the most coverage is asked, the bound on that. */
  covered?: number;
  boundCovered?: number;
}

/** The inverse question as asked, with radii and counts largest first, and the smallest scale that was found. */
export interface Inverse {
  radii: number[];
  counts: number[];
  scale: number | null;
  /** At this scale the counts cannot cover. `certificate` shows it, for those radii and the counts as limits. */
  lowerScale?: number;
  certificate?: Certificate;
}

/** What a plan covers, where the question asked for less than all. */
export interface PlanCoverage {
  /** Weight, length or area at full depth, existing circles included; verified, and rounded down. */
  covered: number;
  /** Of the whole. */
  share: number;
  /** With `circles` or `budget`: no allowed choice covers more. */
  bound?: number;
  evidence?: Evidence;
  certificate?: Certificate | null;
  /** What the new circles add to the existing ones, where there are any. */
  added?: number;
  /** How many places take more than one new circle, where any does. */
  stacked?: number;
}

/** The most coverage with at most `circles` new circles. */
export interface CurvePoint {
  circles: number;
  cost: number;
  covered: number;
  share: number;
  bound: number;
  evidence: Evidence;
  certificate: Certificate | null;
  /** Null while there is no plan. */
  solution: Solution | null;
}

/** Point i is for i + 1 circles. */
export interface Curve {
  points: CurvePoint[];
}

export interface Result {
  format: 1;
  outcome: Outcome;
  /** Why there is no answer. */
  message: string | null;
  /** What was mended in the input. */
  warnings: string[];
  domain: DomainInput;
  measure: number;
  parameters: ParametersInput;
  options: OptionsInput;
  solution: Solution | null;
  bound: Bound | null;
  densityGap: number | null;
  relativeGap: number | null;
  /** Counts per radius that are cheaper than the solution and not refuted, cheapest first. Long lists are cut. */
  openMixes?: number[][];
  infeasibility?: Infeasibility;
  /** The grid method only. */
  grid?: GridReport;
  /** The inverse question only. `parameters` then holds the radii as asked, times `scale`. */
  inverse?: Inverse;
  /** With `circles`, `budget` or `share`. With the first two, the result's own `bound` is null. */
  coverage?: PlanCoverage;
  /** The curve only. The rest of the result is its last point. */
  curve?: Curve;
  /** Unfinished proofs, which a later search goes on with. They prove nothing, and `kcover verify` passes them over. */
  checkpoint?: { trees: OpenTree[] };
  /** Where a search went on from another method's result: the scores that it was given, which are not its own work. */
  inherited?: { solutionCost: number | null; solutionScore: number | null; boundScore: number | null };
  /** A published radius that the covering matches or lies below. */
  record?: RecordReached;
  /** Where the files had a system of their own, or the sites attributes. */
  source?: FilesSource;
}

/** All that is known of one problem. Everything in it has passed the verifier, or says that it rests on a solver. */
export interface SearchState {
  solution: Solution | null;
  /** Checked claims, among them the mixes refuted so far. */
  claims: Claim[];
  /** The best bound on the score that rests on a solver's word; Infinity for "no covering exists". */
  solverBound: number | null;
  /** Unfinished proofs, which nothing has checked. */
  checkpoint?: OpenTree[];
}

export const NOTHING_KNOWN: SearchState = { solution: null, claims: [], solverBound: null };
