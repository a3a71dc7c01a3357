import { isFlat } from '../../../geometry/space.js';
import type { Claim } from '../../../problem/certificate.js';
import { isRefuted, mixCost } from '../../../problem/mixes.js';
import { TOLERANCE } from '../../../problem/problem.js';
import { type EngineContext, type Steps, WAITING } from '../../engine/engine.js';
import { Scheduler } from '../../engine/scheduler.js';
import { metered } from '../../engine/steps.js';
import type { Layout } from '../../kernels/layout.js';
import { circlesOf, existingIn, layoutOf, type Scene, sceneOf } from '../../kernels/scene.js';
import { workOf } from '../../kernels/work.js';
import { withIslets } from './islets.js';
import { MixSearch, MOST_CIRCLES } from './mixes/mix-search.js';
import { blockDepths, blockScene, cheapestStack, circlesPerLayer } from './mixes/stacks.js';

/** Where one layer takes more circles, the engine for large domains does better. */
const MOST_PER_LAYER = 150;
const MOST_PER_CONCAVE_LAYER = 80;
/** Every step looks at all zones and existing circles, so problems with more than these are left to it too. */
const MOST_AREAS = 100;
const MOST_EXISTING = 2000;
/** The work of a step apart from its descent. */
const STEP_WORK = 0.05;
/** After this many steps in a row with no mix to work on, the engine waits between steps. */
const MOST_IDLE_STEPS = 200;
/** A block's share of the work is halved once it has spent this much without a gain. */
const BLOCK_PATIENCE = 100;

/** The search for coverings of one depth. */
interface Level {
  depth: number;
  search: MixSearch;
  workSinceGain: number;
}

/** Coverings with free centers, by basin hopping on the deficit of every mix that could be the next cheaper one. */
export function* freeEngine(context: EngineContext): Steps {
  const { domain, parameters } = context.problem;
  if (!isFlat(domain.space) || parameters.sites || context.options.goal === 'BOUND') return;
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
    const { random } = context;
    const levelOf = (depth: number, search: MixSearch): Level => ({ depth, search, workSinceGain: 0 });
    const searchedWhole =
      k === 1 || context.problem.parameters.existing.length > 0 || k * circlesPerLayer(scene) <= MOST_CIRCLES;
    this.whole = levelOf(k, new MixSearch(scene, random, (counts) => this.isOpen(counts)));
    const depths = circlesPerLayer(scene) > MOST_PER_LAYER ? [] : blockDepths(scene, searchedWhole);
    this.blocks = depths.map((depth) => levelOf(depth, new MixSearch(blockScene(scene, depth), random)));
    this.searched = searchedWhole ? [...this.blocks, this.whole] : this.blocks;
  }

  *run(): Steps {
    const scheduler = new Scheduler(this.searched);
    for (let idleSteps = 0; this.whole.search.bestCost > 0;) {
      this.listen();
      const level = scheduler.next()!;
      yield* metered(this.advance(level), (work) => {
        this.stackDebt -= work;
        level.workSinceGain += work;
        scheduler.charge(level, work, this.shareOf(level));
      });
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
    yield workOf('verifiedCircle', covering.kinds.length);
  }

  private shareOf(level: Level): number {
    if (level === this.whole) return 1;
    return Math.max(0.5 / (1 + level.workSinceGain / BLOCK_PATIENCE), 0.05) / this.blocks.length;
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
