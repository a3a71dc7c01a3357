import { Ctx, Float, Int, ObjectType, Root } from 'type-graphql';
import type { ComparisonRecord, RunRecord, SolutionRecord } from '../../archive/records.js';
import type { Covers } from '../../problem/result.js';
import type { Context } from '../context.js';
import { CoversEnum } from '../enums.js';
import { Cost, Field, OptionalField } from '../fields.js';
import { COSTS } from '../limits.js';
import { DateTime } from '../scalars.js';
import { Circle } from './circle.js';
import { Comparison } from './comparison.js';
import { Node } from './node.js';
import { Run } from './run.js';

@ObjectType({ implements: Node, description: "Circles: a run's best, or someone's submission." })
export class Solution {
  @Field(() => [Int], 'How many circles of each radius, largest first.')
  counts!: number[];

  @Field(() => Float, "The circles' total area or volume over the domain's.")
  density!: number;

  @Field(() => Float, "The circles' total area or volume, or their total price.")
  cost!: number;

  @Field(() => CoversEnum, 'Whether it covers the whole domain.')
  covers!: Covers;

  @OptionalField(() => Float, 'With `PART`: the weight, length or area at full depth, existing circles included.')
  covered?: number;

  @OptionalField(() => Float, 'The same as a share of the whole.')
  share?: number;

  @OptionalField(() => String, 'The name of the token that ran or submitted it.')
  author?: string;

  @OptionalField(() => String, 'Whom a submission credits.')
  credit?: string;

  @Field(() => Boolean, 'Whether it is left out of lists and of its comparison.')
  hidden!: boolean;

  @Field(() => DateTime, 'When it was found or submitted.')
  createdAt!: Date;

  @Cost(COSTS.document)
  @Field(() => [Circle], 'The new circles; existing ones are in the parameter set. For very many, `result` is quicker.')
  circles(@Root() solution: SolutionRecord, @Ctx() { load, allowance }: Context): Promise<Circle[] | null> {
    allowance.admitCircles(solution.circleCount);
    return load.circles(solution.id);
  }

  @Field(() => Comparison, 'The best that is known of its problem.')
  comparison(@Root() solution: SolutionRecord, @Ctx() { load }: Context): Promise<ComparisonRecord | null> {
    return load.comparison(solution.comparisonId);
  }

  @OptionalField(() => Run, 'The run that found it. Null for a submission.')
  run(@Root() solution: SolutionRecord, @Ctx() { load }: Context): Promise<RunRecord | null> {
    return load.run(solution.runId);
  }
}
