import { buildResult, improves, mergeStates } from '../../problem/build-result.js';
import type { Claim, OpenTree } from '../../problem/certificate.js';
import type { SharedProofs } from '../../problem/checkpoint.js';
import type { GridReport } from '../../problem/grid-report.js';
import type { SolveRequest } from '../../problem/problem.js';
import { objectiveOf, seriesOf } from '../../problem/questions/index.js';
import type { Question } from '../../problem/questions/question.js';
import type { Objective } from '../../problem/questions/rules.js';
import { NOTHING_KNOWN, type Result, type SearchState, type Solution } from '../../problem/result.js';
import type { Known } from '../engine/engine.js';
import type { Budget } from './budget.js';

/** What a thread tells the others. All but unfinished trees has passed the verifier. A step is a series' progress, with its circles. */
export type Finding =
  | { type: 'covering'; solution: Solution }
  | { type: 'step'; question: Question; state?: SearchState }
  | { type: 'claim'; claim: Claim }
  | { type: 'solverBound'; cost: number }
  | { type: 'checkpoint'; trees: OpenTree[] }
  | { type: 'shared'; proofs: SharedProofs }
  | { type: 'grid'; report: GridReport }
  | { type: 'message'; text: string }
  | { type: 'note'; engine: string; note: unknown }
  | { type: 'failure'; engine: string; error: Error }
  | { type: 'finish' };

/** What the engines of one thread have in common. */
export interface LaneServices {
  request: SolveRequest;
  lane: number;
  lanes: number;
  budget: Budget;
  findings: Pick<Findings, 'known' | 'question'>;
  publish(finding: Finding): void;
  takeNotes(engine: string): unknown[];
}

/** The sum of a run's findings. Every thread keeps a copy. */
export class Findings {
  state: SearchState;
  boundCost = 0;
  readonly failures: { engine: string; error: Error }[] = [];
  question: Question;
  private readonly objective: Objective;
  private readonly given?: Solution;
  private shared?: SharedProofs;
  private grid?: GridReport;
  private message?: string;
  private finished = false;

  constructor(
    private readonly request: SolveRequest,
    from: SearchState = NOTHING_KNOWN,
  ) {
    const series = seriesOf(request.question);
    this.state = series ? NOTHING_KNOWN : from;
    if (from.solution && series?.accepts?.(request.question, from.solution)) this.given = from.solution;
    this.question = request.question;
    this.objective = objectiveOf(request.problem.parameters.input);
    this.updateBound();
    this.complete();
  }

  get known(): Known {
    return { ...this.state, boundCost: this.boundCost, shared: this.shared, given: this.given };
  }

  /** Whether more search is of no use. The grid method goes on until its own programs are solved. */
  get settled(): boolean {
    if (this.finished) return true;
    if (this.request.options.method === 'GRID' || seriesOf(this.question)) return false;
    if (this.boundCost === Infinity) return true;
    return this.closed && (this.objective.isCheapest?.(this.request.problem, this.state.solution!) ?? true);
  }

  /** Whether no answer can score better. A cheaper one may still score the same. */
  get closed(): boolean {
    if (seriesOf(this.question)) return false;
    return this.objective.gapOf(this.state.solution, { cost: this.boundCost, density: null }).outcome === 'OPTIMAL';
  }

  /** Returns false for a finding that adds nothing. */
  add(finding: Finding): boolean {
    switch (finding.type) {
      case 'covering':
        if (!improves(this.objective, finding.solution, this.state.solution)) return false;
        this.state = { ...this.state, solution: finding.solution };
        break;
      case 'step': {
        const known = this.question;
        const series = seriesOf(known)!;
        if (finding.state && series.improves(finding.question, known)) this.state = finding.state;
        this.question = series.merge(known, finding.question);
        if (this.question === known) return false;
        this.complete();
        break;
      }
      case 'claim':
        this.state = mergeStates(this.request.problem, this.state, { ...NOTHING_KNOWN, claims: [finding.claim] });
        this.updateBound();
        break;
      case 'solverBound':
        if (finding.cost <= (this.state.solverBound ?? -Infinity)) return false;
        this.state = { ...this.state, solverBound: finding.cost };
        this.boundCost = Math.max(this.boundCost, finding.cost);
        break;
      case 'checkpoint':
        this.state = { ...this.state, checkpoint: finding.trees };
        break;
      case 'shared':
        this.shared = finding.proofs;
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
    const { problem, options } = this.request;
    const { question, state, grid } = this;
    const failures = this.failures.map(({ engine, error }) => `The ${engine} search failed: ${error.message}`);
    return buildResult({
      problem,
      question,
      options,
      state,
      warnings: [...this.request.warnings, ...new Set(failures), ...warnings],
      // An engine's reason for finding nothing gives way to a proof that there is nothing.
      message: this.boundCost === Infinity ? null : this.message,
      grid,
    });
  }

  private complete(): void {
    const whole = seriesOf(this.question)?.complete?.(this.question, this.request.problem);
    if (whole) ({ question: this.question, state: this.state } = whole);
  }

  private updateBound(): void {
    const { claims, solverBound } = this.state;
    this.boundCost = Math.max(
      claims.length > 0 ? this.objective.provenBound(this.request.problem, claims) : 0,
      solverBound ?? 0,
    );
  }
}
