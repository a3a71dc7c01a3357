import type { Claim } from '../../problem/certificate.js';
import type { Problem } from '../../problem/problem.js';
import { provenBound } from '../../problem/proven-bound.js';
import { verifyClaim } from '../claims/verify-claim.js';
import { refuse, type Refusal } from '../verdict.js';

/** Sums of the same prices in another order differ by less than this share. */
const ROUNDING = 1e-12;

/** Checks every claim of a certificate, which may be any JSON, and that together they prove `cost`. */
export function checkCertificate(problem: Problem, certificate: unknown, cost: number): Refusal | null {
  const { version, claims } = (certificate ?? {}) as { version?: unknown; claims?: unknown };
  if (version !== 1 || !Array.isArray(claims)) {
    return refuse(
      'INVALID_PROOF',
      'The evidence is CERTIFICATE, but there is no certificate of version 1 with its claims.',
    );
  }
  for (const [i, claim] of claims.entries()) {
    const verdict = verifyClaim(problem, claim);
    if (!verdict.accepted) return { ...verdict, message: `Claim ${i + 1} of the certificate: ${verdict.message}` };
  }
  const proven = claims.length > 0 ? provenBound(problem, claims as Claim[]) : 0;
  if (cost <= proven * (1 + ROUNDING)) return null;
  const claimed = cost === Infinity ? 'that no covering exists' : cost;
  return refuse('INVALID_PROOF', `The certificate proves a cost of at least ${proven}, and not ${claimed}.`);
}
