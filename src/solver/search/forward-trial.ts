import type { Problem } from '../../problem/problem.js';
import { type Circle, NOTHING_KNOWN, type Solution } from '../../problem/result.js';
import { solutionOf } from '../../problem/solution.js';
import type { EngineContext, Steps } from '../engine/engine.js';
import { inTurns } from '../engine/scheduler.js';
import { trialContext } from '../engine/trial.js';
import { streamOf } from './engine-context.js';

/** An engine that covers at the least cost, with its name and share in a plan. */
export interface ForwardEngine {
  name: string;
  share: number;
  engine(context: EngineContext): Steps;
}

/** From one thread's copy of a trial to the others'. */
type Note = { solution: Solution } | { engine: string; note: unknown };

/** A search for the least cost within another run. What it finds stays here, and it proves nothing. */
export class ForwardTrial {
  best: Solution | null = null;
  private readonly alone: EngineContext;
  private readonly notes = new Map<string, unknown[]>();

  /**
   * A trial that `isTheRun` has the threads and the random numbers that a run of its problem would have, and so finds
   * what that run would. Any other is its thread's own.
   */
  constructor(
    private readonly context: EngineContext,
    problem: Problem,
    private readonly isTheRun = false,
  ) {
    this.alone = trialContext(context, problem, (circles) => {
      if (this.learn(solutionOf(problem, circles))) this.tell({ solution: this.best! });
    });
  }

  offer(circles: Circle[]): void {
    this.alone.offerCovering(circles);
  }

  run(engines: ForwardEngine[]): Steps {
    const subtasks = engines.map(({ name, share, engine }) => ({ steps: engine(this.contextOf(name)), share }));
    return inTurns(subtasks, () => {
      this.listen();
      return false;
    });
  }

  private contextOf(engine: string): EngineContext {
    const { options, lane, lanes } = this.context;
    this.notes.set(engine, []);
    return {
      ...this.alone,
      ...(this.isTheRun && { lane, lanes, random: streamOf(options, engine, lane) }),
      known: () => ({ ...NOTHING_KNOWN, solution: this.best, boundCost: 0 }),
      share: (note) => this.tell({ engine, note }),
      inbox: () => this.notes.get(engine)!.splice(0),
    };
  }

  private learn(solution: Solution): boolean {
    const isBetter = solution.cost < (this.best?.cost ?? Infinity);
    if (isBetter) this.best = solution;
    return isBetter;
  }

  private tell(note: Note): void {
    if (this.isTheRun) this.context.share(note);
  }

  private listen(): void {
    if (!this.isTheRun) return;
    for (const note of this.context.inbox() as Note[]) {
      if ('solution' in note) this.learn(note.solution);
      else this.notes.get(note.engine)!.push(note.note);
    }
  }
}
