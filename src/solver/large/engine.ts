import { seededRandom } from '../../geometry/random.js';
import type { Solution } from '../../problem/result.js';
import { kindIndexOf } from '../../problem/solution.js';
import { type Scene, sceneOf } from '../free/scene.js';
import type { EngineContext, Steps } from '../search/engine.js';
import { Board } from './board.js';
import { bundle } from './bundle.js';
import { draftCovering } from './first/first-covering.js';
import { randomPose } from './first/lay-board.js';
import { mend } from './first/mend.js';
import { Repairer } from './first/repair.js';
import { remoteSpots } from './first/unreachable.js';
import { SAME_COST } from './improve/allowance.js';
import { disturbedSpots } from './improve/disturbed-spots.js';
import { applyEdit, type Edit } from './improve/edits.js';
import { WholeSearch } from './improve/whole-search.js';
import { WindowSearch } from './improve/window-search.js';
import { mainKindOf, type Prospect, rankPatterns, usableKinds } from './lattice/rank-patterns.js';
import { Publisher } from './publisher.js';
import type { Spot } from './spot.js';
import { type Placed, Terrain } from './terrain.js';

/** On a convex domain, coverings of up to this many circles are left to the free-center search. */
const FEW_CIRCLES = 40;
/** Up to this many circles are moved all at once. */
const MOST_AT_ONCE = 500;
/** The threads together keep copies of at most this many circles. */
const MOST_COPIED = 1_000_000;
/** Poses are tried until they have laid this many circles, or are this many. */
const TRIAL_CIRCLES = 30_000;
const MOST_TRIALS = 8;
/** Poses are tried this many times where none leads to a covering. */
const MOST_ATTEMPTS = 30;
const MOST_CLAIMS = 5;
/** Patterns that promise up to this many times the least cost are tried too. */
const CLOSE_PROSPECT = 1.15;
/** The search of n circles ends after this much fruitless work times n². */
const PERSISTENCE = 25;

/** Covers any flat domain with a lattice, quickly, and then saves circles where the boundary disturbs it. */
export function* largeEngine(context: EngineContext): Steps {
  const { domain, parameters } = context.problem;
  if (domain.space === 'solid' || parameters.sites || context.options.goal === 'BOUND') return;
  const { problem, copies } = bundle(context.problem);
  const scene = sceneOf(problem);
  const prospects = rankPatterns(scene, usableKinds(scene), scene.areas[0]);
  if (prospects.length === 0) return;
  const lanes = Math.min(context.lanes, Math.max(1, Math.floor(MOST_COPIED / prospects[0].count)));
  if (context.lane < lanes) yield* new LatticeSearch(context, scene, prospects, copies, lanes).run();
}

class LatticeSearch {
  private readonly terrain: Terrain;
  private readonly publisher: Publisher;

  constructor(
    private readonly context: EngineContext,
    scene: Scene,
    private readonly prospects: Prospect[],
    private readonly copies: number,
    private readonly lanes: number,
  ) {
    this.terrain = new Terrain(scene, mainKindOf(scene, prospects));
    this.publisher = new Publisher(context, copies);
  }

  *run(): Steps {
    if (this.proveUnreachable(remoteSpots(this.terrain))) return;
    const inherited = this.context.known().solution;
    const board = yield* this.firstBoard();
    if (!board) return;
    if (inherited) this.adopt(board, inherited);
    const isPlain = this.terrain.scene.domain.convex && board.size * this.copies <= FEW_CIRCLES;
    if (board.size > MOST_AT_ONCE) yield* this.searchWindows(board);
    else if (!isPlain || !this.context.known().solution) yield* this.searchWhole(board);
  }

  /** The best of a few poses. Every lane draws the same ones, so that they can work on one board. */
  private *firstBoard(): Steps<Board | null> {
    const { context, terrain } = this;
    const [{ pattern, count }] = this.prospects;
    const random = seededRandom(context.options.seed);
    const trials = count <= MOST_AT_ONCE ? 1 : Math.min(MOST_TRIALS, Math.ceil(TRIAL_CIRCLES / count));
    let best: Board | null = null;
    for (let trial = 0; trial < (best ? trials : MOST_ATTEMPTS); trial++) {
      const pose = randomPose(random, trial % 2 === 0 ? terrain.outline.grain : undefined);
      const { board, stuck } = yield* draftCovering(terrain, pattern, pose);
      const remote = stuck.filter((gap) => !new Repairer(board).circleFor(gap, false));
      if (this.proveUnreachable(remote)) return null;
      if (!(yield* mend(board, stuck, random))) {
        if (remote.length > 0 || (count <= FEW_CIRCLES && context.known().solution)) break;
        continue;
      }
      if (!best && context.lane === 0) yield this.publisher.offer(board);
      if (!best || board.cost < best.cost) best = board;
    }
    return best;
  }

  private proveUnreachable(spots: Iterable<Spot>): boolean {
    let tried = 0;
    for (const { x, y } of spots) {
      const point = this.terrain.scene.chart.fromPlane(x, y);
      if (this.context.offerClaim({ type: 'unreachable', point }).accepted) return true;
      if (++tried === MOST_CLAIMS) break;
    }
    return false;
  }

  /** Takes over a covering from elsewhere if it is better than the board. */
  private adopt(board: Board, solution: Solution): void {
    const isBetter = !board.withinLimits || solution.cost < board.cost * (1 - SAME_COST);
    if (!isBetter || this.copies > 1) return;
    const { chart, kinds } = this.terrain.scene;
    const circles = solution.circles.map(({ center, radius }): Placed =>
      this.terrain.place(kindIndexOf(kinds, radius), ...chart.toPlane(center)),
    );
    board.replace(board.all(), circles);
  }

  private *searchWhole(board: Board): Steps {
    const { context, prospects, publisher } = this;
    const close = prospects.filter(
      ({ cost, count }) => cost <= CLOSE_PROSPECT * prospects[0].cost && count <= 2 * MOST_AT_ONCE,
    );
    const patterns = (close.length > 0 ? close : [prospects[0]]).map(({ pattern }) => pattern);
    let { revision } = board;
    let fruitless = 0;
    for (const work of new WholeSearch(board, patterns, context.random).run()) {
      yield work + publisher.offer(board);
      const { solution } = context.known();
      if (solution) this.adopt(board, solution);
      fruitless = board.revision === revision ? fruitless + work : 0;
      revision = board.revision;
      if (board.size === 0 || fruitless > PERSISTENCE * board.size ** 2) return;
    }
  }

  private *searchWindows(board: Board): Steps {
    const { context, lanes, publisher } = this;
    const { lane, random, share } = context;
    for (const work of new WindowSearch(board, disturbedSpots(board), { lane, lanes, random, share }).run()) {
      yield work + (lane === 0 ? publisher.note(board, work) : 0);
      for (const edit of context.inbox()) applyEdit(board, edit as Edit);
    }
  }
}
