/** The paper's bound PN, and whether its validity test passes. */
export interface PaperBound {
  counts: number[];
  density: number;
  valid: boolean;
}

export interface GridReport {
  nodes: number;
  /** Each program that the goal needs was solved to optimality. */
  exact: boolean;
  paperBound: PaperBound | null;
}
