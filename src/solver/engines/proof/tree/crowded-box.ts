import type { Rule } from '../../../../problem/certificate.js';
import { tooClose } from '../crowding.js';
import { distance } from '../../../kernels/loads/metric.js';
import type { ProofSpace } from '../proof-space.js';
import { isCounted, kindsAmong, type Placed } from '../program/level-program.js';

// The program knows of separations only through rules: a center that a rule demands bars the cells close to its box.

const HEAVIEST_TRIED = 60;

/** A split whose first case a separation refutes at once: a box too small for two centers holds well over one. */
export function overfullBox(space: ProofSpace, circles: Placed[]): Rule | null {
  const kinds = kindsAmong(circles);
  let best: Rule | null = null;
  let most = 1.15;
  for (const circle of heaviest(circles)) {
    for (const group of [kinds, [circle.kind]]) {
      const limit = Math.min(...group.flatMap((a) => group.map((b) => tooClose(space.problem, space.metric, a, b))));
      if (limit <= 0) continue;
      const rule: Rule = { kinds: group, box: boxAbout(space, circle, 0.95 * limit), sense: 'atLeast', count: 2 };
      const inside = amountIn(space, rule, circles);
      if (inside > most) [best, most] = [rule, inside];
    }
  }
  return best;
}

/** A split that pins one of two circles that are too close in a box so small that the other is barred. */
export function pinningBox(space: ProofSpace, circles: Placed[], rules: Rule[]): Rule | null {
  const tried = heaviest(circles);
  let best: Rule | null = null;
  let worst = 0;
  for (const pinned of tried)
    for (const other of tried) {
      const overlap = tooClose(space.problem, space.metric, pinned.kind, other.kind) - distance(pinned, other);
      const strain = overlap * pinned.amount * other.amount;
      if (strain <= worst) continue;
      const rule: Rule = {
        kinds: [pinned.kind],
        box: boxAbout(space, pinned, 1.6 * overlap),
        sense: 'atLeast',
        count: 1,
      };
      const parts = pinned.kind !== other.kind || !isCounted(rule, other);
      if (parts && overlap > space.margin && !rules.some(({ box }) => String(box) === String(rule.box)))
        [best, worst] = [rule, strain];
    }
  return best;
}

function heaviest(circles: Placed[]): Placed[] {
  return circles.toSorted((a, b) => b.amount - a.amount).slice(0, HEAVIEST_TRIED);
}

function amountIn(space: ProofSpace, rule: Rule, circles: Placed[]): number {
  space.charge(20 * circles.length);
  return circles.reduce((sum, circle) => sum + (isCounted(rule, circle) ? circle.amount : 0), 0);
}

function boxAbout(space: ProofSpace, { center }: Placed, diagonal: number): number[] {
  const half = diagonal / 2 / Math.sqrt(center.length);
  const corner = (sign: number): number[] =>
    center.map((value, axis) => space.shortened(value + (sign * half) / space.scales[axis], axis, half / 50));
  return [...corner(-1), ...corner(1)];
}
