import { isWanted, treeKey } from '../../../../problem/checkpoint.js';
import { WAITING, type EngineContext, type Steps } from '../../../engine/engine.js';
import type { Iterate } from '../program/level-program.js';
import type { ProgramSetup } from '../program/program-setup.js';
import { CaseWorker, type Case, type Settled, type Target } from './case-worker.js';
import { OpenTrees } from './open-trees.js';
import { ProgressJudge } from './progress-judge.js';

export type Note =
  /** The cost of the cheapest target that a lane has a case of; Infinity if it is idle. */
  | { type: 'busy'; lane: number; cost: number }
  | { type: 'case'; to: number; given: Case }
  | { type: 'node'; target: Target; id: string; node: Settled['node'] }
  /** Cases that another run has settled or taken. */
  | { type: 'drop'; ids: string[] }
  | { type: 'end' };

/**
 * One lane's part in refuting mixes. Each case belongs to one lane, which works depth first and hands its shallowest
 * case to a lane that has nothing as cheap to do.
 */
export class TreeSearch {
  /** The last goes next. */
  private cases: Case[] = [];
  private current: Case | null = null;
  private readonly busy: number[];
  private readonly abandoned = new Set<string>();
  private readonly dropped = new Set<string>();
  private readonly worker: CaseWorker;
  private readonly judge: ProgressJudge;
  private readonly trees: OpenTrees | null;
  private ended = false;

  /** `seed` is what the roots start from. Only the first lane has one. */
  constructor(
    private readonly context: EngineContext,
    setup: ProgramSetup,
    seed: Iterate | null,
  ) {
    this.busy = Array<number>(context.lanes).fill(Infinity);
    this.worker = new CaseWorker(context, setup);
    this.judge = new ProgressJudge(context);
    this.trees = seed && new OpenTrees(context, setup.space, seed);
  }

  *run(): Steps {
    try {
      for (this.confer(); !this.ended; this.confer()) {
        this.current = this.cases.pop() ?? null;
        if (this.current) yield* this.work(this.current);
        else if (this.trees && !this.trees.isGrowing) return;
        else yield WAITING;
        this.current = null;
      }
    } finally {
      this.trees?.save();
    }
  }

  private *work(current: Case): Steps {
    const { target, id, path } = current;
    const steps = this.worker.settle(current);
    let step = steps.next();
    for (; !step.done; step = steps.next()) {
      yield* this.judge.spend(current, step.value);
      this.confer();
      if (this.ended || !this.isLive(target) || this.isDropped(id)) return;
    }
    const { node, cases } = step.value;
    const note: Note = { type: 'node', target, id, node: this.judge.givesUp(target) ? null : node };
    if (cases.length === 0) this.judge.noteLeaf(target, path);
    this.cases.push(...cases.reverse());
    this.hear(note);
    if (!this.trees || !note.node) this.context.share(note);
    yield 1;
  }

  private confer(): void {
    const { context, trees, busy } = this;
    for (const note of context.inbox() as Note[]) this.hear(note);
    trees?.listen();
    this.collect();
    const live = new Map(this.cases.map(({ target }) => [treeKey(target), target]));
    for (const [key, target] of live) if (!this.isLive(target)) live.delete(key);
    this.cases = this.cases.filter(({ target, id }) => live.has(treeKey(target)) && !this.isDropped(id));
    if (trees) this.beginTree(trees);
    this.cases.sort((a, b) => b.target.cost - a.target.cost);
    busy.forEach((_, lane) => lane !== context.lane && this.handOver(lane));
    const cost = Math.min(this.current?.target.cost ?? Infinity, this.cases.at(-1)?.target.cost ?? Infinity);
    if (cost !== busy[context.lane]) context.share({ type: 'busy', lane: context.lane, cost } satisfies Note);
    busy[context.lane] = cost;
  }

  private beginTree(trees: OpenTrees): void {
    const idle = this.busy.filter((cost, lane) => (lane === 0 ? !this.current : cost === Infinity)).length;
    if (this.judge.doubtsFeasibility) trees.beginInfeasibility();
    if (this.cases.length < idle) trees.begin();
    this.collect();
  }

  private collect(): void {
    this.cases.push(...(this.trees?.issued.splice(0) ?? []));
    const ids = this.trees?.dropped.splice(0) ?? [];
    if (ids.length === 0) return;
    this.hear({ type: 'drop', ids });
    this.context.share({ type: 'drop', ids } satisfies Note);
  }

  private handOver(lane: number): void {
    const spare = this.current ? this.cases : this.cases.slice(0, -1);
    const given = spare.find(({ target }) => target.cost === spare.at(-1)!.target.cost);
    if (!given || given.target.cost >= this.busy[lane]) return;
    this.cases.splice(this.cases.indexOf(given), 1);
    this.busy[lane] = given.target.cost;
    this.context.share({ type: 'case', to: lane, given } satisfies Note);
  }

  private hear(note: Note): void {
    const { lane } = this.context;
    if (note.type === 'end') this.ended = true;
    if (note.type === 'busy') this.busy[note.lane] = note.cost;
    if (note.type === 'case' && note.to === lane) {
      this.cases.push(note.given);
      // The giver now takes this lane for busy, so it must hear again even if the case turns out to be moot.
      this.busy[lane] = NaN;
    }
    if (note.type === 'drop') for (const id of note.ids) this.dropped.add(id);
    if (note.type === 'node') {
      if (!note.node) this.abandoned.add(treeKey(note.target));
      this.trees?.record(note.target, note.id, note.node);
    }
  }

  private isLive(target: Target): boolean {
    return !this.abandoned.has(treeKey(target)) && isWanted(this.context.problem, this.context.known(), target);
  }

  private isDropped(id: string): boolean {
    return this.dropped.size > 0 && [...id].some((_, last) => this.dropped.has(id.slice(0, last + 1)));
  }
}
