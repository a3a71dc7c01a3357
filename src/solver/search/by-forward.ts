import { spaceOf } from '../../geometry/space.js';
import { mixCost } from '../../problem/mixes.js';
import type { Problem } from '../../problem/problem.js';
import type { Solution } from '../../problem/result.js';
import { scaleProblem } from '../../problem/scale-problem.js';
import { kindIndexOf } from '../../problem/solution.js';
import { WAITING, type EngineContext, type Steps } from '../engine/engine.js';
import { areaScale, bestScale, circlesAt, offerAt, type ScalableCircles } from '../engine/scaled-offer.js';
import { LEAST_WORK } from '../engine/scheduler.js';
import { kindsOf } from '../kernels/layout.js';
import { totalOf } from '../kernels/mixes.js';
import { ForwardTrial, type ForwardEngine } from './forward-trial.js';

/** The work of the first trial, and the factor once no ambition is met with it. */
const [FIRST_WORK, GROWTH] = [150, 4];
/** The most and the least by which a trial undercuts the best scale, beyond what spare circles promise. */
const AMBITION = { most: 0.012, least: 0.0012 };
/** Radii as given that fall short of the first covering's by more than this factor only state proportions. */
const FARTHEST_GIVEN = 2;
/** A forward search seldom saves more than one circle and this share of the cost each time its work doubles. */
const SAVING_PER_DOUBLING = 0.04;
/** The share of the limit by which the radii as given are given up. */
const GIVEN_SHARE = 0.9;
/** The first trial is at the scale of this density, and so many may follow it until one succeeds. */
const [USUAL_DENSITY, FIRST_ROUNDS] = [1.4, 4];
/** A trial with no covering yet may take this many times its work. */
const PATIENCE = 10;
/** A polish takes long, and is for coverings within one circle and this share of the counts. */
const NEAR = 0.01;
/** Larger circles cost this share of their measure in a trial, so that it uses them up. */
const DISCOUNT = 0.5;

/** Makes the most of a covering at a scale. */
export type Polish = (covering: ScalableCircles, scale: number) => Steps;

/** The inverse question for many circles, by the forward search, which knows lattices and windows. */
export class ByForwardSearch {
  private readonly dimension: number;
  private readonly sparing: Problem;
  /** The last covering that needed too many circles. It also covers at every larger scale. */
  private surplus: ScalableCircles | null = null;
  private unpolished: Parameters<Polish> | null = null;
  /** The scale that the opening trials suggest. */
  private next = Infinity;

  constructor(
    private readonly context: EngineContext,
    private readonly counts: number[],
    private readonly engines: ForwardEngine[],
    private readonly polish: Polish,
  ) {
    this.dimension = spaceOf(context.problem.domain.space).dimension;
    this.sparing = sparingSmallest(context.problem, counts, this.dimension);
  }

  /** Gives a first covering, and then tries the radii as given. */
  *begin(): Steps {
    const least = areaScale(this.context.problem, this.counts);
    let scale = least * USUAL_DENSITY ** (1 / this.dimension);
    for (let round = 0; round < FIRST_ROUNDS && scale < Infinity && this.best === Infinity; round++)
      scale = (this.next = yield* this.atScale(scale, FIRST_WORK)) * (1 + AMBITION.most);
    if (least > 1 / FARTHEST_GIVEN && this.best > 1 && this.best < FARTHEST_GIVEN)
      this.next = yield* this.atGivenRadii();
  }

  /** Tries falling scales. After a failure the scale rises in growing steps, and the search goes on from what it had. */
  *run(): Steps {
    while (this.best === Infinity) yield WAITING;
    let [work, ambition, rise] = [FIRST_WORK, AMBITION.most, AMBITION.least];
    yield* this.polishFound();
    for (let scale = Math.min(this.next, this.best * (1 - AMBITION.least)); ;) {
      const enough = yield* this.atScale(scale, work);
      const raised = Math.max(enough, scale * (1 + (rise *= 2)));
      yield* this.polishFound();
      if (enough <= scale) [scale, rise] = [Math.min(this.best * (1 - ambition), enough), AMBITION.least];
      else if (raised < this.best * (1 - ambition)) scale = raised;
      else {
        ambition /= 2;
        if (ambition < AMBITION.least) [ambition, work, rise] = [AMBITION.most / 2, work * GROWTH, AMBITION.least];
        scale = this.best * (1 - ambition);
      }
    }
  }

