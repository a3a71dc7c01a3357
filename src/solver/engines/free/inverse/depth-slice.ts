import { existingIn, type Scene } from '../../../kernels/scene.js';
import { totalOf } from '../../../kernels/mixes.js';

/** A step's work grows as circles times depth. Above this product, one slice of the depth is solved and stacked. */
const HEAVIEST = 2000;

/** A shallower question, so many copies of whose answer answer the whole. */
export interface DepthSlice {
  scene: Scene;
  counts: number[];
  copies: number;
}

export function sliceOf(scene: Scene, counts: number[]): DepthSlice {
  const { k } = scene.areas[0];
  const whole = { scene, counts, copies: 1 };
  const fewest = Math.min(k, Math.ceil(Math.sqrt((totalOf(counts) * k) / HEAVIEST)));
  // Copies coincide, and existing circles cannot be copied.
  if (fewest === 1 || scene.separation || existingIn(scene).length > 0) return whole;
  const slices = Array.from({ length: k - fewest + 1 }, (_, more) => cut(scene, counts, fewest + more));
  const possible = slices.filter((slice) =>
    [...slice.scene.areas, ...slice.scene.points].every((demand) => demand.k <= totalOf(slice.counts)),
  );
  return possible.reduce(
    (best, slice) => (areaPerLayer(slice) > 1.02 * areaPerLayer(best) ? slice : best),
    possible[0] ?? whole,
  );
}

function cut(scene: Scene, counts: number[], copies: number): DepthSlice {
  const thinned = <Demand extends { k: number }>(demand: Demand): Demand => ({
    ...demand,
    k: Math.ceil(demand.k / copies),
  });
  return {
    scene: { ...scene, areas: scene.areas.map(thinned), points: scene.points.map(thinned) },
    counts: counts.map((count) => Math.floor(count / copies)),
    copies,
  };
}

/** Rounding the counts down and the depth up wastes some of it. */
function areaPerLayer({ scene, counts }: DepthSlice): number {
  return totalOf(counts.map((count, kind) => count * scene.kinds[kind].radius ** 2)) / scene.areas[0].k;
}
