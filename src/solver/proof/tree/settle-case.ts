import type { Steps } from '../../search/engine.js';
import type { Relaxation } from '../program/relaxation.js';
import { refutationOf, type Refutation } from '../program/whole-weights.js';
import { P } from '../knobs.js';

const FIRST_GAP = P('G1', 0.006);
const LAST_GAP = P('G', 0.002);
const MOST_PRICING_ROUNDS = P('C', 14);
/** In grains: how closely a round looks for circles and for thin points, unless it finds too little. */
const COARSE_CIRCLES = 1 / P('CF', 40);
const COARSE_POINTS = 1 / P('FINE', 80);
const LACK = P('LACK', 0.05);
export const tally = { rows: 0, cols: 0 };

/**
 * Tries to refute a case with weights. While the level looks within reach, each round adds points that are covered
 * too thinly; once it does not, rounds add circles until the weights hold against all. Null where a split is needed.
 */
export function* settleCase(relaxation: Relaxation, counts: number[], rounds: number): Steps<Refutation | null> {
  const { grain, margin } = relaxation.setting.arena;
  let gap = FIRST_GAP;
  let pricingRounds = 0;
  let isFine = false;
  for (;;) {
    yield* relaxation.solve(gap);
    const deficit = 1 - relaxation.ceiling;
    if (process.env.LOG)
      console.log(
        '      ',
        relaxation.ceiling.toFixed(4),
        relaxation.gap.toFixed(4),
        relaxation.iterate.probes.length,
        relaxation.iterate.circles.length,
      );
    if (deficit > P('TH', 1e-4)) {
      if (++pricingRounds > MOST_PRICING_ROUNDS) return null;
      tally.cols++;
      const { duals, heavy } = yield* relaxation.price(0);
      const refutation = refutationOf(duals, relaxation.rules, counts);
      if (refutation) return refutation;
      relaxation.renew([], heavy);
      // The widest gap that leaves room for a proof gives the steadiest weights.
      gap = Math.min(0.1, Math.max(P('LG', 1) * deficit, gap / 3));
    } else {
      if (rounds-- <= 0) return null;
      tally.rows++;
      const { heavy } = yield* relaxation.price(isFine ? 0 : COARSE_CIRCLES * grain);
      let thin = relaxation.findThinPoints(LACK, COARSE_POINTS * grain);
      isFine = thin.length < 10 || thin[0].lack < 0.15;
      if (isFine) thin = relaxation.findThinPoints(LACK / 2, 2 * margin);
      relaxation.renew(thin, heavy);
      gap = Math.max(LAST_GAP, gap / 2);
    }
  }
}
