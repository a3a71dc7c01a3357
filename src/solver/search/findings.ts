import { buildResult, improves, mergeStates } from '../../problem/build-result.js';
import type { Claim } from '../../problem/certificate.js';
import { CLOSED_GAP } from '../../problem/gap.js';
import type { GridReport } from '../../problem/grid-report.js';
import type { SolveRequest } from '../../problem/problem.js';
import { provenBound } from '../../problem/proven-bound.js';
import { NOTHING_KNOWN, type Result, type SearchState, type Solution } from '../../problem/result.js';
import { scaleProblem } from '../../problem/scale-problem.js';
import type { Known } from '../engine/engine.js';

/** What a thread tells the others. Coverings and claims have passed the verifier. */
export type Finding =
  | { type: 'covering'; solution: Solution }
  | { type: 'scaled'; scale: number; state: SearchState }
  | { type: 'claim'; claim: Claim }
  | { type: 'solverBound'; cost: number }
  | { type: 'grid'; report: GridReport }
  | { type: 'message'; text: string }
  | { type: 'note'; engine: string; note: unknown }
  | { type: 'failure'; engine: string; error: Error }
  | { type: 'finish' };

/** The sum of a run's findings. Every thread keeps a copy. */
export class Findings {
  state: SearchState;
  boundCost = 0;
  readonly failures: { engine: string; error: Error }[] = [];
  private scale: number | null = null;
  private grid?: GridReport;
  private message?: string;
  private finished = false;

  constructor(
    private readonly request: SolveRequest,
    from: SearchState = NOTHING_KNOWN,
  ) {
    this.state = from;
    this.updateBound();
  }

  get known(): Known {
    return { ...this.state, boundCost: this.boundCost };
  }

  /** Whether more search is of no use. The grid method goes on until its own programs are solved. */
  get settled(): boolean {
    const { options, counts } = this.request;
    if (this.finished) return true;
    if (options.method === 'GRID' || counts) return false;
    const { solution } = this.state;
    return this.boundCost >= (solution ? solution.cost * (1 - CLOSED_GAP) : Infinity);
  }

  /** Returns false for a finding that adds nothing. */
  add(finding: Finding): boolean {
    switch (finding.type) {
      case 'covering':
        if (!improves(finding.solution, this.state.solution)) return false;
        this.state = { ...this.state, solution: finding.solution };
        break;
      case 'scaled':
        if (finding.scale >= (this.scale ?? Infinity)) return false;
        this.scale = finding.scale;
        this.state = finding.state;
        break;
      case 'claim':
        this.state = mergeStates(this.state, { ...NOTHING_KNOWN, claims: [finding.claim] });
        this.updateBound();
        break;
      case 'solverBound':
        if (finding.cost <= (this.state.solverBound ?? -Infinity)) return false;
        this.state = { ...this.state, solverBound: finding.cost };
        this.boundCost = Math.max(this.boundCost, finding.cost);
        break;
      case 'grid':
        this.grid = finding.report;
        break;
      case 'message':
        this.message = finding.text;
        break;
      case 'failure':
        this.failures.push(finding);
        break;
      case 'finish':
        this.finished = true;
    }
    return true;
  }

  result(warnings: string[] = []): Result {
    const { problem, options, counts } = this.request;
    const { state, scale, grid } = this;
    const failures = this.failures.map(({ engine, error }) => `The ${engine} search failed: ${error.message}`);
    return buildResult({
      problem: scale === null ? problem : scaleProblem(problem, scale),
      options,
      state,
      warnings: [...this.request.warnings, ...new Set(failures), ...warnings],
      // An engine's reason for finding nothing gives way to a proof that there is nothing.
      message: this.boundCost === Infinity ? null : this.message,
      grid,
      inverse: counts ? { radii: problem.parameters.kinds.map((kind) => kind.radius), counts, scale } : undefined,
    });
  }

  private updateBound(): void {
    const { claims, solverBound } = this.state;
    this.boundCost = Math.max(claims.length > 0 ? provenBound(this.request.problem, claims) : 0, solverBound ?? 0);
  }
}
