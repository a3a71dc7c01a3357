import type { Problem } from '../../../../problem/problem.js';
import { measureToCover } from '../../../../verifier/claims/area-bound.js';
import type { Steps } from '../../../engine/engine.js';
import { Arena } from '../arena.js';
import { Probes, type Probe } from './probes.js';

export interface Setting {
  arena: Arena;
  probes: Probes;
  /** One probe in each tile of the domain. */
  spread: Probe[];
  /** The most probes that a program keeps. Its circles, and the newcomers of each round, are in proportion. */
  size: number;
}

/** In grains. A program starts with one probe in each tile of this radius. */
const FIRST_TILE = { fine: 0.5, coarse: 0.8 };
/** In grains squared or cubed: larger domains, and all in space, start from coarse tiles. */
const FINE_UP_TO = 150;
/** With more tiles than this, a round takes seconds and the bound gains little over the area's. */
const MOST_TILES = { flat: 3000, solid: 1000 };
const PROBES_PER_GRAIN = { flat: 62, solid: 25 };
const FEWEST_PROBES = 200;

/** Null where the problem is too large for weights. */
export function* settingOf(problem: Problem, options: { mirrored: boolean }): Steps<Setting | null> {
  const arena = new Arena(problem, options);
  const dimension = arena.origin.length;
  const { space } = arena;
  const measure = measureToCover(problem) / problem.parameters.k / arena.grain ** dimension;
  const firstTile = space === 'flat' && measure < FINE_UP_TO ? FIRST_TILE.fine : FIRST_TILE.coarse;
  const mostTiles = MOST_TILES[space];
  if (measure / firstTile ** dimension > 2 * mostTiles) return null;
  const probes = new Probes(arena);
  const patches = [probes.root];
  const spread: Probe[] = [];
  let tiles = 0;
  let grains = 0;
  for (let patch = patches.pop(); patch; patch = patches.pop()) {
    const radius = patch.piece.around.radius / arena.grain;
    if (radius > firstTile) patches.push(...probes.partsOf(patch));
    else {
      if (++tiles > mostTiles) return null;
      grains += radius ** dimension;
      const probe = probes.probeOf(patch);
      if (probe) spread.push(probe);
    }
    yield* arena.pause();
  }
  // Small problems get dense weights, which close gaps; large ones thinner weights, which can be had in time.
  const dense = Math.max(PROBES_PER_GRAIN[space] * grains, FEWEST_PROBES);
  const size = Math.min(dense, 600 + 20 * grains, 1400 + 1.2 * tiles);
  return { arena, probes, spread, size: Math.round(size) };
}
