import type { Claim } from '../../../problem/certificate.js';
import { isRefuted, mixCost } from '../../../problem/mixes.js';
import { TOLERANCE } from '../../../problem/problem.js';
import { type EngineContext, type Steps, WAITING } from '../../engine/engine.js';
import { metered } from '../../engine/metered.js';
import type { Layout } from '../../kernels/layout.js';
import { circlesOf, existingIn, layoutOf, type Scene, sceneOf } from '../../kernels/scene.js';
import { withIslets } from './islets.js';
import { MixSearch, MOST_CIRCLES } from './mixes/mix-search.js';
import { blockDepths, blockScene, cheapestStack, circlesPerLayer } from './mixes/stacks.js';

/** Where one layer takes more circles, the engine for large domains does better. */
const MOST_PER_LAYER = 150;
const MOST_PER_CONCAVE_LAYER = 80;
/** Every step looks at all zones and existing circles, so problems with more than these are left to it too. */
const MOST_AREAS = 100;
const MOST_EXISTING = 2000;
/** The work of a step apart from its descent, and of verifying one circle. */
const STEP_WORK = 0.05;
/** After this many steps in a row with no mix to work on, the engine waits between steps. */
const MOST_IDLE_STEPS = 200;
/** A block's share of the work is halved once it has spent this much without a gain. */
const BLOCK_PATIENCE = 100;

/** The search for coverings of one depth. */
interface Level {
  depth: number;
  search: MixSearch;
  /** Work over share. The lowest goes next. */
  pass: number;
  workSinceGain: number;
}

/** Coverings with free centers, by basin hopping on the deficit of every mix that could be the next cheaper one. */
export function* freeEngine(context: EngineContext): Steps {
  const { domain, parameters } = context.problem;
  if (domain.space === 'solid' || parameters.sites || context.options.goal === 'BOUND') return;
  const scene = withIslets(sceneOf(context.problem));
  if (scene.areas.length > MOST_AREAS || existingIn(scene).length > MOST_EXISTING) return;
  const most = scene.domain.convex ? MOST_PER_LAYER : MOST_PER_CONCAVE_LAYER;
  if (parameters.existing.length === 0 && circlesPerLayer(scene) > most) return;
  if (parameters.existing.length > 0 && context.offerCovering([]).accepted) return;
  yield* new FreeSearch(context, scene).run();
}

class FreeSearch {
  private readonly whole: Level;
  private readonly blocks: Level[];
  private readonly searched: Level[];
  private claims: Claim[] = [];
  private boundCost = 0;
  /** Whether a block has improved since the last stacking, and how much search must come before the next. */
  private stackIsStale = false;
  private stackDebt = 0;

  constructor(
    private readonly context: EngineContext,
    private readonly scene: Scene,
  ) {
    const { k } = context.problem.parameters;
    const random = (): number => context.random();
    const levelOf = (depth: number, search: MixSearch): Level => ({ depth, search, pass: 0, workSinceGain: 0 });
    const searchedWhole =
      k === 1 || context.problem.parameters.existing.length > 0 || k * circlesPerLayer(scene) <= MOST_CIRCLES;
    this.whole = levelOf(k, new MixSearch(scene, random, (counts) => this.isOpen(counts)));
    const depths = circlesPerLayer(scene) > MOST_PER_LAYER ? [] : blockDepths(scene, searchedWhole);
    this.blocks = depths.map((depth) => levelOf(depth, new MixSearch(blockScene(scene, depth), random)));
    this.searched = searchedWhole ? [...this.blocks, this.whole] : this.blocks;
  }

  *run(): Steps {
    for (let idleSteps = 0; this.whole.search.bestCost > 0;) {
      this.listen();
      const level = this.searched.reduce((first, other) => (other.pass < first.pass ? other : first));
      yield* metered(this.advance(level), (work) => this.charge(level, work));
      if (this.stackIsStale && this.stackDebt <= 0) yield* metered(this.restack(), (work) => (this.stackDebt += work));
      if (level !== this.searched.at(-1)) continue;
      idleSteps = level.search.busy ? 0 : idleSteps + 1;
      if (idleSteps > MOST_IDLE_STEPS) yield WAITING;
    }
  }

  private *advance(level: Level): Steps {
    const covering = yield* level.search.step();
    yield STEP_WORK;
    if (covering) yield* this.accept(level, covering);
  }

  private *restack(): Steps {
    this.stackDebt = 0;
    for (const level of [...this.blocks, this.whole]) yield* this.stack(level);
    this.stackIsStale = false;
  }

  private *stack(level: Level): Steps {
    const blocks = this.blocks.flatMap(({ depth, search: { best, bestCost } }) =>
      best && depth < level.depth ? [{ depth, cost: bestCost, layout: best }] : [],
    );
    const stack = cheapestStack(blocks, level.depth);
    if (!stack || stack.cost > level.search.bestCost * (1 - TOLERANCE)) return;
    // Zones or a separation may spoil a stack. It is then still a good start.
    const asItIs = level === this.whole && stack.layout.kinds.length > MOST_CIRCLES;
    const covering = asItIs ? stack.layout : yield* level.search.tryFrom(stack.layout);
    if (covering) yield* this.accept(level, covering);
  }

  private *accept(level: Level, covering: Layout): Steps {
    level.workSinceGain = 0;
    this.stackIsStale ||= level !== this.whole;
    if (level !== this.whole) return level.search.learn(covering);
    if (this.context.offerCovering(circlesOf(this.scene, covering)).accepted) level.search.learn(covering);
    yield STEP_WORK * covering.kinds.length;
  }

  private charge(level: Level, work: number): void {
    this.stackDebt -= work;
    level.workSinceGain += work;
    const share = level === this.whole ? 1 : 0.5 / this.blocks.length / (1 + level.workSinceGain / BLOCK_PATIENCE);
    level.pass += work / Math.max(share, 0.05 / this.blocks.length);
  }

  /** Takes in what other engines and threads have found. */
  private listen(): void {
    const { solution, claims, boundCost } = this.context.known();
    const { search } = this.whole;
    if (solution?.covers === 'DOMAIN' && solution.cost < search.bestCost * (1 - TOLERANCE)) {
      search.learn(layoutOf(this.scene, solution.circles));
    }
    if (claims === this.claims && boundCost === this.boundCost) return;
    this.claims = claims;
    this.boundCost = boundCost;
    search.review();
  }

  private isOpen(counts: number[]): boolean {
    const { problem } = this.context;
    return mixCost(problem, counts) >= this.boundCost * (1 - TOLERANCE) && !isRefuted(problem, this.claims, counts);
  }
}
