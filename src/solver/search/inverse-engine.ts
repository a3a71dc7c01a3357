import { isFlat } from '../../geometry/space.js';
import { verifyCovering } from '../../verifier/index.js';
import type { EngineContext, Steps } from '../engine/engine.js';
import { inTurns } from '../engine/scheduler.js';

/** From so many circles the forward search may beat basin hopping, and past the second figure it mostly does. */
const [LEAST_BY_FORWARD, MOST_HOPPED] = [45, 150];
const HOPPING_SPAN = 300;

/** The smallest scale of the radii at which the given counts of circles cover, by the search that suits the problem. */
export async function inverseEngine(context: EngineContext): Promise<Steps> {
  const { problem, counts } = context;
  const { domain, parameters } = problem;
  if (!counts) return noSteps();
  if (parameters.existing.length > 0 && verifyCovering(problem, []).accepted) {
    context.explain('The existing circles already cover the domain, so no scale is the smallest. Ask without counts.');
    return noSteps();
  }
  context.explain('No scale was found at which these circles cover. Loosen the rules on centers, or allow more time.');
  if (parameters.sites) return (await import('../engines/sites/inverse-search.js')).inverseOnSites(context, counts);
  if (!isFlat(domain.space)) return (await import('../engines/balls/engine.js')).ballsEngine(context);
  const search = new (await import('../engines/free/inverse/flat-search.js')).FlatSearch(context, counts);
  if (counts.length > 1 || counts[0] < LEAST_BY_FORWARD || context.options.goal === 'BOUND') return search.run();
  const { byForwardSearch } = await import('./by-forward.js');
  const forward = byForwardSearch(context, counts[0], (circles, scale) => search.takeUp(circles, scale));
  return inTurns(
    [{ steps: search.run(), span: counts[0] > MOST_HOPPED ? HOPPING_SPAN : Infinity }, { steps: forward }],
    () => false,
  );
}

function* noSteps(): Steps {}
