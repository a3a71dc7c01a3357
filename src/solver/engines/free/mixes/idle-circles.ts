import { Objective } from '../../../kernels/deficit/objective.js';
import type { Layout } from '../../../kernels/layout.js';
import { type Scene, typicalRadius } from '../../../kernels/scene.js';
import { usefulnessOf } from '../gaps.js';
import { totalOf } from '../../../kernels/mixes.js';

/** A circle with less than this share of the domain's area is a speck. */
const SPECK = 1e-5;
/** Specks can only serve points that need covering, and stop this many pinholes. */
const MOST_PINHOLES = 4;

/** How many circles of a kind can be of use in a covering of a few hundred. */
export function mostOfUse(scene: Scene, kind: number): number {
  const isSpeck = Math.PI * typicalRadius(scene, kind) ** 2 < SPECK * scene.domain.area;
  return isSpeck ? MOST_PINHOLES + totalOf(scene.points.map(({ k }) => k)) : Infinity;
}

/** A covering without the circles that no point needs, if it can spare them all at once. */
export function withoutIdle(objective: Objective, centers: Float64Array): Layout {
  const { scene, kinds } = objective;
  const usefulness = usefulnessOf(objective, centers);
  const lean = {
    kinds: kinds.filter((_, i) => usefulness[i] !== 0),
    centers: centers.filter((_, index) => usefulness[index >> 1] !== 0),
  };
  const spares = lean.kinds.length < kinds.length && new Objective(scene, lean.kinds).holds(lean.centers);
  return spares ? lean : { kinds, centers };
}
