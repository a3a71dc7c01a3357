import type { Circle } from './circle.js';

/** The paper's bound PN: the optimum of P5 with the radii and costs of r + α, priced at the true radii. */
export interface PaperBound {
  counts: number[];
  density: number;
  /** Whether the paper's test shows it to be a bound. The run's `bound` never depends on it. */
  valid: boolean;
}

/** The best solution of one grid's covering program. */
export interface GridCovering {
  counts: number[];
  density: number;
  cost: number;
  /** No solution on this grid costs less. */
  exact: boolean;
  circles: Circle[];
}

/** What one grid's bound program, at the true costs, has shown of the continuous problem. */
export interface GridBound {
  cost: number;
  /** Null where the problem has prices. */
  density: number | null;
  /** This is the program's optimum, so only a finer grid can raise it. */
  exact: boolean;
}

/** What one grid gave. Lengths are the user's. */
export interface GridStep {
  step: number;
  /** Every point of the domain lies within this of a node. */
  alpha: number;
  nodes: number;
  /** Each program that the goal needs was solved to optimality, or shown to have no solution. */
  exact: boolean;
  covering: GridCovering | null;
  bound: GridBound | null;
  paperBound: PaperBound | null;
  /** Why this grid has no covering, where that is known. */
  message: string | null;
}

/** `step`, `nodes`, `exact` and `paperBound` repeat one of `steps`: the last one asked for, or else the finest solved. */
export interface GridReport {
  step: number;
  nodes: number;
  exact: boolean;
  paperBound: PaperBound | null;
  /** Every grid of the run, coarsest first. */
  steps: GridStep[];
}
