import type { Rule, Split } from '../../../../problem/certificate.js';
import { kindsAmong, type Placed } from '../program/level-program.js';
import type { ProofSpace } from '../proof-space.js';
import { isRound } from '../rings.js';

/** In grains: the width of a ring, and half the height of the box that its center is turned into. */
const WIDTH = 0.3;
const HALF_HEIGHT = 1e-3;

/**
 * On a disc, fractions spread evenly around the middle, and no box holds them back for long. So while every turn keeps
 * the case: either the fullest ring of the largest kind has a center, which is turned onto the axis, or it has none.
 */
export function turningSplit(space: ProofSpace, circles: Placed[], rules: Rule[]): Split | null {
  if (!isRound(space.problem) || !rules.every(({ turns, sense }) => turns && sense === 'atMost')) return null;
  const [kind] = kindsAmong(circles);
  const parts = circles
    .filter((circle) => circle.kind === kind)
    .map(({ center, amount }) => ({ distance: Math.hypot(...center), amount }));
  const width = WIDTH * space.grain;
  let [middle, most] = [0, 0];
  for (const { distance } of parts) {
    let near = 0;
    for (const part of parts) near += part.amount * Math.max(0, 1 - ((2 * (part.distance - distance)) / width) ** 2);
    if (near > most) [middle, most] = [distance, near];
  }
  space.charge(3 * parts.length ** 2);
  if (most === 0) return null;
  const [inner, outer] = [middle - width / 2, middle + width / 2].map((value) => space.shortened(value, 0, width / 50));
  const height = space.shortened(HALF_HEIGHT * space.grain, 1, (HALF_HEIGHT * space.grain) / 4);
  return { kinds: [kind], box: [inner, -height, outer, height], sense: 'atLeast', count: 1, turns: true };
}
