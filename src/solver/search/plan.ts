import type { SolveRequest } from '../../problem/problem.js';
import { areaClaim } from '../proof/area-claim.js';
import type { Engine, EngineContext, Steps } from './engine.js';

export interface PlannedEngine {
  name: string;
  load(): Promise<Engine>;
  /** Its share of a thread, relative to the others that are still at work. */
  share: number;
  /** Its share once coverings have stopped improving. */
  lateShare?: number;
}

/** Gives every run its first bound. */
// eslint-disable-next-line require-yield -- it is done in one step
function* areaEngine(context: EngineContext): Steps {
  if (context.lane === 0) context.offerClaim(areaClaim(context.problem));
}

const area: PlannedEngine = { name: 'area', load: async () => areaEngine, share: 1 };
const grid: PlannedEngine = {
  name: 'grid',
  load: async () => (await import('../grid/engine.js')).gridEngine,
  share: 1,
};

/** The engines of a run, in the order of their first turns. Each is loaded only where it is used. */
export function planOf({ options, counts }: SolveRequest): PlannedEngine[] {
  if (counts) {
    return [{ name: 'inverse', load: async () => (await import('../free/inverse-engine.js')).inverseEngine, share: 1 }];
  }
  if (options.method === 'GRID') return [area, grid];
  return [
    area,
    { name: 'lattice', load: async () => (await import('../large/engine.js')).largeEngine, share: 10 },
    { name: 'sites', load: async () => (await import('../sites/engine.js')).sitesEngine, share: 10 },
    { name: 'free-center', load: async () => (await import('../free/engine.js')).freeEngine, share: 10 },
    { name: 'proof', load: async () => (await import('../proof/engine.js')).proofEngine, share: 5, lateShare: 30 },
    grid,
  ];
}
