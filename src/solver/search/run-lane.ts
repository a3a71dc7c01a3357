import type { SolveRequest } from '../../problem/problem.js';
import type { SearchState } from '../../problem/result.js';
import { isCurved } from '../../problem/stand-ins.js';
import { WAITING, type EngineContext, type Steps } from '../engine/engine.js';
import { LEAST_WORK, Scheduler, WAITING_CHARGE } from '../engine/scheduler.js';
import { Budget, OVERTIME } from './budget.js';
import { engineContext } from './engine-context.js';
import { Findings, type Finding, type LaneServices } from './findings.js';
import type { PlannedEngine, Situation } from './plan.js';

/** One thread's part of a run. */
export interface LaneJob {
  request: SolveRequest;
  from?: SearchState;
  lane: number;
  lanes: number;
  /** On the clock of `now`. */
  startedAt: number;
  background?: boolean;
}

/** The lane's connection to the other threads. */
export interface Link {
  send(finding: Finding): void;
  receive(): Finding[];
  stopped(): boolean;
  /** Blocks for a moment. */
  rest(): void;
}

interface RunningEngine {
  planned: PlannedEngine;
  steps?: Steps;
  waiting: boolean;
}

const LEAST_STALL = 1000;
const EXHAUSTING_STALLS = 4;

/** Gives the engines turns on this thread until the run is settled or its budget is spent. */
export async function runLane(job: LaneJob, plan: PlannedEngine[], link: Link): Promise<Findings> {
  const lane = new Lane(job, plan, link);
  await lane.run();
  return lane.findings;
}

class Lane implements LaneServices {
  readonly request: SolveRequest;
  readonly lane: number;
  readonly lanes: number;
  readonly budget: Budget;
  readonly findings: Findings;
  private readonly scheduler: Scheduler<RunningEngine>;
  private readonly notes = new Map<string, unknown[]>();
  private coveredAt = 0;

  constructor(
    job: LaneJob,
    plan: PlannedEngine[],
    private readonly link: Link,
  ) {
    this.request = job.request;
    this.lane = job.lane;
    this.lanes = job.lanes;
    this.budget = new Budget(job.request.options, job.startedAt);
    this.findings = new Findings(job.request, job.from);
    this.scheduler = new Scheduler(plan.map((planned) => ({ planned, waiting: false })));
  }

  readonly publish = (finding: Finding): void => {
    this.listen();
    if (this.add(finding)) this.link.send(finding);
  };

  takeNotes(engine: string): unknown[] {
    this.listen();
    return this.notes.get(engine)?.splice(0) ?? [];
  }

  async run(): Promise<void> {
    for (this.listen(); this.goesOn(); this.listen()) {
      const engine = this.scheduler.next()!;
      try {
        engine.steps ??= await (await engine.planned.load())(await this.contextOf(engine.planned.name));
        this.takeTurn(engine, engine.steps);
      } catch (error) {
        // What the other engines find is still verified, so the run goes on and carries a warning.
        this.scheduler.retire(engine);
        this.publish({ type: 'failure', engine: engine.planned.name, error: portable(error) });
      }
    }
    for (const engine of this.scheduler.tasks) engine.steps?.return();
  }

  private async contextOf(engine: string): Promise<EngineContext> {
    const context = engineContext(engine, this);
    return isCurved(context.problem) ? (await import('./on-polygons.js')).onPolygons(engine, context) : context;
  }

  private goesOn(): boolean {
    const { budget, findings } = this;
    if (this.scheduler.tasks.length === 0 || findings.settled || this.link.stopped()) return false;
    // Every run gets the area bound, also where a first covering went before it.
    if (budget.spent < 1 || this.scheduler.tasks.some(({ planned, steps }) => planned.name === 'area' && !steps))
      return true;
    const { goal, timeLimit } = this.request.options;
    return !budget.counted && goal !== 'BOUND' && !findings.state.solution && budget.used < 1000 * timeLimit + OVERTIME;
  }

  private takeTurn(engine: RunningEngine, steps: Steps): void {
    const before = this.budget.used;
    const step = steps.next();
    if (step.done) return this.scheduler.retire(engine);
    engine.waiting = step.value === WAITING;
    const idle = this.scheduler.tasks.every((other) => other.waiting);
    this.budget.charge(idle ? WAITING_CHARGE : Math.max(step.value, LEAST_WORK));
    const used = Math.max(this.budget.used - before, engine.waiting ? WAITING_CHARGE : 0);
    this.scheduler.charge(engine, used, engine.planned.share(this.situation));
    if (idle && !this.budget.counted) this.link.rest();
  }

  private get situation(): Situation {
    const { solution } = this.findings.state;
    const stalls = solution ? this.budget.used / (2 * this.coveredAt + LEAST_STALL) : 0;
    return { circles: solution?.circles.length ?? 0, stalled: stalls > 1, exhausted: stalls > EXHAUSTING_STALLS };
  }

  private listen(): void {
    for (const finding of this.link.receive()) {
      if (finding.type !== 'note') this.add(finding);
      else if (this.notes.has(finding.engine)) this.notes.get(finding.engine)!.push(finding.note);
      else this.notes.set(finding.engine, [finding.note]);
    }
  }

  private add(finding: Finding): boolean {
    const added = this.findings.add(finding);
    if (added && (finding.type === 'covering' || (finding.type === 'step' && finding.state)))
      this.coveredAt = this.budget.used;
    return added;
  }
}

/** Not all that is thrown keeps its message on the way to another thread. */
function portable(thrown: unknown): Error {
  const { message = String(thrown), stack } = Object(thrown) as Partial<Error>;
  return Object.assign(new Error(message), { stack });
}
