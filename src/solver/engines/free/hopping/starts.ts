import type { Region } from '../../../../geometry/region.js';
import { hasKinds, type Layout, sortedByKind } from '../../../kernels/layout.js';
import { between, pick, pickWeighted, type Random } from '../../../kernels/sampling.js';
import { type Scene, typicalRadius } from '../../../kernels/scene.js';
import { symmetriesOf, symmetrize } from './symmetry.js';

const SYMMETRY_ATTEMPTS = 30;

/** A point of the region; on its boundary if it fills very little of its box. */
export function randomPoint(region: Region, random: Random): [number, number] {
  const { low, high } = region.box;
  for (let attempt = 0; ; attempt++) {
    const x = between(low[0], high[0], random);
    const y = between(low[1], high[1], random);
    if (region.contains(x, y)) return [x, y];
    if (attempt === 20) {
      const nearest = region.nearestBoundary(x, y);
      return [nearest.x, nearest.y];
    }
  }
}

/** Circles at random, more of them where the demand is higher. */
export function scatteredStart(scene: Scene, kinds: number[], random: Random): Layout {
  const [domain] = scene.areas;
  const places = kinds.flatMap(() => {
    const area = pickWeighted(
      scene.areas,
      ({ region, k }) => region.area * (region === domain.region ? k : k - domain.k),
      random,
    );
    return randomPoint(area.region, random);
  });
  return { kinds, centers: Float64Array.from(places) };
}

/** A symmetric copy of one of the layouts that `source` gives, with the same kinds; null if none comes up. */
export function symmetricStart(scene: Scene, scale: number, source: () => Layout, random: Random): Layout | null {
  const symmetries = symmetriesOf(scene.domain);
  if (symmetries.length === 0) return null;
  const snap = (kind: number): number => (0.4 * scale * typicalRadius(scene, kind)) / Math.sqrt(scene.areas[0].k);
  const symmetry = pick(symmetries, random);
  for (let attempt = 0; attempt < SYMMETRY_ATTEMPTS; attempt++) {
    const layout = source();
    const copy = sortedByKind(symmetrize(layout, symmetry, snap, random));
    if (hasKinds(copy, layout.kinds)) return copy;
  }
  return null;
}
