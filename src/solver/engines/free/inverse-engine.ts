import { verifyCovering } from '../../../verifier/verify-covering.js';
import type { EngineContext, Steps } from '../../engine/engine.js';
import { FlatSearch } from './inverse/flat-search.js';
import { SiteSearch } from './inverse/site-search.js';
import { SolidSearch } from './inverse/solid-search.js';

/** The smallest scale of the radii at which the given counts of circles cover. */
export async function inverseEngine(context: EngineContext): Promise<Steps> {
  const { problem, counts } = context;
  const { domain, parameters } = problem;
  if (!counts) return noSteps();
  if (parameters.existing.length > 0 && verifyCovering(problem, []).accepted) {
    context.explain('The existing circles already cover the domain, so no scale is the smallest. Ask without counts.');
    return noSteps();
  }
  context.explain('No scale was found at which these circles cover. Loosen the rules on centers, or allow more time.');
  if (parameters.sites) {
    const [{ searchSites }, { loadHighs }] = await Promise.all([
      import('../sites/engine.js'),
      import('../../kernels/highs.js'),
    ]);
    const solver = await loadHighs();
    return new SiteSearch(context, counts, (trial) => searchSites(trial, solver)).run();
  }
  return domain.space === 'solid' ? new SolidSearch(context, counts).run() : new FlatSearch(context, counts).run();
}

function* noSteps(): Steps {}
