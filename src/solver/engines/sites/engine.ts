import type { EngineContext, Steps } from '../../engine/engine.js';
import { loadHighs, type Solver } from '../../kernels/highs.js';
import { WeightingSearch } from '../../kernels/multicover/weighting-search.js';
import { SiteChoices } from './choices.js';
import { CoveringProgram } from './covering-program.js';
import { estimateDuals } from './estimate-duals.js';
import { RowGenerator } from './row-generator.js';
import { sitesClaim } from './sites-claim.js';
import { Witnesses } from './witnesses.js';

/** The search and the bounds take turns. The work of a turn doubles from the first to the longest. */
const FIRST_TURN = 100;
const LONGEST_TURN = 600_000;
const STRIDE = 15;
/** The swaps aim this far below the last covering, and half as far after this much work a circle. */
const LEAST_SAVING = 1e-9;
const MOST_SAVING = 0.04;
const PATIENCE = 0.5;
/** The aim is also lowered by this factor whenever circles that cover the witnesses leave a gap. */
const GAP_DISCOUNT = 0.98;
/** HiGHS gets a program once a turn has a unit of work for this many entries, and never one larger than the most. */
const ENTRIES_PER_WORK = 150;
const MOST_ENTRIES = 3_000_000;

/** Chooses among the allowed sites: by local search at any size, and exactly where HiGHS can. */
export async function sitesEngine(context: EngineContext): Promise<Steps> {
  return searchSites(context, context.problem.parameters.sites && (await loadHighs()));
}

/** The same with HiGHS already loaded. With no solver, the problem has no sites and there is nothing to do. */
export function* searchSites(context: EngineContext, solver: Solver | null): Steps {
  if (solver) yield* new SiteSearch(context, solver).run();
}

class SiteSearch {
  private readonly choices: SiteChoices;
  private readonly witnesses: Witnesses;
  private readonly rowGenerator: RowGenerator;
  private readonly swaps: WeightingSearch;
  /** The cheapest covering known. */
  private best: number[] | null = null;
  private bestCost = Infinity;
  /** The share by which the swaps try to undercut it. */
  private saving = MOST_SAVING;

  constructor(
    private readonly context: EngineContext,
    private readonly solver: Solver,
  ) {
    this.choices = new SiteChoices(context.problem);
    this.witnesses = new Witnesses(this.choices);
    this.rowGenerator = new RowGenerator(context, this.witnesses);
    this.swaps = new WeightingSearch(this.witnesses, context.random);
  }

  *run(): Steps {
    const { lane, lanes, options } = this.context;
    // HiGHS blocks its thread, so one lane is given to it. It also finds coverings, and shows that none is cheaper.
    const proves = lane === lanes - 1;
    for (let work = FIRST_TURN; !this.isOver; work = Math.min(LONGEST_TURN, 2 * work)) {
      yield* this.search(proves && lanes > 1 && this.best ? work / 2 : work);
      if (!proves || this.isOver) continue;
      if (this.best && options.goal !== 'COVERING') yield* this.certify(work / 4);
      if (this.witnesses.entries <= Math.min(MOST_ENTRIES, ENTRIES_PER_WORK * work)) yield* this.solveExactly(work);
    }
  }

  private get isOver(): boolean {
    return this.rowGenerator.hopeless || this.bestCost === 0;
  }

  private *search(work: number): Steps {
    const { swaps, rowGenerator } = this;
    for (let done = 0; done < work && !this.isOver;) {
      this.adoptKnown();
      const hadCovering = this.best !== null;
      let spent = swaps.run(this.bestCost * (1 - Math.max(LEAST_SAVING, this.saving)), STRIDE);
      const { wanting, chosen } = swaps.selection;
      if (wanting.length > 0) this.saving /= 2 ** (spent / (STRIDE + PATIENCE * chosen.length));
      else if (!this.examine([...chosen])) this.saving *= GAP_DISCOUNT;
      else this.saving = hadCovering ? Math.min(MOST_SAVING, 3 * this.saving) : MOST_SAVING;
      spent += rowGenerator.meter.take() + 0.05;
      done += spent;
      yield spent;
    }
  }

  private examine(chosen: number[]): boolean {
    const covers = this.rowGenerator.examine(chosen);
    if (covers && this.choices.costOf(chosen) < this.bestCost) this.keep(chosen);
    return covers;
  }

  private keep(chosen: number[]): void {
    this.best = chosen;
    this.bestCost = this.choices.costOf(chosen);
  }

  private adoptKnown(): void {
    const { solution } = this.context.known();
    if (!solution || solution.cost >= this.bestCost * (1 - LEAST_SAVING)) return;
    this.keep(solution.circles.map((circle) => this.choices.find(circle)));
    this.swaps.selection.reset(this.best!);
  }

  private *certify(work: number): Steps {
    this.offerDuals(yield* estimateDuals(this.witnesses, this.bestCost, work));
  }

  private offerDuals(duals: Float64Array): void {
    const points = this.witnesses.rows.map((witness) => witness.point);
    const claim = sitesClaim(this.context.problem, points, duals);
    if (claim) this.context.offerClaim(claim);
  }

  /** The optimum on the witnesses bounds the problem's, and is the problem's if it leaves no gap. */
  private *solveExactly(work: number): Steps {
    const { context, witnesses, solver } = this;
    if (context.options.goal !== 'COVERING') {
      const minimum = new CoveringProgram(solver, witnesses, this.best).minimize(work / 2, context.secondsLeft());
      if (minimum.duals) this.offerDuals(minimum.duals);
      yield minimum.work;
      if (!minimum.duals) return;
    }
    for (let left = work; left > 0 && !this.isOver;) {
      const answer = new CoveringProgram(solver, witnesses, this.best).solve(left, context.secondsLeft());
      if (witnesses.complete && answer.bound > 0) context.offerSolverBound(answer.bound);
      const { chosen } = answer;
      const isCheaper = chosen && this.choices.costOf(chosen) < this.bestCost * (1 - LEAST_SAVING);
      const hasGaps = isCheaper && !this.examine(chosen);
      if (isCheaper) this.swaps.selection.reset(chosen);
      left -= answer.work;
      yield answer.work + this.rowGenerator.meter.take();
      if (!answer.finished || !hasGaps) return;
      // Mending that optimum finds more of the witnesses that the next one needs.
      yield* this.search(answer.work / 2);
    }
  }
}
