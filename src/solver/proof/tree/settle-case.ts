import type { Steps } from '../../search/engine.js';
import type { Relaxation } from '../program/relaxation.js';
import { refutationOf, shortage, type Refutation } from '../program/whole-weights.js';
import { P } from '../knobs.js';

const FIRST_GAP = P('G1', 0.006);
const LAST_GAP = P('G', 0.005);
const MOST_PRICING_ROUNDS = P('C', 12);
/** A level this far under 1 is worth a try at a proof. Closer to 1, more points are the cheaper way. */
const PROMISING = P('TH', 0.003);
export const tally = { rows: 0, cols: 0, done: 0, nodes: 0 };

/**
 * Tries to refute a case with weights. While the level looks within reach, each round adds points that are covered
 * too thinly; once it does not, rounds add circles until the weights hold against all. Null where a split is needed.
 */
export function* settleCase(relaxation: Relaxation, counts: number[], rounds: number): Steps<Refutation | null> {
  const { rules } = relaxation;
  let gap = FIRST_GAP;
  let pricingRounds = MOST_PRICING_ROUNDS;
  tally.nodes++;
  for (;;) {
    const before = (globalThis as any).stats?.steps;
    yield* relaxation.solve(gap);
    const deficit = 1 - relaxation.ceiling;
    const seeksProof = pricingRounds > 0 && deficit > (rounds > 0 ? PROMISING : P('TH2', 0.0005));
    if (!seeksProof && rounds <= 0) return null;
    const pricing = yield* relaxation.price();
    const refutation = refutationOf(pricing.duals, rules, counts);
    if (refutation) return refutation;
    if (process.env.LOG)
      console.log(
        '      ',
        seeksProof ? 'col' : 'ROW',
        relaxation.ceiling.toFixed(4),
        relaxation.gap.toFixed(4),
        (1 - shortage(pricing.duals, rules, counts)).toFixed(3),
        pricing.heavy.length,
        relaxation.iterate.circles.length,
        relaxation.iterate.holeRadius.toFixed(4),
        (globalThis as any).stats?.steps - before,
      );
    if (seeksProof) {
      tally.cols++;
      pricingRounds--;
      relaxation.renew([], pricing.heavy);
      // The widest gap that leaves room for a proof gives the steadiest weights.
      gap = Math.min(0.1, Math.max(P('LG', 1) * deficit, gap / 3));
    } else {
      tally.rows++;
      rounds--;
      relaxation.renew(relaxation.findThinPoints(), pricing.heavy);
      gap = Math.max(3e-4, Math.min(LAST_GAP, P('GH', 0.7) * relaxation.iterate.holeRadius));
    }
  }
}
