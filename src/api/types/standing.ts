import { Ctx, Float, Int, ObjectType, Root } from 'type-graphql';
import type * as records from '../../archive/records.js';
import type { Outcome } from '../../problem/result.js';
import type { Context } from '../context.js';
import { OutcomeEnum } from '../enums.js';
import { Field, OptionalField } from '../fields.js';
import { Bound } from './bound.js';
import { Solution } from './solution.js';

@ObjectType({
  description:
    "The best that one group of a problem's runs has found by itself. A run is not credited with a covering or a " +
    'bound that it took from the archive, unless it improved on it.',
})
export class GroupStanding {
  @Field(() => String, 'The method, tag, grid step or release.')
  group!: string;

  @Field(() => OutcomeEnum, 'What its own covering and bound show together.')
  outcome!: Outcome;

  @OptionalField(() => Float, 'Their gap in density.')
  densityGap?: number;

  @OptionalField(() => Float, 'Their relative gap.')
  relativeGap?: number;

  @OptionalField(() => Float, 'The solving time of its runs in order, until it had both. Null for an imported result.')
  seconds?: number;

  @Field(() => Int, 'How many of its runs have an answer.')
  runCount!: number;

  @Field(() => Boolean, 'Whether they hold a better covering or bound, which they took from the archive.')
  inherited!: boolean;

  @OptionalField(() => Solution, 'Its own best covering or plan.')
  solution(@Root() row: records.StandingRecord, @Ctx() { load }: Context): Promise<records.SolutionRecord | null> {
    return load.solution(row.solutionId);
  }

  @OptionalField(() => Bound, 'Its own strongest bound that is not `UNCHECKED`.')
  bound(@Root() row: records.StandingRecord, @Ctx() { load }: Context): Promise<records.BoundRecord | null> {
    return load.bound(row.boundId);
  }
}
