import { Ctx, Int, ObjectType, Root } from 'type-graphql';
import type { SweepRecord } from '../../archive/records.js';
import type { Context } from '../context.js';
import { Field, OptionalField } from '../fields.js';
import { DateTime } from '../scalars.js';
import { Node } from './node.js';

@ObjectType({ description: 'How many runs are in each state.' })
class RunCounts {
  @Field(() => Int, 'In all.')
  total!: number;

  @Field(() => Int, 'Waiting for a worker.')
  queued!: number;

  @Field(() => Int, 'Being solved.')
  running!: number;

  @Field(() => Int, 'Done.')
  done!: number;

  @Field(() => Int, 'Failed.')
  failed!: number;

  @Field(() => Int, 'Cancelled.')
  cancelled!: number;
}

@ObjectType({
  implements: Node,
  description: 'Runs that were asked for together. The filter `sweepIds` lists its runs and its comparisons.',
})
export class Sweep {
  @OptionalField(() => String, 'A label.')
  name?: string;

  @OptionalField(() => String, 'Free text.')
  notes?: string;

  @OptionalField(() => String, 'The name of the token that asked for it. Null without access control.')
  author?: string;

  @Field(() => Boolean, 'Whether it is left out of lists.')
  hidden!: boolean;

  @Field(() => DateTime, 'When it was asked for.')
  createdAt!: Date;

  @Field(() => RunCounts, 'Its runs by state.')
  progress(@Root() { id }: SweepRecord, @Ctx() { load }: Context): Promise<RunCounts | null> {
    return load.sweepProgress(id);
  }

  @Field(() => Boolean, 'Whether none of its runs is queued or running.')
  async finished(@Root() { id }: SweepRecord, @Ctx() { load }: Context): Promise<boolean> {
    const { queued, running } = (await load.sweepProgress(id))!;
    return queued + running === 0;
  }
}
