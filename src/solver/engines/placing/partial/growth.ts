import { mostCost } from '../../../../problem/questions/partial.js';
import type { Steps } from '../../../engine/engine.js';
import type { Choice, Setting } from '../../../kernels/stands/setting.js';
import { thriftOf } from '../search/allowance.js';
import { Greedy } from '../search/greedy.js';
import { Plan } from '../search/plan.js';
import { levelsOf } from './levels.js';

/** Up to so many circles, each the best that can be added to those before it. */
export function* growth(setting: Setting, circles: number): Steps<Choice[]> {
  const plan = new Plan(setting, levelsOf(setting)[0]);
  const allowance = { circles, budget: mostCost(setting.problem), target: Infinity };
  plan.credit = 0.9;
  yield* new Greedy(plan, thriftOf(allowance, 0)).fill(allowance);
  return plan.circles;
}
