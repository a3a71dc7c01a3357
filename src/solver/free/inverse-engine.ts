import type { EngineContext, Steps } from '../search/engine.js';
import { FlatSearch } from './inverse/flat-search.js';
import { SiteSearch } from './inverse/site-search.js';
import { SolidSearch } from './inverse/solid-search.js';
import { verifyCovering } from '../../verifier/verify-covering.js';

/** The smallest scale of the radii at which the given counts of circles cover. */
export async function inverseEngine(context: EngineContext): Promise<Steps> {
  const { problem, counts } = context;
  const { domain, parameters } = problem;
  if (!counts) return answerless(context, 'The inverse question needs a count for each radius.');
  if (parameters.existing.length > 0 && verifyCovering(problem, []).accepted) {
    return answerless(
      context,
      'The existing circles already cover the domain, so no scale is the smallest. Ask without counts.',
    );
  }
  context.explain(
    'These circles were not found to cover at any scale. Allow more circles, more places for them, or more time.',
  );
  if (parameters.sites) return new SiteSearch(context, counts, (await import('../sites/engine.js')).sitesEngine).run();
  return domain.space === 'solid' ? new SolidSearch(context, counts).run() : new FlatSearch(context, counts).run();
}

function* answerless(context: EngineContext, reason: string): Steps {
  context.explain(reason);
  yield 0;
}
