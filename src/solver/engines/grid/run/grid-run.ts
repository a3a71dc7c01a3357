import { CLOSED_GAP } from '../../../../problem/gap.js';
import { WAITING, type EngineContext, type Steps } from '../../../engine/engine.js';
import { inTurns } from '../../../engine/scheduler.js';
import type { Solver } from '../../../kernels/highs.js';
import { workOf } from '../../../kernels/work.js';
import { buildGrid, type Grid } from '../../../../problem/grid/grid.js';
import { GridProgram, type Selection } from '../program/grid-program.js';
import { coversDomain, isRelaxation, type Purpose } from '../program/purpose.js';
import { ProgramRecord } from '../record.js';
import { solveProgram } from '../solve-program.js';
import { causeOf, cureOf, gridName } from './explain.js';
import { isSolved, ProgramResults, type ProgramResult } from './program-results.js';
import { Publisher } from './publisher.js';
import { reportOf } from './report.js';
import { isSupporting, type Schedule } from './schedule.js';

/** The most of what is left of the run that a grid gets, if the method picked it and has a finer one. */
const AUTOMATIC_SHARE = 0.2;
/** A covering that lags behind may take this many such shares more. */
const OVERTIME = 2;
/** The work that a supporting run gives a grid after its last improvement there. */
const SUPPORTING_PATIENCE = 150;
/** The same for a covering in 3D under AUTO, for each thousand nodes. */
const SOLID_PATIENCE = 60;
/** The most of the time left that one call of HiGHS may take. */
const BLOCKING_SHARE = 0.5;

/** One thread's part of a run. It takes its own tracks through the grids, and then helps with the others. */
export class GridRun {
  private readonly results = new ProgramResults();
  /** Under GRID. Under AUTO the search reports and ends the run, and the covering's optimality is of no interest. */
  private readonly leads: boolean;
  /** A result keeps its message beside a covering of nodes, so P3 and P5 explain only a last grid that fails. */
  private readonly explainsEachGrid: boolean;
  private grid: Grid | null = null;
  private reportedVersion = 0;

  constructor(
    private readonly context: EngineContext,
    private readonly schedule: Schedule,
    private readonly highs: Solver | null,
  ) {
    this.leads = context.options.method === 'GRID';
    this.explainsEachGrid = this.leads && context.options.goal !== 'BOUND' && coversDomain(schedule.model);
  }

  *run(): Steps {
    try {
      yield* this.work();
    } finally {
      this.exchange();
    }
  }

  private *work(): Steps {
    const { lane, lanes } = this.context;
    const { tracks, steps } = this.schedule;
    if (this.explainsEachGrid && lane === 0) {
      const name = gridName(this.schedule, steps[0]);
      this.context.explain(
        `No solution of ${name} was found, though one may exist. Allow more time, or try a finer step.`,
      );
    }
    const own = lanes === 1 ? tracks : [tracks[lane % tracks.length]];
    const others = tracks.filter((track) => !own.includes(track));
    yield* this.follow(own, lane >= tracks.length);
    yield* this.follow(others, true);
    if (!this.leads || lane > 0) return;
    while (!this.over()) yield WAITING;
    this.context.finish();
  }

  private follow(tracks: Purpose[][], helping: boolean): Steps {
    return inTurns(
      tracks.map((track) => ({ steps: this.followTrack(track, helping) })),
      () => this.over(),
    );
  }

  /** Takes in the other threads' news. The first thread alone reports, so that no report overtakes a fuller one. */
  private exchange(): void {
    const { context, schedule, results } = this;
    for (const note of context.inbox()) results.add(note as ProgramResult);
    if (this.leads && context.lane === 0 && results.version > this.reportedVersion) {
      this.reportedVersion = results.version;
      context.reportGrid(reportOf(context.problem, schedule, results)!);
    }
  }

  private over(): boolean {
    const { context, schedule } = this;
    this.exchange();
    const { solution, boundCost } = context.known();
    if (boundCost === Infinity) return true;
    if (schedule.automatic && solution && boundCost >= solution.cost * (1 - CLOSED_GAP)) return true;
    return schedule.tracks.every((track) => this.stepsLeft(track).length === 0);
  }

  /** A track that picks its own steps never goes back to a coarser one. */
  private stepsLeft(track: Purpose[]): number[] {
    const { results } = this;
    const { steps, automatic } = this.schedule;
    const reached = automatic ? steps.findLast((step) => results.get(step, track[0])) : undefined;
    return steps
      .filter((step) => step <= (reached ?? Infinity))
      .filter((step) => !track.every((purpose) => this.isDone(results.get(step, purpose))));
  }

  private isDone(entry: ProgramResult | undefined): boolean {
    const awaitsMessage = entry?.bound === Infinity && !isRelaxation(entry.purpose) && entry.message === null;
    return isSolved(entry) && !awaitsMessage;
  }

