import { hasInterior } from '../../../geometry/shapes/geometry-of.js';
import { isFlat, spaceOf } from '../../../geometry/space.js';
import type { SiteInput } from '../../../problem/input.js';
import type { Problem } from '../../../problem/problem.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { inTurns } from '../../engine/scheduler.js';
import { cellTestOf } from '../../kernels/loads/cell-test.js';
import { metricOf } from '../../kernels/loads/metric.js';
import { sizesClaim } from '../../kernels/max-cover/claims.js';
import type { Multipliers } from '../../kernels/max-cover/multipliers.js';
import { sideOfCells, spotsOf } from '../../kernels/max-cover/spots.js';
import { modelOfCrossings } from './crossings.js';
import { modelOnSites, type Model } from './model.js';
import { Planner } from './planner.js';
import { Prover } from './prover.js';
import { sampledModel, sizeOf } from './sample.js';

/** Pairs of a spot and a candidate, and those of a row and a candidate, up to which a model is exact. */
const MOST_PAIRS = 1e8;
const MOST_ENTRIES = 8e6;
/** Each thread has its own model, so only as many take part as hold this many points together. */
const POINTS_IN_ALL = 2e6;
/** Pieces of lines and areas, and cells of volumes: the most there are, and their least length as a share of the least radius. */
const MOST_PIECES = 100_000;
const MOST_CELLS = 40_000;
const FINEST_STEP = 1 / 100;

/** Covers a part by choosing among finitely many circles, and proves how well that can be done. */
export function* choicesEngine(context: EngineContext): Steps {
  const { problem, lane } = context;
  const { shape } = problem.domain;
  if (lane === 0 && hasInterior(shape)) context.offerClaim(sizesClaim(problem));
  const isOwn = shape.type === 'points' && problem.parameters.sites !== null;
  // Elsewhere other engines find plans too, and one thread is enough for the proof.
  if (lane > 0 && (!isOwn || (lane + 1) * shape.weights.length > POINTS_IN_ALL)) return;
  const shared = sharedOf(context);
  while (shared.model === undefined) {
    const step = shared.building.next();
    if (step.done) shared.model = step.value;
    else yield step.value;
  }
  const { model, multipliers } = shared;
  if (!model) return;
  const planner = new Planner(context, model);
  const { circles } = planner.goal;
  planner.multipliers = multipliers.get(circles) ?? multipliers.get(circles - 1) ?? multipliers.get(circles + 1);
  const prover = new Prover(context, model, planner);
  let isOver = false;
  function* prove(): Steps {
    yield* planner.turn(0);
    if (lane > 0) return yield* prover.relax(false);
    yield* prover.run();
    if (prover.isClosed && shape.type === 'points' && planner.goal.target === Infinity) yield* prover.cheapen();
    isOver = prover.isClosed || !isOwn;
  }
  try {
    yield* inTurns([{ steps: prove() }, { steps: planner.run(), delay: 5 }], () => isOver);
  } finally {
    if (planner.multipliers) multipliers.set(circles, planner.multipliers);
  }
  planner.offer();
  if (isOwn) context.finish();
}

/** What the points of a curve have in common: they differ in their count alone, and each starts this engine anew. */
interface Shared {
  key: unknown[];
  building: Steps<Model | null>;
  model?: Model | null;
  /** The latest for each count. */
  multipliers: Map<number, Multipliers>;
}

const sharedByDomain = new WeakMap<object, Shared>();

function sharedOf({ problem, options }: EngineContext): Shared {
  const { kinds, sites, k, zones, existing, separation, within, forbidden } = problem.parameters;
  const key = [options, kinds, sites, k, zones, existing, separation, within, forbidden];
  const known = sharedByDomain.get(problem.domain);
  if (known?.key.every((part, at) => part === key[at])) return known;
  const shared = { key, building: modelOf(problem), multipliers: new Map() };
  sharedByDomain.set(problem.domain, shared);
  return shared;
}

function* modelOf(problem: Problem): Steps<Model | null> {
  const { space, shape } = problem.domain;
  const { sites, within, forbidden, separation } = problem.parameters;
  if (shape.type !== 'points') return sites && (yield* modelOfPieces(problem, sites));
  if (!sites) {
    const isUnbound = isFlat(space) && !within && forbidden.length === 0 && !separation;
    return isUnbound ? yield* modelOfCrossings(problem, spotsOf(problem)) : null;
  }
  const spots = spotsOf(problem);
  const { pairs, entries } = sizeOf(problem, sites, spots.places);
  const isSmall = pairs <= MOST_PAIRS && entries <= MOST_ENTRIES;
  return yield* isSmall ? modelOnSites(problem, sites, spots) : sampledModel(problem, sites, spots);
}

/** Lines or an area on sites, in pieces as fine as time allows. Its circles hold more than true ones, so it bounds. */
function* modelOfPieces(problem: Problem, sites: SiteInput[]): Steps<Model | null> {
  const { shape, measure } = problem.domain;
  const least = problem.parameters.kinds.at(-1)!.radius;
  const { dimension } = spaceOf(problem.domain.space);
  const boxed = metricOf(problem).measure(cellTestOf(shape).box);
  const finest =
    shape.type === 'lines'
      ? measure / MOST_PIECES
      : sideOfCells(problem, Math.max(measure, boxed / 4), dimension > 2 ? MOST_CELLS : MOST_PIECES);
  // In space, larger cells make a ball hold twice its volume and more.
  const coarsest = (dimension > 2 ? 1.5 / dimension ** 1.5 : 2) * least;
  for (let step = Math.max(finest, FINEST_STEP * least); step < coarsest; step *= 1.5) {
    const spots = spotsOf(problem, step);
    const { pairs, entries } = sizeOf(problem, sites, spots.places, spots.slack);
    if (pairs <= MOST_PAIRS / 10 && entries <= MOST_ENTRIES / 4)
      return yield* modelOnSites(problem, sites, spots, step);
    yield spots.places.length / 500;
  }
  return null;
}
