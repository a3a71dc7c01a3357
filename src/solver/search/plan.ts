import { turnsLeftOnly } from '../../geometry/region.js';
import type { Domain, SolveRequest } from '../../problem/problem.js';
import { areaClaim } from '../proof/area-claim.js';
import type { Engine, EngineContext, Steps } from './engine.js';

/** How the search stands. */
export interface Situation {
  /** In the best covering. */
  circles: number;
  /** Coverings have stopped improving. */
  stalled: boolean;
}

export interface PlannedEngine {
  name: string;
  load(): Promise<Engine>;
  /** Its share of a thread, relative to the others that are still at work. */
  share(situation: Situation): number;
}

/** No proof closes the gap of a covering with more circles, so the time is better spent on saving some. */
const MOST_PROVABLE = 45;
/** Up to this many circles on a convex domain, basin hopping does as well as the lattice search. */
const MOST_HOPPED = 150;

/** The engines of a run, in the order of their first turns. Each is loaded only where it is used. */
export function planOf({ problem, options, counts }: SolveRequest): PlannedEngine[] {
  if (counts) return [planned('inverse', async () => (await import('../free/inverse-engine.js')).inverseEngine)];
  const area = planned('area', async () => areaEngine);
  const grid = planned('grid', async () => (await import('../grid/engine.js')).gridEngine);
  if (options.method === 'GRID') return [area, grid];
  const latticeFrom = isConvex(problem.domain) ? MOST_HOPPED : MOST_PROVABLE;
  // In 3D the grid alone places free centers, so it goes first and does not merely support the others.
  const gridLeads = problem.domain.space === 'solid' && !problem.parameters.sites;
  return [
    area,
    ...(gridLeads ? [{ ...grid, share: () => 30 }] : []),
    planned(
      'lattice',
      async () => (await import('../large/engine.js')).largeEngine,
      ({ circles }) => (circles > latticeFrom ? 60 : 10),
    ),
    planned(
      'sites',
      async () => (await import('../sites/engine.js')).sitesEngine,
      () => 10,
    ),
    planned(
      'free-center',
      async () => (await import('../free/engine.js')).freeEngine,
      () => 10,
    ),
    planned(
      'proof',
      async () => (await import('../proof/engine.js')).proofEngine,
      ({ circles, stalled }) => (stalled && circles <= MOST_PROVABLE ? 60 : 5),
    ),
    ...(gridLeads ? [] : [grid]),
  ];
}

function planned(name: string, load: PlannedEngine['load'], share: PlannedEngine['share'] = () => 1): PlannedEngine {
  return { name, load, share };
}

/** Gives every run its first bound. */
// eslint-disable-next-line require-yield -- it is done in one step
function* areaEngine(context: EngineContext): Steps {
  if (context.lane === 0) context.offerClaim(areaClaim(context.problem));
}

function isConvex({ shape }: Domain): boolean {
  if (shape.type !== 'polygons') return true;
  const rings = shape.polygons.flat();
  return rings.length === 1 && turnsLeftOnly(rings[0]);
}
