import type { Rule, Split } from '../../../../problem/certificate.js';
import { keepsRules, mirrorRule } from '../symmetry.js';
import type { Steps } from '../../../engine/engine.js';
import type { ProofSpace } from '../proof-space.js';
import type { Relaxation } from '../program/relaxation.js';
import { overfullBox, pinningBox } from './crowded-box.js';
import { fractionalBox } from './fractional-box.js';
import { turningSplit } from './turning-split.js';

/** Smaller amounts steer no split. */
const DUST = 2e-4;
/** A box that scores less parts circles that are as good as whole. */
const TELLING_SCORE = 1e-4;

/** A split whose first case is the one closer to the program's solution. Null if the solution suggests none. */
export function* chooseSplit(relaxation: Relaxation, random: () => number): Steps<Split | null> {
  const { rules, setup, iterate } = relaxation;
  const { space } = setup;
  yield* relaxation.solve(relaxation.gap, { precisely: true });
  const circles = iterate.circles.filter((circle) => circle.amount > DUST);
  const turning = turningSplit(space, circles, rules);
  if (turning) return turning;
  const separated = space.problem.parameters.separation !== null;
  const overfull = separated && overfullBox(space, circles);
  if (overfull) return withMirrors(space, overfull, rules);
  const found = yield* fractionalBox(space, circles, random);
  const pinning = separated && (found?.score ?? 0) < TELLING_SCORE && pinningBox(space, circles, rules);
  if (pinning) return withMirrors(space, pinning, rules);
  if (!found) return null;
  const { kinds, box, count, up, down } = found;
  const nearer = up < down ? ({ sense: 'atLeast', count: count + 1 } as const) : ({ sense: 'atMost', count } as const);
  return withMirrors(space, { kinds, box, ...nearer }, rules);
}

/** Lists one symmetry of the case for each other image of the rule. */
function withMirrors({ symmetries }: ProofSpace, rule: Rule, rules: Rule[]): Split {
  const images = new Map<string, number>();
  symmetries.forEach((symmetry, index) => {
    if (keepsRules(symmetry, rules)) images.set(String(mirrorRule(symmetry, rule).box), index);
  });
  images.delete(String(rule.box));
  return images.size > 0 ? { ...rule, mirrors: [...images.values()] } : rule;
}
