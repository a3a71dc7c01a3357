import { isWanted } from '../../../../problem/checkpoint.js';
import type { Claim } from '../../../../problem/certificate.js';
import { mixCost, openMixes } from '../../../../problem/mixes.js';
import { provenBound } from '../../../../problem/proven-bound.js';
import type { EngineContext, Steps } from '../../../engine/engine.js';
import { uninterrupted } from '../../../engine/steps.js';
import { workOf } from '../../../kernels/work.js';
import { ProofSpace } from '../proof-space.js';
import { publish } from '../publish.js';
import { AssignmentSearch } from './assignment-search.js';
import { solidInequalities } from './inequalities.js';
import { offerLattice } from './lattice-claims.js';

/** With more balls, even the tree that is a single path takes too long. */
const MOST_BALLS = 400;
/** Where other threads are covering, the first claims keep this one for up to so much work. */
const FIRST_CLAIMS_WORK = 400;

/** Offers the inequalities on a solid that raise the bound. They need no linear program over points. */
export function* offerInequalities(context: EngineContext): Steps {
  const { problem, known, options } = context;
  const isGain = (claim: Claim): boolean =>
    provenBound(problem, [...known().claims, claim]) > provenBound(problem, known().claims);
  function* offerQuickOnes(): Steps {
    for (const claim of yield* solidInequalities(problem)) if (isGain(claim)) publish(context, claim);
  }
  yield* context.lanes > 1 ? uninterrupted(offerQuickOnes(), () => false, FIRST_CLAIMS_WORK) : offerQuickOnes();
  if (options.goal !== 'COVERING') yield* offerLattice(context, isGain);
}

/** Refutes the cheapest open mix, then the next, until one withstands. */
export function* refuteByAssignment(context: EngineContext): Steps {
  const { problem, known, random, offerCovering } = context;
  let search: AssignmentSearch | undefined;
  for (;;) {
    const [counts] = openMixes(problem, known().claims, known().solution?.cost ?? Infinity, 1);
    if (!counts || counts.reduce((sum, count) => sum + count) > MOST_BALLS) return;
    const target = { type: 'mix' as const, counts, cost: mixCost(problem, counts) };
    search ??= new AssignmentSearch(new ProofSpace(problem, { mirrored: false }), random, offerCovering);
    const claim = yield* search.refute(counts, () => isWanted(context.problem, context.known(), target));
    if (claim) publish(context, claim);
    if (isWanted(context.problem, context.known(), target)) return;
    yield workOf('item', 1000 + 10 * (claim?.nodes.length ?? 0));
  }
}
