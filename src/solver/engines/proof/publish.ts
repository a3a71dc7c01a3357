import type { Claim } from '../../../problem/certificate.js';
import type { EngineContext } from '../../engine/engine.js';

/** Offers a claim that the search holds to be true. If the checker finds it false, one of the two has a defect. */
export function publish(context: EngineContext, claim: Claim): void {
  const verdict = context.offerClaim(claim);
  if (!verdict.accepted && verdict.code !== 'UNDECIDED') throw new Error(`A proof was refused. ${verdict.message}`);
}
