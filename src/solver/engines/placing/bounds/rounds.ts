import type { Steps } from '../../../engine/engine.js';
import type { Pool } from '../search/recombine.js';
import type { Loads, Relaxation } from './relaxation.js';

const SWEEPS = 25;
/** From this round on, the columns are good enough to make plans of. */
const FIRST_POOLED = 5;
/** The pricing's slack falls by a factor each round, from the first to the least. */
const FIRST_SLACK = 0.08;
const SLACK_FALL = 0.8;
const LEAST_SLACK = 1e-9;
/** Among m points to a circle, the slack is at least this times m: the checker's work grows with the inverse square. */
const SLACK_PER_POINT = 1.2e-5;
const MOST_LEAST_SLACK = 0.015;
/** Every so many rounds, the duals are thinned in several passes. */
const THINNING_ROUNDS = 3;
const THINNING_PASSES = 3;
/** With this many points to a circle, the other rounds only look for columns, in patches down to so many slacks wide. */
const CROWD = 50;
const ROUGH = 1;
/** The rounds end after so many in a row have gained nothing, once the slack is at its least. */
const PATIENCE = 30;

/** Improves a relaxation in rounds. `assess` is given each round's loads and whether little better is to come, and says if they gained. */
export function* inRounds(
  relaxation: Relaxation,
  pool: Pool,
  most: number,
  assess: (loads: Loads, isLast: boolean) => Steps<boolean>,
): Steps {
  const { columns } = relaxation;
  const crowd = columns.reduce((sum, { held }) => sum + held.length, 0) / (columns.length || 1);
  const least = crowd < CROWD ? LEAST_SLACK : Math.min(MOST_LEAST_SLACK, SLACK_PER_POINT * crowd);
  for (let round = 1, idle = 0, slack = FIRST_SLACK; idle < PATIENCE && round <= most; round++) {
    yield* relaxation.sweep(SWEEPS + round);
    if (round >= FIRST_POOLED && !relaxation.setting.problem.parameters.separation)
      pool.choices = relaxation.columns.toSorted((a, b) => b.fraction - a.fraction);
    const thins = round % THINNING_ROUNDS === 0 || round === most;
    const isRough = !thins && crowd >= CROWD;
    const loads = yield* relaxation.price(slack, thins ? THINNING_PASSES : 1, isRough ? ROUGH * slack : 0);
    const isLast = round === most || (slack < MOST_LEAST_SLACK && round % (2 * THINNING_ROUNDS) === 0);
    idle = (!isRough && (yield* assess(loads, isLast))) || slack > least ? 0 : idle + 1;
    slack = Math.max(least, SLACK_FALL * slack);
    yield 0.1;
  }
}
