import type { Solid } from '../scene.js';
import type { Lattice } from './lattice.js';
import { simplexOf } from './thinnest-lattice.js';

/** Coverings of the ball about a solid: by itself, and by the corners of a simplex and of a cross-polytope. */
export function shellsOf({ middle, reach }: Solid): Lattice[] {
  const dimension = middle.length;
  const cross = middle.flatMap((_, axis) => [middle.with(axis, 1), middle.with(axis, -1)]);
  // The cosine is that of the angle from a corner to the deepest hole among them.
  const shells = [
    { corners: [cross[0]], cosine: 0 },
    { corners: simplexOf(dimension), cosine: 1 / dimension },
    { corners: cross, cosine: 1 / Math.sqrt(dimension) },
  ];
  return shells.map(({ corners, cosine }) => ({
    count: corners.length,
    radius: reach * Math.sqrt(1 - cosine * cosine),
    points: () => corners.map((corner) => corner.map((value) => (value * reach * cosine) / Math.hypot(...corner))),
  }));
}
