import { mostCoverage } from '../../problem/questions/most-coverage.js';
import type { Circle } from '../../problem/result.js';
import type { EngineContext, Steps } from '../engine/engine.js';
import { inTurns } from '../engine/scheduler.js';
import { adaptPlans, growPlan } from '../engines/placing/engine.js';
import { loadsClaim } from '../kernels/max-cover/claims.js';
import { workOf } from '../kernels/work.js';

/** What each point gets in the first sweep over the curve, and the factor for each further one. */
const FIRST_WORK = 40;
const GROWTH = 3;
/** Where circles differ in cost, a point whose gap is closed seeks a cheaper plan for at most this much work. */
const SAVING_WORK = 200;
/** The points' engines go on where they stopped if they hold no more rows than this, where lines or an area have so many. */
const MOST_KEPT_ROWS = 1_000_000;
const SAMPLED_ROWS = 80_000;

/**
 * The most coverage with 1, 2, … circles. One greedy plan gives every point a start. Sweeps then go up and down the
 * curve: each point adapts its neighbour's plan, and has a turn of `engines` until it is settled.
 */
export function* curveEngine(context: EngineContext, engines: ((context: EngineContext) => Steps)[]): Steps {
  const { lane, lanes, random } = context;
  const last = context.problem.parameters.circles!;
  const steps = Array.from({ length: last }, (_, at) => ({ ...context.step(at + 1), lane: 0, lanes: 1, random }));
  const planOf = (at: number): Circle[] | undefined => steps[at]?.known().solution?.circles;
  const grown = yield* growPlan(context);
  // Threads take runs of points, so that each has its own neighbours. Later points take longer.
  const own = [...steps.keys()].filter((at) => Math.floor(lanes * (at / last) ** 1.3) === lane);
  for (const at of coarseToFine(own)) {
    if (at < grown.length || at === own[0]) steps[at].offerPlan(grown.slice(0, at + 1));
    yield 1;
  }
  const { shape } = context.problem.domain;
  const keepsRunning = own.length * (shape.type === 'points' ? shape.weights.length : SAMPLED_ROWS) <= MOST_KEPT_ROWS;
  const running = new Map<number, Steps>();
  const tried = new Map<string, Circle[]>();
  const { kinds, sites } = context.problem.parameters;
  const costsDiffer = kinds.length > 1 || sites?.some(({ price }) => price !== sites[0].price);
  const savingLeft = steps.map((): number => (costsDiffer ? SAVING_WORK : 0));
  const isSettled = (at: number): boolean => savingLeft[at] <= 0 && isClosed(steps[at]);
  for (let work = FIRST_WORK, way = 1; ; work *= GROWTH, way = -way) {
    let isOver = true;
    for (const at of way > 0 ? own : own.toReversed()) {
      const step = steps[at];
      const neighbour = planOf(at - way);
      if (neighbour && tried.get(`${at} ${way}`) !== neighbour && !isClosed(step)) yield* adaptPlans(step, [neighbour]);
      if (neighbour) tried.set(`${at} ${way}`, neighbour);
      if (isSettled(at)) continue;
      const turns =
        running.get(at) ??
        inTurns(
          engines.map((engine) => ({ steps: engine(step) })),
          () => isSettled(at),
        );
      let done = 0;
      for (let turn; done < work && !(turn = turns.next()).done; done += turn.value) {
        if (isClosed(step)) savingLeft[at] -= turn.value;
        yield turn.value;
      }
      if (keepsRunning) running.set(at, turns);
      else turns.return();
      isOver &&= isSettled(at) || done < work;
      yield* lendBound(step, steps[at + way]);
    }
    if (isOver) return;
  }
}

/** Loads bound any number of circles, and those near their own number well. */
function* lendBound(from: EngineContext, to: EngineContext | undefined): Steps {
  const loads = from.known().claims.find((claim) => claim.type === 'loads');
  if (!to || !loads) return;
  const claim = loadsClaim(to.problem, loads);
  if (mostCoverage.provenBound(to.problem, [claim]) <= to.known().boundCost) return;
  to.offerClaim(claim);
  yield workOf('item', 4 * claim.shares.length);
}

function isClosed(step: EngineContext): boolean {
  const { solution, boundCost } = step.known();
  return mostCoverage.gapOf(solution, { cost: boundCost, density: null }).outcome === 'OPTIMAL';
}

/** The last, the first, and then ever closer between them, so that a run that ends early has the curve's shape. */
function coarseToFine(points: number[]): number[] {
  const fromLast = points.toReversed();
  const order = new Set([...fromLast.slice(0, 1), ...points.slice(0, 1)]);
  for (let stride = 2 ** Math.ceil(Math.log2(points.length + 1)); stride >= 1; stride /= 2)
    for (let at = 0; at < points.length; at += stride) order.add(fromLast[at]);
  return [...order];
}
