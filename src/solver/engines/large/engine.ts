import { isFlat } from '../../../geometry/space.js';
import type { Solution } from '../../../problem/result.js';
import { kindIndexOf } from '../../../problem/solution.js';
import { type EngineContext, type Steps, WAITING } from '../../engine/engine.js';
import { uninterrupted } from '../../engine/steps.js';
import { PreparedScene } from '../../kernels/gap-penalty/prepared-scene.js';
import { type Scene, sceneOf } from '../../kernels/scene.js';
import { firstPlacement } from './first/first-placement.js';
import { SAME_COST } from './improve/allowance.js';
import { disturbedSpots } from './improve/disturbed-spots.js';
import { applyEdit, type Edit } from './improve/edits.js';
import { WholeSearch } from './improve/whole-search.js';
import { WindowSearch } from './improve/window-search.js';
import { fittedPoses } from './lattice/fitted-poses.js';
import { mainKindOf, type PatternEstimate, rankPatterns, usableKinds } from './lattice/rank-patterns.js';
import { Placement } from './placement.js';
import { Publisher } from './publisher.js';
import { reduceDepth } from './reduce-depth.js';
import { searchNearLayouts } from './snap/site-search.js';

/** On a convex domain, coverings of up to this many circles are left to the free-center search. */
const FEW_CIRCLES = 40;
/** Up to this many circles are moved all at once. */
const MOST_AT_ONCE = 500;
/** Once that has begun, it takes up no pattern or covering with more circles than this. */
const MOST_SEARCHED = 750;
/** Before a pattern of more circles than this, one with far fewer gives a covering to begin with. */
const MOST_AT_FIRST = 4000;
/** With more zones and more circles than this, a covering that still has its idle circles is given to begin with. */
const MOST_PRUNED_AT_FIRST = 500;
/** For this much work a circle or zone, the first covering goes before all that other engines could do. */
const URGENT_WORK = 0.2;
const [LEAST_URGENT_WORK, MOST_URGENT_WORK] = [50, 1000];
/** The share of the limit for which the other lanes wait for a first covering. */
const HEAD_START = 0.1;
/** The threads together keep copies of at most this many circles. */
const MOST_COPIED = 1_000_000;
/** For a search in windows, poses are tried until they have laid this many circles, or are this many. */
const POSED_CIRCLES = 30_000;
const MOST_POSES = 8;
/** Patterns that promise up to this many times the least cost are tried too. */
const CLOSE_ESTIMATE = 1.15;
/** The search of n circles ends after this much fruitless work times n². */
const PERSISTENCE = 25;

/** Covers any flat domain with a lattice, quickly, and then saves circles where the boundary disturbs it. */
export function* largeEngine(context: EngineContext): Steps {
  const { domain, parameters } = context.problem;
  if (!isFlat(domain.space) || context.options.goal === 'BOUND') return;
  const shallow = reduceDepth(context.problem);
  if (!shallow) return;
  const scene = sceneOf(shallow.problem);
  const estimates = rankPatterns(scene, usableKinds(scene), scene.areas[0]);
  if (estimates.length === 0) return;
  if (parameters.sites) return shallow.copies === 1 ? yield* searchNearLayouts(context, scene, estimates) : undefined;
  const lanes = Math.min(context.lanes, Math.max(1, Math.floor(MOST_COPIED / estimates[0].count)));
  if (context.lane >= lanes) return;
  const steps = new LatticeSearch(context, scene, estimates, shallow.copies, lanes).run();
  const urgentWork = Math.min(
    MOST_URGENT_WORK,
    LEAST_URGENT_WORK + URGENT_WORK * (estimates[0].count + parameters.zones.length),
  );
  yield* context.lane === 0 ? uninterrupted(steps, () => context.known().solution !== null, urgentWork) : steps;
}

class LatticeSearch {
  private readonly publisher: Publisher;

  constructor(
    private readonly context: EngineContext,
    private readonly scene: Scene,
    private readonly estimates: PatternEstimate[],
    private readonly copies: number,
    private readonly lanes: number,
  ) {
    this.publisher = new Publisher(context, copies);
  }

