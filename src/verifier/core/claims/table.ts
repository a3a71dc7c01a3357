import type { z } from 'zod';
import { insist } from '../fault.js';
import { dimensionOf, hasInterior, isPartial, type Problem } from '../problem.js';
import { solids } from '../solids.js';
import { checkArea } from './area.js';
import { checkConvex } from './convex.js';
import { checkHexagon } from './hexagon.js';
import { claimSchema, type Claim, type ClaimOf, type Fact } from './schema.js';
import { checkSites } from './sites.js';
import { checkInfeasible, checkMix } from './tree.js';
import { checkUnreachable } from './unreachable.js';
import { checkWeights } from './weights.js';

type Checker<Type extends Claim['type']> = (problem: Problem, claim: ClaimOf<Type>) => Fact;

/** A type that is in the schema and not here does not compile. `isOfArea`: it says nothing of points or lines. */
const CHECKERS: { [Type in Claim['type']]: { check: Checker<Type>; isOfArea: boolean } } = {
  area: { check: checkArea, isOfArea: true },
  unreachable: { check: checkUnreachable, isOfArea: false },
  weights: { check: checkWeights, isOfArea: false },
  sites: { check: checkSites, isOfArea: false },
  mix: { check: checkMix, isOfArea: false },
  infeasible: { check: checkInfeasible, isOfArea: false },
  hexagon: { check: checkHexagon, isOfArea: true },
  convex: { check: checkConvex, isOfArea: true },
};

/** Checks one claim of a certificate, which may be any JSON at all. */
export function checkClaim(problem: Problem, claim: unknown): Fact {
  const { space, shape } = problem.domain;
  insist(!isPartial(problem), 'The claim is about full coverings, and the problem asks for less than all.');
  const ofSolid = dimensionOf(space) > 2 && hasInterior(shape) && solids().checkClaim(problem, claim);
  if (ofSolid) return ofSolid;
  const parsed = parseClaim(claimSchema(problem), claim);
  const { check, isOfArea } = CHECKERS[parsed.type];
  insist(!isOfArea || hasInterior(shape), 'The claim is about area, which points and lines have not.');
  return (check as Checker<Claim['type']>)(problem, parsed);
}

export function parseClaim<T>(schema: z.ZodType<T>, claim: unknown): T {
  const parsed = schema.safeParse(claim);
  const { path = [], message = '' } = parsed.error?.issues[0] ?? {};
  const place = path.length > 0 ? ` at ${path.join('.')}` : '';
  insist(parsed.success, `The claim is malformed${place}: ${message.slice(0, 200)}.`);
  return parsed.data;
}
