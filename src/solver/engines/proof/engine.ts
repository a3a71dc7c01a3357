import { isSolid } from '../../../geometry/shapes/geometry-of.js';
import { spaceOf } from '../../../geometry/space.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { inTurns } from '../../engine/scheduler.js';
import { CostBound } from './cost-bound.js';
import { findUnreachable, mayLeaveGaps } from './find-unreachable.js';
import { programSetupOf, thinnedForTrees, type ProgramSetup } from './program/program-setup.js';
import { offerInequalities, refuteByAssignment } from './solid/prove-solid.js';
import { TreeSearch, type Note } from './tree/tree-search.js';

/** Programs with more probes than this are too slow to solve at every node of a tree. */
const LARGEST_TREE_PROGRAM = 1100;
/** Rounds of the cost bound before each offer. Trees take over after the short list. */
const ROUNDS = { beforeTrees: [4, 4, 4], alone: [3, 4, 5, 6, 8, 10, 12, 16, 16, 16] };
/** Weights that promise less than this share of the bound, as beside a hexagon bound, leave their time to coverings. */
const OUTDONE = 0.92;
/** The work for which assignments have a thread to themselves. It settles most small counts in space. */
const HEAD_START = 300;
/** In more dimensions, one search for the heaviest ball takes longer than a run. */
const MOST_WEIGHED_DIMENSIONS = 5;

/** Raises the bound with certificates: weights that bound the cost, then a tree for each mix that is still open. */
export function* proofEngine(context: EngineContext): Steps {
  const { problem, options, lane, lanes } = context;
  const provesSolid = isSolid(problem.domain.shape) && lane === lanes - 1;
  // A point out of reach tells the user more than too few balls do, so it goes first where there may be one.
  const hasGaps = mayLeaveGaps(problem);
  if (provesSolid && !hasGaps) yield* offerInequalities(context);
  if (lane === 0) yield* findUnreachable(context);
  if (provesSolid && hasGaps) yield* offerInequalities(context);
  // Among finitely many sites an integer program does better; and free circles without limit need no bound.
  const isFree = problem.parameters.kinds.every((kind) => kind.cost === 0 && kind.limit === Infinity);
  if (options.goal === 'COVERING' || problem.parameters.sites || isFree) return;
  if (provesSolid && lane === 0)
    return yield* inTurns(
      [{ steps: refuteByAssignment(context) }, { steps: byPrograms(context), delay: HEAD_START }],
      () => false,
    );
  if (provesSolid) yield* refuteByAssignment(context);
  yield* byPrograms(context);
}

function* byPrograms(context: EngineContext): Steps {
  const { problem, lane } = context;
  const { dimension } = spaceOf(problem.domain.space);
  // In space assignments split cases far sooner, but they know nothing of where centers may lie.
  const needsTrees =
    dimension === 2 || problem.parameters.separation !== null || problem.parameters.forbidden.length > 0;
  if (!needsTrees && (lane > 0 || dimension > MOST_WEIGHED_DIMENSIONS)) return;
  const full = yield* programSetupOf(problem, { mirrored: needsTrees });
  if (!full) return;
  const growsTrees = needsTrees && full.size <= LARGEST_TREE_PROGRAM;
  const setup = growsTrees ? thinnedForTrees(full) : full;
  if (lane > 0) return growsTrees ? yield* new TreeSearch(context, setup, null).run() : undefined;
  yield* lead(context, setup, growsTrees);
  context.share({ type: 'end' } satisfies Note);
}

function* lead(context: EngineContext, setup: ProgramSetup, growsTrees: boolean): Steps {
  const bound = new CostBound(context, setup);
  for (const [batch, rounds] of (growsTrees ? ROUNDS.beforeTrees : ROUNDS.alone).entries()) {
    const prospect = yield* bound.improve(rounds);
    if (!growsTrees && batch > 0 && prospect < OUTDONE * context.known().boundCost) return;
  }
  if (growsTrees) yield* new TreeSearch(context, setup, bound.relaxation.iterate).run();
}
