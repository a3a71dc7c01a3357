import type { Rule, Split } from '../../../problem/certificate.js';
import { keepsRules, mirrorRule } from '../../../verifier/claims/symmetry.js';
import type { Steps } from '../../search/engine.js';
import type { Arena } from '../arena.js';
import { Relaxation } from '../program/relaxation.js';
import { variablesOf } from '../program/level-program.js';
import { P } from '../knobs.js';
import { iterateForRules } from './cases.js';
import { casesOf } from '../../../verifier/claims/check-tree.js';
import { overfullBox, pinningBox } from './crowded-box.js';
import { fractionalBox } from './fractional-box.js';

/** Smaller amounts steer no split. */
const DUST = 2e-4;
/** A box that scores less parts circles that are as good as whole. */
const TELLING_SCORE = 1e-4;

/** A split whose first case is the one closer to the program's solution. Null if the solution suggests none. */
export function* chooseSplit(relaxation: Relaxation, random: () => number): Steps<Split | null> {
  const { rules, setting, iterate } = relaxation;
  const { arena } = setting;
  yield* relaxation.solve(relaxation.gap, 0.05);
  const circles = iterate.circles.filter((circle) => circle.amount > DUST);
  const separated = arena.problem.parameters.separation !== null;
  const overfull = separated && overfullBox(arena, circles);
  if (overfull) return withMirrors(arena, overfull, rules);
  const boxes = yield* fractionalBox(arena, circles, random, (box) => relaxation.freedomOf(box));
  const pinning = separated && (boxes[0]?.score ?? 0) < TELLING_SCORE && pinningBox(arena, circles, rules);
  if (pinning) return withMirrors(arena, pinning, rules);
  const splits = boxes
    .slice(0, P('SB', 1))
    .map(({ kinds, box, count, up, down }) =>
      withMirrors(
        arena,
        up < down ? { kinds, box, sense: 'atLeast', count: count + 1 } : { kinds, box, sense: 'atMost', count },
        rules,
      ),
    );
  if (splits.length < 2) return splits[0] ?? null;
  const product = relaxation.gap / variablesOf(iterate).length;
  const room = relaxation.room(product * P('BAR', 1));
  let best = splits[0];
  let bestScore = 0;
  for (const split of splits) {
    const losses: number[] = [];
    for (const narrower of casesOf(split, rules, arena)) {
      const trial = new Relaxation(setting, iterateForRules(arena, iterate, narrower), relaxation.kinds);
      yield* trial.solve(relaxation.gap, P('SBM', 0.2));
      losses.push(Math.min(Math.max(room - trial.room(product * P('BAR', 1)), 1e-5), P('LCAP', 0.02)));
      if (losses[0] ** P('LP', 1) * P('LCAP', 0.02) < bestScore) break;
    }
    const score = losses.length < 2 ? 0 : Math.min(...losses) ** P('LP', 1) * Math.max(...losses);
    if (process.env.LOGB) console.log('          ', JSON.stringify(split), losses.map((l) => l.toFixed(4)).join(' '));
    if (score > bestScore) [best, bestScore] = [split, score];
  }
  return best;
}

/** Lists one symmetry of the case for each other image of the rule. */
function withMirrors({ symmetries }: Arena, rule: Rule, rules: Rule[]): Split {
  const images = new Map<string, number>();
  symmetries.forEach((symmetry, index) => {
    if (keepsRules(symmetry, rules)) images.set(String(mirrorRule(symmetry, rule).box), index);
  });
  images.delete(String(rule.box));
  return images.size > 0 ? { ...rule, mirrors: [...images.values()] } : rule;
}
