import { Ctx, Float, Int, ObjectType, Root } from 'type-graphql';
import type * as problem from '../../problem/result.js';
import type { Context } from '../context.js';
import { EvidenceEnum } from '../enums.js';
import { Field, OptionalField } from '../fields.js';
import { Circle } from './circle.js';

const COVERED = 'Weight, length or area at full depth, existing circles included. Verified, and rounded down.';

/** `stated` reads what only the result holds. */
export interface CoverageRow extends Pick<problem.PlanCoverage, 'covered' | 'share' | 'added' | 'bound' | 'evidence'> {
  stated(): Promise<problem.PlanCoverage | undefined>;
}

@ObjectType({ description: 'What a plan covers, where less than all was asked.' })
export class PlanCoverage {
  @Field(() => Float, COVERED)
  covered!: number;

  @Field(() => Float, 'Its share of the whole.')
  share!: number;

  @OptionalField(() => Float, 'With `circles` or `budget`: no allowed choice covers more.')
  bound?: number;

  @OptionalField(() => EvidenceEnum, 'What that bound rests on.')
  evidence?: problem.Evidence;

  @OptionalField(() => Float, 'What the new circles add to the existing ones, where there are any.')
  added?: number;

  @Field(() => Int, 'How many places take more than one new circle.')
  async stacked(@Root() row: CoverageRow): Promise<number> {
    return (await row.stated())?.stacked ?? 0;
  }
}

export async function coverageOf(
  [solutionId, boundId]: (string | null)[],
  stated: CoverageRow['stated'],
  { load }: Context,
): Promise<CoverageRow | null> {
  const [solution, bound] = await Promise.all([load.solution(solutionId), load.bound(boundId)]);
  if (solution?.covered == null) return null;
  const proved = bound?.covered != null && { bound: bound.covered, evidence: bound.evidence };
  return { covered: solution.covered, share: solution.share!, added: solution.added ?? undefined, ...proved, stated };
}

@ObjectType({ description: 'The most coverage with at most so many new circles.' })
export class CurvePoint {
  @Field(() => Int, 'How many.')
  circles!: number;

  @Field(() => Float, "Its plan's cost.")
  cost!: number;

  @Field(() => Float, COVERED)
  covered!: number;

  @Field(() => Float, 'Its share of the whole.')
  share!: number;

  @Field(() => Float, 'No allowed choice of so many covers more.')
  bound!: number;

  @Field(() => EvidenceEnum, 'What that bound rests on.')
  evidence!: problem.Evidence;

  @Field(() => [Circle], 'The new circles. `submitSolution` files them under the problem with these `circles`.')
  plan(@Root() { solution }: problem.CurvePoint, @Ctx() { allowance }: Context): Circle[] {
    allowance.admitCircles(solution?.circles.length ?? 0);
    return solution?.circles ?? [];
  }
}