  *run(): Steps {
    const { context, scene, estimates, publisher } = this;
    const inherited = context.known().solution;
    const [best] = estimates;
    if (context.lane === 0 && !inherited) yield* this.coverQuickly();
    // The other lanes would only repeat lane 0's work, and slow it down.
    while (context.lane > 0 && !context.known().solution && context.spent() < HEAD_START) yield WAITING;
    const prepared = new PreparedScene(scene, mainKindOf(scene, estimates));
    const poses = best.count <= MOST_AT_ONCE ? 1 : Math.min(MOST_POSES, Math.ceil(POSED_CIRCLES / best.count));
    const drafted = yield* firstPlacement(context, publisher, prepared, best, { poses });
    const placement = drafted ?? new Placement(prepared);
    const rival = drafted ? inherited : context.known().solution;
    const adopted = rival !== null && this.adopt(placement, rival, !drafted);
    if (!drafted && !adopted) return;
    if (context.lane === 0 && !inherited) yield* this.coverWithOneKind();
    const isPlain = scene.domain.convex && placement.size * this.copies <= FEW_CIRCLES;
    if (placement.size > MOST_AT_ONCE) yield* this.searchWindows(placement);
    else if (!isPlain || !context.known().solution) yield* this.searchWhole(placement);
  }

  private *coverQuickly(): Steps {
    const { context, scene, estimates, publisher } = this;
    const sparsest = estimates.reduce((a, b) => (b.count < a.count ? b : a));
    const hasty = Math.min(scene.areas.length, estimates[0].count) > MOST_PRUNED_AT_FIRST;
    if (!hasty && estimates[0].count <= Math.max(MOST_AT_FIRST, 1.5 * sparsest.count)) return;
    yield* firstPlacement(context, publisher, new PreparedScene(scene, sparsest.pattern.motif[0].kind), sparsest, {
      poses: 1,
      hasty,
    });
  }

  /** A pattern of two kinds takes long to fit to the boundary, and may end no cheaper than a fitted one of one kind. */
  private *coverWithOneKind(): Steps {
    const { context, scene, estimates, publisher } = this;
    const single = estimates.find(({ pattern }) => pattern.motif.length === 1);
    if (!single || single === estimates[0] || single.count > MOST_AT_FIRST) return;
    const prepared = new PreparedScene(scene, single.pattern.motif[0].kind);
    if (fittedPoses(prepared, single.pattern).length === 0) return;
    yield* firstPlacement(context, publisher, prepared, single, { poses: 1 });
  }

  /** Takes over a covering from elsewhere if it is better than the placement, and returns whether it did. */
  private adopt(placement: Placement, solution: Solution, isBare = false): boolean {
    const isBetter = isBare || !placement.withinLimits || solution.cost < placement.cost * (1 - SAME_COST);
    if (!isBetter || this.copies > 1) return false;
    const { chart, kinds } = this.scene;
    const circles = solution.circles.map(({ center, radius }) =>
      placement.prepared.place(kindIndexOf(kinds, radius), ...chart.toPlane(center)),
    );
    placement.replace(placement.all(), circles);
    return true;
  }

  private *searchWhole(placement: Placement): Steps {
    const { context, estimates, publisher } = this;
    const close = estimates.filter(
      ({ cost, count }) => cost <= CLOSE_ESTIMATE * estimates[0].cost && count <= MOST_SEARCHED,
    );
    const patterns = close.map(({ pattern }) => pattern);
    let { revision } = placement;
    let fruitless = 0;
    for (const work of new WholeSearch(placement, patterns, context.random).run()) {
      yield work + publisher.note(placement, work);
      const { solution } = context.known();
      if (solution && solution.circles.length <= MOST_SEARCHED) this.adopt(placement, solution);
      fruitless = placement.revision === revision ? fruitless + work : 0;
      revision = placement.revision;
      if (fruitless > PERSISTENCE * placement.size ** 2 || placement.size === 0) break;
    }
    yield publisher.offer(placement);
  }

  private *searchWindows(placement: Placement): Steps {
    const { context, lanes, publisher } = this;
    const { lane, random, share } = context;
    for (const work of new WindowSearch(placement, disturbedSpots(placement), { lane, lanes, random, share }).run()) {
      yield work + (lane === 0 ? publisher.note(placement, work) : 0);
      for (const edit of context.inbox()) applyEdit(placement, edit as Edit);
    }
  }
}