  private *followTrack(track: Purpose[], helping: boolean): Steps {
    const { context, schedule } = this;
    // Grids that were asked for and ran out of their share get another turn, with what is known of them so far.
    do {
      const steps = this.stepsLeft(track);
      for (const [index, step] of steps.entries()) {
        const toCome = steps.length - index;
        const share = toCome === 1 ? 1 : schedule.automatic ? AUTOMATIC_SHARE : 1 / (toCome + 1);
        const until = share === 1 ? Infinity : context.spent() + share * (1 - context.spent());
        for (const purpose of track) {
          if (!this.stepsLeft(track).includes(step)) break;
          if (!this.isDone(this.results.get(step, purpose))) yield* this.solve(step, purpose, helping, until);
          if (!isSolved(this.results.get(step, purpose))) break;
        }
      }
    } while (!schedule.automatic && this.stepsLeft(track).length > 0);
  }

  /** @param until The share of the run's limit at which to leave the program. */
  private *solve(step: number, purpose: Purpose, helping: boolean, until: number): Steps {
    const { context, schedule, results, highs } = this;
    if (this.grid?.step !== step) this.grid = buildGrid(context.problem, schedule.kind, step);
    const record = new ProgramRecord(new GridProgram(this.grid, purpose));
    const publisher = new Publisher(context, results, record, step === schedule.steps.at(-1));
    publisher.exchange();
    yield workOf('gridNode', record.program.nodes.count);

    const steps = solveProgram(record, {
      random: context.random,
      seed: this.seedFor(record),
      proves: this.leads || isRelaxation(purpose),
      helping,
      highs: highs ? { solver: highs, seconds: () => this.secondsToBlock(until) } : undefined,
    });
    const patience = this.patienceFor(record, until);
    const overtime = until + OVERTIME * (until - context.spent());
    try {
      for (const work of steps) {
        publisher.charge(work);
        yield work;
        if (publisher.workSinceBest > patience || (context.spent() > until && !this.lagsBehind(record, overtime)))
          break;
      }
    } finally {
      publisher.exchange();
    }
    if (record.bound === Infinity && !isRelaxation(purpose)) yield* this.explain(record, publisher);
  }

  /** Where a program has not yet caught up with the coarser grids, a still finer grid would fare worse. */
  private lagsBehind({ program, cost, bound }: ProgramRecord, overtime: number): boolean {
    const { solution, solverBound } = this.context.known();
    if (!this.schedule.automatic || program.purpose === 'PAPER_BOUND') return false;
    if (program.purpose === 'BOUND') return bound < (solverBound ?? 0);
    return (!solution || cost > solution.cost * (1 + CLOSED_GAP)) && this.context.spent() < overtime;
  }

  /** Infinity under a work limit. */
  private secondsToBlock(until: number): number {
    const { spent, secondsLeft } = this.context;
    const share = (until - spent()) / Math.max(1 - spent(), Number.EPSILON);
    return secondsLeft() * Math.min(BLOCKING_SHARE, Math.max(share, Number.EPSILON));
  }

  private patienceFor({ program }: ProgramRecord, until: number): number {
    if (isSupporting(this.context.options) && !isRelaxation(program.purpose)) return SUPPORTING_PATIENCE;
    const searchesOn = this.leads || isRelaxation(program.purpose) || until === Infinity;
    return searchesOn ? Infinity : (SOLID_PATIENCE * program.nodes.count) / 1000;
  }

  /** This grid's best for a program with the same solutions, or else the last grid's, moved to this one's places. */
  private seedFor({ program, best }: ProgramRecord): Selection {
    const { purpose, grid } = program;
    const sources = this.schedule.steps.filter((step) => step >= grid.step);
    const entries = sources.map((step) => this.results.get(step, purpose === 'PAPER_BOUND' ? 'BOUND' : purpose));
    const known = this.leads || isRelaxation(purpose) ? null : this.context.known().solution;
    const circles = (known ?? entries.findLast((entry) => entry?.best)?.best)?.circles ?? [];
    return best ?? circles.map((circle) => program.columnNear(circle)).filter((column) => column >= 0);
  }

  private *explain({ program }: ProgramRecord, publisher: Publisher): Steps {
    const { context, schedule } = this;
    const cause = causeOf(program, schedule);
    const isLast = !schedule.automatic && program.grid.step === schedule.steps.at(-1);
    if (this.explainsEachGrid) context.explain(`${cause} Try a finer step, or the method AUTO.`);
    const message = isLast ? `${cause} ${yield* cureOf(program, schedule, context.random)}` : cause;
    if (isLast) context.explain(message);
    publisher.exchange(message);
  }
}
