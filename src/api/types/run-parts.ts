import { Ctx, Float, Int, ObjectType, Root } from 'type-graphql';
import type * as records from '../../archive/records.js';
import type { Certificate } from '../../problem/certificate.js';
import type { Goal, GridKind, GridModel, Method } from '../../problem/input.js';
import type * as result from '../../problem/result.js';
import type { Context } from '../context.js';
import { GoalEnum, GridKindEnum, GridModelEnum, MethodEnum } from '../enums.js';
import { Cost, Field, OptionalField } from '../fields.js';
import { COSTS } from '../limits.js';
import { Json } from '../scalars.js';
import { Bound } from './bound.js';
import { Solution } from './solution.js';

@ObjectType({ description: 'How a run searched, with the defaults filled in.' })
export class Options {
  @Field(() => MethodEnum, 'The method.')
  method!: Method;

  @Field(() => GoalEnum, 'What it looked for.')
  goal!: Goal;

  @Field(() => Float, 'The seconds that it was allowed.')
  timeLimit!: number;

  @OptionalField(() => Float, 'The counted work that it was allowed, if limited.')
  workLimit?: number;

  @Field(() => Int, 'The seed of its random choices.')
  seed!: number;

  @Field(() => Boolean, 'Whether it ignored what the archive knew.')
  fresh!: boolean;

  @OptionalField(() => Int, 'The number of threads, if one was asked for.')
  threads?: number;

  @OptionalField(() => GridModelEnum, "The grid method's program.")
  model?: GridModel;

  @OptionalField(() => GridKindEnum, "The grid method's grid.")
  grid?: GridKind;

  @OptionalField(() => Float, 'The grid step, if one was asked for.')
  step?: number;

  @OptionalField(() => [Float], 'The falling grid steps, if they were asked for.')
  steps?: number[];
}

@ObjectType({ description: 'Versions of the software.' })
export class Versions {
  @Field(() => String, 'Of kcover.')
  kcover!: string;

  @Field(() => String, 'Of the HiGHS solver.')
  highs!: string;
}

@ObjectType({ description: 'One moment of a run at which its covering or its bound improved.' })
export class Improvement {
  @Field(() => Float, 'Seconds of solving until then.')
  seconds!: number;

  @OptionalField(() => Float, 'The cost of the best covering at that moment.')
  solutionCost?: number | null;

  @OptionalField(() => Float, 'The best bound at that moment.')
  boundCost?: number | null;

  @OptionalField(() => Float, 'What the best plan covered at that moment.')
  covered?: number;

  @OptionalField(() => Float, 'The bound on that, where the most coverage is asked.')
  boundCovered?: number;
}

@ObjectType({ description: 'The inverse question: the smallest scale of the radii at which given circles cover.' })
export class Inverse {
  @Field(() => [Float], 'The radii as asked, largest first.')
  radii!: number[];

  @Field(() => [Int], 'How many circles of each.')
  counts!: number[];

  @OptionalField(() => Float, 'The smallest scale found.')
  scale?: number;

  @OptionalField(() => Float, 'A scale at which these counts are proved not to cover.')
  lowerScale?: number;

  @Cost(COSTS.document)
  @OptionalField(
    () => Json,
    'The proof of that: no covering exists with those radii, and the counts as limits.',
    'certificate',
  )
  lowerCertificate(@Root() { certificate }: result.Inverse, @Ctx() { allowance }: Context): Certificate | null {
    return allowance.admit(certificate ?? null);
  }
}

@ObjectType({ description: 'What a run took from the archive when it started.' })
export class StartingPoint {
  @OptionalField(() => Float, "The solution's cost at that moment.")
  solutionCost?: number | null;

  @OptionalField(() => Float, "The bound's cost at that moment.")
  boundCost?: number | null;

  @Field(() => Int, 'How many proved claims it inherited.')
  claimCount!: number;

  @OptionalField(() => Solution, 'The best covering then.')
  solution(@Root() from: records.StartingPoint, @Ctx() { load }: Context): Promise<records.SolutionRecord | null> {
    return load.solution(from.solutionId);
  }

  @OptionalField(() => Bound, 'The best bound then.')
  bound(@Root() from: records.StartingPoint, @Ctx() { load }: Context): Promise<records.BoundRecord | null> {
    return load.bound(from.boundId);
  }
}
