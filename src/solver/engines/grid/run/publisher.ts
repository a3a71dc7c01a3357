import type { Circle } from '../../../../problem/result.js';
import { ACCEPTED, verifyNodeCovering, type Verdict } from '../../../../verifier/index.js';
import type { EngineContext } from '../../../engine/engine.js';
import { coversDomain, isRelaxation } from '../program/purpose.js';
import type { ProgramRecord } from '../record.js';
import type { ProgramResult, ProgramResults } from './program-results.js';

/** Verifying takes time, so a search that keeps improving publishes after this much work for each circle. */
const WORK_PER_CIRCLE = 0.3;

/** Carries news between one thread's record of a program and the rest of the run. */
export class Publisher {
  /** Since the record's solution last improved. */
  workSinceBest = 0;
  private workSinceExchange = 0;
  private lastCost = Infinity;
  private offeredCost = Infinity;
  private seenVersion = -1;

  /** @param isLastGrid Coverings of nodes compare only within a grid, so the run's is one of the last grid's. */
  constructor(
    private readonly context: EngineContext,
    private readonly results: ProgramResults,
    private readonly record: ProgramRecord,
    private readonly isLastGrid: boolean,
  ) {}

  charge(work: number): void {
    const { best, cost, program } = this.record;
    const isFirst = this.lastCost === Infinity && cost < Infinity;
    this.workSinceBest = cost < this.lastCost ? 0 : this.workSinceBest + work;
    this.workSinceExchange += work;
    this.lastCost = cost;
    const nodesToCheck = coversDomain(program.purpose) || isRelaxation(program.purpose) ? 0 : program.nodes.count / 100;
    if (isFirst || this.workSinceExchange >= WORK_PER_CIRCLE * ((best?.length ?? 0) + nodesToCheck)) this.exchange();
  }

  exchange(message: string | null = null): void {
    const { context, results, record } = this;
    const { grid, purpose, nodes } = record.program;
    this.workSinceExchange = 0;
    if (results.version !== this.seenVersion) this.absorb();
    const known = results.get(grid.step, purpose);
    const improved = record.cost < Math.min(this.offeredCost, known?.best?.cost ?? Infinity);
    if (known && !improved && record.bound <= known.bound && record.refuted.size <= known.refuted.length && !message)
      return;
    if (purpose === 'BOUND' && record.bound > 0) context.offerSolverBound(record.bound);
    const entry: ProgramResult = {
      step: grid.step,
      purpose,
      nodes: nodes.count,
      alpha: grid.lattice.alpha / grid.frame.scale,
      best: improved ? this.published() : null,
      bound: record.bound,
      refuted: [...record.refuted],
      message,
    };
    results.add(entry);
    context.share(entry);
    this.seenVersion = results.version;
  }

  private absorb(): void {
    const { results, record } = this;
    const { grid, purpose } = record.program;
    this.seenVersion = results.version;
    const known = results.get(grid.step, purpose);
    // The two bound programs differ only in their costs.
    const twin = purpose === 'PAPER_BOUND' ? results.get(grid.step, 'BOUND') : undefined;
    for (const entry of [known, twin]) {
      if (entry?.best) record.offer(entry.best.selection);
      for (const mix of entry?.refuted ?? []) record.refuted.add(mix);
    }
    if (known) record.raise(known.bound);
  }

  private published(): ProgramResult['best'] {
    const { program, best, cost } = this.record;
    const circles = best!.map((column) => program.circleOf(column));
    this.offeredCost = cost;
    const verdict = this.isShown(cost) ? this.offer(circles) : ACCEPTED;
    if (verdict.accepted) return { selection: best!, circles, cost };
    if (verdict.code === 'UNDECIDED') return null;
    throw new Error(`The verifier refused a covering of the grid. ${verdict.message}`);
  }

  /** GRID reports each grid's covering, and AUTO only the best of all. The rest only seed the next grid. */
  private isShown(cost: number): boolean {
    const { options, known } = this.context;
    if (isRelaxation(this.record.program.purpose)) return false;
    return options.method === 'GRID' || cost < (known().solution?.cost ?? Infinity);
  }

  private offer(circles: Circle[]): Verdict {
    const { context } = this;
    const { purpose, nodes, grid } = this.record.program;
    if (coversDomain(purpose)) return context.offerCovering(circles);
    const points = nodes.all().map(grid.frame.toUser);
    return this.isLastGrid
      ? context.offerNodeCovering(circles, points)
      : verifyNodeCovering(context.problem, circles, points);
  }
}
