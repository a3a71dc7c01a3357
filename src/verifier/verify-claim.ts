import type { Claim } from '../problem/certificate.js';
import type { Problem } from '../problem/problem.js';
import type { Claim as CheckableClaim, Fact } from './core/claims/schema.js';
import { checkClaim } from './core/claims/table.js';
import { checkCertificate } from './core/result.js';
import { verdictOf, type Verdict } from './verdict.js';

/** A claim that engines can make and the core does not know does not compile. */
export type KnownClaim<Known extends CheckableClaim = Claim> = Known;

/** Checks one claim of a certificate, which may be any JSON at all, with no solver. */
export function verifyClaim(problem: Problem, claim: unknown): Verdict {
  return verdictOf(() => checkClaim(problem, claim));
}

/** That the claims hold, and leave no covering. */
export function verifyNoCovering(problem: Problem, claims: unknown[]): Verdict {
  return verdictOf(() => checkCertificate(problem, claims, Infinity, (claim) => checkClaim(problem, claim)));
}

const MOST_REMEMBERED = 10_000;
const factsById = new Map<string, Fact>();

/**
 * That the claims hold and prove `cost`. The later runs of a problem repeat the claims of the earlier ones, so a claim
 * is checked once under its id, which must tell it from every other claim of any problem.
 */
export function verifyClaims(
  problem: Problem,
  claims: unknown[],
  cost: number,
  idOf: (claim: unknown) => string,
): Verdict {
  if (factsById.size > MOST_REMEMBERED) factsById.clear();
  function check(claim: unknown): Fact {
    const id = idOf(claim);
    return factsById.get(id) ?? factsById.set(id, checkClaim(problem, claim)).get(id)!;
  }
  return verdictOf(() => checkCertificate(problem, claims, cost, check));
}
