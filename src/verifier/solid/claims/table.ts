import type { Fact } from '../../core/claims/schema.js';
import { parseClaim } from '../../core/claims/table.js';
import type { Problem } from '../../core/problem.js';
import { checkAssignment } from './assignment.js';
import { checkLattice } from './lattice.js';
import { solidClaimSchema, type SolidClaim, type SolidClaimOf } from './schema.js';
import { checkSimplex } from './simplex.js';
import { checkPoles, checkShells } from './spheres.js';

type Checker<Type extends SolidClaim['type']> = (problem: Problem, claim: SolidClaimOf<Type>) => Fact;

/** A type that is in the schema and not here does not compile. */
const CHECKERS: { [Type in SolidClaim['type']]: Checker<Type> } = {
  assignment: checkAssignment,
  simplex: checkSimplex,
  lattice: checkLattice,
  shells: checkShells,
  poles: checkPoles,
};

/** Checks a claim that holds only in space. Null for a claim of any other type. */
export function checkSolidClaim(problem: Problem, claim: unknown): Fact | null {
  if (!Object.keys(CHECKERS).includes(Object(claim).type)) return null;
  const parsed = parseClaim(solidClaimSchema(problem), claim);
  return (CHECKERS[parsed.type] as Checker<SolidClaim['type']>)(problem, parsed);
}
