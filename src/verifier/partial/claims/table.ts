import { insist } from '../../core/fault.js';
import { isPartial, type Problem } from '../../core/problem.js';
import { checkChoices } from './choices.js';
import { checkLoads, checkSizes } from './kinds.js';
import { questOf, type Quest } from './quest.js';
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
  if (!isPlain) (CHECKERS[parsed.data.type] as Checker<PartialClaim['type']>)(problem, parsed.data, questOf(problem, bound));
  return bound;
}
