import type { Claim } from '../problem/certificate.js';
import type { Problem } from '../problem/problem.js';
import { relaxed } from '../problem/stand-ins.js';
import type { Claim as CheckableClaim, Fact } from './core/claims/schema.js';
import { checkClaim } from './core/claims/table.js';
import { isPartial } from './core/problem.js';
import { checkCertificate } from './core/result.js';
import type { PartialClaim } from './partial/claims/schema.js';
import { checkPartCertificate, checkPartialClaim } from './partial/claims/table.js';
import type { SolidClaim } from './solid/claims/schema.js';
import { verdictOf, type Verdict } from './verdict.js';

/** A claim that engines can make and the core does not know does not compile. */
export type KnownClaim<Known extends CheckableClaim | SolidClaim | PartialClaim = Claim> = Known;

/** Checks one claim of a certificate, which may be any JSON at all, with no solver. */
export function verifyClaim(asked: Problem, claim: unknown): Verdict {
  const problem = relaxed(asked);
  return verdictOf(() => (isPartial(problem) ? checkPartialClaim(problem, claim) : checkClaim(problem, claim)));
}

/** That the claims hold, and leave no covering. */
export function verifyNoCovering(asked: Problem, claims: unknown[]): Verdict {
  const problem = relaxed(asked);
  return verdictOf(() => checkCertificate(problem, claims, Infinity, (claim) => checkClaim(problem, claim)));
}

const MOST_REMEMBERED = 10_000;
const factsById = new Map<string, Fact | number>();

/**
 * That the claims hold and prove `cost`, which is a score. The later runs of a problem repeat the claims of the earlier ones, so a claim
 * is checked once under its id, which must tell it from every other claim of any problem.
 */
export function verifyClaims(
  asked: Problem,
  claims: unknown[],
  cost: number,
  idOf: (claim: unknown) => string,
): Verdict {
  const problem = relaxed(asked);
  if (factsById.size > MOST_REMEMBERED) factsById.clear();
  const remembered =
    <T extends Fact | number>(check: (problem: Problem, claim: unknown) => T) =>
    (claim: unknown): T => {
      const id = idOf(claim);
      return (factsById.get(id) ?? factsById.set(id, check(problem, claim)).get(id)) as T;
    };
  if (!isPartial(problem)) return verdictOf(() => checkCertificate(problem, claims, cost, remembered(checkClaim)));
  // A figure that went through a score has lost the last digits of the measure.
  const covered = cost > 0 ? asked.domain.measure * (1 + 2 * Number.EPSILON) - cost : Infinity;
  const stated = problem.parameters.share === undefined ? { covered } : { cost };
  return verdictOf(() => checkPartCertificate(problem, claims, stated, remembered(checkPartialClaim)));
}
