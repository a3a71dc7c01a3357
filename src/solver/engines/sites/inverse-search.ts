import { type Problem, TOLERANCE } from '../../../problem/problem.js';
import type { Circle } from '../../../problem/result.js';
import { scaleProblem } from '../../../problem/scale-problem.js';
import { kindIndexOf } from '../../../problem/solution.js';
import { verifyCovering } from '../../../verifier/index.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { areaScale, circlesAt, offerAt, type ScalableCircles } from '../../engine/scaled-offer.js';
import { LEAST_WORK } from '../../engine/scheduler.js';
import { trialContext } from '../../engine/trial.js';
import type { Solver } from '../../kernels/highs.js';
import { workOf } from '../../kernels/work.js';
import { searchSites } from './engine.js';

/** Trials aim this share below the best scale, and at half as much after each failure. */
const BOLDEST = 0.2;
const MEEKEST = 1e-6;
/** The work that a trial may take at first. It doubles whenever the meekest one has failed. */
const FIRST_PATIENCE = 50;
/** Scales are doubled this many times at most in search of a first covering. */
const MOST_DOUBLINGS = 12;

/** The inverse question with sites: the forward search, with the counts as limits, at falling scales. */
export class FallingScales {
  private bestScale = Infinity;
  private patience = FIRST_PATIENCE;
  private readonly limited: Problem;

  constructor(
    private readonly context: EngineContext,
    private readonly counts: number[],
    private readonly solver: Solver,
  ) {
    const { domain, parameters } = context.problem;
    const kinds = parameters.kinds.map(({ radius }, kind) => ({ radius, limit: counts[kind] }));
    const sites = parameters.sites?.map(({ center }) => ({ center })) ?? null;
    this.limited = {
      domain,
      parameters: { ...parameters, sites, priced: false, input: { ...parameters.input, kinds } },
    };
  }

  *run(): Steps {
    for (; ; this.patience *= 2) {
      for (let doublings = 0; doublings < MOST_DOUBLINGS && this.bestScale === Infinity; doublings++) {
        yield* this.tryScale(areaScale(this.context.problem, this.counts) * 2 ** (doublings + 1));
      }
      for (let boldness = BOLDEST; boldness > MEEKEST && this.bestScale < Infinity;) {
        this.bestScale = Math.min(this.bestScale, ...(this.context.inbox() as number[]));
        if (!(yield* this.tryScale(this.bestScale * (1 - boldness)))) boldness /= boldness > 0.01 ? 2 : 10;
      }
    }
  }

  private *tryScale(scale: number): Steps<boolean> {
    const problem = scaleProblem(this.limited, scale);
    const found: Circle[][] = [];
    let workLeft = this.patience;
    const steps = searchSites(
      trialContext(this.context, problem, (circles) => found.push(circles)),
      this.solver,
    );
    for (const work of steps) {
      const charged = Math.max(work, LEAST_WORK);
      yield charged;
      if (found.length > 0 || (workLeft -= charged) < 0) break;
    }
    yield 1;
    if (found.length === 0) return false;
    const [circles] = found;
    const kinds = circles.map(({ radius }) => kindIndexOf(problem.parameters.kinds, radius));
    yield* this.tighten({ kinds, centers: circles.map(({ center }) => center) }, scale);
    return this.bestScale <= scale;
  }

  /** Finds, by bisection, the least scale at which these circles cover. */
  *tighten(scalable: ScalableCircles, covering: number): Steps {
    const { context } = this;
    if (!offerAt(context, scalable, covering).accepted) return;
    let [low, high] = [0, covering];
    while (high - low > TOLERANCE * high && high > TOLERANCE * covering) {
      const scale = (low + high) / 2;
      const circles = circlesAt(context.problem, scalable, scale);
      if (verifyCovering(scaleProblem(context.problem, scale), circles).accepted) high = scale;
      else low = scale;
      yield workOf('verifiedCircle', 10 + circles.length);
    }
    offerAt(context, scalable, high);
    this.bestScale = Math.min(this.bestScale, high);
    context.share(high);
  }
}
