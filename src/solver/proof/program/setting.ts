import type { Problem } from '../../../problem/problem.js';
import type { Steps } from '../../search/engine.js';
import { Arena } from '../arena.js';
import { Probes } from './probes.js';
import { P } from '../knobs.js';

export interface Setting {
  arena: Arena;
  probes: Probes;
  /** The most probes that a program keeps. Its circles, and the newcomers of each round, are in proportion. */
  size: number;
}

/** In grains. A program starts with one probe in each tile of this radius. */
export const FIRST_TILE = 0.5;
/** With more tiles than this, a round takes seconds and the bound gains little over the area's. */
const MOST_TILES = { flat: 5000, solid: 1000 };
const PROBES_PER_GRAIN = P('PPG', 50);
const PROBES = { fewest: 200, ample: 600, most: 6000 };

/** Null where the problem is too large for weights. */
export function* settingOf(problem: Problem, options: { mirrored: boolean }): Steps<Setting | null> {
  const arena = new Arena(problem, options);
  const dimension = arena.origin.length;
  const mostTiles = dimension === 3 ? MOST_TILES.solid : MOST_TILES.flat;
  if (problem.domain.measure / (FIRST_TILE * arena.grain) ** dimension > 2 * mostTiles) return null;
  const probes = new Probes(arena);
  const patches = [probes.root];
  let tiles = 0;
  let grains = 0;
  for (let patch = patches.pop(); patch; patch = patches.pop()) {
    if (patch.radius > FIRST_TILE * arena.grain) patches.push(...probes.partsOf(patch));
    else if (++tiles > mostTiles) return null;
    else grains += (patch.radius / arena.grain) ** dimension;
    yield* arena.pause();
  }
  // Small problems get dense weights, which close gaps; large ones thinner weights, which can be had in time.
  const dense = Math.max(PROBES_PER_GRAIN * grains, PROBES.fewest);
  const size = Math.min(dense, PROBES.ample + Math.max(20 * grains, tiles), PROBES.most);
  return { arena, probes, size: Math.round(size) };
}
