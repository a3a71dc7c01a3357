import { insist } from '../../core/fault.js';
import { isPartial, type Problem } from '../../core/problem.js';
import { within } from '../../core/result.js';
import { checkChoices } from './choices.js';
import { checkLoads, checkSizes } from './kinds.js';
import { hasWholeWeights, questOf, type Quest } from './quest.js';
import { partialClaimSchema, type PartialClaim, type PartialClaimOf } from './schema.js';

/** Returns only if no plan meets the quest. */
type Checker<Type extends PartialClaim['type']> = (problem: Problem, claim: PartialClaimOf<Type>, quest: Quest) => void;

/** A type that is in the schema and not here does not compile. */
const CHECKERS: { [Type in PartialClaim['type']]: Checker<Type> } = {
  sizes: checkSizes,
  loads: checkLoads,
  choices: checkChoices,
};

/**
 * Checks one claim, which may be any JSON at all, and returns what it proves: the most that a plan covers or, for a
 * share, the least that one costs, which is Infinity where none reaches it.
 */
export function checkPartialClaim(problem: Problem, claim: unknown): number {
  insist(isPartial(problem), 'The claim is about covering a part, and the problem asks for all.');
  const parsed = partialClaimSchema(problem).safeParse(claim);
  const { path = [], message = '' } = parsed.error?.issues[0] ?? {};
  const where = path.length > 0 ? ` at ${path.join('.')}` : '';
  insist(parsed.success, `The claim is malformed for a partial question${where}: ${message.slice(0, 200)}.`);
  const bound = parsed.data.bound ?? Infinity;
  const isPlain = problem.parameters.share === undefined ? bound >= problem.domain.measure : bound === 0;
  if (isPlain) return bound;
  const quest = questOf(problem, bound);
  // The checkers allow for rounding by shares, which underflow would defeat.
  insist(quest.wanted >= 1e-200, `No claim can leave less than ${quest.wanted} to cover.`);
  (CHECKERS[parsed.data.type] as Checker<PartialClaim['type']>)(problem, parsed.data, quest);
  return bound;
}

/** That the claims hold, and prove that no plan covers more than `covered`, or reaches the share below `cost`. */
export function checkPartCertificate(
  problem: Problem,
  claims: unknown[],
  stated: { covered: number } | { cost: number },
  check = (claim: unknown): number => checkPartialClaim(problem, claim),
): void {
  const { shape, measure } = problem.domain;
  const isShare = problem.parameters.share !== undefined;
  insist(isPartial(problem) && isShare === 'cost' in stated, 'The bound answers another question.', 'WRONG_FIGURE');
  insist(claims.length <= 50_000, 'The certificate has more than 50,000 claims.');
  const bounds = claims.map((claim, i) => within(`Claim ${i + 1} of the certificate`, () => check(claim)));
  if ('cost' in stated) {
    const least = bounds.reduce((a, b) => Math.max(a, b), 0);
    return insist(stated.cost <= least, `The certificate proves a cost of ${least}, not ${stated.cost}.`);
  }
  const proven = bounds.reduce((a, b) => Math.min(a, b), measure);
  const most = shape.type === 'points' && hasWholeWeights(shape) ? Math.floor(proven) : proven;
  insist(stated.covered >= most, `The certificate leaves room to cover ${most}, not just ${stated.covered}.`);
}
