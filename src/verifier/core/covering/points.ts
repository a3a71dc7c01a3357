import { once, pointAt, type Points, type Problem } from '../problem.js';
import { distanceIn, indexPlaces, placeOf, sureChord } from '../space.js';
import type { Reach } from './ball.js';

export const pointsNear = once(({ space, shape }: Problem['domain']) =>
  indexPlaces(Array.from((shape as Points).weights, (_, i) => placeOf(space, pointAt(shape as Points, i)))),
);

/** How many of the circles hold each point of a domain of points. */
export function depthsOf({ domain }: Problem, circles: Reach[]): Int32Array {
  const [{ space }, shape] = [domain, domain.shape as Points];
  const depths = new Int32Array(shape.weights.length);
  for (const { center, reach, copies } of circles) {
    const sure = space === 'globe' ? sureChord(reach) - 1e-6 : reach * (1 - 1e-14);
    pointsNear(domain)(placeOf(space, center), 1.001 * reach, (i, chord) => {
      if (chord <= sure || distanceIn(space, center, pointAt(shape, i)) <= reach) depths[i] += copies;
    });
  }
  return depths;
}
