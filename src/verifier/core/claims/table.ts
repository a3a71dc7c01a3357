import { insist } from '../fault.js';
import { hasInterior, isPartial, type Problem } from '../problem.js';
import { checkArea } from './area.js';
import { checkConvex } from './convex.js';
import { checkHexagon } from './hexagon.js';
import { claimSchema, type Claim, type ClaimOf, type Fact } from './schema.js';
import { checkSites } from './sites.js';
import { checkInfeasible, checkMix } from './tree.js';
import { checkUnreachable } from './unreachable.js';
import { checkWeights } from './weights.js';

type Checker<Type extends Claim['type']> = (problem: Problem, claim: ClaimOf<Type>) => Fact;

/** A type that is in the schema and not here does not compile. */
const CHECKERS: { [Type in Claim['type']]: Checker<Type> } = {
  area: checkArea,
  unreachable: checkUnreachable,
  weights: checkWeights,
  sites: checkSites,
  mix: checkMix,
  infeasible: checkInfeasible,
  hexagon: checkHexagon,
  convex: checkConvex,
};

/** Checks one claim of a certificate, which may be any JSON at all. */
export function checkClaim(problem: Problem, claim: unknown): Fact {
  const parsed = claimSchema(problem).safeParse(claim);
  const { path = [], message = '' } = parsed.error?.issues[0] ?? {};
  insist(
    parsed.success,
    `The claim is malformed${path.length > 0 ? ` at ${path.join('.')}` : ''}: ${message.slice(0, 200)}.`,
  );
  insist(!isPartial(problem), 'The claim is about full coverings, and the problem asks for less than all.');
  const isOfArea = ['area', 'hexagon', 'convex'].includes(parsed.data.type);
  insist(!isOfArea || hasInterior(problem.domain.shape), 'The claim is about area, which points and lines have not.');
  return (CHECKERS[parsed.data.type] as Checker<Claim['type']>)(problem, parsed.data);
}
