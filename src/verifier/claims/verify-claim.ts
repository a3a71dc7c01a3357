import type { Claim } from '../../problem/certificate.js';
import type { Problem } from '../../problem/problem.js';
import { ACCEPTED, type Verdict } from '../verdict.js';
import { measureToCover } from './area-bound.js';
import { checkTree } from './check-tree.js';
import { checkUnreachable } from './check-unreachable.js';
import { checkWeights } from './check-weights.js';
import { claimSchema } from './claim-schema.js';
import { Fault, insist } from './fault.js';
import { mostCounts } from './most-counts.js';
import { sitesBound } from './sites-bound.js';

/** Checks one claim of a certificate, which may be any JSON at all, with no solver. */
export function verifyClaim(problem: Problem, claim: unknown): Verdict {
  const parsed = claimSchema(problem).safeParse(claim);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    const where = path.length > 0 ? ` at ${path.join('.')}` : '';
    return {
      accepted: false,
      code: 'INVALID_PROOF',
      message: `The claim is malformed${where}: ${message.slice(0, 200)}.`,
    };
  }
  try {
    check(problem, parsed.data);
    return ACCEPTED;
  } catch (error) {
    if (error instanceof Fault) return error.refusal;
    throw error;
  }
}

function check(problem: Problem, claim: Claim): void {
  switch (claim.type) {
    case 'area': {
      const measure = measureToCover(problem);
      return insist(claim.measure <= measure, `Only ${measure} is shown to be left to cover, not ${claim.measure}.`);
    }
    case 'sites': {
      const cost = sitesBound(problem, claim);
      return insist(claim.cost <= cost, `The weights prove a cost of ${cost}, not ${claim.cost}.`);
    }
    case 'unreachable':
      return checkUnreachable(problem, claim.point);
    case 'weights':
      return checkWeights(problem, claim);
    case 'mix':
      return checkTree(problem, claim, claim.counts);
    case 'infeasible':
      return checkTree(problem, claim, mostCounts(problem));
  }
}