  private *polishFound(): Steps {
    const { unpolished } = this;
    this.unpolished = null;
    if (unpolished) yield* this.polish(...unpolished);
  }

  private get best(): number {
    return this.context.known().solution ? bestScale(this.context) : Infinity;
  }

  /** The counts are often a forward run's answer. So that run is repeated, for as long as it may still reach them. */
  private *atGivenRadii(): Steps<number> {
    const { context, counts } = this;
    const { problem } = context;
    const trial = new ForwardTrial(context, problem, true);
    const [asked, start] = [mixCost(problem, counts), context.spent()];
    const isHopeful = (done: number): boolean => {
      const excess = (trial.best?.cost ?? asked) / asked - 1;
      const doublings = Math.log2((GIVEN_SHARE - start) / (context.spent() - start));
      const saving = Math.min(1, 10 * doublings) / totalOf(counts) + SAVING_PER_DOUBLING * doublings;
      return this.best > 1 && excess > -1e-9 && (excess <= saving || done < GROWTH * FIRST_WORK);
    };
    return yield* this.pursue(trial, problem, 1, isHopeful);
  }

  private *atScale(scale: number, work: number): Steps<number> {
    const problem = scaleProblem(this.sparing, scale);
    const trial = new ForwardTrial(this.context, problem);
    if (this.surplus) trial.offer(circlesAt(this.context.problem, this.surplus, scale));
    return yield* this.pursue(trial, problem, scale, (done) => done < work * (trial.best ? 1 : PATIENCE));
  }

  /** Runs a trial until the counts suffice, or for as long as it should. Gives the scale at which they then would. */
  private *pursue(
    trial: ForwardTrial,
    problem: Problem,
    scale: number,
    goesOn: (work: number) => boolean,
  ): Steps<number> {
    let seen: Solution | null = null;
    let [need, done] = [Infinity, 0];
    let covering: ScalableCircles | null = null;
    for (const work of trial.run(this.engines)) {
      yield work;
      if (trial.best !== seen) ({ need, covering } = this.fit(problem, (seen = trial.best!)));
      if (need <= 1 || !goesOn((done += Math.max(work, LEAST_WORK)))) break;
    }
    if (trial.best !== seen) ({ need, covering } = this.fit(problem, trial.best!));
    this.surplus = need > 1 ? covering : null;
    const enough = scale * need ** (1 / this.dimension);
    if (need <= 1 && !offerAt(this.context, covering!, scale).accepted) return Infinity;
    const isNear = Math.abs(need - 1) < NEAR + 1 / totalOf(this.counts);
    if (isNear && (need <= 1 || enough < this.best * (1 - AMBITION.most / 4))) this.unpolished = [covering!, scale];
    return enough;
  }

  /** Gives each circle one that was asked for and is no smaller. `need` is the measure that takes, over all that is asked. */
  private fit({ parameters }: Problem, { circles }: Solution): { covering: ScalableCircles; need: number } {
    const measureOf = (kinds: number[]): number =>
      totalOf(kinds.map((kind) => parameters.kinds[kind].radius ** this.dimension));
    const offered = kindsOf(this.counts);
    const sorted = circles.toSorted((a, b) => b.radius - a.radius);
    const lacking: number[] = [];
    let used = 0;
    const kinds = sorted.map(({ radius }) => {
      const kind = kindIndexOf(parameters.kinds, radius);
      if (offered[used] <= kind) return offered[used++];
      lacking.push(kind);
      return kind;
    });
    const taken = lacking.length > 0 ? [...offered, ...lacking] : kinds;
    const centers = sorted.map(({ center }) => center);
    return { covering: { kinds, centers }, need: measureOf(taken) / measureOf(offered) };
  }
}

/** The problem of using the fewest of the smallest circles, with the others' counts as limits. */
function sparingSmallest({ domain, parameters }: Problem, counts: number[], dimension: number): Problem {
  const smallest = counts.findLastIndex((count) => count > 0);
  const kinds = parameters.kinds.map(({ radius }, kind) => ({
    radius,
    price: (radius / parameters.kinds[smallest].radius) ** dimension * (kind === smallest ? 1 : DISCOUNT),
    ...(kind !== smallest && { limit: counts[kind] }),
  }));
  const sites = parameters.sites?.map(({ center }) => ({ center })) ?? null;
  return { domain, parameters: { ...parameters, sites, priced: true, input: { ...parameters.input, kinds } } };
}
