import type { Steps } from '../../../engine/engine.js';
import type { Relaxation } from '../program/relaxation.js';
import { refutationOf, type Refutation } from '../program/whole-weights.js';

/** Duality gaps while points are added. The gap falls with the holes, since it could hide what they cost. */
const GAPS = { first: 0.006, last: 0.001, perHoleRadius: 0.7 };
const MOST_PRICING_ROUNDS = 26;
/** How far under 1 the level must be for a try at a proof: while more points may come, and after. */
const DEFICITS = { early: 0.005, late: 0.0003 };

/**
 * Tries to refute a case with weights. While the level looks within reach, each round adds points that are covered
 * too thinly; once it does not, rounds add circles until the weights hold against all. Null where a split is needed.
 */
export function* settleCase(relaxation: Relaxation, counts: number[], rounds: number): Steps<Refutation | null> {
  const { rules, iterate } = relaxation;
  let gap = GAPS.first;
  let pricingRounds = MOST_PRICING_ROUNDS;
  let precisely = false;
  for (;;) {
    yield* relaxation.solve(gap, { precisely });
    const deficit = 1 - relaxation.ceiling;
    const seeksProof = pricingRounds > 0 && deficit > (rounds > 0 ? DEFICITS.early : DEFICITS.late);
    if (!seeksProof && rounds <= 0) return null;
    const { duals, heavy } = yield* relaxation.price();
    const refutation = refutationOf(duals, rules, counts);
    if (refutation) return refutation;
    relaxation.renew(seeksProof ? [] : yield* relaxation.findThinPoints(), heavy);
    // Near the end, a rough solve would leave known circles overloaded.
    precisely = seeksProof && heavy.length < 0.15 * iterate.probes.length;
    if (seeksProof) pricingRounds--;
    else rounds--;
    // The widest gap that leaves room for a proof gives the steadiest weights.
    if (seeksProof) gap = Math.min(0.1, Math.max(0.8 * deficit, gap / 3));
    else gap = Math.min(GAPS.first, Math.max(GAPS.last, rounds > 0 ? GAPS.perHoleRadius * iterate.holeRadius : 0));
  }
}
