import type { Problem } from '../../../../problem/problem.js';
import { measureToCover } from '../../../kernels/loads/area-claim.js';
import type { Steps } from '../../../engine/engine.js';
import { ProofSpace } from '../proof-space.js';
import { Probes, type Probe } from './probes.js';

export interface ProgramSetup {
  space: ProofSpace;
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
/** In space the band of a program is wide, so fewer probes and more rounds prove more. */
const SHARE_OF_PROBES = { flat: 1, solid: 0.6 };
const TREES_SHARE = 0.6;

/** A tree starts with fewer probes: a split is quicker than a denser program, and deep cases get more. */
export function thinnedForTrees(setup: ProgramSetup): ProgramSetup {
  const size = setup.space.form === 'flat' ? Math.round(TREES_SHARE * setup.size) : setup.size;
  return { ...setup, size: Math.max(size, FEWEST_PROBES) };
}

/** Null where the problem is too large for weights. */
export function* programSetupOf(problem: Problem, options: { mirrored: boolean }): Steps<ProgramSetup | null> {
  const space = new ProofSpace(problem, options);
  const dimension = space.origin.length;
  const { form } = space;
  const measure = measureToCover(problem) / problem.parameters.k / space.grain ** dimension;
  const firstTile = form === 'flat' && measure < FINE_UP_TO ? FIRST_TILE.fine : FIRST_TILE.coarse;
  const mostTiles = MOST_TILES[form];
  if (measure / firstTile ** dimension > 2 * mostTiles) return null;
  const probes = new Probes(space);
  const patches = [probes.root];
  const spread: Probe[] = [];
  let tiles = 0;
  let grains = 0;
  for (let patch = patches.pop(); patch; patch = patches.pop()) {
    const radius = patch.piece.around.radius / space.grain;
    if (radius > firstTile) patches.push(...probes.partsOf(patch));
    else {
      if (++tiles > mostTiles) return null;
      grains += radius ** dimension;
      const probe = probes.probeOf(patch);
      if (probe) spread.push(probe);
    }
    yield* space.pause();
  }
  // Small problems get dense weights, which close gaps; large ones thinner weights, which can be had in time.
  const dense = PROBES_PER_GRAIN[form] * grains;
  const size = Math.min(dense, 600 + 20 * grains, 1400 + 1.2 * tiles);
  return { space, probes, spread, size: Math.round(Math.max(SHARE_OF_PROBES[form] * size, FEWEST_PROBES)) };
}
